//! What the pages of a site have in their prose: attribute lists, template tags, and MDX's tags and comments.

use std::sync::Arc;

use super::scanner::{Action, Scanner};
use crate::document::Target;
use crate::document::store::InlineTag;
use crate::grammar::attributes::attribute_list;
use crate::grammar::habits::template_tag;
use crate::grammar::html::element_tag;
use crate::grammar::mdx::jsx_tag;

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
        }
        self.rules.attribute_lists.then(|| self.attributes(at))?
    }

    /// A list that is no link's. Of all that it says, only an id has a meaning away from the site's styles.
    fn attributes(&mut self, at: usize) -> Option<usize> {
        let (rest, list) = attribute_list(&self.text[at..]).ok()?;
        let follows_markup = at > 0 && self.claimed() == at && "*_`:~=".contains(self.before(at));
        let stands_last = rest.is_empty()
            && (self.in_cell || self.text[..at].trim_end_matches(' ').ends_with('\n') || at == 0);
        if !(follows_markup || list.is_unmistakable && (stands_last || self.byte(at + 1) == Some(b':'))) {
            return None;
        }
        let anchor = list.get("id").map(|id| Action::Leaf(InlineTag::Anchor(self.keep_indexed(id))));
        Some(self.token(at..self.offset_of(rest), anchor.unwrap_or(Action::Skip)))
    }

    /// Gives `target` the attributes that follow its link at `end`. Returns where they end.
    pub(super) fn link_attributes(&self, end: usize, target: &mut Arc<Target>) -> usize {
        let Ok((rest, list)) = attribute_list(&self.text[end..]) else { return end };
        list.add_to(&mut Arc::make_mut(target).attributes);
        self.offset_of(rest)
    }

    /// Leaves out a tag that only JSX reads, so that its children show.
    pub(super) fn component(&mut self, at: usize) -> Option<usize> {
        let input = &self.text[at..];
        let (rest, tag) = self.rules.components.then(|| jsx_tag(input).ok())??;
        let is_jsx = tag.is_component()
            || element_tag(input).is_err() && input[..input.len() - rest.len()].contains("={");
        (is_jsx && (tag.is_end || !self.is_word(at)))
            .then(|| self.token(at..self.offset_of(rest), Action::Skip))
    }
}
