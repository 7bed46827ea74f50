//! Keeps each footnote on the page of its mark.
//!
//! Typst places a note, and may then move the line of its mark to the next page so as not to leave it alone at the
//! foot of this one. A paragraph in which that has happened is set again, and is then allowed such a line.

use std::collections::BTreeSet;

use typst::diag::SourceResult;
use typst::foundations::Label;
use typst::introspection::Introspector;
use typst::utils::PicoStr;
use typst_layout::PagedDocument;

use crate::markup::{Markup, Value};
use crate::write::footnote_ids;

/// Loosening one paragraph moves all later ones. After this many tries, every paragraph with a note is loosened.
const ROUNDS: usize = 3;

/// The notes, of `count`, that start on a page before their marks.
fn strays(document: &PagedDocument, count: u32) -> Vec<u32> {
    let page_of = |id: String| {
        let anchor = document.introspector().query_label(Label::new(PicoStr::intern(&id))?).ok()?;
        document.introspector().page(anchor.location()?)
    };
    let is_stray =
        |&number: &u32| matches!(footnote_ids(number).map(page_of), [Some(note), Some(mark)] if note < mark);
    (1..=count).filter(is_stray).collect()
}

/// The source of `loose.typ`.
fn source(loose: &BTreeSet<u32>, is_all: bool) -> String {
    let (mut out, numbers) = (Markup::default(), loose.iter().map(|&it| Value::Count(it as usize)));
    out.code("#let is-loose(number) = ");
    out.value(Value::Switch(is_all));
    out.code(" or number in ");
    out.value(Value::List(&numbers.collect::<Vec<_>>()));
    out.text
}

/// That of the first round.
pub(super) fn none_loose() -> String {
    source(&BTreeSet::new(), false)
}

/// `compile` is given the source of `loose.typ`.
pub(super) fn settled(
    count: u32,
    compile: impl Fn(String) -> SourceResult<PagedDocument>,
) -> SourceResult<PagedDocument> {
    let mut loose = BTreeSet::new();
    for _ in 0..ROUNDS {
        let (document, before) = (compile(source(&loose, false))?, loose.len());
        loose.extend(strays(&document, count));
        if loose.len() == before {
            return Ok(document);
        }
    }
    compile(source(&loose, true))
}
