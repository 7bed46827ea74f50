//! Inlines, as readers of a [`Document`] see them.

use std::ops::Range;

use super::store::{Chunk, InlineNode, InlineTag, Mark, NONE, Run};
use super::{Attributes, Citation, Document, Link, NoteKind, Reference};

/// One inline: a cheap handle into its document.
#[derive(Clone, Copy)]
pub struct Inline<'d> {
    document: &'d Document,
    chunk: &'d Chunk,
    /// The node, then its descendants.
    nodes: &'d [InlineNode],
}

/// What an inline is. Those that are not leaves have [`Inline::children`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum InlineKind<'d> {
    /// Text with entities and typography resolved. A `\n` in it is a soft line end.
    Text(&'d str),
    /// A character that a backslash kept from being markup.
    Escaped(&'d str),
    /// The value of a `[%variable]`.
    Variable(&'d str),
    /// A hard line break.
    Break,
    /// A code span.
    Code(&'d str),
    /// One raw tag or comment. Only with [`RawHtml::Keep`](crate::RawHtml::Keep).
    Html(&'d str),
    /// Source for one output format.
    #[non_exhaustive]
    Raw {
        /// `html`, `latex`, `odt`, `epub`, or `*` for all.
        format: &'d str,
        /// What to write.
        text: &'d str,
    },
    /// A formula.
    Math(Math<'d>),
    /// `*text*`
    Emphasis,
    /// `**text**`
    Strong,
    /// `~~text~~`
    Strikethrough,
    /// HTML's `u` or `ins`.
    Underline,
    /// `^text^`
    Superscript,
    /// `~text~`
    Subscript,
    /// HTML's `kbd`.
    Keyboard,
    /// A CriticMarkup mark. A substitution is a deletion followed by an insertion.
    Change(Change),
    /// An HTML `span` with this class.
    Span(&'d str),
    /// A place that links can name, from an HTML `id` or `name`. Unique in the document.
    Anchor(&'d str),
    /// A link around its children.
    Link(Link<'d>),
    /// A picture. Its children are the description.
    Image(Link<'d>),
    /// A footnote's mark.
    Footnote(Reference<'d>),
    /// A glossary term.
    Glossary(Reference<'d>),
    /// An abbreviation.
    Abbreviation(Reference<'d>),
    /// A citation of one or more works.
    Citation(Citation<'d>),
}

/// A formula's source.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Math<'d> {
    /// The TeX between the delimiters.
    pub tex: &'d str,
    /// The same for a typesetter that sees no other formula: with the document's macros that it uses,
    /// its equation numbers, and numbers in place of references to labels.
    pub resolved: &'d str,
    /// Whether it only defines macros, and so shows nothing. Each is then a `\def` in [`Self::resolved`].
    pub defines: bool,
    /// Whether it stands on a line of its own.
    pub display: bool,
    /// Whether the delimiters were dollar signs.
    pub dollars: bool,
}

/// The kinds of CriticMarkup mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// `{++text++}`
    Insertion,
    /// `{--text--}`
    Deletion,
    /// `{==text==}`, or HTML's `mark`.
    Highlight,
    /// `{>>text<<}`
    Comment,
}

impl<'d> Inline<'d> {
    /// What this inline is.
    #[inline(always)]
    pub fn kind(self) -> InlineKind<'d> {
        let Self { document, chunk, nodes } = self;
        let source = document.source.text();
        let text = |index: u32| chunk.text(source, index);
        match nodes[0].tag {
            InlineTag::Text => InlineKind::Text(&source[self.range()]),
            InlineTag::Stored(index) | InlineTag::Emoji(index) | InlineTag::Citation(index) => {
                InlineKind::Text(text(index))
            }
            InlineTag::Mark(mark) => InlineKind::Text(self.mark(mark)),
            InlineTag::Escaped => InlineKind::Escaped(&source[self.range()][1..]),
            InlineTag::Variable(index) => InlineKind::Variable(document.metadata().value(index)),
            InlineTag::Break => InlineKind::Break,
            InlineTag::Code(index) => InlineKind::Code(text(index)),
            InlineTag::Html(index) => InlineKind::Html(text(index)),
            InlineTag::Raw(index) => InlineKind::Raw { format: text(index), text: text(index + 1) },
            InlineTag::Math { display, dollars, tex } => {
                let resolved = self.chunk.resolved.get(&tex).map(|it| (it.tex, it.defines));
                let (resolved, defines) = resolved.unwrap_or((tex, false));
                InlineKind::Math(Math { tex: text(tex), resolved: text(resolved), defines, display, dollars })
            }
            InlineTag::Emphasis => InlineKind::Emphasis,
            InlineTag::Strong => InlineKind::Strong,
            InlineTag::Strikethrough => InlineKind::Strikethrough,
            InlineTag::Underline => InlineKind::Underline,
            InlineTag::Superscript => InlineKind::Superscript,
            InlineTag::Subscript => InlineKind::Subscript,
            InlineTag::Keyboard => InlineKind::Keyboard,
            InlineTag::Change(change) => InlineKind::Change(change),
            InlineTag::Span(_) => InlineKind::Span(self.attributes().class_list()),
            InlineTag::Anchor(index) => InlineKind::Anchor(text(index)),
            InlineTag::Link(index) => InlineKind::Link(Link { data: &chunk.links[index as usize], source }),
            InlineTag::Image(index) => InlineKind::Image(Link { data: &chunk.links[index as usize], source }),
            InlineTag::Mention(index) => {
                let mention = &chunk.mentions[index as usize];
                let reference = || Reference::new(document, chunk, mention, 0);
                match mention.kind {
                    NoteKind::Citation => InlineKind::Citation(Citation { document, chunk, mention }),
                    // It is undefined, or stands where no note is counted: in an unused note, a long form or the abstract.
                    _ if mention.uses.len() == 0 => InlineKind::Text(&document.source.text()[self.range()]),
                    NoteKind::Footnote => InlineKind::Footnote(reference()),
                    NoteKind::Glossary => InlineKind::Glossary(reference()),
                    NoteKind::Abbreviation => InlineKind::Abbreviation(reference()),
                }
            }
        }
    }

    #[inline]
    fn mark(self, mark: Mark) -> &'static str {
        let quotes = self.document.quotes;
        match mark {
            Mark::OpenSingle => quotes[0],
            Mark::CloseSingle => quotes[1],
            Mark::OpenDouble => quotes[2],
            Mark::CloseDouble => quotes[3],
            Mark::Apostrophe => "’",
            Mark::EnDash => "–",
            Mark::EmDash => "—",
            Mark::Ellipsis => "…",
            Mark::NoBreakSpace => "\u{a0}",
        }
    }

    /// What an emoji was written as, if that was `:tada:` or the like.
    pub(super) fn short_code(self) -> Option<&'d str> {
        matches!(self.nodes[0].tag, InlineTag::Emoji(_)).then(|| &self.document.source.text()[self.range()])
    }

    /// The attributes of a span, a link or a picture.
    #[doc(hidden)]
    pub fn attributes(self) -> Attributes<'d> {
        Attributes::of(match self.nodes[0].tag {
            InlineTag::Span(index) => self.chunk.attributes.get(index as usize),
            InlineTag::Link(index) | InlineTag::Image(index) => {
                Some(&self.chunk.links[index as usize].goal.target().attributes)
            }
            _ => None,
        })
    }

    /// The inline's bytes in [`Source::text`](crate::Source::text).
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.nodes[0].span.range()
    }

    /// The inlines directly inside this one.
    #[inline]
    pub fn children(self) -> Inlines<'d> {
        let nodes = if matches!(self.nodes[0].tag, InlineTag::Mention(_)) { &[] } else { &self.nodes[1..] };
        Inlines { document: self.document, chunk: self.chunk, nodes, deep: false }
    }
}

/// An iterator over inlines in document order.
#[derive(Clone)]
pub struct Inlines<'d> {
    document: &'d Document,
    chunk: &'d Chunk,
    nodes: &'d [InlineNode],
    deep: bool,
}

impl<'d> Inlines<'d> {
    #[inline]
    pub(crate) fn of_run(document: &'d Document, run: u32) -> Self {
        if run == NONE {
            return Self { document, chunk: &document.chunks[0], nodes: &[], deep: false };
        }
        Self::of(document, &document.tree.runs[run as usize])
    }

    #[inline]
    pub(crate) fn of(document: &'d Document, run: &Run) -> Self {
        let chunk = &document.chunks[run.chunk as usize];
        Self { document, chunk, nodes: &chunk.nodes[run.nodes.range()], deep: false }
    }

    /// Visits what these inlines hold as well, each inline before its children.
    pub fn deep(self) -> Self {
        Self { deep: true, ..self }
    }
}

impl<'d> Iterator for Inlines<'d> {
    type Item = Inline<'d>;

    #[inline]
    fn next(&mut self) -> Option<Inline<'d>> {
        let first = self.nodes.first()?;
        let (nodes, rest) = self.nodes.split_at(1 + first.descendants as usize);
        let descends = self.deep && !matches!(first.tag, InlineTag::Mention(_));
        self.nodes = if descends { &self.nodes[1..] } else { rest };
        Some(Inline { document: self.document, chunk: self.chunk, nodes })
    }
}
