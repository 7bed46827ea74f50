//! All that the inline pass learns from outside its runs. For as long as that stays the same, so does its result.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use foldhash::quality::FixedState;

use super::Context;
use super::literals::has_tex;
use super::scanner::Scanner;
use crate::NoteKind;
use crate::document::Target;
use crate::document::store::Span;
use crate::grammar::wiki::WikiLink;

#[derive(Debug)]
pub(super) enum Question {
    IsLink(String),
    Link(String),
    IsNote(NoteKind, String),
    /// Which file of the vault has this name.
    File(String),
    HasTex,
}

impl Scanner<'_, '_> {
    fn ask(&mut self, at: usize, question: impl FnOnce() -> Question) {
        if let Some(questions) = &mut self.output.questions {
            questions.push((self.base + at as u32, question()));
        }
    }

    /// Whether a link is defined with this very label.
    pub(super) fn is_link(&mut self, label: &str) -> bool {
        self.ask(0, || Question::IsLink(label.into()));
        self.context.definitions.exact_link(label, &mut self.stacks.key).is_some()
    }

    /// What the label at `at` refers to.
    pub(super) fn link(&mut self, label: &str, at: usize) -> Option<Arc<Target>> {
        self.ask(at, || Question::Link(label.into()));
        self.context.link(label, self.base as usize + at, &mut self.stacks.key).cloned()
    }

    pub(super) fn is_defined(&mut self, kind: NoteKind, label: &str) -> bool {
        self.ask(0, || Question::IsNote(kind, label.into()));
        self.context.definitions.note(kind, label, &mut self.stacks.key).is_some()
    }

    pub(super) fn wiki_target(&mut self, link: &WikiLink, at: usize) -> Target {
        self.ask(at, || Question::File(link.name.into()));
        self.context.files.wiki_target(link, self.base as usize + at)
    }

    /// Whether some `\(…\)` is plainly math, so that the others are too.
    pub(super) fn has_tex(&mut self) -> bool {
        self.ask(0, || Question::HasTex);
        self.context.has_tex()
    }
}

impl Context<'_> {
    fn link(&self, label: &str, offset: usize, key: &mut String) -> Option<&Arc<Target>> {
        let first = self.definitions.link(label, key)?;
        Some(self.definitions.local_link(label, self.files, offset).unwrap_or(first))
    }

    fn has_tex(&self) -> bool {
        *self.has_tex.get_or_init(|| has_tex(self.source))
    }

    /// A hash of what every run is read against: the metadata and the terms.
    fn setting(&self) -> u64 {
        *self.setting.get_or_init(|| {
            let entries = self.metadata.variables().into_iter();
            let variables =
                entries.map(|entry| (&entry.key, entry.value.len(), self.metadata.position(&entry.key)));
            let terms = self
                .tree
                .notes
                .iter()
                .filter(|note| matches!(note.kind, NoteKind::Abbreviation | NoteKind::Glossary));
            let terms = terms.map(|note| (note.kind, &note.label));
            FixedState::default().hash_one((Vec::from_iter(variables), Vec::from_iter(terms)))
        })
    }

    /// A hash of the answers to these questions, and of what lies over this extent. Places count from its start.
    pub(super) fn answers(&self, questions: &[(u32, Question)], extent: Span) -> u64 {
        let (mut hasher, mut key) = (FixedState::default().build_hasher(), String::new());
        let (state, extent) = (&mut hasher, extent.range());
        let place = |offset: usize| {
            offset.clamp(extent.start.saturating_sub(1), extent.end).wrapping_sub(extent.start)
        };
        self.setting().hash(state);
        self.files.files_in(extent.clone()).for_each(|(start, file)| (place(start), file).hash(state));
        let anchors =
            &self.anchors[self.anchors.partition_point(|&(start, _)| (start as usize) < extent.start)..];
        for &(start, anchor) in anchors.iter().take_while(|&&(start, _)| start as usize <= extent.end) {
            (place(start as usize), anchor).hash(state);
        }
        let crossings = &self.crossings[self.crossings.partition_point(|pair| pair.close < extent.start)..];
        for pair in crossings.iter().take_while(|pair| pair.open < extent.end) {
            (pair.mark as u8, place(pair.open), pair.divider.map(place), place(pair.close)).hash(state);
        }
        for (distance, question) in questions {
            let offset = extent.start + *distance as usize;
            match question {
                Question::IsLink(label) => self.definitions.exact_link(label, &mut key).is_some().hash(state),
                Question::Link(label) => self
                    .link(label, offset, &mut key)
                    .map(|it| (&it.url, &it.title, &it.attributes, &it.label))
                    .hash(state),
                Question::IsNote(kind, label) => {
                    self.definitions.note(*kind, label, &mut key).is_some().hash(state)
                }
                Question::File(name) => self
                    .files
                    .find_note(name, self.files.path_at(offset))
                    .ok_or_else(|| self.files.knows_vault())
                    .hash(state),
                Question::HasTex => self.has_tex().hash(state),
            }
        }
        hasher.finish()
    }
}
