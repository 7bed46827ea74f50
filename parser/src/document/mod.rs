//! The parsed document, which the preview and every writer read.

mod alert;
mod attributes;
mod block;
pub mod classes;
mod inline;
mod join;
mod link;
mod note;
mod numbering;
mod shift;
pub(crate) mod store;
#[cfg(test)]
mod tests;
mod title;
mod words;

use std::path::Path;
use std::sync::{Arc, OnceLock};

pub use alert::{Alert, BoxRole, Callout};
pub use attributes::Attributes;
pub(crate) use attributes::{declaration, size_declarations};
pub use block::{Align, Block, BlockId, BlockKind, Blocks, Cell, Column, Heading, Table, Verbatim};
pub use inline::{Change, Inline, InlineKind, Inlines, Math};
pub use link::Link;
pub(crate) use link::{Goal, Target};
pub use note::{Citation, Note, NoteKind, Reference};
pub use numbering::{Numbering, Numerals};
pub use words::one_line;

use crate::language::Quotes;
use crate::parts::{Draft, Plan};
use crate::rules::Rules;
use crate::theme::Theme;
use crate::{
    Destination, Diagnostic, Dialect, Error, Language, Metadata, Options, Source, pipeline, resolve,
};
use store::{Chunk, Run, Tree};

/// A parsed document in which numbers, ids and link targets are all decided.
#[derive(Debug)]
pub struct Document {
    pub(crate) source: Source,
    pub(crate) options: Options,
    pub(crate) language: Language,
    pub(crate) quotes: Quotes,
    pub(crate) tree: Tree,
    /// Never empty.
    pub(crate) chunks: Vec<Chunk>,
    /// The values of the metadata that are prose, by key.
    pub(crate) prose: Vec<(&'static str, Run)>,
    pub(crate) headings: Vec<u32>,
    /// Counted when first asked for, which plain HTML never does.
    pub(crate) numbered: OnceLock<resolve::Numbered>,
    /// For each [`NoteKind`], the used notes in order of first use.
    pub(crate) used_notes: [Vec<u32>; 4],
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Links whose label was taken. Joined chapters often have them, so an export does not warn.
    pub(crate) redefinitions: Vec<Diagnostic>,
    /// What the next version can use again, if one is expected.
    pub(crate) draft: Option<Draft>,
}

impl Document {
    /// Parses text that belongs to no file.
    pub fn parse(text: &str, options: &Options) -> Result<Self, Error> {
        Self::new(Source::from_text(text, options)?, options)
    }

    /// Reads and parses a file, with all that it includes.
    pub fn open(path: &Path, options: &Options) -> Result<Self, Error> {
        Self::new(Source::open(&[path], options)?, options)
    }

    /// Parses a source. Broken markup stays text, so the only error is a [`Limit`](crate::Limit).
    pub fn new(source: Source, options: &Options) -> Result<Self, Error> {
        pipeline::parse(source, options, Plan::Once)
    }

    /// The same, for a text whose next version will go to [`Self::reparse`]. That takes more memory.
    #[doc(hidden)]
    pub fn first_version(source: Source, options: &Options) -> Result<Self, Error> {
        pipeline::parse(source, options, Plan::First)
    }

    /// Parses `source`, a later version of this document's, with the same options. The result is that of
    /// [`Document::new`]. If this one is the result of a reparse too, a small edit to a long text takes much less time.
    pub fn reparse(&self, source: Source) -> Result<Self, Error> {
        pipeline::parse(source, &self.options, Plan::After(self))
    }

    /// The text that was parsed, and the files that it came from.
    #[inline]
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// How it was parsed.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The dialect that it was read in. With [`Dialect::Auto`], that is the one that was chosen.
    pub fn dialect(&self) -> Dialect {
        match self.options.dialect {
            Dialect::Auto => self.source.choice().dialect,
            named => named,
        }
    }

    pub(crate) fn rules(&self) -> Rules {
        self.source.rules(&self.options)
    }

    /// Whether TeX may stand in the text with no fence or backticks.
    #[doc(hidden)]
    pub fn reads_raw_tex(&self) -> bool {
        self.rules().raw_tex
    }

    /// Whether the notes in a table's caption are numbered before those in its rows, wherever it is written.
    #[doc(hidden)]
    pub fn numbers_captions_first(&self) -> bool {
        self.rules().captions_first
    }

    /// Whether a cross-reference has its number among its words, as `@fig:label` has.
    #[doc(hidden)]
    pub fn spells_out_references(&self) -> bool {
        self.rules().citations
    }

    /// The keys and values at the top of the document.
    pub fn metadata(&self) -> &Metadata {
        self.source.metadata()
    }

    /// The value of the `Abstract` key, read as prose. One that YAML has to unescape is only plain text.
    pub fn abstract_text(&self) -> Option<Inlines<'_>> {
        self.prose_of("abstract")
    }

    /// The value of a key, in lower case, if it is read as prose.
    #[doc(hidden)]
    pub fn prose_of(&self, key: &str) -> Option<Inlines<'_>> {
        self.prose.iter().find(|(own, _)| *own == key).map(|(_, run)| Inlines::of(self, run))
    }

    /// What it is set in. Only a typeset reading has any but the plain one.
    #[doc(hidden)]
    pub fn theme(&self) -> &Arc<Theme> {
        self.source.theme.as_ref().unwrap_or_else(|| Theme::plain())
    }

    /// The language of generated phrases.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The blocks at the top level.
    #[inline]
    pub fn blocks(&self) -> Blocks<'_> {
        Blocks { document: self, next: 0, end: self.tree.blocks.len() as u32, deep: false }
    }

    /// Every block outside notes, each before its own children.
    pub fn all_blocks(&self) -> Blocks<'_> {
        Blocks { deep: true, ..self.blocks() }
    }

    /// Every block that a reader gets: [`Self::all_blocks`], then those of each note that is used.
    pub fn all_blocks_with_notes(&self) -> impl Iterator<Item = Block<'_>> {
        let kinds = [NoteKind::Footnote, NoteKind::Citation, NoteKind::Glossary];
        let notes = kinds.into_iter().flat_map(|kind| self.notes(kind));
        self.all_blocks().chain(notes.flat_map(|note| Blocks { deep: true, ..note.blocks() }))
    }

    /// The block with this id.
    ///
    /// # Panics
    /// The handle may panic if the id is from another document.
    #[inline]
    pub fn block(&self, id: BlockId) -> Block<'_> {
        Block { document: self, index: id.0 }
    }

    /// Every heading outside notes, in order.
    pub fn headings(&self) -> impl Iterator<Item = (Block<'_>, Heading<'_>)> + Clone {
        self.headings.iter().filter_map(|&index| {
            let block = Block { document: self, index };
            match block.kind() {
                BlockKind::Heading(heading) => Some((block, heading)),
                _ => None,
            }
        })
    }

    /// The notes of one kind that are used, in order of first use.
    pub fn notes(&self, kind: NoteKind) -> impl ExactSizeIterator<Item = Note<'_>> + Clone {
        let used = &self.used_notes[kind as usize];
        used.iter().map(|&index| Note { document: self, data: &self.tree.notes[index as usize] })
    }

    /// The notes of one kind that have a definition line, used or not, in source order.
    pub fn definitions(&self, kind: NoteKind) -> impl Iterator<Item = Note<'_>> {
        let defined = self.tree.notes.iter().filter(|data| data.is_defined());
        defined.filter(move |data| data.kind == kind).map(|data| Note { document: self, data })
    }

    /// Every picture, those in notes included, in no set order.
    pub fn pictures(&self) -> impl Iterator<Item = Link<'_>> {
        self.links().filter(|link| link.data.is_image)
    }

    /// Every link and picture, in no set order.
    #[doc(hidden)]
    pub fn links(&self) -> impl Iterator<Item = Link<'_>> {
        self.chunks
            .iter()
            .flat_map(|chunk| &chunk.links)
            .map(|data| Link { data, source: self.source.text() })
    }

    /// The heading, table, picture or anchor with this id, or the block that holds it.
    pub fn anchor(&self, id: &str) -> Option<Block<'_>> {
        resolve::find_anchor(self, id)
    }

    /// What a link's address names. A path is taken from the document's folder or, if nothing is
    /// there, from the folder of the included file in which the link stands.
    pub fn destination(&self, link: Link<'_>) -> Destination {
        self.source.destination(link.url(), link.data.offset as usize)
    }

    /// The file that an HTML `picture` offers for dark pages in place of this one.
    pub fn dark_destination(&self, picture: Link<'_>) -> Option<Destination> {
        let destination =
            self.source.destination(picture.attribute("data-dark-src")?, picture.data.offset as usize);
        matches!(destination, Destination::File { .. }).then_some(destination)
    }

    /// What reading and parsing found wrong, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
