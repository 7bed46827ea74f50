//! Reads a part of a text as if nothing came before it, and tells whether the rest can be read so too.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Leaf, Parser, Step};
use crate::document::store::{BlockTag, Tree};
use crate::lines::line_end;
use crate::raw_html::TagNames;
use crate::rules::Rules;

/// The blocks of a part.
pub(crate) struct Blocks {
    pub tree: Tree,
    /// No text from this offset on has had a bearing on them.
    pub reach: usize,
    /// The cells that have been added to short rows, here and before.
    pub padding: usize,
}

/// Gives nothing unless `range` ends at a seam, or with the text. To tell that, the line after it is read too.
pub(crate) fn parse_part(
    text: &str,
    range: Range<usize>,
    rules: &Rules,
    tag_names: &OnceLock<TagNames>,
    padding: usize,
) -> Step<Option<Blocks>> {
    let mut parser = Parser { padding, ..Parser::new(text, rules, tag_names) };
    let past_line = line_end(text, range.end) + 1;
    parser.read_lines(range.start..past_line.min(text.len()))?;
    if range.end < text.len() {
        if !parser.is_at_seam(range.end) {
            return Ok(None);
        }
        parser.leaf = Leaf::None;
    }
    parser.close_all()?;
    Ok(Some(Blocks { reach: parser.reach.get().max(past_line), padding: parser.padding, tree: parser.tree }))
}

impl<'a> Parser<'a> {
    /// The text from `at` on, for a grammar that looks a bounded way past its line.
    pub(super) fn ahead(&self, at: usize) -> &'a str {
        const FARTHEST: usize = 32 << 10;
        self.depend_on(at + FARTHEST);
        &self.text[at..]
    }

    /// Notes that a search has gone as far as this offset. Whatever looks past its line without a bound must call it.
    pub(super) fn depend_on(&self, end: usize) {
        self.reach.update(|reach| reach.max(end));
    }

    /// Whether the last line, which starts at `start`, has opened a paragraph that nothing above can bear on.
    fn is_at_seam(&self, start: usize) -> bool {
        let ([root], [line], Leaf::Paragraph(_)) = (&self.open[..], &self.lines[..], &self.leaf) else {
            return false;
        };
        let mut above = self.tree.blocks.last();
        while let Some(parent) = above.and_then(|block| self.tree.blocks.get(block.parent as usize)) {
            above = Some(parent);
        }
        // The paragraph may yet turn out to be a term of that list, or a table with its caption above it.
        let is_joinable = above.is_some_and(|block| block.tag == BlockTag::DefinitionList)
            || self
                .tree
                .blocks
                .get(root.last_child as usize)
                .is_some_and(|above| self.is_caption(above.span));
        line.start as usize == start
            && !is_joinable
            && !self.is_caption(*line)
            && self.resume_at.max(self.unclosed_comments) <= start
            && self.unclosed_environments.is_empty()
            && self.examples == 0
            && !self.mdx.is_wrapped()
    }
}
