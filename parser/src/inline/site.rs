//! What the pages of a site have in their prose: attribute lists, template tags, and MDX's tags and comments.

use std::ops::Range;

use super::brackets::Kind;
use super::scanner::{Action, Scanner};
use crate::document::store::InlineTag;
use crate::document::{Goal, Target};
use crate::grammar::attributes::attribute_list;
use crate::grammar::habits::template_tag;

use crate::grammar::mdx::jsx_tag;
use crate::grammar::site::{self, string_expression};

impl Scanner<'_, '_> {
    pub(super) fn brace(&mut self, at: usize) -> Option<usize> {
        let input = &self.text[at..];
        if self.rules.components && input.starts_with("{/*") {
            let end = self.searches.comment_end(self.text, at + 3)?;
            return Some(self.token(at..end, Action::Skip));
        } else if self.rules.template_tags
            && let Ok((rest, _)) = template_tag(input)
        {
            return Some(self.offset_of(rest));
        } else if self.rules.components
            && let Ok((rest, words)) = string_expression(input)
            && (!self.rules.indented_code || words == " ")
        {
            let words = InlineTag::Stored(self.keep_indexed(words));
            return Some(self.leaf(at..self.offset_of(rest), words));
        }
        self.rules.attribute_lists.then(|| self.attributes(at))?
    }

    /// A list that is no link's. Of all that it says, only an id has a meaning away from the site's styles.
    fn attributes(&mut self, at: usize) -> Option<usize> {
        let (rest, list) = attribute_list(&self.text[at..]).ok()?;
        let follows_markup = self.claimed() == at && "*_`:~=+".contains(self.before(at))
            || self.before(at) == ':' && list.is_unmistakable;
        let stands_last = rest.is_empty()
            && (self.in_cell || self.text[..at].trim_end_matches(' ').ends_with('\n') || at == 0);
        let ends_title = self.rules.spans && rest.is_empty();
        if !(follows_markup
            || list.is_unmistakable && (stands_last || ends_title || self.byte(at + 1) == Some(b':')))
        {
            return None;
        }
        let anchor = list.get("id").map(|id| Action::Leaf(InlineTag::Anchor(self.keep_indexed(id))));
        Some(self.token(at..self.offset_of(rest), anchor.unwrap_or(Action::Skip)))
    }

    /// Gives `target` the attributes that follow its link at `end`. Returns where they end.
    pub(super) fn link_attributes(&self, end: usize, target: &mut Goal) -> usize {
        let Ok((rest, list)) = attribute_list(&self.text[end..]) else { return end };
        list.add_to(&mut target.target_mut(self.context.source).attributes);
        self.offset_of(rest)
    }

    /// A tag that only JSX reads. It is left out, so that its children show, unless it is a picture or a link.
    pub(super) fn component(&mut self, at: usize) -> Option<usize> {
        let (rest, tag) = self.rules.components.then(|| jsx_tag(&self.text[at..]).ok())??;
        if !tag.is_jsx() || !tag.is_end && self.is_word(at) {
            return None;
        }
        let end = self.offset_of(rest);
        let is_picture = tag.name == "img" || tag.name.ends_with("Image");
        if let Some(url) = tag.address("src").or_else(|| tag.address("sources")).filter(|_| is_picture) {
            let mut target = Target::new(url);
            target.attributes.extend(tag.words("width").map(|width| ("width".into(), width.into())));
            let description = InlineTag::Stored(self.keep_indexed(tag.words("alt").unwrap_or(&url[..0])));
            return self.make_worded_link(at..end, [1, 1], Kind::Image, description, target);
        }
        Some(match (tag.name, tag.is_end) {
            ("Link", false) if !tag.is_empty => self.open_link_tag(at..end),
            ("Link", true) if let Some(end) = self.close_link_tag(at..end) => end,
            _ => self.token(at..end, Action::Skip),
        })
    }

    fn open_link_tag(&mut self, tag: Range<usize>) -> usize {
        let (token, end) = (self.stacks.tokens.len(), self.push_bracket(tag, Kind::Tag));
        self.stacks.tokens[token].action = Action::Skip;
        end
    }

    fn close_link_tag(&mut self, closer: Range<usize>) -> Option<usize> {
        let bracket = self.stacks.brackets.open.pop_if(|bracket| bracket.kind == Kind::Tag)?;
        let (_, opener) = jsx_tag(&self.text[self.stacks.tokens[bracket.token].span.range()]).ok()?;
        let url = opener
            .address("to")
            .or(opener.address("href"))
            .filter(|_| bracket.start >= self.stacks.brackets.linked)?;
        Some(self.make_link(bracket, Target::new(url).into(), closer))
    }

    pub(super) fn keys(&mut self, at: usize) -> Option<usize> {
        let is_apart = self.rules.keys_and_subscripts && !self.before(at).is_alphanumeric();
        let (rest, _) = is_apart.then(|| site::keys(&self.text[at..]).ok())??;
        Some(self.enclose(at..self.offset_of(rest), 2, InlineTag::Keyboard))
    }

    pub(super) fn subscript(&mut self, at: usize) -> Option<usize> {
        let is_in_word = self.rules.keys_and_subscripts && self.before(at).is_alphabetic();
        let (rest, _) = is_in_word.then(|| site::subscript(&self.text[at..]).ok())??;
        Some(self.enclose(at..self.offset_of(rest), 1, InlineTag::Subscript))
    }
}
