//! Boxes with a title: alerts, the admonitions and `:::` containers of sites, tabs, and titled code.

use super::container::{Container, Indent, Open};
use super::line::Line;
use super::{Parser, Started, Step};
use crate::Alert;
use crate::document::BoxRole;
use crate::document::store::{BlockTag, NONE, Run, RunKind, Span, push};

use crate::grammar::boxes::{self, container_closer, container_opener};
use crate::grammar::markers::AlertMarker;

/// The class of the division that holds a set of tabs.
const TABS: &str = "tabs";

pub(super) fn plain_box(role: BoxRole) -> BlockTag {
    BlockTag::Alert { look: Alert::Note, open: None, role, name: NONE }
}

impl<'a> Parser<'a> {
    pub(super) fn open_alert(&mut self, marker: &AlertMarker<'a>, kind: Container, span: Span) -> Step {
        let name = marker.name.to_lowercase();
        let look = Alert::nearest_to(&name);
        let name = if name == look.name() { NONE } else { push(&mut self.tree.alert_names, name) };
        let block =
            self.push(BlockTag::Alert { look, open: marker.open, role: BoxRole::Alert, name }, kind, span)?;
        self.give_title(block, marker.title, RunKind::Prose);
        Ok(())
    }

    pub(super) fn give_title(&mut self, block: u32, title: &'a str, kind: RunKind) {
        if !title.is_empty() {
            self.tree.blocks[block as usize].run =
                push(&mut self.tree.runs, Run::new(Span::within(self.text, title), kind));
        }
    }

    pub(super) fn open_division(&mut self, class: &str, kind: Container, span: Span) -> Step {
        let block = self.push(BlockTag::Division { align: None }, kind, span)?;
        if !class.is_empty() {
            self.tree.blocks[block as usize].attributes =
                push(&mut self.tree.attributes, vec![("class".into(), class.into())]);
        }
        Ok(())
    }

    pub(super) fn open_tabs(&mut self, kind: Container, span: Span) -> Step {
        self.open_division(TABS, kind, span)
    }

    pub(super) fn start_admonition(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Some(Ok((_, marker))) = self.rules.boxes.then(|| boxes::admonition(line.rest())) else {
            return Ok(Started::Nothing);
        };
        self.begin_block()?;
        self.open_alert(&marker, Container::Indented(Indent::below(line)), line.span())?;
        // A blank line may stand between the title and the text.
        self.top().used = true;
        Ok(Started::Leaf)
    }

    pub(super) fn start_tab(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Some(Ok((_, (is_new_set, title)))) = self.rules.boxes.then(|| boxes::tab(line.rest())) else {
            return Ok(Started::Nothing);
        };
        self.open_tab(is_new_set, title, Container::Indented(Indent::below(line)), line.span())
            .map(|()| Started::Leaf)
    }

    /// Adds a tab to the set directly above, or to a new one.
    fn open_tab(&mut self, is_new_set: bool, title: &'a str, kind: Container, span: Span) -> Step {
        self.close_unmatched()?;
        if is_new_set || !matches!(self.top().kind, Container::Tabs) {
            self.begin_block()?;
            self.open_tabs(Container::Tabs, span)?;
        }
        let block = self.push(plain_box(BoxRole::Tab), kind, span)?;
        self.give_title(block, title, RunKind::Prose);
        self.top().used = true;
        Ok(())
    }

    pub(super) fn start_container(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.boxes {
            return Ok(Started::Nothing);
        } else if let Ok((_, colons)) = container_closer(line.rest()) {
            return self.close_container(colons, line);
        }
        let Ok((_, (colons, marker))) = container_opener(line.rest()) else { return Ok(Started::Nothing) };
        let (is_type, holds_tabs) = (Alert::is_type(marker.name), marker.name == "code-group");
        let whole_title = marker.title.strip_suffix(":::").map(|title| title.trim_end_matches([':', ' ']));
        if !is_type && !holds_tabs && whole_title.is_none() && !self.has_closer(colons, line) {
            return Ok(Started::Nothing);
        }
        self.begin_block()?;
        let (kind, span) = (Container::Fenced { colons, holds_tabs }, line.span());
        let marker = AlertMarker {
            open: (marker.name == "details").then_some(marker.title.ends_with("{open}")),
            title: whole_title.unwrap_or(marker.title).trim_end_matches("{open}").trim_end(),
            ..marker
        };
        match () {
            _ if holds_tabs => self.open_tabs(kind, span)?,
            _ if is_type || !marker.title.is_empty() => self.open_alert(&marker, kind, span)?,
            _ => self.open_division(marker.name, kind, span)?,
        }
        if whole_title.is_some() { self.close_container(colons, line) } else { Ok(Started::Leaf) }
    }

    /// `::: name` is also a plug-in's directive, which nothing closes, and which others of its kind follow.
    fn has_closer(&self, colons: usize, line: &Line) -> bool {
        let later = &self.text[line.end..];
        let next = later.find(":::").and_then(|at| later[at..].lines().next());
        self.depend_on(next.map_or(usize::MAX, |next| Span::within(self.text, next).end as usize + 1));
        let next = next.unwrap_or_default();
        container_closer(next).is_ok()
            || container_opener(next)
                .is_ok_and(|(_, (own, marker))| own != colons || Alert::is_type(marker.name))
    }

    /// Closes the innermost container with as many colons, or else with fewer, or else any.
    fn close_container(&mut self, closer: usize, line: &Line) -> Step<Started> {
        let innermost = |suits: fn(&usize, &usize) -> bool| {
            let is_it =
                |kind: Container| matches!(kind, Container::Fenced { colons, .. } if suits(&colons, &closer));
            self.open[..self.matched].iter().rposition(|open| is_it(open.kind))
        };
        match innermost(usize::eq).or_else(|| innermost(usize::lt)).or_else(|| innermost(usize::gt)) {
            Some(depth) => self.close_at(depth, line).map(|()| Started::Leaf),
            None => Ok(Started::Nothing),
        }
    }

    /// `/// note | Title`, down to as many slashes.
    pub(super) fn start_slashed(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.boxes {
            return Ok(Started::Nothing);
        } else if let Ok((_, count)) = boxes::slashed_closer(line.rest()) {
            let is_it = |open: &Open| matches!(open.kind, Container::Slashed(own) if own == count);
            let Some(depth) = self.open[..self.matched].iter().rposition(is_it) else {
                return Ok(Started::Nothing);
            };
            return self.close_at(depth, line).map(|()| Started::Leaf);
        }
        let Ok((_, (count, marker))) = boxes::slashed_opener(line.rest()) else {
            return Ok(Started::Nothing);
        };
        let (rest, options) = boxes::box_options(self.ahead(line.end)).unwrap_or_default();
        let option = |key: &str| options.iter().find(|(own, _)| *own == key).map(|&(_, value)| value);
        let is_on = |key: &str| option(key).is_some_and(|value| value.eq_ignore_ascii_case("true"));
        let (kind, span) = (Container::Slashed(count), line.span());
        match marker.name {
            "tab" => self.open_tab(is_on("new"), marker.title, kind, span)?,
            name if Alert::is_type(name) || name == "admonition" => {
                self.begin_block()?;
                let open = (name == "details").then(|| is_on("open"));
                self.open_alert(
                    &AlertMarker { name: option("type").unwrap_or(name), open, ..marker },
                    kind,
                    span,
                )?;
            }
            "html" | "define" | "caption" | "figure-caption" | "table-caption" => {
                self.begin_block()?;
                self.open_division("", kind, span)?;
            }
            _ => return Ok(Started::Nothing),
        }
        self.resume_at = self.text.len() - rest.len();
        Ok(Started::Leaf)
    }

    /// The box that fenced code stands in, if it has a title or is one of a group.
    pub(super) fn box_of_code(
        &mut self,
        language: &'a str,
        title: Option<&'a str>,
        span: Span,
    ) -> Option<u32> {
        let (role, title) = match self.top().kind {
            Container::Fenced { holds_tabs: true, .. } => (BoxRole::Tab, title.unwrap_or(language)),
            _ => (BoxRole::Listing, title?),
        };
        let block = self.add(plain_box(role), span, NONE);
        self.give_title(block, title, RunKind::Literal);
        Some(block)
    }
}
