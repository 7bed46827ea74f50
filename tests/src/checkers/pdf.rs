//! Asks qpdf and poppler about a PDF file.

use std::path::Path;
use std::process::Command;

use super::Fault;
use super::markup::{Event, Tag, walk};
use super::program::run_patiently;

/// How near a word may come to the edge of the paper, in points.
const LEAST_MARGIN: f64 = 5.0;

/// The text of the file, as a reader would copy it out.
pub(super) fn text(file: &Path) -> Result<String, Fault> {
    Ok(run_patiently(Command::new("pdftotext").arg(file).arg("-"))?)
}

/// Fails unless the file is sound and tagged, holds its fonts, and has every word on the paper.
pub(super) fn check(file: &Path) -> Result<(), Fault> {
    run_patiently(Command::new("qpdf").arg("--check").arg(file))?;
    let properties = run_patiently(Command::new("pdfinfo").arg(file))?;
    if !properties.lines().any(|line| line.split_whitespace().eq(["Tagged:", "yes"])) {
        return Err(Fault::Untagged);
    }
    check_fonts(&run_patiently(Command::new("pdffonts").arg(file))?)?;
    check_margins(&run_patiently(Command::new("pdftotext").arg("-bbox").arg(file).arg("-"))?)
}

/// Below two lines of headings, each row is a font. The name of its type may have blanks, so the column
/// `emb` is counted from the right.
fn check_fonts(table: &str) -> Result<(), Fault> {
    for row in table.lines().skip(2) {
        match Vec::from_iter(row.split_whitespace())[..] {
            [.., "yes", _subset, _unicode, _object, _generation] => {}
            _ => return Err(Fault::FontNotEmbedded(row.split(' ').next().unwrap_or(row).into())),
        }
    }
    Ok(())
}

/// `boxes` has a `<page>` for each page, and in that a `<word>` with the corners of each word.
fn check_margins(boxes: &str) -> Result<(), Fault> {
    let (mut page, mut fault) = (0, None);
    walk(boxes, |event, around| match (event, around) {
        (Event::Start(tag), _) if tag.name == "page" => page += 1,
        (Event::Text(text), [.., paper, word]) if word.name == "word" && !is_on(paper, word) => {
            fault.get_or_insert(Fault::OffThePaper { page, word: text.into() });
        }
        _ => {}
    });
    assert!(page > 0, "pdftotext lists no page in\n{boxes}");
    fault.map_or(Ok(()), Err)
}

fn is_on(paper: &Tag, word: &Tag) -> bool {
    let number = |tag: &Tag, name: &str| -> f64 {
        tag.get(name).and_then(|it| it.parse().ok()).unwrap_or_else(|| panic!("pdftotext gives no {name}"))
    };
    [("xmin", "xmax", "width"), ("ymin", "ymax", "height")].into_iter().all(|(start, end, size)| {
        number(word, start) >= LEAST_MARGIN && number(word, end) <= number(paper, size) - LEAST_MARGIN
    })
}
