//! Blocks, as readers of a [`Document`] see them.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};

use super::store::{BlockNode, BlockTag, NONE, TableData};
use super::{Alert, Attributes, Callout, Document, Inlines, Numbering};

/// Names a block within its document. See [`Document::block`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub(crate) u32);

/// One block: a cheap handle into its document.
#[derive(Clone, Copy)]
pub struct Block<'d> {
    pub(crate) document: &'d Document,
    pub(crate) index: u32,
}

/// What a block is, and what it holds.
#[derive(Clone)]
#[non_exhaustive]
pub enum BlockKind<'d> {
    /// Holds inlines.
    Paragraph,
    /// A picture that stands alone. Holds one inline, the image, whose children are the caption.
    Figure,
    /// Holds inlines.
    Heading(Heading<'d>),
    /// Fenced or indented code.
    Code(Verbatim<'d>),
    /// Source for the one output format that [`Verbatim::info`] names, or for all if that is `*`.
    Raw(Verbatim<'d>),
    /// Raw HTML. Only with [`RawHtml::Keep`](crate::RawHtml::Keep).
    Html(Verbatim<'d>),
    /// A thematic break.
    Rule,
    /// Holds blocks.
    Quote,
    /// A quote that opens with `[!NOTE]` or the like. Holds blocks.
    Alert(Alert),
    /// Holds items.
    #[non_exhaustive]
    List {
        /// The first number, or `None` for bullets.
        start: Option<u32>,
        /// Whether the items' paragraphs stand without space between them.
        tight: bool,
    },
    /// Holds blocks.
    #[non_exhaustive]
    Item {
        /// Whether the item's box is ticked, if it has one.
        task: Option<bool>,
    },
    /// Holds terms and definitions.
    DefinitionList,
    /// Holds inlines.
    Term,
    /// Holds blocks.
    Definition,
    /// Holds sections, and a caption before or after them.
    Table(Table<'d>),
    /// Holds inlines.
    Caption,
    /// The head or one body of a table. Holds rows.
    #[non_exhaustive]
    Section {
        /// Whether this is the head.
        header: bool,
    },
    /// Holds cells.
    Row,
    /// Holds inlines or, in an HTML table or a grid table, blocks.
    Cell(Cell),
    /// A table of the [`Document::headings`] whose level is in this range.
    Contents(RangeInclusive<u8>),
    /// A fenced division, an HTML `div`, or an aligned `p`. Holds blocks.
    #[non_exhaustive]
    Division {
        /// The alignment of all that it holds.
        align: Option<Align>,
        /// Its `class` attribute, or nothing.
        class: &'d str,
    },
    /// An HTML `details`. Holds blocks, of which the first is a summary.
    #[non_exhaustive]
    Details {
        /// Whether it starts unfolded.
        open: bool,
    },
    /// Holds inlines.
    Summary,
    /// The text of a note: the parent of [`Note::blocks`](super::Note::blocks). Never in the flow.
    Note,
    /// Ends the page, wherever there are pages.
    PageBreak,
}

/// Horizontal alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Flush left.
    Left,
    /// Centred.
    Center,
    /// Flush right.
    Right,
}

impl Align {
    /// The CSS keyword.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Center => "center",
            Self::Right => "right",
        }
    }
}

/// A heading's place in the document.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Heading<'d> {
    /// From 1 to 6, as written. See [`Metadata::heading_shift`](crate::Metadata::heading_shift).
    pub level: u8,
    /// Unique in the document, and never empty.
    pub id: &'d str,
    /// Whether the author chose the id.
    pub labelled: bool,
    /// Set only by HTML.
    pub align: Option<Align>,
}

/// What holds for a whole table.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Table<'d> {
    /// As many as the widest row needs. Shorter rows are padded with empty cells.
    pub columns: &'d [Column],
    /// Unique in the document. Only a Markdown table with a caption has one.
    pub id: Option<&'d str>,
    /// Whether the author chose the id.
    pub labelled: bool,
}

/// One column of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// What the colons of the rule ask for.
    pub align: Option<Align>,
    /// Whether the rule has the `+` mark, which asks for wrapping on paper.
    pub wraps: bool,
}

/// One cell of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The cell's own alignment, or else its first column's.
    pub align: Option<Align>,
    /// Whether it heads a column or a row.
    pub header: bool,
    /// How many columns it covers; at least 1.
    pub columns: u16,
    /// How many rows it covers; at least 1, and never past the end of its section.
    pub rows: u16,
}

/// Text that is kept as written. Each line ends with `\n`, unless the source ends first.
#[derive(Clone, Copy)]
pub struct Verbatim<'d> {
    document: &'d Document,
    index: u32,
}

impl<'d> Verbatim<'d> {
    /// The first word after the opening fence: a language or an output format. May be empty.
    #[inline]
    pub fn info(self) -> &'d str {
        let tree = &self.document.tree;
        tree.arena.get(self.document.source.text(), tree.verbatims[self.index as usize].info)
    }

    /// The text in consecutive pieces, without a copy.
    #[inline]
    pub fn pieces(self) -> impl Iterator<Item = &'d str> + Clone {
        self.document.tree.verbatim(self.document.source.text(), self.index)
    }

    /// The text, which is copied only if container prefixes interrupt it in the source.
    pub fn text(self) -> Cow<'d, str> {
        let mut pieces = self.pieces();
        match (pieces.next(), pieces.next()) {
            (only, None) => Cow::Borrowed(only.unwrap_or_default()),
            _ => Cow::Owned(self.pieces().collect()),
        }
    }
}

impl<'d> Block<'d> {
    #[inline]
    fn node(self) -> &'d BlockNode {
        &self.document.tree.blocks[self.index as usize]
    }

    /// A name for this block that does not borrow the document.
    #[inline]
    pub fn id(self) -> BlockId {
        BlockId(self.index)
    }

    /// What this block is.
    #[inline]
    pub fn kind(self) -> BlockKind<'d> {
        let Self { document, .. } = self;
        let tree = &document.tree;
        match self.node().tag {
            BlockTag::Paragraph => BlockKind::Paragraph,
            BlockTag::Figure => BlockKind::Figure,
            BlockTag::Heading(index) => {
                let heading = &tree.headings[index as usize];
                let (level, align, labelled) = (heading.level, heading.align, heading.label.is_some());
                BlockKind::Heading(Heading { level, id: &heading.id, labelled, align })
            }
            BlockTag::Code(index) => BlockKind::Code(Verbatim { document, index }),
            BlockTag::Raw(index) => BlockKind::Raw(Verbatim { document, index }),
            BlockTag::Html(index) => BlockKind::Html(Verbatim { document, index }),
            BlockTag::Rule => BlockKind::Rule,
            BlockTag::PageBreak => BlockKind::PageBreak,
            BlockTag::Quote => BlockKind::Quote,
            BlockTag::Alert { look, .. } => BlockKind::Alert(look),
            BlockTag::List { numbered, tight, start, .. } => {
                BlockKind::List { start: numbered.then_some(start), tight }
            }
            BlockTag::Item { task } => BlockKind::Item { task },
            BlockTag::DefinitionList => BlockKind::DefinitionList,
            BlockTag::Term => BlockKind::Term,
            BlockTag::Definition => BlockKind::Definition,
            BlockTag::Table(index) => {
                let TableData { columns, id, labelled, .. } = &tree.tables[index as usize];
                BlockKind::Table(Table { columns, id: (!id.is_empty()).then_some(id), labelled: *labelled })
            }
            BlockTag::Caption => BlockKind::Caption,
            BlockTag::Section { header } => BlockKind::Section { header },
            BlockTag::Row => BlockKind::Row,
            BlockTag::Cell { align, header, columns, rows } => {
                BlockKind::Cell(Cell { align, header, columns, rows })
            }
            BlockTag::Contents { top, last } => BlockKind::Contents(top..=last),
            BlockTag::Division { align } => {
                BlockKind::Division { align, class: self.attributes().class_list() }
            }
            BlockTag::Details { open } => BlockKind::Details { open },
            BlockTag::Summary => BlockKind::Summary,
            BlockTag::Note(_) => BlockKind::Note,
        }
    }

    /// The block's id, classes and other attributes.
    #[doc(hidden)]
    pub fn attributes(self) -> Attributes<'d> {
        Attributes::of(self.document.tree.attributes.get(self.node().attributes as usize))
    }

    /// The look of a numbered list's markers.
    #[doc(hidden)]
    pub fn numbering(self) -> Numbering {
        if let BlockTag::List { numbering, .. } = self.node().tag { numbering } else { Numbering::default() }
    }

    /// Whether an item's box is ticked, if this is an item with one.
    #[doc(hidden)]
    pub fn task(self) -> Option<bool> {
        if let BlockTag::Item { task } = self.node().tag { task } else { None }
    }

    /// The type and the fold of an alert.
    #[doc(hidden)]
    pub fn callout(self) -> Option<Callout<'d>> {
        let BlockTag::Alert { look, open, role, name } = self.node().tag else { return None };
        let name = self.document.tree.alert_names.get(name as usize).map_or(look.name(), String::as_str);
        Some(Callout { look, name, open, role })
    }

    /// The block's bytes in [`Source::text`](crate::Source::text).
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.node().span.range()
    }

    /// The block that holds this one, unless it stands at the top.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        let index = self.node().parent;
        (index != NONE).then_some(Self { index, ..self })
    }

    /// The blocks directly inside this one.
    #[inline]
    pub fn children(self) -> Blocks<'d> {
        Blocks { document: self.document, next: self.index + 1, end: self.node().end, deep: false }
    }

    /// All blocks inside this one, each before its own children.
    pub fn descendants(self) -> Blocks<'d> {
        Blocks { deep: true, ..self.children() }
    }

    /// The block's own inline content, which is empty for a container.
    #[inline]
    pub fn inlines(self) -> Inlines<'d> {
        Inlines::of_run(self.document, self.node().run)
    }
}

/// An iterator over blocks in document order.
#[derive(Clone)]
pub struct Blocks<'d> {
    pub(crate) document: &'d Document,
    pub(crate) next: u32,
    pub(crate) end: u32,
    pub(crate) deep: bool,
}

impl<'d> Iterator for Blocks<'d> {
    type Item = Block<'d>;

    #[inline]
    fn next(&mut self) -> Option<Block<'d>> {
        while self.next < self.end {
            let block = Block { document: self.document, index: self.next };
            let node = block.node();
            let in_flow = !matches!(node.tag, BlockTag::Note(_));
            self.next = if self.deep && in_flow { self.next + 1 } else { node.end };
            if in_flow {
                return Some(block);
            }
        }
        None
    }
}
