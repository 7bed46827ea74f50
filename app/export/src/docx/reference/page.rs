//! The page of a reference document: that of its last section.

use roxmltree::Node;

use super::super::markup::{self, below, number, value};
use super::super::page::{Band, Page, SWITCHES};
use super::archive::{Fault, Tie};

/// The sides of the paper that Word takes, in twips.
const PAPER: std::ops::RangeInclusive<f32> = 144.0..=31_680.0;

pub(super) fn of(document: Node, ties: &[Tie]) -> Result<Page, Fault> {
    if document.tag_name().namespace().and_then(markup::prefix_of) != Some("w") {
        return Err(
            "it is no ordinary Word document; save it in Word as a .docx file, and not as Strict".into()
        );
    }
    // What a tracked change has replaced lies in a section's properties too.
    let is_section = |node: &Node| {
        node.has_tag_name("sectPr") && !node.parent().is_some_and(|it| it.has_tag_name("sectPrChange"))
    };
    let sections: Vec<_> = document.descendants().filter(is_section).collect();
    let mut page = Page { bands: bands(&sections, ties), ..Page::default() };
    let Some(&last) = sections.last() else { return Ok(page) };
    let is_kept = |child: &Node| markup::rank("sectPr", child.tag_name().name()) < usize::MAX;
    let named = |child: Node| (child.tag_name().name().to_owned(), markup::copied(child));
    page.properties = last.children().filter(is_kept).map(named).collect();
    let side = |name: &str| number(last, &["pgSz"], name).filter(|side| PAPER.contains(side));
    if let Some((width, height)) = side("w").zip(side("h")) {
        let margin = |name: &str| number(last, &["pgMar"], name).map_or(1440.0, f32::abs);
        let columns = number(last, &["cols"], "num").unwrap_or(1.0).max(1.0);
        let gaps = number(last, &["cols"], "space").unwrap_or(720.0) * (columns - 1.0);
        let gutter = number(last, &["pgMar"], "gutter").unwrap_or(0.0);
        let room = [
            (width - margin("left") - margin("right") - gutter - gaps) / columns,
            height - margin("top") - margin("bottom"),
        ];
        (page.paper, page.has_columns) = ([width as i32, height as i32], columns > 1.0);
        page.room = room.map(|twips| (twips / 20.0).clamp(36.0, PAPER.end() / 20.0));
    }
    Ok(page)
}

/// A section that names no header of some kind has that of the one before it.
fn bands(sections: &[Node], ties: &[Tie]) -> Vec<Band> {
    let kinds =
        ["header", "footer"].into_iter().flat_map(|it| ["default", "even", "first"].map(|pages| (it, pages)));
    let band = |(element, pages): (&'static str, &'static str)| {
        let is_meant = |child: &Node| {
            child.tag_name().name().strip_suffix("Reference") == Some(element)
                && value(*child, "type") == Some(pages)
        };
        let id = value(sections.iter().rev().flat_map(Node::children).find(is_meant)?, "id")?;
        Some(Band { element, pages, path: ties.iter().find(|tie| tie.id == id)?.path.clone() })
    };
    kinds.filter_map(band).collect()
}

/// Nothing else of its settings is taken: they could lock the file, or make Word ask to update its fields.
pub(super) fn switches(settings: Node) -> Vec<&'static str> {
    let is_on = |switch: Node| !matches!(value(switch, "val"), Some("0" | "false" | "off"));
    SWITCHES.into_iter().filter(|name| below(settings, &[name]).is_some_and(is_on)).collect()
}
