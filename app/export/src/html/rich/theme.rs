//! The rules by which a theme departs from the look of `assets/html/page.css`.

use recto_parser::theme::{Colours, Justify, Opening, Theme, hex};

const BOOKISH: &str = include_str!("../../../../../assets/html/bookish.css");

/// A reader may have none of the faces, so some of the same kind follow them.
fn families(names: &[String], others: &str) -> String {
    names.iter().map(|name| format!("\"{name}\", ")).chain([others.into()]).collect()
}

fn variables(colours: &Colours) -> String {
    colours.named().iter().map(|(name, colour)| format!("--{name}: {}; ", hex(*colour))).collect()
}

/// The rules for light pages, and those that dark ones add.
pub(super) fn rules(theme: &Theme) -> [String; 2] {
    let Theme { faces, text, headings, page, light, dark } = theme;
    let mut css = String::new();
    if theme == &**Theme::plain() {
        return Default::default();
    }
    let ([width, height], [top, right, bottom, left]) = (page.paper, page.margins);
    put!(
        css,
        "@page {{ size: {width:.1}pt {height:.1}pt; margin: {top:.1}pt {right:.1}pt {bottom:.1}pt {left:.1}pt; }}\n"
    );
    if theme.looks_plain() && *dark == Theme::plain().dark {
        return [css, String::new()];
    }
    let others = |names| if recto_media::faces::is_serif(names) { "Georgia, serif" } else { "var(--sans)" };
    let [body, heads] = [&faces.text, &faces.headings].map(|names| families(names, others(names)));
    put!(css, ":root {{ {}font-size: {}%; }}\n", variables(light), text.screen_size / 0.16);
    put!(css, "body {{ font-family: {body}; line-height: {}; }}\n", text.line_height);
    put!(css, "code, kbd, samp, pre {{ font-family: {}; ", families(&faces.code, "var(--mono)"));
    put!(css, "font-size: {:.2}em; }}\n", recto_media::faces::code_scale(&faces.text, &faces.code));
    put!(css, "main {{ max-width: {}rem; }}\n", text.measure);
    put!(css, "p:has(+ p) {{ margin-bottom: {}rem; }}\n", text.spacing);
    let first = if page.title == Opening::Manuscript { "main > p" } else { "main > p + p" };
    put!(css, "{first}, :is(blockquote, section, div) > p + p {{ text-indent: {}em; }}\n", text.indent);
    let weight = if headings.bold { 650 } else { 400 };
    put!(
        css,
        "h1, h2, h3, h4, h5, h6 {{ font-family: {heads}; font-weight: {weight}; letter-spacing: 0; }}\n"
    );
    for (level, size) in (1..).zip(headings.sizes) {
        let side = if level <= headings.centred { " text-align: center;" } else { "" };
        put!(css, "h{level} {{ font-size: {size}rem;{side} }}\n");
    }
    put!(css, ".title-block .title {{ font-size: {}rem; }}\n", theme.title_size());
    if let Some(sign) = theme.scene_break() {
        put!(css, "{BOOKISH}hr::after {{ content: \"{sign}\"; }}\n");
    }
    let justified = "main { text-align: justify; hyphens: auto; }\n\
        :is(h1, h2, h3, h4, h5, h6, table, pre, code) { hyphens: manual; }\n:where(h1, h2, h3, h4, h5, h6, table, pre) { text-align: start; }\n";
    css.push_str(if text.justify == Justify::Always { justified } else { "" });
    put!(css, "@media print {{\n:root {{ font-size: {}pt; }}\nmain {{ max-width: none; }}\n", text.size);
    css.extend([if text.justify == Justify::Paper { justified } else { "" }, "}\n"]);
    [css, format!(":root {{ {}}}\n", variables(dark))]
}
