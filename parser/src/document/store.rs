//! The flat storage behind a [`Document`](super::Document).
//!
//! Both trees lie in pre-order in plain vectors, so a subtree is a range of indices. Text is a range
//! into the source, or into an [`Arena`] where the source does not spell it out.

use std::ops::Range;

use super::{Alert, Align, BoxRole, Change, Column, Goal, NoteKind, Numbering, Target};
use crate::Diagnostic;

/// A range of bytes or of indices. The text limit keeps every value far below `u32::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// Where `part` lies in `whole`, of which it must be a slice.
    #[inline]
    pub fn within(whole: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - whole.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    /// `by` wraps, so it can be negative.
    #[inline]
    pub fn moved(self, by: u32) -> Self {
        Self { start: self.start.wrapping_add(by), end: self.end.wrapping_add(by) }
    }

    #[inline]
    pub fn shift(&mut self, by: u32) {
        *self = self.moved(by);
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }
}

/// A string in the source or, with the top bit of its start set, in an arena.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text(Span);

const IN_ARENA: u32 = 1 << 31;

impl Text {
    #[inline]
    pub fn source(span: Span) -> Self {
        Self(span)
    }

    /// Follows the source, unless it is in an arena or is nothing.
    #[inline]
    pub fn shift(&mut self, by: u32) {
        if self.0.start & IN_ARENA == 0 && self.0.end > 0 {
            self.0.shift(by);
        }
    }

    /// Grows this text over `next` if that follows it directly in the source.
    #[inline]
    pub fn absorb(&mut self, next: Span) -> bool {
        let adjacent = self.0.end == next.start && self.0.start & IN_ARENA == 0;
        if adjacent {
            self.0.end = next.end;
        }
        adjacent
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Arena(String);

impl Arena {
    /// Takes over what `other` holds. Gives the way from its texts to the same ones here.
    pub fn append(&mut self, other: &Self) -> impl Fn(Text) -> Text + use<> {
        let by = self.0.len() as u32;
        self.0.push_str(&other.0);
        move |Text(span)| Text(if span.start & IN_ARENA == 0 { span } else { span.moved(by) })
    }

    pub fn store(&mut self, text: &str) -> Text {
        let span = Span::new(self.0.len(), self.0.len() + text.len());
        self.0.push_str(text);
        Text(Span { start: span.start | IN_ARENA, end: span.end })
    }

    #[inline]
    pub fn get<'a>(&'a self, source: &'a str, Text(span): Text) -> &'a str {
        let home = if span.start & IN_ARENA == 0 { source } else { &self.0 };
        &home[(span.start & !IN_ARENA) as usize..span.end as usize]
    }
}

/// Appends `item` and returns its index.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> u32 {
    items.push(item);
    items.len() as u32 - 1
}

/// The value of an index that names nothing.
pub(crate) const NONE: u32 = u32::MAX;

/// A block's kind. A `u32` is an index into the [`Tree`] table of the same name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BlockTag {
    Paragraph,
    Figure,
    Heading(u32),
    Code(u32),
    Raw(u32),
    Html(u32),
    Rule,
    PageBreak,
    Quote,
    Alert {
        look: Alert,
        open: Option<bool>,
        role: BoxRole,
        /// An index into [`Tree::alert_names`], unless its type is the look's own.
        name: u32,
    },
    List {
        numbered: bool,
        tight: bool,
        start: u32,
        numbering: Numbering,
    },
    Item {
        task: Option<bool>,
    },
    DefinitionList,
    Term,
    Definition,
    Table(u32),
    Caption,
    Section {
        header: bool,
    },
    Row,
    Cell {
        align: Option<Align>,
        header: bool,
        columns: u16,
        rows: u16,
    },
    Contents {
        top: u8,
        last: u8,
    },
    Division {
        align: Option<Align>,
    },
    Details {
        open: bool,
    },
    Summary,
    /// The text of a note. It stands outside the flow of its siblings.
    Note(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BlockNode {
    pub tag: BlockTag,
    pub span: Span,
    /// The index after this block's last descendant.
    pub end: u32,
    pub parent: u32,
    /// The block's own inline content.
    pub run: u32,
    /// An index into [`Tree::attributes`].
    pub attributes: u32,
}

/// How a run's source is to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RunKind {
    Prose,
    /// Prose whose lines are interleaved with quote marks, which [`Tree::gaps`] lists.
    Quoted,
    /// Prose that is a part of each of several lines; holds an index into [`Tree::slices`].
    Sliced(u32),
    /// The id of the block around it.
    Anchor,
    /// Prose in which `\|` is a plain bar, even in code.
    Cell,
    /// The TeX of a `math` fence; holds the index of its [`Verbatim`].
    Math(u32),
    /// Text with no markup, such as the name of a file.
    Literal,
    /// Its nodes were made without the inline parser.
    Built,
}

/// The inline content of one block, which parses independently of every other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub span: Span,
    pub kind: RunKind,
    pub chunk: u32,
    pub nodes: Span,
}

impl Run {
    #[inline]
    pub fn new(span: Span, kind: RunKind) -> Self {
        Self { span, kind, chunk: 0, nodes: Span::default() }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Verbatim {
    /// The language of code, or the format of raw source.
    pub info: Text,
    /// Indices into [`Tree::pieces`].
    pub pieces: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct HeadingData {
    pub level: u8,
    /// The label that the author wrote in brackets.
    pub label: Option<Span>,
    pub id: String,
    pub align: Option<Align>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TableData {
    pub columns: Vec<Column>,
    /// The source that the id is made from: the label, or else the caption.
    pub label: Option<Span>,
    pub labelled: bool,
    pub id: String,
}

/// Attributes by name, `id` and `class` among them.
pub(crate) type Pairs = Vec<(String, String)>;

#[derive(Clone, Debug)]
pub(crate) struct NoteData {
    pub kind: NoteKind,
    pub label: String,
    /// What an abbreviation stands for, or the authors of a BibTeX entry.
    pub plain: String,
    pub block: u32,
    /// Its place among the used notes of its kind, from 1; 0 while unused.
    pub number: u32,
    pub origin: NoteOrigin,
    pub offset: u32,
}

impl NoteData {
    /// Whether it has a definition line.
    pub fn is_defined(&self) -> bool {
        self.origin == NoteOrigin::Definition
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteOrigin {
    Definition,
    Inline,
    Bibliography,
}

/// Everything that the block pass finds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    pub blocks: Vec<BlockNode>,
    pub runs: Vec<Run>,
    /// The container prefixes inside [`RunKind::Quoted`] runs, in source order.
    pub gaps: Vec<Span>,
    /// What lies between the parts of each [`RunKind::Sliced`] run.
    pub slices: Vec<Vec<Span>>,
    /// Where each block of YAML below the first starts.
    pub later_metadata: Vec<usize>,
    /// The number of each example, by its `@label`.
    pub examples: foldhash::HashMap<String, u32>,
    /// The CriticMarkup marks that reach from one block into another, in order.
    pub crossings: Vec<crate::critic::Pair>,
    pub verbatims: Vec<Verbatim>,
    pub pieces: Vec<Text>,
    pub headings: Vec<HeadingData>,
    pub tables: Vec<TableData>,
    pub attributes: Vec<Pairs>,
    pub alert_names: Vec<String>,
    pub notes: Vec<NoteData>,
    /// The definitions of links, by their labels as written, until `Definitions` takes them.
    pub links: Vec<(String, Target)>,
    /// Until the document takes them.
    pub diagnostics: Vec<Diagnostic>,
    pub arena: Arena,
}

impl Tree {
    /// Appends a block with no descendants yet.
    #[inline]
    pub fn add(&mut self, tag: BlockTag, span: Span, parent: u32, run: u32) -> u32 {
        let end = self.blocks.len() as u32 + 1;
        push(&mut self.blocks, BlockNode { tag, span, end, parent, run, attributes: NONE })
    }

    /// Appends a block of another tree, without its descendants.
    pub fn add_copy(&mut self, block: BlockNode, parent: u32) -> u32 {
        let end = self.blocks.len() as u32 + 1;
        push(&mut self.blocks, BlockNode { end, parent, ..block })
    }

    /// Makes every block added since `block` its descendant.
    #[inline]
    pub fn close(&mut self, block: u32, source_end: u32) {
        let end = self.blocks.len() as u32;
        let node = &mut self.blocks[block as usize];
        node.end = end;
        node.span.end = node.span.end.max(source_end);
    }

    pub fn verbatim<'a>(&'a self, source: &'a str, index: u32) -> impl Iterator<Item = &'a str> + Clone {
        let pieces = &self.pieces[self.verbatims[index as usize].pieces.range()];
        pieces.iter().map(move |&piece| self.arena.get(source, piece))
    }
}

/// An inline's kind. A `u32` is an index into a [`Chunk`] table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum InlineTag {
    /// The node's own source range.
    Text,
    Stored(u32),
    /// A stored text whose source is its short code.
    Emoji(u32),
    Escaped,
    Variable(u32),
    Break,
    Code(u32),
    Html(u32),
    /// Two texts in a row: the format, then the source.
    Raw(u32),
    Math {
        display: bool,
        dollars: bool,
        tex: u32,
    },
    Emphasis,
    Strong,
    Strikethrough,
    Underline,
    Superscript,
    Subscript,
    Keyboard,
    Change(Change),
    /// An index into [`Chunk::attributes`].
    Span(u32),
    Anchor(u32),
    Link(u32),
    Image(u32),
    /// An inline note keeps its text as descendants, out of the flow.
    Mention(u32),
    /// The text of `[@key]` or the like, until it is resolved.
    Citation(u32),
    Mark(Mark),
}

/// Text that typography puts in place of the source's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    OpenSingle,
    CloseSingle,
    OpenDouble,
    CloseDouble,
    Apostrophe,
    EnDash,
    EmDash,
    Ellipsis,
    NoBreakSpace,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct InlineNode {
    pub tag: InlineTag,
    pub span: Span,
    pub descendants: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct LinkData {
    pub goal: Goal,
    pub offset: u32,
    pub is_image: bool,
    /// Whether the text is the address itself.
    pub is_bare: bool,
    /// Whether this is the first picture from its definition, and so carries the label as its id.
    pub has_id: bool,
}

impl LinkData {
    pub fn new(goal: impl Into<Goal>, offset: u32, is_image: bool) -> Self {
        Self { goal: goal.into(), offset, is_image, is_bare: false, has_id: false }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Mention {
    pub kind: NoteKind,
    pub key: Text,
    /// A term as it is shown, or a citation's locator.
    pub text: Text,
    pub defines: bool,
    pub textual: bool,
    /// Indices into [`Chunk::uses`], filled in when notes are numbered.
    pub uses: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NoteUse {
    pub note: u32,
    pub first: bool,
}

/// The inlines of a stretch of runs. Each chunk is filled by one thread.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chunk {
    pub nodes: Vec<InlineNode>,
    pub texts: Vec<Text>,
    pub links: Vec<LinkData>,
    pub attributes: Vec<Pairs>,
    pub mentions: Vec<Mention>,
    pub uses: Vec<NoteUse>,
    /// The index in `texts` of each formula.
    pub formulas: Vec<u32>,
    /// By that index, the formulas that do not stand alone as they are written.
    pub resolved: foldhash::HashMap<u32, Resolved>,
    /// Until the document takes them.
    pub diagnostics: Vec<Diagnostic>,
    pub arena: Arena,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Resolved {
    /// An index into the chunk's `texts`.
    pub tex: u32,
    pub defines: bool,
}

impl Chunk {
    /// The tag of a formula whose text has this index.
    pub fn formula(&mut self, tex: u32, display: bool, dollars: bool) -> InlineTag {
        self.formulas.push(tex);
        InlineTag::Math { display, dollars, tex }
    }

    pub fn store(&mut self, text: &str) -> u32 {
        let text = self.arena.store(text);
        push(&mut self.texts, text)
    }

    #[inline]
    pub fn text<'a>(&'a self, source: &'a str, index: u32) -> &'a str {
        self.arena.get(source, self.texts[index as usize])
    }
}
