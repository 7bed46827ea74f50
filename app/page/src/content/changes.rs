//! Finds the units that a save has changed.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use recto_parser::NoteKind;

use super::diff::{Hunk, hunks};
use super::{Content, UnitKind};
use crate::text;

/// Something that differs from the version before.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Change {
    pub unit: usize,
    pub part: Part,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    /// All of the unit. The change begins about this share of the way through it.
    Whole(f32),
    /// Lines of code, as bytes of the unit's text. It is empty where lines were only deleted.
    Lines(Range<usize>),
    /// Something was deleted just before the unit.
    Before,
    /// Something was deleted just after it.
    After,
}

impl Part {
    /// All of a unit with this source, for a change that begins at `offset`.
    fn whole_from(offset: usize, source: &Range<usize>) -> Self {
        Self::Whole((offset.saturating_sub(source.start) as f32 / source.len().max(1) as f32).min(1.0))
    }
}

impl Content {
    /// Notes what differs from the version that was shown before, for the page to go to and mark.
    /// Another file, or another way of reading the same one, is no edit.
    pub fn compare(&mut self, previous: &Self) {
        let (before, after) = (&previous.document, &self.document);
        if before.options() != after.options() || before.source().path() != after.source().path() {
            return;
        }
        let hunks = hunks(before.source().text().as_bytes(), after.source().text().as_bytes());
        if hunks.is_empty() {
            return;
        }
        let (old, new) = (Index::of(previous), Index::of(self));
        let mut changes: Vec<_> = hunks.iter().flat_map(|hunk| changes_in(hunk, &old, &new)).collect();
        let sourceless = self.changed_title_block(previous).chain(self.changed_abbreviations(previous));
        changes.extend(sourceless.map(|unit| Change { unit, part: Part::Whole(0.0) }));
        changes.sort_by_key(|change| change.unit);
        changes.dedup_by(|a, b| {
            a.unit == b.unit && matches!((&a.part, &b.part), (Part::Whole(_), Part::Whole(_)))
        });
        self.changes = changes.into();
    }

    /// The change that typing at this offset of the source would be.
    pub(crate) fn change_at(&self, offset: usize) -> Option<Change> {
        // A cursor belongs to the letter before it. What follows the last of all may be a list of works.
        let text = self.document.source().text().trim_end().as_bytes();
        let follows_letter = offset.checked_sub(1).and_then(|before| text.get(before)) != Some(&b'\n');
        let offset = offset.min(text.len()).saturating_sub(follows_letter.into());
        let unit = self.unit_at_offset(offset)?;
        let part = match &self.units[unit].kind {
            UnitKind::Code { block, bytes, .. } => {
                let byte = self.code_byte(*block, offset).saturating_sub(bytes.start as usize);
                Part::Lines(byte..(byte + 1).min(bytes.len()).max(byte))
            }
            _ => self.source_range(unit).map_or(Part::Whole(0.0), |range| Part::whole_from(offset, &range)),
        };
        Some(Change { unit, part })
    }

    fn changed_title_block(&self, previous: &Self) -> impl Iterator<Item = usize> {
        let before: HashSet<_> = previous.title_block().map(|(_, words)| words).collect();
        // A key that is gone has no line to mark, so the top of the block stands for it.
        let keys = |content: &Self| content.document.metadata().entries().len();
        let shortened = (keys(self) < keys(previous) && !self.units.is_empty()).then_some(0);
        let changed = self.title_block().filter(move |(_, words)| !before.contains(words));
        changed.map(|(unit, _)| unit).chain(shortened)
    }

    fn title_block(&self) -> impl Iterator<Item = (usize, Vec<String>)> {
        let units = (0..self.body).take_while(|&unit| self.units[unit].last_block().is_none());
        units.map(|unit| (unit, text::passages(self, unit).into_iter().map(|prose| prose.text).collect()))
    }

    fn changed_abbreviations(&self, previous: &Self) -> impl Iterator<Item = usize> {
        let kind = NoteKind::Abbreviation;
        let before: HashMap<_, _> =
            previous.document.notes(kind).map(|it| (it.label(), it.plain())).collect();
        let notes = self.document.notes(kind);
        let changed = notes.filter(move |it| before.get(it.label()).is_some_and(|&old| old != it.plain()));
        changed.filter_map(move |note| self.unit_of_note(kind, note.number()))
    }
}

/// Finds units by their source.
struct Index<'c> {
    content: &'c Content,
    /// The units of the notes, in the order of the source rather than of use.
    notes: Vec<(usize, Range<usize>)>,
}

impl<'c> Index<'c> {
    fn of(content: &'c Content) -> Self {
        let units = content.body..content.units.len();
        let mut notes: Vec<_> = units.filter_map(|unit| Some((unit, content.source_range(unit)?))).collect();
        notes.sort_by_key(|(_, range)| range.end);
        Self { content, notes }
    }

    /// The units that overlap some lines or, if those are empty, lie around them.
    fn touching(&self, lines: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> {
        let Range { start, end } = lines;
        let body = self.content.first_ending_after(start)..self.content.body;
        let body = body.filter_map(|unit| Some((unit, self.content.source_range(unit)?)));
        let notes = self.notes[self.notes_ending_by(start)..].iter().cloned();
        let is_reached = move |(_, range): &(usize, Range<usize>)| range.start < end;
        body.take_while(is_reached).chain(notes.take_while(is_reached))
    }

    fn notes_ending_by(&self, offset: usize) -> usize {
        self.notes.partition_point(|(_, range)| range.end <= offset)
    }

    /// The changes to the units that a hunk's new lines touch.
    fn written(&self, hunk: &Hunk) -> Vec<Change> {
        let mut code = None;
        let changes = self.touching(hunk.new.clone()).filter_map(|(unit, range)| {
            let UnitKind::Code { block, bytes, last } = &self.content.units[unit].kind else {
                return Some(Change { unit, part: Part::whole_from(hunk.first, &range) });
            };
            if bytes.start == 0 {
                code = None;
            }
            let [from, to] = *code.get_or_insert_with(|| {
                [hunk.new.start, hunk.new.end].map(|offset| self.content.code_byte(*block, offset))
            });
            let (start, end) = (bytes.start as usize, bytes.end as usize);
            let is_here =
                if from == to { start <= from && (from < end || *last) } else { from < end && start < to };
            is_here.then(|| Change { unit, part: Part::Lines(from.max(start) - start..to.min(end) - start) })
        });
        changes.collect()
    }

    /// Where units that are gone stood, among the notes or in the body.
    fn seam(&self, offset: usize, in_notes: bool) -> Option<Change> {
        if in_notes {
            let nearest = self.notes.get(self.notes_ending_by(offset).saturating_sub(1));
            return nearest.map(|&(unit, _)| Change { unit, part: Part::After });
        }
        match self.content.first_ending_after(offset) {
            unit if unit < self.content.body => Some(Change { unit, part: Part::Before }),
            end => Some(Change { unit: end.checked_sub(1)?, part: Part::After }),
        }
    }
}

fn changes_in(hunk: &Hunk, old: &Index, new: &Index) -> Vec<Change> {
    let written = new.written(hunk);
    if !written.is_empty() {
        return written;
    }
    // Nothing new shows. If nothing old did either, these are blank lines, comments or definitions.
    let Some((unit, range)) = old.touching(hunk.old.clone()).next() else { return Vec::new() };
    let (rest, share) = if range.start < hunk.old.start {
        (hunk.new.start.checked_sub(hunk.old.start - range.start), 1.0)
    } else {
        ((range.end > hunk.old.end).then(|| hunk.new.end + range.end - hunk.old.end - 1), 0.0)
    };
    let shortened = rest.and_then(|offset| new.touching(offset..offset + 1).last());
    let change = match shortened {
        Some((unit, _)) => Some(Change { unit, part: Part::Whole(share) }),
        None => new.seam(hunk.new.start, unit >= old.content.body),
    };
    change.into_iter().collect()
}
