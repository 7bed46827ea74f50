//! Accepts or rejects CriticMarkup. It is a layer above Markdown, so this edits the text itself.

use std::ops::Range;

use super::Source;
use super::origin::Origin;
use crate::critic;
use crate::grammar::critic::Mark;

pub(super) fn apply(source: &mut Source, accept: bool) {
    let mut pairs = critic::Pairer::default();
    for (offset, marker) in critic::markers(&source.text, source.body..source.text.len()) {
        pairs.feed(offset, marker);
    }
    let mut cuts: Vec<Range<usize>> = Vec::new();
    for critic::Pair { mark, open, divider, close } in pairs.finish() {
        let keep = match (mark, divider, accept) {
            (Mark::Substitution, Some(divider), true) => divider + 2..close,
            (Mark::Substitution, Some(divider), false) => open + 3..divider,
            (Mark::Insertion, _, true) | (Mark::Deletion | Mark::Substitution, _, false) => open + 3..close,
            (Mark::Highlight, ..) => open + 3..close,
            _ => close..close,
        };
        cuts.extend([open..keep.start, keep.end..close + 3]);
    }
    if !cuts.is_empty() {
        cuts.sort_unstable_by_key(|cut| cut.start);
        remove(source, &cuts);
    }
}

/// Removes the sorted, possibly nested `cuts`, and keeps the way back to the files.
pub(super) fn remove(source: &mut Source, cuts: &[Range<usize>]) {
    let (mut text, mut origins) = (String::new(), Vec::new());
    let mut diagnostics = std::mem::take(&mut source.diagnostics);
    let mut unmoved = diagnostics.iter_mut().peekable();
    // The origin of the last place that was looked up, so that no line is counted twice.
    let mut known = source.origin(0);
    let mut from = 0;
    let end = source.text.len();
    for cut in cuts.iter().chain([&(end..end)]) {
        if from <= cut.start {
            let origin =
                Some(source.origin(from)).filter(|origin| origin.start > known.start).unwrap_or(known);
            known = Origin {
                start: from,
                position: origin.position.after(&source.text[origin.start..from]),
                ..origin
            };
            let later = source.origins.partition_point(|origin| origin.start <= from);
            let inside = source.origins[later..].iter().take_while(|origin| origin.start < cut.start);
            let moved = |origin: &Origin| Origin { start: text.len() + origin.start - from, ..*origin };
            origins.extend([&known].into_iter().chain(inside).map(moved));
            while let Some(diagnostic) = unmoved.next_if(|diagnostic| diagnostic.offset <= cut.start) {
                diagnostic.offset = text.len() + diagnostic.offset.saturating_sub(from);
            }
            text.push_str(&source.text[from..cut.start]);
        }
        from = from.max(cut.end);
    }
    (source.text, source.origins, source.diagnostics) = (text, origins, diagnostics);
}
