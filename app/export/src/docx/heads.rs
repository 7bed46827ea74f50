//! Running heads and page numbers.
//!
//! What a head says of the document stands in a hidden bookmark. When an export comes back as a reference document,
//! those words can then be found, and replaced with the new document's.

use recto_parser::Document;
use recto_parser::theme::RunningHead;
use recto_present::{Direction, Divisions, Manuscript, book_title};
use roxmltree::Node;

use super::markup::{self, value};
use super::outline_level;
use super::page::{Band, Page};
use super::part::Part;
use crate::xml::{self, Escaped};

/// Something that a head says of the document.
#[derive(Clone, Copy)]
enum Said {
    Title,
    /// Word fills it in on each page.
    Chapter,
    /// A reader that cannot fill in the chapter shows the title.
    ChapterOrTitle,
    Manuscript,
}

fn field(code: &str, result: &str) -> String {
    format!("<w:fldSimple w:instr=\" {code} \">{}</w:fldSimple>", words(result))
}

fn words(text: &str) -> String {
    let turn =
        if Direction::of_text(text) == Some(Direction::RightToLeft) { "<w:rPr><w:rtl/></w:rPr>" } else { "" };
    format!("<w:r>{turn}<w:t xml:space=\"preserve\">{}</w:t></w:r>", Escaped(text))
}

impl Said {
    const ALL: [Self; 4] = [Self::Title, Self::Chapter, Self::ChapterOrTitle, Self::Manuscript];

    fn bookmark(self) -> &'static str {
        ["_Recto_title", "_Recto_chapter", "_Recto_chapter_or_title", "_Recto_manuscript"][self as usize]
    }

    fn runs(self, document: &Document, divisions: &Divisions) -> String {
        let chapter = |stand_in: &str| match divisions.count() {
            0 => words(stand_in),
            _ => field(&format!("STYLEREF {}", outline_level(document, divisions.level())), stand_in),
        };
        match self {
            Self::Title => words(&book_title(document)),
            Self::Chapter => chapter(""),
            Self::ChapterOrTitle => chapter(&book_title(document)),
            Self::Manuscript => words(&Manuscript::of(document).running_head()),
        }
    }
}

/// Gives the page the theme's headers and footers, and returns their parts.
pub(super) fn add(page: &mut Page, document: &Document, divisions: &Divisions) -> Vec<Part> {
    let said = |said: Said| {
        // The bookmarks of the text count up from 1.
        let (id, name, runs) = (900_000_000 + said as u32, said.bookmark(), said.runs(document, divisions));
        format!("<w:bookmarkStart w:id=\"{id}\" w:name=\"{name}\"/>{runs}<w:bookmarkEnd w:id=\"{id}\"/>")
    };
    let (own, number) = (document.theme().page, field("PAGE", "1"));
    let (head, even_head) = match own.running_head {
        RunningHead::None => (None, None),
        RunningHead::Manuscript => (Some(said(Said::Manuscript) + &number), None),
        RunningHead::Chapter if own.facing => {
            (Some(said(Said::ChapterOrTitle)), (!book_title(document).is_empty()).then(|| said(Said::Title)))
        }
        RunningHead::Chapter => {
            (Some(said(Said::Title) + "<w:r><w:tab/></w:r>" + &said(Said::Chapter)), None)
        }
    };
    let foot = (own.running_head != RunningHead::Manuscript).then_some(number);
    page.set("titlePg", "");
    page.switches.extend(even_head.is_some().then_some("evenAndOddHeaders"));
    let bands = [
        ("footer", "default", foot.clone()),
        ("footer", "first", foot.clone().filter(|_| !divisions.has_title_page(document))),
        ("footer", "even", foot.filter(|_| even_head.is_some())),
        ("header", "default", head),
        ("header", "even", even_head),
    ];
    let part = |(element, pages, runs): (&'static str, &'static str, Option<String>)| {
        let (root, style) = if element == "header" { ("hdr", "Header") } else { ("ftr", "Footer") };
        let paragraph = format!("<w:p><w:pPr><w:pStyle w:val=\"{style}\"/></w:pPr>{}</w:p>\n", runs?);
        let path =
            format!("word/{element}{}.xml", 1 + page.bands.iter().filter(|it| it.element == element).count());
        page.bands.push(Band { element, pages, path: path.clone() });
        Some(Part::of_word(&path, element, markup::part(root, &[&paragraph])))
    };
    bands.into_iter().filter_map(part).collect()
}

/// A part of a reference document, in which a head that Recto once wrote now speaks of this document.
pub(super) fn renewed(part: &Part, document: &Document, divisions: &Divisions) -> Part {
    let is_band = ["header+xml", "footer+xml"].iter().any(|end| part.media_type.ends_with(end));
    let Some(mut text) = is_band.then(|| String::from_utf8(part.bytes.clone()).ok()).flatten() else {
        return part.clone();
    };
    for said in Said::ALL {
        if let Some(range) =
            xml::parse(&text).ok().and_then(|band| within(band.root_element(), said.bookmark()))
        {
            text.replace_range(range, &said.runs(document, divisions));
        }
    }
    Part::new(&part.path, &part.media_type, text)
}

/// Where the runs inside a bookmark stand, if they are all in one paragraph that our own can go into.
fn within(band: Node, name: &str) -> Option<std::ops::Range<usize>> {
    let start =
        band.descendants().find(|it| it.has_tag_name("bookmarkStart") && value(*it, "name") == Some(name))?;
    let end = start
        .next_siblings()
        .find(|it| it.has_tag_name("bookmarkEnd") && value(*it, "id") == value(start, "id"))?;
    let has_our_prefix = start.lookup_namespace_uri(Some("w")).and_then(markup::prefix_of) == Some("w");
    (has_our_prefix && start.parent()?.has_tag_name("p")).then(|| start.range().end..end.range().start)
}
