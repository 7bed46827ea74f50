//! Word files.

mod fields;
mod readers;
mod reference;
mod text;

use std::collections::BTreeMap;
use std::path::Path;

use recto_tests::{errors, export_in, folder, holds, png, unzip};
use roxmltree::{Document, Node};

const SVG: &str =
    "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'><rect width='9' height='9'/></svg>";
const PANDOC: &[&str] = &["-d", "pandoc"];

/// An export's parts, and its warnings.
struct Docx {
    bytes: Vec<u8>,
    parts: BTreeMap<String, Vec<u8>>,
    warnings: String,
}

fn docx(text: &str) -> Docx {
    docx_with(text, &[])
}

fn docx_with(text: &str, flags: &[&str]) -> Docx {
    docx_in(
        folder(&[("a.md", text.as_bytes()), ("p.png", &png(1200, 800)), ("d.svg", SVG.as_bytes())]),
        flags,
    )
}

fn docx_in(folder: impl AsRef<Path>, flags: &[&str]) -> Docx {
    let output = export_in(&folder, &[&["a.md", "-t", "docx"], flags].concat(), "");
    assert!(output.status.success(), "{}", errors(&output));
    Docx { parts: unzip(&output.stdout), warnings: errors(&output), bytes: output.stdout }
}

impl Docx {
    fn text(&self, path: &str) -> &str {
        str::from_utf8(self.parts.get(path).unwrap_or_else(|| panic!("no {path}"))).unwrap()
    }

    /// A part of the folder `word`.
    fn part(&self, name: &str) -> &str {
        self.text(&format!("word/{name}.xml"))
    }

    /// What `read` makes of each element with this name in a part.
    fn each<T>(&self, part: &str, name: &str, read: impl Fn(Node) -> T) -> Vec<T> {
        let document = Document::parse(self.part(part)).unwrap();
        document.descendants().filter(|node| node.has_tag_name(name)).map(read).collect()
    }

    /// Each paragraph of the body as `Style: words`.
    fn paragraphs(&self) -> Vec<String> {
        self.each("document", "p", |it| format!("{}: {}", value(it, "pStyle", "val"), words(it)))
    }

    /// The source of the style with this id.
    fn style(&self, id: &str) -> &str {
        let rest = self
            .part("styles")
            .split_once(&format!("w:styleId=\"{id}\""))
            .unwrap_or_else(|| panic!("no {id}"))
            .1;
        rest.split_once("</w:style>").unwrap().0
    }
}

/// An attribute of the first element with this name in `node`, or nothing.
fn value(node: Node, element: &str, attribute: &str) -> String {
    let found = node.descendants().find(|node| node.has_tag_name(element));
    let mut attributes = found.iter().flat_map(Node::attributes);
    attributes.find(|it| it.name() == attribute).map_or("", |it| it.value()).into()
}

fn words(node: Node) -> String {
    let texts = node.descendants().filter(|node| node.has_tag_name("t") || node.has_tag_name("delText"));
    texts.filter_map(|node| node.text()).collect::<String>().replace('\u{a0}', " ")
}
