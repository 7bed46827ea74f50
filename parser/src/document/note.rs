//! Footnotes, citations, glossary terms and abbreviations, as readers of a [`Document`] see them.

use super::store::{Chunk, Mention, NONE, NoteData, NoteOrigin};
use super::{Block, Blocks, Document};

/// The four things that are defined once and referred to by a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// `[^label]`
    Footnote,
    /// `[#label]`
    Citation,
    /// `[?term]`
    Glossary,
    /// `[>short]`
    Abbreviation,
}

/// One definition: a cheap handle into its document.
#[derive(Clone, Copy)]
pub struct Note<'d> {
    pub(crate) document: &'d Document,
    pub(crate) data: &'d NoteData,
}

impl<'d> Note<'d> {
    /// Which list it belongs to.
    pub fn kind(self) -> NoteKind {
        self.data.kind
    }

    /// The label, term or short form as written. An inline citation's is made from its text, and an
    /// inline footnote has none.
    pub fn label(self) -> &'d str {
        &self.data.label
    }

    /// Its place in [`Document::notes`], from 1; 0 if it is never used.
    pub fn number(self) -> u32 {
        self.data.number
    }

    /// The note's text. An abbreviation has none; see [`Self::plain`].
    pub fn blocks(self) -> Blocks<'d> {
        let document = self.document;
        match self.data.block {
            NONE => Blocks { document, next: 0, end: 0, deep: false },
            index => Block { document, index }.children(),
        }
    }

    /// What an abbreviation stands for, or the short name of a BibTeX entry's authors.
    pub fn plain(self) -> &'d str {
        &self.data.plain
    }

    /// Whether it was defined in running text, where it is first used.
    pub fn is_inline(self) -> bool {
        self.data.origin == NoteOrigin::Inline
    }

    /// Whether it is an entry of the document's BibTeX file.
    pub fn is_from_bibliography(self) -> bool {
        self.data.origin == NoteOrigin::Bibliography
    }
}

/// One use of a [`Note`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Reference<'d> {
    /// What it refers to.
    pub note: Note<'d>,
    /// Whether no use comes before it. Text in notes counts as coming after the body.
    pub first: bool,
    /// The term or short form to show.
    pub text: &'d str,
}

impl<'d> Reference<'d> {
    pub(crate) fn new(document: &'d Document, chunk: &'d Chunk, mention: &Mention, nth: usize) -> Self {
        let used = chunk.uses[mention.uses.start as usize + nth];
        let note = Note { document, data: &document.tree.notes[used.note as usize] };
        Self { note, first: used.first, text: chunk.arena.get(document.source.text(), mention.text) }
    }
}

/// A citation: `[p. 4][#key]`.
#[derive(Clone, Copy)]
pub struct Citation<'d> {
    pub(crate) document: &'d Document,
    pub(crate) chunk: &'d Chunk,
    pub(crate) mention: &'d Mention,
}

impl<'d> Citation<'d> {
    /// The works cited. There are none if the keys are left to a BibTeX file that was not read, or
    /// that lacks one of them.
    pub fn works(self) -> impl Iterator<Item = Reference<'d>> {
        let Self { document, chunk, mention } = self;
        (0..mention.uses.len()).map(move |nth| Reference::new(document, chunk, mention, nth))
    }

    /// The keys as written, with commas between them.
    pub fn keys(self) -> &'d str {
        self.chunk.arena.get(self.document.source.text(), self.mention.key)
    }

    /// Each key by itself.
    pub fn each_key(self) -> impl Iterator<Item = &'d str> {
        crate::grammar::mention::citation_keys(self.keys()).into_iter()
    }

    /// The locator as written, or nothing. `\]\[` in it parts a prefix from a suffix.
    pub fn locator(self) -> &'d str {
        self.chunk.arena.get(self.document.source.text(), self.mention.text)
    }

    /// What stands before the works, and what after them: `see` and `p. 4`. Either may be empty.
    pub fn affixes(self) -> (&'d str, &'d str) {
        let (prefix, suffix) = self.locator().split_once("\\]\\[").unwrap_or(("", self.locator()));
        (prefix.trim(), suffix.trim())
    }

    /// What to put between the text `before` and the citation's bracket: a space if it was typed directly
    /// after its word, and the authors' names if it is [textual](Self::is_textual).
    pub fn lead(self, before: &str) -> String {
        let follows_word =
            before.ends_with(|last: char| last.is_alphanumeric() || ".,;:!?)”’".contains(last));
        let names =
            self.works().map(|work| work.note.plain()).filter(|name| self.is_textual() && !name.is_empty());
        let names = names.collect::<Vec<_>>().join(", ");
        let space_if = |is_wanted: bool| if is_wanted { "\u{a0}" } else { "" };
        [space_if(follows_word), &names, space_if(!names.is_empty())].concat()
    }

    /// Whether the key ends with `;`, which makes the author's name part of the sentence.
    pub fn is_textual(self) -> bool {
        self.mention.textual
    }

    /// Whether the locator is `Not cited`: the work is listed, and nothing is shown here.
    pub fn is_silent(self) -> bool {
        self.locator().eq_ignore_ascii_case("not cited")
    }
}
