//! HTML's block elements. One may open in one HTML block and close in a later one, with Markdown
//! between them, so the tree is built anew.

use super::breaks::Breaks;
use super::{Piece, Spans, Tag, pieces, table};
use crate::document::store::{
    BlockNode, BlockTag, Chunk, HeadingData, InlineTag, NONE, Run, RunKind, Span, TableData, Text, Tree,
    Verbatim, push,
};
use crate::error::Exceeded;
use crate::inline::Builder;
use crate::rules::Rules;

/// Elements nested deeper than this give only their text.
const MAX_DEPTH: usize = 64;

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

    /// The depth of the innermost open element among `names`, looking no further out than `limits`.
    fn find(&self, names: &[&str], limits: &[&str]) -> Option<usize> {
        let inside =
            self.frames.iter().enumerate().rev().map_while(|(depth, frame)| Some((depth, frame.element?)));
        let found = inside.into_iter().find(|(_, name)| names.contains(name) || limits.contains(name));
        found.filter(|(_, name)| names.contains(name)).map(|(depth, _)| depth)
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

    fn tag(&mut self, tag: &Tag) -> Result<(), Exceeded> {
        if let Some((code, info)) = &mut self.code
            && tag.name != "pre"
        {
            if let Some(language) = tag.get("class").and_then(|class| class.strip_prefix("language-")) {
                *info = self.tree.arena.store(language);
            }
            code.extend((tag.name == "br").then_some('\n'));
            return Ok(());
        }
        let Some(element) = block_element(&tag.name) else {
            self.inline_tag(tag);
            return Ok(());
        };
        self.close_leaf();
        // An end tag closes its element; a start tag closes the sibling that was left open.
        let (names, limits): (&[&str], &[&str]) = match (element, tag.is_end) {
            ("td" | "tr" | "tbody", _) => (&[element], &["table"]),
            ("li", _) => (&[element], &["ul", "table"]),
            ("dt" | "dd", _) => (&["dd"], &["dl", "table"]),
            ("p", _) | (_, true) => (&[element], &["table"]),
            _ => (&[], &[]),
        };
        if let Some(depth) = self.find(names, limits) {
            let row = self.frames[depth].block;
            self.close_from(depth)?;
            if element == "tr" && table::is_lone_header_row(self.tree, row) {
                self.tree.blocks[row as usize - 1].tag = BlockTag::Section { header: true };
                self.close_from(depth - 1)?;
            }
        }
        if !tag.is_end {
            self.start(element, tag)?;
        }
        Ok(())
    }

    fn inline_tag(&mut self, tag: &Tag) {
        let is_structure =
            matches!(tag.name.as_str(), "col" | "colgroup" | "html" | "head" | "body" | "meta" | "link");
        if is_structure || self.leaf.is_none() && (tag.is_end || tag.name == "br") {
            return;
        }
        self.open_leaf(BlockTag::Paragraph);
        match tag.name.as_str() {
            "br" => self.set_space(None),
            _ if !tag.is_end => self.pay_space(),
            _ => {}
        }
        self.spans.add(&mut self.builder, tag, self.span);
        if tag.name == "img" {
            self.set_space(Some(false));
        }
    }

    fn start(&mut self, element: &'static str, tag: &Tag) -> Result<(), Exceeded> {
        let number = |name: &str| tag.get(name).and_then(|value| value.parse::<u16>().ok());
        let holders: &[&str] = match element {
            "td" => &["tr", "tbody", "table"],
            "tr" => &["tbody", "table"],
            "tbody" | "caption" => &["table"],
            "li" => &["ul"],
            "dt" | "dd" => &["dl"],
            "summary" => &["details"],
            _ => &[],
        };
        if element != "h1" {
            self.ids.extend(tag.id().map(String::from));
        }
        match self.find(holders, &[]) {
            Some(depth) if element != "summary" => self.close_from(depth + 1)?,
            Some(depth) if depth + 1 == self.frames.len() && self.is_empty() => {}
            // A part with nothing to be part of is only a paragraph.
            _ if !holders.is_empty() || self.frames.len() >= MAX_DEPTH => return Ok(()),
            _ => {}
        }
        match element {
            "h1" => {
                let (level, id) = (tag.name.as_bytes()[1] - b'0', tag.id().unwrap_or("").into());
                let heading =
                    push(&mut self.tree.headings, HeadingData { level, label: None, id, align: tag.align() });
                self.open_leaf(BlockTag::Heading(heading));
            }
            "dt" => self.open_leaf(BlockTag::Term),
            "caption" => self.open_leaf(BlockTag::Caption),
            "summary" => self.open_leaf(BlockTag::Summary),
            "pre" => self.code = Some((String::new(), self.tree.arena.store(tag.get("lang").unwrap_or("")))),
            "hr" => {
                self.make_room(BlockTag::Rule);
                self.tree.add(BlockTag::Rule, self.span, self.parent(), NONE);
            }
            "p" if tag.align().is_none() => {}
            "ul" => {
                let start = number("start").map_or(1, u32::from);
                self.open(
                    element,
                    BlockTag::List {
                        numbered: tag.name == "ol",
                        tight: true,
                        start,
                        numbering: Default::default(),
                    },
                );
            }
            "li" => self.open(element, BlockTag::Item { task: None }),
            "dl" => self.open(element, BlockTag::DefinitionList),
            "dd" => self.open(element, BlockTag::Definition),
            "blockquote" => self.open(element, BlockTag::Quote),
            "details" => self.open(element, BlockTag::Details { open: tag.get("open").is_some() }),
            "table" => {
                let table = push(&mut self.tree.tables, TableData::default());
                self.open(element, BlockTag::Table(table));
            }
            "tbody" => self.open(element, BlockTag::Section { header: tag.name == "thead" }),
            "tr" => self.open(element, BlockTag::Row),
            "td" => {
                let [columns, rows] =
                    ["colspan", "rowspan"].map(|name| number(name).unwrap_or(1).clamp(1, 1000));
                self.open(
                    element,
                    BlockTag::Cell { align: tag.align(), header: tag.name == "th", columns, rows },
                );
            }
            _ => self.open(element, BlockTag::Division { align: tag.align() }),
        }
        self.keep_attributes(element, tag);
        Ok(())
    }

    /// Gives the tag's attributes to the block that it has just opened, if it has opened one.
    fn keep_attributes(&mut self, element: &str, tag: &Tag) {
        let container = (self.element() == Some(element) && self.is_empty()).then(|| self.parent() as usize);
        let place = match (&mut self.leaf, container) {
            _ if tag.attributes.is_empty() => return,
            (Some(leaf), _) => &mut leaf.attributes,
            (None, Some(block)) => &mut self.tree.blocks[block].attributes,
            (None, None) => return,
        };
        *place = push(&mut self.tree.attributes, tag.pairs());
    }
}

/// The name that stands for a block element and those that behave like it.
fn block_element(name: &str) -> Option<&'static str> {
    const OWN_NAMES: [&str; 14] = [
        "p",
        "li",
        "dl",
        "dt",
        "dd",
        "blockquote",
        "details",
        "summary",
        "table",
        "caption",
        "tr",
        "pre",
        "hr",
        "center",
    ];
    Some(match name {
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => "h1",
        "ul" | "ol" | "menu" => "ul",
        "thead" | "tbody" | "tfoot" => "tbody",
        "td" | "th" => "td",
        "div" | "section" | "article" | "aside" | "header" | "footer" | "main" | "nav" | "figure"
        | "figcaption" | "address" => "div",
        _ => return OWN_NAMES.into_iter().find(|own| *own == name),
    })
}
