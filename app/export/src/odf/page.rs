//! The paper, and what stands above and below the text.

use recto_parser::Document;
use recto_parser::theme::{Page, RunningHead};
use recto_present::{Divisions, heading_level, running_title};

use crate::xml::Escaped;

/// What a head or a foot takes of its margin, in points.
const BAND: f32 = 28.0;
const NUMBER: &str = r#"<text:page-number text:select-page="current">1</text:page-number>"#;

/// The plain theme has a running head only in PDF.
fn running_head(document: &Document) -> RunningHead {
    if document.theme().looks_plain() { RunningHead::None } else { document.theme().page.running_head }
}

/// The `style:page-layout` element.
pub(super) fn layout(document: &Document) -> String {
    let (Page { paper: [width, height], margins: [top, right, bottom, left], facing, .. }, head) =
        (document.theme().page, running_head(document));
    let less = |margin: f32, has_band: bool| if has_band { (margin - BAND).max(0.0) } else { margin };
    format!(
        include_str!("../../../../assets/odf/page-layout.xml"),
        usage = if facing { "mirrored" } else { "all" },
        width = width,
        height = height,
        orientation = if width > height { "landscape" } else { "portrait" },
        top = less(top, head != RunningHead::None),
        right = right,
        bottom = less(bottom, head != RunningHead::Manuscript),
        left = left,
        band = BAND,
    )
}

/// The `office:master-styles` element.
pub(super) fn master(document: &Document) -> String {
    let band = |element: &str, style: &str, words: &str| {
        format!("<style:{element}><text:p text:style-name=\"{style}\">{words}</text:p></style:{element}>\n")
    };
    let (title, foot) = (Escaped(&running_title(document)).to_string(), band("footer", "Footer", NUMBER));
    let level = heading_level(Divisions::of(document).level(), document.metadata().heading_shift("odf"));
    let chapter = format!("<text:chapter text:display=\"name\" text:outline-level=\"{level}\"/>");
    let first = band("header-first", "Header", "");
    let bands = match running_head(document) {
        RunningHead::None => foot,
        RunningHead::Manuscript => band("header", "Header_20_right", &(title + NUMBER)) + &first,
        RunningHead::Chapter if document.theme().page.facing => [
            band("header", "Header", &chapter),
            band("header-left", "Header", if title.is_empty() { &chapter } else { &title }),
            first,
            foot,
        ]
        .concat(),
        RunningHead::Chapter => [
            band(
                "header",
                "Header",
                &[title.as_str(), if title.is_empty() { "" } else { " · " }, &chapter].concat(),
            ),
            first,
            foot,
        ]
        .concat(),
    };
    format!(include_str!("../../../../assets/odf/master-page.xml"), bands = bands)
}
