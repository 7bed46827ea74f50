//! Tells what only Pandoc reads from what looks like it.

use memchr::memmem;

use super::sighting::Sighting;
use crate::Metadata;
use crate::grammar::attributes::attribute_list;
use crate::grammar::citation::{citation, key, kind_of, may_follow};
use crate::grammar::{drawn, markers};

/// TeX that has no place in a formula.
pub(super) const COMMANDS: &[&str] = &[
    r"\tableofcontents",
    r"\listoffigures",
    r"\listoftables",
    r"\pagenumbering{",
    r"\setcounter{",
    r"\setlength{",
    r"\singlespacing",
    r"\onehalfspacing",
    r"\doublespacing",
    r"\vspace",
    r"\noindent",
    r"\appendix",
    r"\begin{figure",
    r"\begin{table",
    r"\begin{tabular",
    r"\begin{center}",
    r"\begin{tabbing}",
    r"\begin{titlepage}",
    r"\begin{landscape}",
];

const KEYS: [&str; 9] = [
    "bibliography",
    "csl",
    "nocite",
    "header-includes",
    "documentclass",
    "number-sections",
    "numbersections",
    "link-citations",
    "reference-section-title",
];

/// What shows, at the top of `text`, that it is Pandoc's.
pub(super) fn opening(text: &str, metadata: &Metadata) -> Option<&'static str> {
    match () {
        // MultiMarkdown's own keys come with `[#key]`.
        _ if metadata.get("bibtex").is_some() => None,
        _ if KEYS.iter().any(|key| metadata.get(key).is_some()) => Some("Pandoc's metadata"),
        _ => text.starts_with("% ").then_some("a % title block"),
    }
}

/// A change log thanks `[@alder]` too, but in a list, or with a link for that name. `[@scope/name]` is a package.
pub(super) fn is_citation(seen: &Sighting) -> bool {
    let opener = seen.before.rfind('[').filter(|_| seen.line.starts_with(';'));
    let written = [opener.map_or("", |at| &seen.before[at..]), seen.line].concat();
    let is_linked =
        |whole: &str| memmem::find(seen.rest.as_bytes(), format!("{whole}:").as_bytes()).is_some();
    citation(&written).is_ok_and(|(after, works)| {
        let is_thanks = matches!(&works[..], [one] if one.suffix.is_empty() && !one.key.contains(char::is_numeric))
            && markers::list_marker(seen.before.trim_start()).is_ok();
        !after.starts_with('[') && !is_thanks
            && works.iter().all(|work| !work.key.contains('/'))
            && !is_linked(&written[..written.len() - after.len()])
    })
}

pub(super) fn is_reference(seen: &Sighting) -> bool {
    seen.line.starts_with('\\')
        || seen.before.chars().next_back().is_none_or(may_follow)
            && key(seen.line).is_ok_and(|(_, key)| kind_of(key).is_some())
}

pub(super) fn is_attribute_list(seen: &Sighting) -> bool {
    let is_placed = seen.before.starts_with(['#', ':']) || seen.before.trim_end().ends_with([')', ']', '$']);
    is_placed && attribute_list(seen.line).is_ok()
}

/// The top of a grid table, or the dashes of another with a row directly below them.
pub(super) fn is_table(seen: &Sighting) -> bool {
    let rule = [seen.before, seen.line].concat();
    let below = seen.rest[seen.line.len()..].strip_prefix('\n').unwrap_or_default();
    match seen.line.starts_with('+') {
        true => drawn::border(&rule).is_ok() && below.starts_with('|'),
        false => {
            drawn::dashes(&rule).is_ok_and(|(_, runs)| runs.iter().any(|run| run.len() > 3))
                && !below.trim_start_matches(' ').starts_with('\n')
        }
    }
}
