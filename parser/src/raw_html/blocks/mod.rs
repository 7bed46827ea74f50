//! HTML's block elements. One may open in one HTML block and close in a later one, with Markdown
//! between them, so the tree is built anew.

mod tags;

use super::breaks::Breaks;
use super::{Piece, Spans, pieces, table};
use crate::document::store::{
    BlockNode, BlockTag, Chunk, InlineTag, NONE, Run, RunKind, Span, Text, Tree, Verbatim, push,
};
use crate::error::Exceeded;
use crate::inline::Builder;
use crate::rules::Rules;

/// An open container.
struct Frame {
    block: u32,
    /// The element that opened it, or nothing if Markdown did.
    element: Option<&'static str>,
    /// For Markdown's: the index in the old tree at which it ends.
    old_end: u32,
}

/// The block that is taking text.
struct Leaf {
    tag: BlockTag,
    span: Span,
    first_node: usize,
    attributes: u32,
    /// Whether a space is owed before the next word, or nothing at the start of a line.
    space: Option<bool>,
}

struct Rebuilder<'a> {
    tree: &'a mut Tree,
    builder: Builder<'a>,
    spans: Spans,
    frames: Vec<Frame>,
    leaf: Option<Leaf>,
    /// The text of the open `pre`, and its language.
    code: Option<(String, Text)>,
    /// The ids of containers, which the next leaf takes as anchors.
    ids: Vec<String>,
    /// The block being read.
    span: Span,
    padding: usize,
    /// Unless page breaks are not read.
    breaks: Option<Breaks>,
}

/// What comes of a tree's HTML blocks, besides the blocks that take their place.
#[derive(Default)]
pub(crate) struct Interpreted {
    /// The inlines of those blocks.
    pub chunk: Chunk,
    /// Whether an element is left open, which would take in what follows the tree.
    pub is_open: bool,
    /// The cells that have been added to short rows, here and before.
    pub padding: usize,
}

/// Replaces every HTML block in `tree`.
pub(crate) fn interpret(
    source: &str,
    tree: &mut Tree,
    rules: &Rules,
    padding: usize,
) -> Result<Interpreted, Exceeded> {
    if !tree.blocks.iter().any(|block| matches!(block.tag, BlockTag::Html(_))) {
        return Ok(Interpreted { padding, ..Interpreted::default() });
    }
    let capacity = tree.blocks.len();
    let old = std::mem::replace(&mut tree.blocks, Vec::with_capacity(capacity));
    let mut rebuilder = Rebuilder {
        tree,
        builder: Builder::new(source),
        spans: Spans::default(),
        frames: Vec::new(),
        leaf: None,
        code: None,
        ids: Vec::new(),
        span: Span::default(),
        padding,
        breaks: rules.page_breaks.then(Breaks::default),
    };
    let mut html = String::new();
    for (index, block) in old.into_iter().enumerate() {
        rebuilder.close_markdown(index as u32)?;
        rebuilder.span = block.span;
        if let BlockTag::Html(verbatim) = block.tag {
            html.clear();
            html.extend(rebuilder.tree.verbatim(source, verbatim));
            rebuilder.read(&html)?;
        } else {
            rebuilder.copy(block, index as u32);
        }
    }
    rebuilder.close_markdown(capacity as u32)?;
    let is_open = !rebuilder.frames.is_empty()
        || !rebuilder.ids.is_empty()
        || rebuilder.breaks.as_ref().is_some_and(Breaks::is_waiting);
    rebuilder.close_from(0)?;
    let interpreted = Interpreted { is_open, padding: rebuilder.padding, chunk: rebuilder.builder.chunk };
    for (index, block) in tree.blocks.iter().enumerate() {
        if let BlockTag::Note(note) = block.tag {
            tree.notes[note as usize].block = index as u32;
        }
    }
    Ok(interpreted)
}

impl Rebuilder<'_> {
    fn read(&mut self, html: &str) -> Result<(), Exceeded> {
        for piece in pieces(html) {
            match piece {
                Piece::Tag(tag) if self.spans.hides(&tag) => {}
                Piece::Tag(tag) => {
                    self.break_page_if(|_| tag.breaks_page("before"));
                    self.tag(&tag)?;
                    self.break_page_if(|breaks| breaks.follows(&tag));
                }
                Piece::Text(_) if self.spans.is_hiding() => {}
                Piece::Text(text) => self.text(&text),
            }
        }
        if !self.ids.is_empty()
            && !matches!(self.element(), Some("table" | "tbody" | "tr" | "ul" | "dl" | "details"))
        {
            self.open_leaf(BlockTag::Paragraph);
        }
        self.spans = Spans::default();
        self.close_leaf();
        Ok(())
    }

    /// Between the parts of a table or a list, a break would need a cell or an item of its own, and is left out.
    fn break_page_if(&mut self, is_asked: impl FnOnce(&mut Breaks) -> bool) {
        if self.breaks.as_mut().is_some_and(is_asked)
            && matches!(self.element(), None | Some("div" | "p" | "center" | "blockquote"))
        {
            self.close_leaf();
            self.tree.add(BlockTag::PageBreak, self.span, self.parent(), NONE);
        }
    }

    fn copy(&mut self, block: BlockNode, old_index: u32) {
        self.make_room(block.tag);
        let index = self.tree.add_copy(block, self.parent());
        if block.end > old_index + 1 {
            self.frames.push(Frame { block: index, element: None, old_end: block.end });
        }
    }

    /// Closes the Markdown containers that end at this index of the old tree.
    fn close_markdown(&mut self, old_index: u32) -> Result<(), Exceeded> {
        while let Some(depth) = self.frames.iter().rposition(|frame| frame.element.is_none())
            && self.frames[depth].old_end <= old_index
        {
            self.close_from(depth)?;
        }
        Ok(())
    }

    fn parent(&self) -> u32 {
        self.frames.last().map_or(NONE, |frame| frame.block)
    }

    fn element(&self) -> Option<&'static str> {
        self.frames.last()?.element
    }

    fn close_from(&mut self, depth: usize) -> Result<(), Exceeded> {
        self.close_leaf();
        while self.frames.len() > depth {
            if self.element() == Some("details") {
                self.make_room(BlockTag::Paragraph);
            }
            let Some(Frame { block, element, .. }) = self.frames.pop() else { break };
            self.tree.close(block, self.span.end);
            // A Markdown container can end after its last leaf, and what holds it must reach as far.
            self.span.end = self.tree.blocks[block as usize].span.end;
            match element {
                Some("td") => table::finish_cell(self.tree, block),
                Some("table") => table::finish(self.tree, block, &mut self.padding)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Opens whatever must stand between the innermost element and a new block of this kind.
    fn make_room(&mut self, tag: BlockTag) {
        use BlockTag::*;
        let cell = Cell { align: None, header: false, columns: 1, rows: 1 };
        match (self.element(), tag) {
            (None, _) | (Some("table"), Section { .. } | Caption) | (Some("tbody"), Row) => {}
            (Some("tr"), Cell { .. }) | (Some("ul"), Item { .. }) | (Some("dl"), Term | Definition) => {}
            (Some("table"), _) => self.open_before("tbody", Section { header: false }, tag),
            (Some("tbody"), _) => self.open_before("tr", Row, tag),
            (Some("tr"), _) => self.open_before("td", cell, tag),
            (Some("ul"), _) => self.open_before("li", Item { task: None }, tag),
            (Some("dl"), _) => self.open_before("dd", Definition, tag),
            (Some("details"), _) if tag != Summary && self.is_empty() => {
                self.open_leaf(Summary);
                self.text("Details");
                self.close_leaf();
            }
            _ => {}
        }
    }

    fn is_empty(&self) -> bool {
        self.parent() as usize + 1 == self.tree.blocks.len()
    }

    fn open_before(&mut self, element: &'static str, tag: BlockTag, content: BlockTag) {
        self.open(element, tag);
        self.make_room(content);
    }

    fn open(&mut self, element: &'static str, tag: BlockTag) {
        self.close_leaf();
        self.make_room(tag);
        let block = self.tree.add(tag, self.span, self.parent(), NONE);
        self.frames.push(Frame { block, element: Some(element), old_end: NONE });
    }

    fn open_leaf(&mut self, tag: BlockTag) {
        if tag == BlockTag::Paragraph && self.leaf.is_some() {
            return;
        }
        self.close_leaf();
        self.make_room(tag);
        self.leaf = Some(Leaf {
            tag,
            span: self.span,
            first_node: self.builder.chunk.nodes.len(),
            attributes: NONE,
            space: None,
        });
        for id in self.ids.drain(..) {
            let id = self.builder.chunk.store(&id);
            self.builder.leaf(InlineTag::Anchor(id), self.span);
        }
    }

    fn close_leaf(&mut self) {
        if let Some((code, info)) = self.code.take() {
            self.make_room(BlockTag::Paragraph);
            let piece = self.tree.arena.store(&format!("{}\n", code.trim_matches('\n')));
            let start = push(&mut self.tree.pieces, piece);
            let verbatim =
                push(&mut self.tree.verbatims, Verbatim { info, pieces: Span { start, end: start + 1 } });
            self.tree.add(BlockTag::Code(verbatim), self.span, self.parent(), NONE);
        }
        let Some(Leaf { tag, span, first_node, attributes, .. }) = self.leaf.take() else { return };
        self.builder.close_all(self.span.end);
        let nodes = Span::new(first_node, self.builder.chunk.nodes.len());
        let is_kept =
            |tag: InlineTag| matches!(tag, InlineTag::Anchor(_) | InlineTag::Stored(_) | InlineTag::Code(_));
        if tag != BlockTag::Paragraph
            || self.builder.chunk.nodes[nodes.range()].iter().any(|node| is_kept(node.tag))
        {
            let run = push(&mut self.tree.runs, Run { nodes, ..Run::new(span, RunKind::Built) });
            let block = self.tree.add(tag, span, self.parent(), run);
            self.tree.blocks[block as usize].attributes = attributes;
        }
    }

    /// Adds text, with its white space collapsed as a browser would.
    fn text(&mut self, text: &str) {
        if let Some((code, _)) = &mut self.code {
            return code.push_str(text);
        }
        let words: Vec<&str> = text.split_ascii_whitespace().collect();
        let is_space = |letter: char| letter.is_ascii_whitespace();
        if text.starts_with(is_space)
            && let Some(Leaf { space: Some(owed), .. }) = &mut self.leaf
        {
            *owed = true;
        }
        if !words.is_empty() {
            self.open_leaf(BlockTag::Paragraph);
            self.pay_space();
            let index = self.builder.chunk.store(&words.join(" "));
            self.builder.leaf(InlineTag::Stored(index), self.span);
            self.set_space(Some(text.ends_with(is_space)));
        }
    }

    fn pay_space(&mut self) {
        if self.leaf.as_ref().is_some_and(|leaf| leaf.space == Some(true)) {
            let index = self.builder.chunk.store(" ");
            self.builder.leaf(InlineTag::Stored(index), self.span);
            self.set_space(Some(false));
        }
    }

    fn set_space(&mut self, space: Option<bool>) {
        if let Some(leaf) = &mut self.leaf {
            leaf.space = space;
        }
    }
}
