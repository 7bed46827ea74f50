//! Which parts of a text are known from its last version, and which must be read.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::Part;
use super::cut::cut;
use crate::difference::difference;
use crate::inline::Share;
use crate::lines::{line_end, line_start};
use crate::raw_html::TagNames;
use crate::{Document, Source};

/// Enough to dwarf the cost of handing a part to a thread.
const PART_BYTES: usize = 128 << 10;
/// A text that is being edited has at least this many, where it has the seams.
const FEWEST_PARTS: usize = 64;

/// Whether a text is expected to change.
#[derive(Clone, Copy)]
pub(crate) enum Plan<'d> {
    Once,
    First,
    After(&'d Document),
}

/// The parts of one version, as they were before anything was resolved. Versions share those that they both have.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    pub stretches: Vec<Stretch>,
    /// Those of the whole text, once a part has asked.
    pub tag_names: OnceLock<TagNames>,
}

/// Where a part stands, and what is known of it.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub range: Range<usize>,
    pub part: Option<Arc<Part>>,
    pub shares: Vec<Arc<Share>>,
}

impl Stretch {
    pub(super) fn unknown(range: Range<usize>) -> Self {
        Self { range, part: None, shares: Vec::new() }
    }
}

impl Plan<'_> {
    pub fn keeps_parts(self) -> bool {
        !matches!(self, Self::Once)
    }

    /// Covers the body of `source` with stretches.
    pub fn draft(self, source: &Source) -> Draft {
        let text = source.text();
        let size = if self.keeps_parts() { PART_BYTES.min(text.len() / FEWEST_PARTS) } else { PART_BYTES };
        let known = if let Self::After(earlier) = self { still_true(earlier, source) } else { None };
        let Draft { stretches: known, tag_names } = known.unwrap_or_default();
        let (mut stretches, mut from) = (Vec::new(), source.body);
        for stretch in known.into_iter().filter(|stretch| stretch.range.start >= source.body) {
            stretches.extend(cut(text, from..stretch.range.start, size).map(Stretch::unknown));
            from = stretch.range.end;
            stretches.push(stretch);
        }
        stretches.extend(cut(text, from..text.len(), size).map(Stretch::unknown));
        Draft { stretches, tag_names }
    }
}

/// The stretches of `earlier` that the edit cannot have reached, at their places in `source`.
fn still_true(earlier: &Document, source: &Source) -> Option<Draft> {
    let has_same_rules = source.rules(&earlier.options) == earlier.source.rules(&earlier.options);
    let draft = earlier.draft.as_ref().filter(|_| has_same_rules)?;
    let (old, new) = (earlier.source.text(), source.text());
    let changed = difference(old.as_bytes(), new.as_bytes());
    let moved = |offset: usize| offset + new.len() - old.len();
    let tag_names = OnceLock::new();
    if let Some(before) = draft.tag_names.get() {
        let (start, end) = (line_start(old, changed.start), line_end(old, changed.end));
        let names = before.after_edit(&old[start..end], &new[start..moved(end)]);
        if !tag_names.get_or_init(|| names).agrees_with(before) {
            return Some(Draft { stretches: Vec::new(), tag_names });
        }
    }
    let kept = draft.stretches.iter().filter_map(|stretch| {
        let Range { start, end } = stretch.range;
        let range = match stretch.part.as_ref()? {
            part if start.saturating_add(part.reach) <= changed.start => start..end,
            // A block can ask whether a blank line stands above it.
            _ if start >= changed.end + "\n\n".len() => moved(start)..moved(end),
            _ => return None,
        };
        Some(Stretch { range, ..stretch.clone() })
    });
    Some(Draft { stretches: kept.collect(), tag_names })
}
