//! What an MDX page has between its paragraphs: components, imports, exports and comments.

use memchr::memmem;

use super::boxes::plain_box;
use super::container::Container;
use super::line::Line;
use super::{Parser, Started, Step};
use crate::document::BoxRole;
use crate::document::store::{RunKind, Span};
use crate::grammar::boxes::{container_closer, slashed_closer};
use crate::grammar::markers::{AlertMarker, Fence, closing_fence, opening_fence};
use crate::grammar::mdx::{Tag, jsx_tag, module_statement};

#[derive(Default)]
pub(super) struct Mdx<'a> {
    /// The label of each value, as the latest `<Tabs>` has them.
    labels: Vec<(&'a str, &'a str)>,
    /// The open `mdx-code-block` fence, whose content is the page's own.
    wrapper: Option<Fence>,
    has_no_more_closers: bool,
}

impl Mdx<'_> {
    pub fn is_wrapped(&self) -> bool {
        self.wrapper.is_some()
    }
}

impl<'a> Parser<'a> {
    /// Goes on at `rest`, a tail of the text, in this line or in a later one.
    fn resume(&mut self, line: &mut Line<'a>, rest: &str) -> Started {
        let at = self.text.len() - rest.len();
        if at > line.end {
            self.resume_at = at;
            return Started::Leaf;
        }
        *line = Line::after_blanks(self.text, at, line.end);
        Started::Container
    }

    fn hide(&mut self, line: &mut Line<'a>, rest: &str) -> Step<Started> {
        self.close_unmatched()?;
        Ok(self.resume(line, rest))
    }

    pub(super) fn start_statement(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let opens_line = line.content == 0 || self.text[..line.content].ends_with('\n');
        match (opens_line && !self.in_paragraph()).then(|| module_statement(self.ahead(line.content))) {
            Some(Ok((rest, _))) => self.hide(line, rest),
            _ => Ok(Started::Nothing),
        }
    }

    pub(super) fn start_comment(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.components || !line.rest().starts_with("{/*") || self.mdx.has_no_more_closers {
            return Ok(Started::Nothing);
        }
        let inside = &self.text[line.content + 3..];
        match memmem::find(inside.as_bytes(), b"*/}") {
            Some(end) if self.in_paragraph() && line.content + 3 + end < line.end => Ok(Started::Nothing),
            Some(end) => self.hide(line, &inside[end + 3..]),
            None => {
                self.depend_on(usize::MAX);
                self.mdx.has_no_more_closers = true;
                Ok(Started::Nothing)
            }
        }
    }

    pub(super) fn start_wrapper(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.components {
            return Ok(Started::Nothing);
        }
        self.mdx.wrapper = match (self.mdx.wrapper, opening_fence(line.rest())) {
            (Some(fence), _) if closing_fence(line.rest(), fence).is_ok() => None,
            (None, Ok((_, (fence, info)))) if info.trim() == "mdx-code-block" => Some(fence),
            _ => return Ok(Started::Nothing),
        };
        self.close_unmatched().map(|()| Started::Leaf)
    }

    pub(super) fn start_component(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let found = self.rules.components.then(|| jsx_tag(self.ahead(line.content)).ok()).flatten();
        let Some((rest, tag)) = found.filter(|(_, tag)| tag.is_component()) else {
            return Ok(Started::Nothing);
        };
        let after = rest.trim_start_matches([' ', '\t']);
        let is_alone = after.is_empty() || after.starts_with('\n');
        if tag.is_end
            && let Some(depth) = self.open_component(tag.name)
        {
            self.close_at(depth, line)?;
            return Ok(self.resume(line, rest));
        } else if tag.is_empty && is_alone && tag.words("title").is_some() {
            self.begin_block()?;
            self.open_element(&tag, line.span())?;
            self.close_at(self.matched - 1, line)?;
            return Ok(self.resume(line, rest));
        } else if tag.is_end || tag.is_empty && tag.get("src").is_none() {
            return if is_alone && tag.name != "Link" && !self.in_paragraph() {
                self.hide(line, rest)
            } else {
                Ok(Started::Nothing)
            };
        }
        let is_known = matches!(tag.name, "Tabs" | "TabItem" | "Admonition");
        if tag.is_empty
            || tag.name == "Link"
            || !(is_known || is_alone)
            || !self.tag_names().has_end(tag.name)
        {
            return Ok(Started::Nothing);
        }
        self.begin_block()?;
        self.open_element(&tag, line.span())?;
        Ok(self.resume(line, rest))
    }

    fn open_element(&mut self, tag: &Tag<'a>, span: Span) -> Step {
        let kind = Container::Component(Span::within(self.text, tag.name));
        let title = tag.words("label").or(tag.words("title"));
        match tag.name {
            "Tabs" => {
                self.mdx.labels = tag.labels();
                self.open_tabs(kind, span)
            }
            "TabItem" | "Tab" => {
                let value = tag.words("value").unwrap_or_default();
                let listed = self.mdx.labels.iter().find(|(own, _)| *own == value).map(|&(_, label)| label);
                let listed = listed.filter(|_| self.open_component("Tabs").is_some());
                let block = self.push(plain_box(BoxRole::Tab), kind, span)?;
                self.give_title(block, title.or(listed).unwrap_or(value), RunKind::Literal);
                Ok(())
            }
            "Admonition" => {
                let (name, title) = (tag.words("type").unwrap_or("note"), title.unwrap_or_default());
                self.open_alert(&AlertMarker { name, open: None, title, has_style: false }, kind, span)
            }
            _ => match title {
                Some(title) => {
                    let block = self.push(plain_box(BoxRole::Listing), kind, span)?;
                    self.give_title(block, title, RunKind::Literal);
                    Ok(())
                }
                None => self.open_division("", kind, span),
            },
        }
    }

    /// The depth of the innermost open component of this name.
    fn open_component(&self, name: &str) -> Option<usize> {
        let is_it = |kind: Container| matches!(kind, Container::Component(own) if self.slice(own) == name);
        self.open[..self.matched].iter().rposition(|open| is_it(open.kind))
    }

    /// Closes the components whose end tags close a line of text. The inline pass leaves the tags out.
    pub(super) fn close_components_after(&mut self, line: Line) -> Step {
        let mut text = line.rest().trim_ascii_end();
        while let Some((before, name)) = text.strip_suffix('>').and_then(|text| text.rsplit_once("</"))
            && !name.contains(' ')
        {
            if let Some(depth) = self.open_component(name) {
                return self.close_at(depth, &line);
            }
            text = before.trim_ascii_end();
        }
        Ok(())
    }

    /// Whether `line` belongs to the page, though no blank line has ended the HTML above it.
    pub(super) fn leaves_html(&self, line: &Line) -> bool {
        let rest = line.rest();
        // MDX reads the Markdown in any element. Only some can hold blocks.
        let is_in_holder = || {
            let above = self.text[..line.content].trim_ascii_end();
            let tag =
                above.strip_suffix('>').and_then(|above| above.rsplit_once('<')).map_or("", |(_, tag)| tag);
            ["div", "details", "section", "/summary"].contains(&tag.split(' ').next().unwrap_or(tag))
        };
        self.rules.components
            && (container_closer(rest).is_ok()
                || slashed_closer(rest).is_ok()
                || opening_fence(rest).is_ok()
                || jsx_tag(rest)
                    .is_ok_and(|(_, tag)| tag.is_component() || tag.name == "img" && tag.is_jsx())
                || !self.rules.indented_code && !rest.starts_with('<') && is_in_holder())
    }
}
