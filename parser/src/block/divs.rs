//! Pandoc's fenced divisions, and the callouts that Quarto makes of some.

use super::container::{Container, Open};
use super::line::Line;
use super::{Parser, Started, Step};
use crate::document::classes::WORKS;
use crate::document::store::{BlockTag, NONE, Pairs, Run, RunKind, Span, push};
use crate::grammar::attributes::AttributeList;
use crate::grammar::boxes::{container_closer, division_opener};
use crate::grammar::markers::{self, AlertMarker};
use crate::{Alert, Metadata};

impl<'a> Parser<'a> {
    pub(super) fn start_division(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.fenced_divs {
            return Ok(Started::Nothing);
        } else if container_closer(line.rest()).is_ok() {
            let is_fenced = |open: &Open| matches!(open.kind, Container::Fenced { .. });
            return match self.open[..self.matched].iter().rposition(is_fenced) {
                Some(depth) => self.close_at(depth, line).map(|()| Started::Leaf),
                None => Ok(Started::Nothing),
            };
        }
        let Ok((_, (colons, list))) = division_opener(line.rest()) else { return Ok(Started::Nothing) };
        self.begin_block()?;
        let kind = Container::Fenced { colons, holds_tabs: false };
        let callout = |class: &'a str| {
            class.strip_prefix("callout-").or(Some(class).filter(|class| Alert::is_type(class)))
        };
        match list.classes().find_map(callout) {
            Some(name) => {
                let title = list.get("title").or_else(|| self.take_title(line)).unwrap_or_default();
                let open = list.get("collapse").map(|collapse| collapse != "true");
                self.open_alert(&AlertMarker { name, open, title, has_style: false }, kind, line.span())?;
            }
            None => {
                let block = self.push(BlockTag::Division { align: None }, kind, line.span())?;
                self.give_attributes(block, &list);
            }
        }
        if let Some(id) = list.get("id") {
            let parent = self.top().block;
            self.add_anchor(Span::within(self.text, id), parent);
        }
        Ok(Started::Leaf)
    }

    /// Adds a paragraph that shows nothing, and that links to `id` lead to.
    pub(super) fn add_anchor(&mut self, id: Span, parent: u32) {
        let run = push(&mut self.tree.runs, Run::new(id, RunKind::Anchor));
        self.tree.add(BlockTag::Paragraph, id, parent, run);
    }

    /// R Markdown's way to place the list of works.
    pub(super) fn start_works(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.fenced_divs
            || line.rest().trim_ascii_end().replace('\'', "\"") != r#"<div id="refs"></div>"#
        {
            return Ok(Started::Nothing);
        }
        self.begin_block()?;
        let block = self.add(BlockTag::Division { align: None }, line.span(), NONE);
        self.give_attributes(block, &AttributeList::of("id", WORKS));
        Ok(Started::Leaf)
    }

    /// The heading that opens a callout is its title.
    fn take_title(&mut self, line: &Line) -> Option<&'a str> {
        let next = self.ahead(line.end).trim_ascii_start().lines().next().filter(|_| !self.in_cell)?;
        let (_, (_, title)) = markers::atx_heading(next, false).ok()?;
        self.resume_at = Span::within(self.text, next).end as usize;
        Some(title)
    }

    pub(super) fn give_attributes(&mut self, block: u32, list: &AttributeList) {
        let mut pairs = Pairs::new();
        list.add_to(&mut pairs);
        self.tree.blocks[block as usize].attributes = push(&mut self.tree.attributes, pairs);
    }

    /// YAML after a blank line is metadata, wherever it stands.
    pub(super) fn start_metadata(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let is_apart = self.rules.pandoc_metadata && self.text[..line.content].ends_with("\n\n");
        let Some(searched) = is_apart.then(|| Metadata::later_block(self.text, line.content)) else {
            return Ok(Started::Nothing);
        };
        let Ok(length) = searched.inspect_err(|length| self.depend_on(line.content + length + 1)) else {
            return Ok(Started::Nothing);
        };
        self.begin_block()?;
        self.tree.later_metadata.push(line.content);
        self.resume_at = line.content + length;
        Ok(Started::Leaf)
    }
}
