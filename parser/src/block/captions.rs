//! Pandoc's captions: a paragraph that opens with `:` or `Table:`, beside a table or below code.

use super::Parser;
use super::boxes::plain_box;
use super::line::Line;
use crate::document::BoxRole;
use crate::document::store::{BlockNode, BlockTag, NONE, Span, TableData};
use crate::grammar::attributes::split_heading;
use crate::grammar::{drawn, row};
use crate::rules::Tables;

/// The most lines of a caption that stands above its table.
const MAX_LINES: usize = 20;

impl<'a> Parser<'a> {
    /// The words of the paragraph at `span`, if it has the form of a caption.
    fn caption_words(&self, span: Span) -> Option<&'a str> {
        (self.rules.tables == Tables::Pandoc)
            .then(|| drawn::caption_marker(self.slice(span)).ok())?
            .map(|it| it.0)
    }

    pub(super) fn is_caption(&self, paragraph: Span) -> bool {
        self.caption_words(paragraph).is_some()
    }

    /// Makes `run` the caption of the table `block`.
    fn add_caption(&mut self, block: u32, table: &mut TableData, span: Span, run: u32) {
        let words = self.caption_words(span).unwrap_or_default();
        let (words, list) = split_heading(words)
            .map(|(words, list)| (words.trim_end_matches("[]").trim_end(), list))
            .unwrap_or((words, Default::default()));
        self.tree.runs[run as usize].span = Span::within(self.text, words);
        let caption = self.tree.add(BlockTag::Caption, span, block, run);
        self.give_attributes(caption, &list);
        table.label = list.get("id").or(list.get("label")).map(|id| Span::within(self.text, id));
        table.labelled = table.label.is_some();
    }

    /// Adds the block of a table, with the paragraph above it if that is its caption.
    pub(super) fn open_table(&mut self, span: Span, table: &mut TableData) -> u32 {
        let caption = self.take_caption_above();
        let start = caption.map_or(span.start, |caption| caption.span.start);
        let block = self.add(BlockTag::Table(self.tree.tables.len() as u32), Span { start, ..span }, NONE);
        if let Some(caption) = caption {
            self.add_caption(block, table, caption.span, caption.run);
        }
        block
    }

    fn take_caption_above(&mut self) -> Option<BlockNode> {
        let (above, last) = (self.top().last_child as usize, *self.tree.blocks.last()?);
        let is_above = above == self.tree.blocks.len() - 1 && last.tag == BlockTag::Paragraph;
        self.caption_words(last.span).filter(|_| is_above).and_then(|_| self.tree.blocks.pop())
    }

    /// Gives a paragraph to the table or the code above, and says whether it was a caption for that.
    pub(super) fn add_caption_below(&mut self, span: Span, run: u32) -> bool {
        let Some(words) = self.caption_words(span) else { return false };
        let (index, count) = (self.top().last_child, self.tree.blocks.len());
        let Some(&above) = self.tree.blocks.get(index as usize).filter(|it| it.end as usize == count) else {
            return false;
        };
        let has_caption = || self.tree.blocks[index as usize..].iter().any(|it| it.tag == BlockTag::Caption);
        match above.tag {
            BlockTag::Table(table) if !has_caption() => {
                let mut data = std::mem::take(&mut self.tree.tables[table as usize]);
                self.add_caption(index, &mut data, span, run);
                self.tree.tables[table as usize] = data;
            }
            BlockTag::Code(_) if words.contains("{#lst") => {
                self.tree.runs[run as usize].span = Span::within(self.text, words);
                self.tree.blocks[index as usize] =
                    BlockNode { tag: plain_box(BoxRole::Listing), run, attributes: NONE, ..above };
                self.tree.add_copy(above, index);
            }
            _ => return false,
        }
        self.tree.close(index, span.end);
        true
    }

    /// Whether a table follows the paragraph that `line` opens, which is then no definition.
    pub(super) fn is_above_table(&self, line: &Line) -> bool {
        if self.rules.tables != Tables::Pandoc || self.blanks == 0 || self.in_cell {
            return false;
        }
        let is_rule = |line: &str| {
            drawn::border(line).is_ok() || drawn::dashes(line).is_ok_and(|(_, runs)| runs.len() > 1)
        };
        let later = self.ahead(line.end).lines().skip(1).take(MAX_LINES).map(str::trim_ascii);
        let mut next = later.skip_while(|line| !line.is_empty()).skip_while(|line| line.is_empty());
        let (first, second) = (next.next().unwrap_or_default(), next.next().unwrap_or_default());
        is_rule(first)
            || is_rule(second)
            || second.contains('|') && row::rule(second, false).is_ok()
            || drawn::dashes(first).is_ok() && !second.is_empty()
    }
}
