//! Appends inline nodes in pre-order, and keeps Markdown's spans and HTML's properly nested.

use crate::document::store::{Chunk, InlineNode, InlineTag, NONE, Span, push};
use crate::error::MAX_NESTING;

/// HTML elements nested deeper than this give only their text.
const MAX_ELEMENTS: usize = 32;

pub(crate) struct Builder<'a> {
    source: &'a str,
    pub chunk: Chunk,
    /// The open nodes, each with the name of the HTML element that opened it, if one did.
    open: Vec<(u32, Option<&'static str>)>,
    elements: usize,
    too_deep: bool,
}

impl<'a> Builder<'a> {
    /// The tag to open for an element whose text becomes one code span.
    pub const CODE: InlineTag = InlineTag::Code(NONE);

    pub fn new(source: &'a str) -> Self {
        Self { source, chunk: Chunk::default(), open: Vec::new(), elements: 0, too_deep: false }
    }

    pub fn is_too_deep(&self) -> bool {
        self.too_deep
    }

    pub fn in_link(&self) -> bool {
        self.open.iter().any(|&(node, _)| matches!(self.chunk.nodes[node as usize].tag, InlineTag::Link(_)))
    }

    #[inline]
    pub fn leaf(&mut self, tag: InlineTag, span: Span) -> u32 {
        push(&mut self.chunk.nodes, InlineNode { tag, span, descendants: 0 })
    }

    #[inline]
    pub fn open(&mut self, tag: InlineTag, span: Span) {
        let node = self.leaf(tag, span);
        self.open.push((node, None));
        self.too_deep |= self.open.len() - self.elements > MAX_NESTING;
    }

    /// Closes the innermost span that Markdown opened, and any element left open inside it.
    #[inline]
    pub fn close(&mut self, end: u32) {
        while self.pop(end).is_some() {}
    }

    pub fn open_element(&mut self, name: &'static str, tag: InlineTag, span: Span) {
        if self.elements < MAX_ELEMENTS {
            let node = self.leaf(tag, span);
            self.open.push((node, Some(name)));
            self.elements += 1;
        }
    }

    /// Closes the element, unless a span of Markdown's has opened since.
    pub fn close_element(&mut self, name: &str, end: u32) {
        let elements = self.open.iter().rev().map_while(|&(_, element)| element);
        if let Some(above) = elements.into_iter().position(|element| element == name) {
            for _ in 0..=above {
                self.pop(end);
            }
        }
    }

    #[inline]
    pub fn close_all(&mut self, end: u32) {
        while !self.open.is_empty() {
            self.pop(end);
        }
    }

    /// Closes the innermost node. Returns its name if it was an element.
    #[inline]
    fn pop(&mut self, end: u32) -> Option<&'static str> {
        let (index, element) = self.open.pop()?;
        if element.is_some() {
            self.elements -= 1;
            self.flatten_code(index as usize);
        }
        let descendants = self.chunk.nodes.len() as u32 - index - 1;
        let node = &mut self.chunk.nodes[index as usize];
        (node.descendants, node.span.end) = (descendants, end);
        element
    }

    fn flatten_code(&mut self, index: usize) {
        if self.chunk.nodes[index].tag != Self::CODE {
            return;
        }
        let (chunk, source) = (&self.chunk, self.source);
        let pieces = chunk.nodes[index + 1..].iter().map(|node| match node.tag {
            InlineTag::Stored(text) | InlineTag::Code(text) => chunk.text(source, text),
            InlineTag::Escaped => &source[node.span.range()][1..],
            InlineTag::Break => " ",
            _ if node.descendants == 0 && !matches!(node.tag, InlineTag::Anchor(_)) => {
                &source[node.span.range()]
            }
            _ => "",
        });
        let code = pieces.collect::<String>().replace('\n', " ");
        self.chunk.nodes.truncate(index + 1);
        self.chunk.nodes[index].tag = InlineTag::Code(self.chunk.store(&code));
    }
}
