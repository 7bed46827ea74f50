//! What the notes of a vault have in their prose: wiki links, embedded pictures, tags and inline notes.

use std::ops::Range;
use std::path::Path;

use super::brackets::{Bracket, Kind};
use super::scanner::Scanner;
use crate::NoteKind;
use crate::document::store::{InlineTag, push};
use crate::document::{Goal, Target};
use crate::grammar::wiki::{hash_tag, picture_size, wiki_link};
use crate::source::{decode_percents, names_note};

const PICTURES: [&str; 8] = ["png", "jpg", "jpeg", "gif", "svg", "webp", "bmp", "avif"];

/// Gives `target` the size that ends `The pier|200x100`, if one does. Returns the words before it.
fn take_size<'t>(label: &'t str, target: &mut Target) -> &'t str {
    let before = label.trim_end_matches(|letter: char| letter.is_ascii_digit() || "x ".contains(letter));
    let words = before
        .strip_suffix('|')
        .map(|words| words.trim_end_matches('\\'))
        .or(before.is_empty().then_some(before));
    let (Some(words), Ok((_, (width, height)))) = (words, picture_size(&label[before.len()..])) else {
        return label;
    };
    target.attributes.push(("width".into(), width.into()));
    target.attributes.extend(height.map(|height| ("height".into(), height.into())));
    words
}

impl Scanner<'_, '_> {
    /// At the first `[` of `[[a link]]`, or of `![[an embed]]` that was not a note's.
    pub(super) fn wiki_link(&mut self, at: usize, is_embed: bool) -> Option<usize> {
        let text = self.text;
        let (rest, link) = wiki_link(&text[at..]).ok().filter(|(rest, _)| !rest.starts_with("(http"))?;
        if !is_embed && self.is_link(link.name) {
            return None;
        }
        let (start, end) = (at - usize::from(is_embed), self.offset_of(rest));
        let mut target = self.wiki_target(&link, at);
        let extension = Path::new(link.name).extension().unwrap_or_default();
        let is_image = is_embed && PICTURES.iter().any(|known| extension.eq_ignore_ascii_case(known));
        let label = link.label.map(|label| if is_image { take_size(label, &mut target) } else { label });
        let words = label
            .filter(|label| !label.is_empty())
            .map_or_else(|| link.title(), |label| label.replace("\\|", "|"));
        let words = InlineTag::Stored(self.output.builder.chunk.store(&words));
        let kind = if is_image { Kind::Image } else { Kind::Link };
        self.make_worded_link(start..end, [at + 2 - start, 2], kind, words, target)
    }

    /// A link in Markdown's own form, which in a vault can name a block, size a picture or embed a note.
    pub(super) fn make_note_link(
        &mut self,
        mut bracket: Bracket,
        mut goal: Goal,
        mut closer: Range<usize>,
    ) -> usize {
        let source = self.context.source;
        if let Some(url) =
            self.context.files.block_address(goal.url(source), self.base as usize + closer.start)
        {
            goal.target_mut(source).url = url;
        }
        if bracket.kind == Kind::Image && names_note(goal.url(source)) {
            bracket.kind = Kind::Link;
            if bracket.start == closer.start {
                let name = decode_percents(goal.url(source).split('#').next().unwrap_or_default());
                let name = InlineTag::Stored(self.output.builder.chunk.store(&name));
                self.leaf(closer.start..closer.start, name);
            }
        } else if bracket.kind == Kind::Image {
            closer.start = self.size_picture(bracket, closer.start, goal.target_mut(source));
        }
        self.make_link(bracket, goal, closer)
    }

    /// Sizes `![The pier|200](pier.png)`, whose `]` is at `at`. Returns where its description ends.
    fn size_picture(&mut self, bracket: Bracket, at: usize, target: &mut Target) -> usize {
        let end = bracket.start + take_size(&self.text[bracket.start..at], target).len();
        // The bar may have been escaped.
        let dropped = self
            .stacks
            .tokens
            .iter()
            .rev()
            .take_while(|token| end < at && token.span.start as usize >= end)
            .count();
        self.drop_tokens(self.stacks.tokens.len() - dropped);
        end.max(self.claimed())
    }

    pub(super) fn hash_tag(&mut self, at: usize) -> Option<usize> {
        let (rest, _) = self.before(at).is_whitespace().then(|| hash_tag(&self.text[at..]).ok())??;
        let (end, class) = (self.offset_of(rest), vec![("class".into(), "tag".into())]);
        let attributes = push(&mut self.output.builder.chunk.attributes, class);
        Some(self.enclose(at..end, 0, InlineTag::Span(attributes)))
    }

    /// At the `^` of `^[A note.]`.
    pub(super) fn open_caret_note(&mut self, at: usize) -> Option<usize> {
        let inside = self.text[at..].strip_prefix("^[")?;
        let is_link = inside.starts_with('[') && !inside.starts_with("[[") && !self.rules.citations;
        (!is_link).then(|| self.push_bracket(at..at + 2, Kind::Note))
    }

    pub(super) fn close_caret_note(&mut self, bracket: Bracket, at: usize) -> Option<usize> {
        let nothing = &self.text[..0];
        if self.byte(at + 1) == Some(b'(') {
            self.stacks.tokens[bracket.token].span.start += 1;
            return self.close_link(Bracket { kind: Kind::Link, ..bracket }, at);
        }
        (bracket.start < at)
            .then(|| self.define(bracket.token, bracket.start, at, NoteKind::Footnote, nothing, nothing))
    }
}
