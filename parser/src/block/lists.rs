//! The items of lists: which markers start one, and which continue the list above.

use super::container::Container;
use super::line::{Line, TAB};
use super::{Parser, Started, Step};
use crate::document::Numbering;
use crate::document::store::BlockTag;
use crate::grammar::markers::{self, ListMarker};
use crate::grammar::numerals::{example_marker, lettered_marker};

impl<'a> Parser<'a> {
    pub(super) fn start_item(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Ok((rest, mut marker)) = markers::list_marker(line.rest()) else { return Ok(Started::Nothing) };
        if self.runs_on() && !matches!(self.top().kind, Container::Indented(_)) {
            return Ok(Started::Nothing);
        } else if self.continues_paragraph() {
            let counts_on = marker.number.is_some_and(|number| number != 1);
            let may_interrupt =
                self.rules.any_digit_interrupts_paragraphs && marker.sign == '.' && marker.number < Some(10);
            if rest.trim_ascii().is_empty() || counts_on && !may_interrupt {
                return Ok(Started::Nothing);
            }
            marker.number = marker.number.map(|_| 1);
        }
        self.add_item(line, marker, rest)
    }

    pub(super) fn start_lettered_item(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let innermost = self.open[self.matched - 1].kind;
        let above = if let Container::List(list) = innermost { Some(list.numerals) } else { None };
        let Some(Ok((rest, marker))) = self.rules.lettered_lists.then(|| lettered_marker(line.rest(), above))
        else {
            return Ok(Started::Nothing);
        };
        // Only in another list can one start directly below a line of prose.
        let is_nested = matches!(innermost, Container::Indented(_)) && marker.number == Some(1);
        match self.in_paragraph() && above.is_none() && !is_nested {
            true => Ok(Started::Nothing),
            false => self.add_item(line, marker, rest),
        }
    }

    /// Examples are counted through the whole text, and `@label` stands for the number of one.
    pub(super) fn start_example(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let is_read = self.rules.lettered_lists && !self.continues_paragraph();
        let Some(Ok((rest, label))) = is_read.then(|| example_marker(line.rest())) else {
            return Ok(Started::Nothing);
        };
        self.examples += 1;
        self.tree.examples.insert(label.into(), self.examples);
        self.add_item(
            line,
            ListMarker { sign: '(', number: Some(self.examples), numerals: Default::default() },
            rest,
        )
    }

    /// `rest` is what follows the marker.
    fn add_item(&mut self, line: &mut Line<'a>, marker: ListMarker, rest: &str) -> Step<Started> {
        self.close_unmatched()?;
        let is_sibling = match self.open[self.matched - 1].kind {
            Container::List(list) if self.rules.markers_mix_in_a_list => {
                list.number.is_some() == marker.number.is_some()
            }
            Container::List(list) => (list.sign, list.numerals) == (marker.sign, marker.numerals),
            _ => false,
        };
        if !is_sibling {
            self.begin_block()?;
            let (numbered, start) = (marker.number.is_some(), marker.number.unwrap_or(1));
            let parentheses =
                ")(".find(marker.sign).filter(|_| self.rules.lettered_lists).map_or(0, |at| at as u8 + 1);
            let numbering = Numbering { numerals: marker.numerals, parentheses };
            self.push(
                BlockTag::List { numbered, tight: true, start, numbering },
                Container::List(marker),
                line.span(),
            )?;
        }
        self.use_top();
        let item = self.push_indented(BlockTag::Item { task: None }, line, line.rest().len() - rest.len())?;
        if self.rules.task_lists
            && line.indent() < TAB
            && let Ok((text, ticked)) = markers::task_box(line.rest(), self.rules.any_task_mark)
        {
            self.tree.blocks[item as usize].tag = BlockTag::Item { task: Some(ticked) };
            line.skip_marker(line.rest().len() - text.len());
            if !line.is_blank() {
                return self.add_text(*line).map(|()| Started::Leaf);
            }
        }
        Ok(Started::Container)
    }
}
