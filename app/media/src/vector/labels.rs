//! Sets the HTML in a `foreignObject` as SVG text. draw.io and Mermaid write all their labels that way.

use std::collections::HashMap;

use roxmltree::{Document, Node};

use super::css::Styles;
use super::{Edit, escaped};

/// The widths of Helvetica's characters from the space on, in hundredths of an em. They only decide where lines break.
const WIDTHS: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56,
    28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67,
    61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83,
    56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

const BLOCKS: [&str; 14] =
    ["div", "p", "li", "ul", "ol", "tr", "h1", "h2", "h3", "h4", "h5", "h6", "pre", "blockquote"];
/// What is more than lines of text.
const INTRICATE: [&str; 7] = ["img", "svg", "math", "table", "canvas", "iframe", "video"];

/// What HTML text inherits.
#[derive(Clone, PartialEq)]
struct Look<'d> {
    size: f32,
    /// As a multiple of the size.
    leading: f32,
    family: &'d str,
    colour: &'d str,
    is_bold: bool,
    is_italic: bool,
    decoration: &'d str,
    shift: &'d str,
    align: &'d str,
    wraps: bool,
}

fn pixels(length: &str, em: f32) -> Option<f32> {
    let number = length.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let unit = match &length[number.len()..] {
        "" | "px" => 1.0,
        "pt" => 4.0 / 3.0,
        "em" => em,
        _ => return None,
    };
    number.trim().parse::<f32>().ok().filter(|number| number.is_finite()).map(|number| number * unit)
}

impl<'d> Look<'d> {
    const INITIAL: Self = Self {
        size: 16.0,
        leading: 1.2,
        family: "serif",
        colour: "black",
        is_bold: false,
        is_italic: false,
        decoration: "none",
        shift: "baseline",
        align: "left",
        wraps: true,
    };

    fn within(mut self, node: Node<'d, 'd>, declared: &HashMap<&str, &'d str>) -> Self {
        match node.tag_name().name() {
            "b" | "strong" | "th" => self.is_bold = true,
            "i" | "em" => self.is_italic = true,
            "u" => self.decoration = "underline",
            "s" | "strike" | "del" => self.decoration = "line-through",
            "small" => self.size *= 0.83,
            "sub" => (self.shift, self.size) = ("sub", self.size * 0.83),
            "sup" => (self.shift, self.size) = ("super", self.size * 0.83),
            "h1" => (self.is_bold, self.size) = (true, self.size * 2.0),
            "h2" => (self.is_bold, self.size) = (true, self.size * 1.5),
            "h3" | "h4" | "h5" | "h6" => self.is_bold = true,
            "font" => self.family = node.attribute("face").unwrap_or(self.family),
            _ => {}
        }
        let value = |name: &str| {
            declared.get(name).copied().or(node.attribute(name)).filter(|value| *value != "inherit")
        };
        self.size = value("font-size").and_then(|size| pixels(size, self.size)).unwrap_or(self.size);
        let leading = |height: &str| {
            height.parse().ok().or_else(|| Some(pixels(height, self.size)? / self.size.max(1.0)))
        };
        self.leading = value("line-height")
            .and_then(leading)
            .filter(|it: &f32| (0.5..10.0).contains(it))
            .unwrap_or(self.leading);
        self.family = value("font-family").unwrap_or(self.family);
        self.colour = value("color").unwrap_or(self.colour);
        self.decoration = value("text-decoration").unwrap_or(self.decoration);
        self.align = value("text-align").or(node.attribute("align")).unwrap_or(self.align);
        self.is_bold = value("font-weight")
            .map_or(self.is_bold, |it| it.starts_with("bold") || it.parse().is_ok_and(|it: u16| it >= 600));
        self.is_italic = value("font-style").map_or(self.is_italic, |style| style != "normal");
        self.wraps = value("white-space").map_or(self.wraps, |it| !matches!(it, "nowrap" | "pre"));
        self
    }

    fn width_of(&self, text: &str) -> f32 {
        let width = |letter: char| {
            WIDTHS
                .get((letter as usize).wrapping_sub(32))
                .map_or(if letter < '\u{2e80}' { 56 } else { 100 }, |it| *it)
        };
        text.chars().map(|letter| f32::from(width(letter))).sum::<f32>() / 100.0
            * self.size
            * if self.is_bold { 1.07 } else { 1.0 }
    }

    fn span(&self, text: &str) -> String {
        let Self { size, family, colour, decoration, shift, .. } = self;
        let (weight, slant) =
            (if self.is_bold { "bold" } else { "normal" }, if self.is_italic { "italic" } else { "normal" });
        let style = format!(
            "font-size:{size}px;font-family:{family};fill:{colour};font-weight:{weight};font-style:{slant};text-decoration:{decoration}"
        );
        format!(
            r#"<tspan style="{};stroke:none" baseline-shift="{shift}">{}</tspan>"#,
            escaped(&style),
            escaped(text)
        )
    }
}

#[derive(Default)]
struct Line<'d> {
    pieces: Vec<(Look<'d>, String)>,
    width: f32,
}

impl Line<'_> {
    /// The size of its largest letters, and its height.
    fn heights(&self) -> (f32, f32) {
        self.pieces.iter().fold((0.0, 0.0), |(size, height), (look, _)| {
            (look.size.max(size), (look.size * look.leading).max(height))
        })
    }
}

/// The text of one label, broken into lines.
struct Label<'s, 'd> {
    styles: &'s Styles<'d>,
    room: f32,
    lines: Vec<Line<'d>>,
    /// Whether the last line takes more words, and whether a space stands before the next.
    is_open: bool,
    owes_space: bool,
    background: Option<&'d str>,
}

impl<'d> Label<'_, 'd> {
    /// The depth of the drawing bounds the recursion.
    fn read(&mut self, node: Node<'d, 'd>, look: &Look<'d>) {
        if !node.is_element() {
            return self.words(node.text().filter(|_| node.is_text()).unwrap_or(""), look);
        }
        let (name, declared) = (node.tag_name().name(), self.styles.declared(node));
        if matches!(name, "style" | "script" | "annotation") || declared.get("display") == Some(&"none") {
            return;
        }
        let look = look.clone().within(node, &declared);
        let background = declared.get("background-color").or(declared.get("background"));
        self.background = background
            .copied()
            .filter(|it| !matches!(*it, "transparent" | "none" | "initial"))
            .or(self.background);
        if name == "br" && !self.is_open {
            self.lines.push(Line { pieces: vec![(look.clone(), String::new())], width: 0.0 });
        }
        let is_block = name == "br" || BLOCKS.contains(&name);
        self.is_open &= !is_block;
        let is_numbered = node.parent().is_some_and(|list| list.has_tag_name("ol"));
        let marker = match name {
            "li" if is_numbered => {
                format!("{}. ", node.prev_siblings().filter(Node::is_element).take(1000).count())
            }
            "li" => "• ".into(),
            "td" | "th" => " ".into(),
            _ => String::new(),
        };
        self.words(&marker, &look);
        node.children().for_each(|child| self.read(child, &look));
        self.is_open &= !is_block;
    }

    fn words(&mut self, text: &str, look: &Look<'d>) {
        for piece in text.split_inclusive(|letter: char| {
            letter.is_ascii_whitespace() || letter == '-' || letter >= '\u{2e80}'
        }) {
            let word = piece.trim_ascii_end();
            if !word.is_empty() {
                self.word(word, look);
            }
            self.owes_space = word.len() < piece.len();
        }
    }

    fn word(&mut self, word: &str, look: &Look<'d>) {
        let spaced = if self.owes_space { format!(" {word}") } else { word.into() };
        let fits = |line: &&mut Line| !look.wraps || line.width + look.width_of(&spaced) <= self.room;
        match self.lines.last_mut().filter(|_| self.is_open).filter(fits) {
            Some(line) => {
                line.width += look.width_of(&spaced);
                match line.pieces.last_mut() {
                    Some((last, text)) if last == look => text.push_str(&spaced),
                    _ => line.pieces.push((look.clone(), spaced)),
                }
            }
            None => self
                .lines
                .push(Line { pieces: vec![(look.clone(), word.into())], width: look.width_of(word) }),
        }
        self.is_open = true;
    }
}

/// How far along its room something stands, by a keyword of `text-align` or of a flex box.
fn share(keyword: &str) -> f32 {
    match keyword.trim_start_matches("unsafe ").trim_start_matches("flex-") {
        "center" | "middle" => 0.5,
        "end" | "right" => 1.0,
        _ => 0.0,
    }
}

/// Replaces each `foreignObject`. `miss` is told of what cannot be set as text.
pub(super) fn as_text(document: &Document, miss: &dyn Fn(&str)) -> Vec<Edit> {
    let objects: Vec<_> = document.descendants().filter(|node| node.has_tag_name("foreignObject")).collect();
    let Some(styles) = (!objects.is_empty()).then(|| Styles::of(document)) else { return Vec::new() };
    let mut edits = Vec::new();
    for object in objects {
        if object.descendants().any(|node| INTRICATE.contains(&node.tag_name().name())) {
            miss("the tables, pictures or formulas in its labels, of which only the words are shown");
        }
        edits.push((object.range(), label(object, &styles)));
    }
    // What stands in for the labels where HTML cannot be shown is not needed now.
    let conditions = document.descendants().filter_map(|node| node.attribute_node("requiredFeatures"));
    edits.extend(
        conditions.filter(|it| it.value().ends_with("#Extensibility")).map(|it| (it.range(), String::new())),
    );
    edits
}

fn label<'d>(object: Node<'d, 'd>, styles: &Styles<'d>) -> String {
    let around: Vec<_> = object.ancestors().filter(Node::is_element).collect();
    let look =
        around.into_iter().rev().fold(Look::INITIAL, |look, node| look.within(node, &styles.declared(node)));
    // draw.io spreads the object over the whole drawing, and places the label by a flex box in it.
    let outer = object.first_element_child().map(|outer| styles.declared(outer)).unwrap_or_default();
    let own = |name: &str| object.attribute(name).and_then(|length| pixels(length, look.size));
    let declared = |name: &str| outer.get(name).and_then(|length| pixels(length, look.size));
    let start = |axis: &str, side: &str| {
        [own(axis), declared(&format!("margin-{side}")), declared(&format!("padding-{side}"))]
            .into_iter()
            .flatten()
            .sum::<f32>()
    };
    let (left, top) = (start("x", "left"), start("y", "top"));
    let [width, height] = ["width", "height"].map(|side| declared(side).or(own(side)));
    let flex = |name: &str| {
        outer.get(name).filter(|_| outer.get("display") == Some(&"flex")).map(|keyword| share(keyword))
    };

    let room = width.map_or(f32::MAX, |width| width + 1.0);
    let mut label =
        Label { styles, room, lines: Vec::new(), is_open: false, owes_space: false, background: None };
    object.children().for_each(|child| label.read(child, &look));
    let Some(first) = label.lines.iter().flat_map(|line| &line.pieces).find(|(_, text)| !text.is_empty())
    else {
        return "<g/>".into();
    };
    let text_width = label.lines.iter().map(|line| line.width).fold(0.0, f32::max);
    let text_height: f32 = label.lines.iter().map(|line| line.heights().1).sum();
    // An object that was measured to fit its text, as Mermaid's are, has it in the middle whatever the font.
    let is_fitted =
        flex("align-items").is_none() && own("height").is_some_and(|height| height < 2.0 * text_height);
    let across = flex("justify-content").unwrap_or(share(first.0.align));
    let left = left + (width.unwrap_or(text_width) - text_width) * across;
    let mut top = top
        + (height.unwrap_or(text_height) - text_height)
            * flex("align-items").unwrap_or(if is_fitted { 0.5 } else { 0.0 });

    let mut svg = format!(
        r#"<g xmlns="http://www.w3.org/2000/svg" transform="{}">"#,
        escaped(object.attribute("transform").unwrap_or(""))
    );
    if let Some(colour) = label.background.map(escaped) {
        svg += &format!(
            r#"<path d="M{left} {top}h{text_width}v{text_height}H{left}z" style="fill:{colour};stroke:none"/>"#
        );
    }
    for line in &label.lines {
        let ((size, height), share) = (line.heights(), share(line.pieces[0].0.align));
        let (x, y, anchor) = (
            left + text_width * share,
            top + height / 2.0 + size * 0.35,
            ["start", "middle", "end"][(share * 2.0) as usize],
        );
        let spans: String = line.pieces.iter().map(|(look, text)| look.span(text)).collect();
        svg += &format!(
            r#"<text x="{x}" y="{y}" xml:space="preserve" style="text-anchor:{anchor}">{spans}</text>"#
        );
        top += height;
    }
    svg + "</g>"
}
