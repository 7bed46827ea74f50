//! Makes an SVG drawing fit for a book. EPUB forbids much that drawing programs write, so a drawing
//! stays a vector only if it is made of plain shapes and text, and any other becomes pixels.

use std::collections::HashSet;

use recto_media::Kind;
use roxmltree::{Attribute, Node};

use crate::pictures::Attachment;

const NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// Each element that may stay, with the attributes that are its own.
const ELEMENTS: [(&str, &str); 11] = [
    ("svg", "viewBox width height"),
    ("g", "transform"),
    ("title", ""),
    ("text", "transform x y"),
    ("path", "transform d"),
    ("polygon", "transform points"),
    ("polyline", "transform points"),
    ("line", "transform x1 y1 x2 y2"),
    ("rect", "transform x y width height rx ry"),
    ("circle", "transform cx cy r"),
    ("ellipse", "transform cx cy rx ry"),
];

/// The attributes that an element cannot do without.
const REQUIRED: [(&str, &str); 6] = [
    ("path", "d"),
    ("polygon", "points"),
    ("polyline", "points"),
    ("rect", "width height"),
    ("circle", "r"),
    ("ellipse", "rx ry"),
];

/// A drawing as it goes into a book.
#[derive(Clone)]
pub(crate) struct Drawing {
    pub name: String,
    pub kind: Kind,
    pub bytes: Vec<u8>,
}

impl Drawing {
    /// Does the slow part of [`Self::new`], if the attachment will need it.
    pub(super) fn prepare(attachment: &Attachment) {
        if attachment.picture.kind == Kind::Svg && plain_root(&attachment.picture.bytes).is_none() {
            attachment.portable();
        }
    }

    pub(super) fn new(attachment @ Attachment { name, picture, .. }: &Attachment) -> Result<Self, String> {
        if let Some(svg) = plain_root(&picture.bytes) {
            return Ok(Self { name: name.clone(), kind: Kind::Svg, bytes: svg.into() });
        }
        let pixels = attachment.portable().clone()?;
        Ok(Self {
            name: format!("{name}.{}", pixels.kind.extension()),
            kind: pixels.kind,
            bytes: pixels.bytes,
        })
    }
}

/// The drawing without its document type, which EPUB forbids, if all of it is plain.
fn plain_root(bytes: &[u8]) -> Option<&str> {
    let text = str::from_utf8(bytes).ok()?;
    let root = &text[text.find("<svg")?..];
    let (tree, mut ids) = (roxmltree::Document::parse(root).ok()?, HashSet::new());
    let mut has_own_id = |node: Node| node.attribute("id").is_none_or(|id| ids.insert(id.to_owned()));
    tree.descendants().all(|node| is_plain(node) && has_own_id(node)).then_some(root)
}

fn is_plain(node: Node) -> bool {
    let (name, parent) =
        (node.tag_name().name(), node.parent_element().map(|parent| parent.tag_name().name()));
    if !node.is_element() {
        let is_blank = node.text().is_none_or(|text| text.trim_ascii().is_empty());
        return !node.is_pi() && (node.is_comment() || is_blank || matches!(parent, Some("text" | "title")));
    }
    let Some((_, own)) = ELEMENTS.iter().find(|(known, _)| *known == name) else { return false };
    let mut required =
        REQUIRED.iter().filter(|(known, _)| *known == name).flat_map(|(_, all)| all.split(' '));
    let is_own = |attribute: &Attribute| own.split(' ').any(|known| known == attribute.name());
    node.tag_name().namespace() == Some(NAMESPACE)
        && matches!(parent, None | Some("svg" | "g"))
        && required.all(|attribute| node.has_attribute(attribute))
        && node.attributes().all(|attribute| {
            attribute.namespace().is_none() && (is_own(&attribute) || is_shared(name, &attribute))
        })
}

/// Whether this is one of the attributes that many elements share, with a value that is surely valid.
fn is_shared(element: &str, attribute: &Attribute) -> bool {
    let (value, has_text) = (attribute.value(), matches!(element, "svg" | "g" | "text"));
    match attribute.name() {
        _ if element == "title" || value.contains("url(") => false,
        "id" => {
            value.starts_with(|first: char| first.is_ascii_alphabetic())
                && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
        }
        "class" | "fill" | "stroke" | "stroke-width" | "stroke-dasharray" => true,
        "font-family" | "font-size" => has_text,
        "text-anchor" => has_text && matches!(value, "start" | "middle" | "end"),
        "font-weight" => has_text && matches!(value, "normal" | "bold"),
        "font-style" => has_text && matches!(value, "normal" | "italic"),
        _ => false,
    }
}
