//! Everything that a label can refer to, hashed.

use std::sync::Arc;

use foldhash::HashMap;

use crate::document::Target;
use crate::grammar::label;
use crate::grammar::link::Written;
use crate::inline::Terms;
use crate::rules::Rules;
use crate::{Diagnostic, NoteKind};

/// Of two definitions with one label, the first counts. Lookups build their key in the caller's buffer.
#[derive(Debug)]
pub(crate) struct Definitions {
    links: HashMap<String, Arc<Target>>,
    /// By compact label, where the dialect matches that way: links, then headings and tables.
    loose: Option<HashMap<String, Arc<Target>>>,
    notes: [HashMap<String, u32>; 4],
    pub terms: Option<Terms>,
    pub redefinitions: Vec<Diagnostic>,
}

impl Definitions {
    pub fn new(rules: &Rules) -> Self {
        Self {
            links: HashMap::default(),
            loose: rules.labels_match_loosely.then(HashMap::default),
            notes: Default::default(),
            terms: None,
            redefinitions: Vec::new(),
        }
    }

    pub fn define(&mut self, name: &str, written: Written, offset: usize) {
        let key = label::folded(name);
        if let Some(first) = self.links.get(&key) {
            if first.url != written.url && first.url != written.into_target().url {
                self.redefinitions
                    .push(Diagnostic::new(offset, format!("the label \"{key}\" is defined twice")));
            }
            return;
        }
        let label = self.loose.as_ref().map(|_| label::compact(name)).unwrap_or_default();
        let target = Arc::new(Target { label, ..written.into_target() });
        if let Some(loose) = &mut self.loose {
            loose.entry(target.label.clone()).or_insert_with(|| target.clone());
        }
        self.links.insert(key, target);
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
