//! The order of the notes: the numbers of footnotes, those that must wait, and the lists at the end.

use std::collections::{HashSet, VecDeque};

use recto_parser::{Block, Document, Inline, InlineKind, Inlines, Note, NoteKind, Phrase, Reference};

/// The lists that follow the text, in order. A format with pages sets its footnotes on those.
pub const BACK_MATTER: [NoteKind; 3] = [NoteKind::Footnote, NoteKind::Glossary, NoteKind::Citation];

/// One list of the back matter.
pub struct NoteList<'d> {
    /// What it lists.
    pub kind: NoteKind,
    /// In the document's language.
    pub heading: &'static str,
    /// Never empty. Terms are in the order of the alphabet, and the others in that of their numbers.
    pub notes: Vec<Note<'d>>,
}

/// The numbers that a reader sees. A word processor counts footnotes as they come, so one that is first
/// used inside another follows it directly, although [`Note::number`] counts it after all of the body's.
#[derive(Debug, Default)]
pub struct NoteOrder {
    /// By [`Note::number`]. Empty where the two agree.
    footnotes: Vec<u32>,
}

impl NoteOrder {
    /// Reads the body only if some note has a footnote in it.
    pub fn of(document: &Document) -> Self {
        let mut order = Self::default();
        let mut notes = BACK_MATTER.into_iter().flat_map(|kind| document.notes(kind));
        if notes.all(|note| marks_in(note.blocks()).next().is_none()) {
            return order;
        }
        let lists: Vec<_> =
            order.back_matter(document).filter(|list| list.kind != NoteKind::Footnote).collect();
        let listed = lists.iter().flat_map(|list| &list.notes).flat_map(|note| note.blocks());
        order.footnotes = vec![0; document.notes(NoteKind::Footnote).len()];
        let (mut deferred, mut count) = (Deferred::default(), 0);
        // The parser has counted these as they are read, with the title first and a caption before its table.
        let front =
            ["title", "abstract"].into_iter().filter_map(|key| document.prose_of(key)).flat_map(marks_among);
        let mut in_text: Vec<_> = front.chain(marks_in(document.blocks())).collect();
        in_text.sort_by_key(|note| note.number());
        for mark in in_text.into_iter().chain(marks_in(listed)) {
            deferred.mark(mark);
            while let Some(note) = deferred.take() {
                count += 1;
                order.footnotes[note.number() as usize - 1] = count;
                marks_in(note.blocks()).for_each(|inner| _ = deferred.mark(inner));
            }
        }
        order
    }

    /// The number to show for a note.
    pub fn number(&self, note: Note) -> u32 {
        let index = (note.number() as usize).checked_sub(1).filter(|_| note.kind() == NoteKind::Footnote);
        index.and_then(|index| self.footnotes.get(index)).copied().unwrap_or(note.number())
    }

    /// Those of the [`BACK_MATTER`] that the document has.
    pub fn back_matter<'d>(&self, document: &'d Document) -> impl Iterator<Item = NoteList<'d>> {
        BACK_MATTER.into_iter().filter_map(|kind| self.list(document, kind))
    }

    /// The notes of one kind, if there are any. Abbreviations belong with the glossary.
    pub fn list<'d>(&self, document: &'d Document, kind: NoteKind) -> Option<NoteList<'d>> {
        let mut notes: Vec<_> = document.notes(kind).collect();
        let phrase = match kind {
            NoteKind::Glossary | NoteKind::Abbreviation => Phrase::Glossary,
            NoteKind::Citation => Phrase::References,
            _ => Phrase::Notes,
        };
        match phrase {
            Phrase::Glossary => notes.sort_by_cached_key(|note| note.label().to_lowercase()),
            _ => notes.sort_by_key(|&note| self.number(note)),
        }
        (!notes.is_empty()).then(|| NoteList { kind, heading: document.language().phrase(phrase), notes })
    }
}

/// The id of a work cited or a glossary entry, in a format with pages.
pub fn entry_id(note: Note) -> String {
    let list = if note.kind() == NoteKind::Citation { "Reference" } else { "Glossary" };
    format!("__{list}_{}", note.number())
}

/// On paper, which cannot be hovered over, the first use spells an abbreviation out.
pub fn abbreviation(term: Reference) -> String {
    if term.first { format!("{} ({})", term.note.plain(), term.text) } else { term.text.into() }
}

/// The footnotes that these blocks refer to, in order.
fn marks_in<'d>(blocks: impl Iterator<Item = Block<'d>>) -> impl Iterator<Item = Note<'d>> {
    let blocks = blocks.flat_map(|block| [block].into_iter().chain(block.descendants()));
    blocks.flat_map(|block| marks_among(block.inlines()))
}

fn marks_among(inlines: Inlines<'_>) -> impl Iterator<Item = Note<'_>> {
    inlines.deep().filter_map(|inline| match inline.kind() {
        InlineKind::Footnote(mark) => Some(mark.note),
        _ => None,
    })
}

/// Finds the footnote marks that stand side by side, and would read as one number without a comma.
#[derive(Default)]
pub struct AdjacentMarks {
    follows_mark: bool,
}

impl AdjacentMarks {
    /// Takes each of some siblings in turn, and says whether a comma goes before it.
    pub fn needs_comma(&mut self, inline: Inline<'_>) -> bool {
        let is_mark = match inline.kind() {
            // A citation's mark leaves this behind when it moves past a full stop.
            InlineKind::Text("") => return false,
            kind => matches!(kind, InlineKind::Footnote(_)),
        };
        std::mem::replace(&mut self.follows_mark, is_mark) && is_mark
    }
}

/// The notes whose marks have been written, and the footnotes among them whose text has not.
#[derive(Clone, Default)]
pub struct Deferred<'d> {
    marked: HashSet<(NoteKind, u32)>,
    waiting: VecDeque<Note<'d>>,
}

impl<'d> Deferred<'d> {
    /// Records a mark, and says whether it is the note's first. A footnote's text then waits.
    pub fn mark(&mut self, note: Note<'d>) -> bool {
        let is_first = self.marked.insert((note.kind(), note.number()));
        if is_first && note.kind() == NoteKind::Footnote {
            self.waiting.push_back(note);
        }
        is_first
    }

    /// Whether the note has had a mark.
    pub fn is_marked(&self, note: Note) -> bool {
        self.marked.contains(&(note.kind(), note.number()))
    }

    /// How many footnotes wait.
    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// Those that wait, in order.
    pub fn waiting_notes(&self) -> impl Iterator<Item = Note<'d>> {
        self.waiting.iter().copied()
    }

    /// The footnote that has waited longest. Writing it may add others.
    pub fn take(&mut self) -> Option<Note<'d>> {
        self.waiting.pop_front()
    }
}
