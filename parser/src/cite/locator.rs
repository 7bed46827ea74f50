//! Parts what follows a key into a locator, such as `pp. 33-35, 38`, and the rest.

use hayagriva::citationberg::PageRangeFormat;
use hayagriva::citationberg::taxonomy::Locator;

use super::item::FILLER;

/// The words for each kind of place, without their full stops.
const LABELS: [(Locator, &str); 19] = [
    (Locator::Page, "p pp page pages s seite seiten pág págs"),
    (Locator::Chapter, "chap chaps ch chapter chapters kap kapitel cap chapitre"),
    (Locator::Section, "sec secs section sections § §§ abschn"),
    (Locator::Paragraph, "para paras paragraph paragraphs ¶ ¶¶ abs"),
    (Locator::Volume, "vol vols volume volumes bd"),
    (Locator::Book, "bk bks book books"),
    (Locator::Column, "col cols column columns"),
    (Locator::Figure, "fig figs figure figures abb"),
    (Locator::Folio, "fol fols folio folios"),
    (Locator::Issue, "no nos number numbers issue nr"),
    (Locator::Line, "l ll line lines"),
    (Locator::Note, "n nn note notes"),
    (Locator::Opus, "op opp opus opera"),
    (Locator::Part, "pt pts part parts"),
    (Locator::SubVerbo, "s.v s.vv"),
    (Locator::Verse, "v vv verse verses"),
    (Locator::Table, "tbl tbls table tables"),
    (Locator::Equation, "eq eqs equation equations"),
    (Locator::Appendix, "app apps appendix appendices"),
];

/// The kind of place, the place, and the text after it.
pub(super) fn split(suffix: &str) -> Option<(Locator, String, &str)> {
    let text = suffix.strip_prefix(',').unwrap_or(suffix).trim_start();
    let (kind, place, rest) = match text.strip_prefix('{').and_then(|text| text.split_once('}')) {
        Some((inside, rest)) => {
            let (kind, place) = label(inside).unwrap_or((Locator::Page, inside));
            (kind, place, rest)
        }
        None => {
            let (kind, after) = label(text).unwrap_or((Locator::Page, text));
            let (place, rest) = after.split_at(place_length(after, after.len() < text.len()));
            (!place.is_empty()).then_some((kind, place, rest))?
        }
    };
    let place = place.split_whitespace().collect::<Vec<_>>().join(" ");
    Some((kind, place.replace("--", "–").replace('-', "–"), rest))
}

/// Writes the ranges of pages as the style does: `101–8`.
pub(super) fn shortened(kind: Locator, place: &str, format: Option<PageRangeFormat>) -> String {
    let Some(format) = format.filter(|_| kind == Locator::Page) else { return place.into() };
    let is_number = |text: &str| text.parse::<u16>().is_ok();
    let parts = place.split(", ").map(|part| {
        let Some((start, end)) =
            part.split_once('–').filter(|(start, end)| is_number(start) && is_number(end))
        else {
            return part.into();
        };
        let mut short = String::new();
        match format.format(&mut short, start, end, None) {
            // Hayagriva would drop the zero of `101–08`.
            Ok(()) => short.replace("–0", &format!("–{FILLER}0")),
            Err(_) => part.into(),
        }
    });
    parts.collect::<Vec<_>>().join(", ")
}

fn label(text: &str) -> Option<(Locator, &str)> {
    let end =
        text.find(|letter: char| letter.is_whitespace() || letter.is_ascii_digit() || letter == '\\')?;
    let word = text[..end].trim_end_matches('.').to_lowercase();
    let (kind, _) = LABELS.iter().find(|(_, words)| words.split(' ').any(|known| known == word))?;
    Some((*kind, text[end..].trim_start_matches('\\').trim_start()))
}

/// The length of the numbers that `text` opens with. Roman ones count after a label, or in small letters.
fn place_length(text: &str, is_labelled: bool) -> usize {
    let is_roman = |part: &str| {
        part.chars().all(|it| "ivxlc".contains(it))
            || is_labelled && part.chars().all(|it| "IVXLCDM".contains(it))
    };
    let (mut length, mut at) = (0, 0);
    for piece in text.split_inclusive([' ', '\n', ',']) {
        let word = piece.trim_end_matches([' ', '\n', ',', '.', ':']);
        let is_number = word.contains(|letter: char| letter.is_ascii_digit())
            && !word.contains(['*', '_', '$', '`'])
            || word.split(['-', '–']).all(is_roman);
        match word {
            "" | "&" | "-" | "--" | "–" => {}
            _ if is_number => length = at + word.len(),
            _ => break,
        }
        at += piece.len();
    }
    length
}
