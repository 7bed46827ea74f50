//! Everything that a label can refer to, hashed.

use std::sync::Arc;

use foldhash::HashMap;

use crate::document::Target;
use crate::grammar::label;
use crate::inline::Terms;
use crate::rules::Rules;
use crate::{Diagnostic, NoteKind, Source};

/// Of two definitions with one label, the first counts, except in another file that has its own link or
/// footnote of that label. Lookups build their key in the caller's buffer.
#[derive(Debug)]
pub(crate) struct Definitions {
    links: HashMap<String, Arc<Target>>,
    /// By compact label, where the dialect matches that way: links, then headings and tables.
    loose: Option<HashMap<String, Arc<Target>>>,
    notes: [HashMap<String, u32>; 4],
    /// The definitions of links whose label was taken.
    later_links: Vec<(String, Arc<Target>)>,
    /// By file and label, those of them that count in their own file.
    local_links: HashMap<(usize, String), Arc<Target>>,
    local_footnotes: HashMap<(usize, String), u32>,
    pub terms: Option<Terms>,
    pub redefinitions: Vec<Diagnostic>,
}

impl Definitions {
    pub fn new(rules: &Rules, links: Vec<(String, Target)>) -> Self {
        let mut definitions = Self {
            links: HashMap::default(),
            loose: rules.labels_match_loosely.then(HashMap::default),
            notes: Default::default(),
            later_links: Vec::new(),
            local_links: HashMap::default(),
            local_footnotes: HashMap::default(),
            terms: None,
            redefinitions: Vec::new(),
        };
        links.into_iter().for_each(|(name, target)| definitions.define(&name, target));
        definitions
    }

    fn define(&mut self, name: &str, target: Target) {
        let key = label::folded(name);
        if self.links.contains_key(&key) {
            return self.later_links.push((key, Arc::new(target)));
        }
        let label = self.loose.as_ref().map(|_| label::compact(name)).unwrap_or_default();
        let target = Arc::new(Target { label, ..target });
        if let Some(loose) = &mut self.loose {
            loose.entry(target.label.clone()).or_insert_with(|| target.clone());
        }
        self.links.insert(key, target);
    }

    /// Lets each file keep its own definition of a label, and reports two that differ in one file.
    pub fn settle_later_links(&mut self, source: &Source) {
        for (key, target) in std::mem::take(&mut self.later_links) {
            let (file, first) = (source.file_at(target.offset), &self.links[&key]);
            let counting = match source.file_at(first.offset) == file {
                true => first,
                false => self.local_links.entry((file, key.clone())).or_insert_with(|| target.clone()),
            };
            if counting.url != target.url {
                self.redefinitions
                    .push(Diagnostic::new(target.offset, format!("the label \"{key}\" is defined twice")));
            }
        }
    }

    /// The definition that the file at `offset` has for a label that an earlier file has too.
    pub fn local_link(&self, name: &str, source: &Source, offset: usize) -> Option<&Arc<Target>> {
        let is_needed = !self.local_links.is_empty();
        is_needed.then(|| self.local_links.get(&(source.file_at(offset), label::folded(name))))?
    }

    /// Defines a footnote for one file. Says whether the label was new there.
    pub fn define_local_footnote(&mut self, name: &str, file: usize, note: u32) -> bool {
        *self.local_footnotes.entry((file, label::folded(name))).or_insert(note) == note
    }

    /// Like [`Self::local_link`], for a footnote.
    pub fn local_footnote(&self, name: &str, source: &Source, offset: usize) -> Option<u32> {
        let is_needed = !self.local_footnotes.is_empty();
        is_needed
            .then(|| self.local_footnotes.get(&(source.file_at(offset), label::folded(name))).copied())?
    }

    /// Makes `label` a cross-reference to `id`.
    pub fn define_anchor(&mut self, label: String, id: &str) {
        if let Some(loose) = &mut self.loose {
            loose.entry(label).or_insert_with(|| Arc::new(Target::new(format!("#{id}"))));
        }
    }

    pub fn exact_link(&self, name: &str, key: &mut String) -> Option<&Arc<Target>> {
        if self.links.is_empty() {
            return None;
        }
        label::fold(name, key);
        self.links.get(key)
    }

    pub fn link(&self, name: &str, key: &mut String) -> Option<&Arc<Target>> {
        self.exact_link(name, key).or_else(|| {
            let loose = self.loose.as_ref().filter(|loose| !loose.is_empty())?;
            let compact = label::compact(name);
            loose.get(&compact).filter(|_| compact.contains(char::is_alphanumeric))
        })
    }

    /// Says whether the label was new.
    pub fn define_note(&mut self, kind: NoteKind, name: &str, note: u32) -> bool {
        let mut key = String::new();
        note_key(kind, name, &mut key);
        *self.notes[kind as usize].entry(key).or_insert(note) == note
    }

    pub fn note(&self, kind: NoteKind, name: &str, key: &mut String) -> Option<u32> {
        note_key(kind, name, key);
        self.notes[kind as usize].get(key).copied()
    }
}

/// Case tells `US` from `us`, so it counts in a term.
fn note_key(kind: NoteKind, name: &str, key: &mut String) {
    match kind {
        NoteKind::Footnote | NoteKind::Citation => label::fold(name, key),
        NoteKind::Glossary | NoteKind::Abbreviation => {
            key.clear();
            key.extend(name.chars().map(|letter| if letter == '\n' { ' ' } else { letter }));
        }
    }
}
