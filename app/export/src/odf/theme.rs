//! Brings the named styles into line with a theme. The plain one keeps the faces that every word processor has.

use std::collections::BTreeMap;

use recto_media::faces::{bundled, chosen, is_serif};
use recto_parser::theme::{Justify, Opening, Theme, hex};

/// What `assets/odf/styles.xml` is written for, in points: the size of the text, and the width of a line.
const SIZE: f32 = 12.0;
const WIDTH: f32 = 453.0;

const FONTS: &str = include_str!("../../../../assets/odf/fonts.xml");
/// The faces of that file, and what a theme's are called in their places.
const FACES: [(&str, &str); 3] =
    [("Liberation Serif", "Text"), ("Liberation Sans", "Headings"), ("Liberation Mono", "Code")];

/// The size of the text against that which the named styles are written for.
pub(super) fn scale(theme: &Theme) -> f32 {
    if theme.looks_plain() { 1.0 } else { theme.text.size / SIZE }
}

/// The families that Recto ships and a word processor can take from a file, with the names that they have inside.
const EMBEDDED: [(&str, &str); 3] = [
    ("Libertinus Serif", "Libertinus Serif"),
    ("New Computer Modern", "NewComputerModern10"),
    ("DejaVu Sans Mono", "DejaVu Sans Mono"),
];

fn embedded(family: &str) -> Option<(&'static str, &'static str)> {
    EMBEDDED.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(family))
}

fn files_of(family: &str) -> impl Iterator<Item = (String, &'static [u8])> {
    let name = embedded(family).map(|(name, _)| name);
    let files = (1..).zip(name.and_then(bundled).into_iter().flatten());
    files.map(move |(nth, file)| {
        (format!("Fonts/{}-{nth}.otf", name.unwrap_or_default().replace(' ', "")), file)
    })
}

/// The fonts that a package carries, by their paths in it.
pub(super) fn font_files(theme: &Theme) -> BTreeMap<String, &'static [u8]> {
    theme.faces.all().into_iter().flat_map(|names| files_of(chosen(names))).collect()
}

/// The `office:font-face-decls` element.
pub(super) fn fonts(theme: &Theme, is_package: bool) -> String {
    let mut own = String::new();
    for (nth, names) in theme.faces.all().into_iter().enumerate().filter(|_| !theme.looks_plain()) {
        let kind = if nth == 2 { 2 } else { usize::from(!is_serif(names)) };
        let family = match embedded(chosen(names)) {
            Some((_, inner)) if is_package => inner,
            // Few people have these installed.
            _ if bundled(chosen(names)).is_some() => FACES[kind].0,
            _ => chosen(names),
        };
        let (generic, pitch) = [("roman", "variable"), ("swiss", "variable"), ("modern", "fixed")][kind];
        put!(own, "  <style:font-face style:name=\"{}\" svg:font-family=\"'{family}'\"", FACES[nth].1);
        put!(own, " style:font-family-generic=\"{generic}\" style:font-pitch=\"{pitch}\">");
        let source = |(path, _)| format!("<svg:font-face-uri xlink:href=\"{path}\" xlink:type=\"simple\"/>");
        let sources: String = files_of(chosen(names)).filter(|_| is_package).map(source).collect();
        if !sources.is_empty() {
            put!(own, "<svg:font-face-src>{sources}</svg:font-face-src>");
        }
        own.push_str("</style:font-face>\n");
    }
    FONTS.replace("</office:", &(own + "</office:"))
}

/// Changes the points in each attribute whose name has `name` in it.
fn with_points(styles: &str, name: &str, change: impl Fn(f32) -> f32) -> String {
    let mut is_meant = false;
    let pieces = styles.split('"').map(|piece| {
        let points = piece.strip_suffix("pt").and_then(|digits| digits.parse().ok());
        let was_meant =
            std::mem::replace(&mut is_meant, piece.rsplit(' ').next().is_some_and(|it| it.contains(name)));
        points
            .filter(|_| was_meant)
            .map_or(piece.into(), |points| format!("{}pt", (change(points) * 10.0).round() / 10.0))
    });
    pieces.collect::<Vec<String>>().join("\"")
}

/// Sets attributes of one element of the first style with this name, which has that element.
fn set(styles: &mut String, style: &str, element: &str, attributes: &[(&str, &str)]) {
    let after =
        |styles: &str, from: usize, sign: &str| styles[from..].find(sign).map(|at| from + at + sign.len());
    for (name, value) in attributes {
        let Some(start) =
            after(styles, 0, &format!("style:name=\"{style}\"")).and_then(|at| after(styles, at, element))
        else {
            return;
        };
        let (end, opener) = (after(styles, start, ">"), format!(" {name}=\""));
        match after(styles, start, &opener).filter(|&at| Some(at) < end) {
            Some(at) => styles.replace_range(at..after(styles, at, "\"").map_or(at, |end| end - 1), value),
            None => styles.insert_str(start, &format!("{opener}{value}\"")),
        }
    }
}

fn for_all_scripts(styles: &mut String, style: &str, property: &str, value: &str) {
    let names =
        [format!("fo:{property}"), format!("style:{property}-asian"), format!("style:{property}-complex")];
    set(styles, style, TEXT, &names.each_ref().map(|name| (name.as_str(), value)));
}

const PARAGRAPH: &str = "<style:paragraph-properties";
const TEXT: &str = "<style:text-properties";

pub(super) fn restyled(named: &str, theme: &Theme) -> String {
    let Theme { text, headings, page, light, .. } = theme;
    let mut styles = with_points(named, "style:position", |stop| stop + page.room()[0].floor() - WIDTH);
    if theme.looks_plain() {
        return styles;
    }
    styles = with_points(&styles, "font-size", |size| size * scale(theme));
    let colours = [
        ("#57606a #424a53", light.muted),
        ("#0b57b0", light.accent),
        ("#1f2d3d", light.text),
        ("#f6f8fa", light.panel),
        ("#d0d7de #e1e5ea #afb8c1", light.rule),
    ];
    let colours = colours.iter().flat_map(|(own, colour)| own.split(' ').map(|own| (own, hex(*colour))));
    for (own, new) in colours.chain(FACES.map(|(own, new)| (own, new.into()))) {
        styles = styles.replace(own, &new);
    }
    let justifies = text.justify != Justify::Never;
    let body =
        format!("style:font-name=\"Text\" fo:color=\"{}\" fo:hyphenate=\"{justifies}\"", hex(light.text));
    let styles = &mut styles.replacen("style:font-name=\"Text\"", &body, 1);
    let points = |ems: f32| format!("{:.1}pt", ems * text.size);
    // Unlike a fixed height, a least one leaves room for a picture or a formula.
    *styles = styles.replacen(
        "fo:line-height=\"115%\"",
        &format!("style:line-height-at-least=\"{}\"", points(text.line_height)),
        1,
    );
    set(styles, "Text_20_body", PARAGRAPH, &[("fo:margin-bottom", &points(text.spacing * 0.8))]);
    if justifies {
        set(styles, "Text_20_body", PARAGRAPH, &[("fo:text-align", "justify")]);
    }
    set(styles, "First_20_line_20_indent", PARAGRAPH, &[("fo:text-indent", &points(text.indent))]);
    for_all_scripts(styles, "Heading", "font-weight", if headings.bold { "bold" } else { "normal" });
    set(styles, "Heading", TEXT, &[("fo:hyphenate", "false")]);
    for_all_scripts(styles, "Title", "font-size", &points(theme.title_size()));
    for (level, size) in (1..).zip(headings.sizes) {
        let style = format!("Heading_20_{level}");
        for_all_scripts(styles, &style, "font-size", &points(size));
        if level <= headings.centred {
            set(styles, &style, PARAGRAPH, &[("fo:text-align", "center")]);
        }
    }
    if page.title != Opening::Block {
        set(styles, "Title", PARAGRAPH, &[("fo:margin-top", &format!("{:.0}pt", page.room()[1] / 4.0))]);
    }
    if theme.is_bookish() {
        let quote = [
            ("fo:border-left", "none"),
            ("fo:padding-left", "0pt"),
            ("fo:margin-right", "18pt"),
            ("fo:margin-top", "6pt"),
            ("fo:margin-bottom", "6pt"),
        ];
        set(styles, "Quotations", PARAGRAPH, &quote);
        set(styles, "Quotations", TEXT, &[("fo:color", &hex(light.text))]);
    }
    std::mem::take(styles)
}
