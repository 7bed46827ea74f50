//! Definition lists: a `:` line, and the paragraph above it that turns out to be its terms.

use super::container::{Container, Open};
use super::line::Line;
use super::{Leaf, Parser, Started, Step};
use crate::document::store::{BlockTag, NONE, Run, RunKind, Span, push};
use crate::grammar::BLANKS;
use crate::grammar::markers;

impl<'a> Parser<'a> {
    pub(super) fn start_definition(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let is_read =
            if line.first() == b'~' { self.rules.tilde_definitions } else { self.rules.definition_lists };
        if !is_read || markers::definition_marker(line.rest()).is_err() || self.is_above_table(line) {
            return Ok(Started::Nothing);
        }
        if !matches!(self.open[self.matched - 1].kind, Container::DefinitionList) {
            if self.matched < self.open.len() || !self.take_terms() {
                return Ok(Started::Nothing);
            }
            self.open_definition_list()?;
            self.add_terms();
        }
        self.close_unmatched()?;
        self.push_indented(BlockTag::Definition, line, 1).map(|_| Started::Container)
    }

    /// Opens a definition list for the terms in `self.lines`, or reopens the one directly above them.
    fn open_definition_list(&mut self) -> Step {
        let Open { block: parent, level, indents_code, .. } = *self.top();
        let mut above = (self.tree.blocks.len() as u32).wrapping_sub(1);
        while above != parent && self.tree.blocks[above as usize].parent != parent {
            above = self.tree.blocks[above as usize].parent;
        }
        if above != parent && self.tree.blocks[above as usize].tag == BlockTag::DefinitionList {
            self.top().last_child = above;
            self.open.push(Open {
                kind: Container::DefinitionList,
                block: above,
                last_child: NONE,
                used: true,
                level,
                indents_code,
            });
            self.matched = self.open.len();
            return Ok(());
        }
        self.push(BlockTag::DefinitionList, Container::DefinitionList, self.lines[0]).map(drop)
    }

    /// Claims the paragraph above, open or one blank line away, as terms. Its lines stay in `lines`.
    fn take_terms(&mut self) -> bool {
        if self.in_paragraph() {
            self.take_definitions();
            if !self.lines.is_empty() {
                self.leaf = Leaf::None;
            }
            return !self.lines.is_empty();
        }
        let last_child = self.top().last_child;
        let above = self.tree.blocks.last().filter(|block| {
            block.tag == BlockTag::Paragraph
                && self.lines.first().is_some_and(|line| line.start == block.span.start)
        });
        let found = above.is_some()
            && matches!(self.leaf, Leaf::None)
            && self.blanks == 1
            && last_child as usize == self.tree.blocks.len() - 1;
        if found {
            self.tree.blocks.pop();
            self.tree.runs.pop();
            self.top().last_child = NONE;
        }
        found
    }

    fn add_terms(&mut self) {
        for index in 0..self.lines.len() {
            let span = Span::within(self.text, self.slice(self.lines[index]).trim_end_matches(BLANKS));
            let run = push(&mut self.tree.runs, Run::new(span, RunKind::Prose));
            self.add(BlockTag::Term, span, run);
        }
    }
}
