//! The stack of open brackets, and the links and pictures that they close into.

use std::ops::Range;

use super::scanner::{Action, Scanner};
use crate::document::store::{InlineTag, LinkData, Span, push};
use crate::document::{Goal, Target};
use crate::grammar::critic::{self, MARKS};
use crate::grammar::link::{self, MAX_LABEL};
use crate::grammar::mention::{self, Sigil};
use crate::rules::Pairing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Link,
    Image,
    Sigil(Sigil),
    /// `^[`
    Note,
    /// MDX's `<Link>`, which no `]` closes.
    Tag,
    /// `\emph{` or the like, with the offset of its `}`.
    Face(usize),
    /// A CriticMarkup mark, with the token of its `~>` once that is seen.
    Change(critic::Mark, Option<usize>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    pub kind: Kind,
    pub token: usize,
    /// Where its content starts.
    pub start: usize,
    /// How many delimiters lie before it.
    pub delimiters: usize,
}

/// A plain pair of brackets that made no link.
#[derive(Clone)]
pub(super) struct Plain {
    pub token: usize,
    pub content: Range<usize>,
}

#[derive(Default)]
pub(super) struct Brackets {
    pub open: Vec<Bracket>,
    /// How many marks of each kind are open, which makes a hopeless search free.
    pub changes: [usize; MARKS],
    /// Where links do not nest: no `[` before this offset can make one.
    pub linked: usize,
    /// The offset of the latest `[`, which tells whether a pair holds another.
    latest: usize,
    /// The pair directly before the open citation.
    pub locator: Option<Plain>,
}

impl Brackets {
    pub fn clear(&mut self) {
        self.open.clear();
        (self.changes, self.linked, self.latest, self.locator) = ([0; MARKS], 0, 0, None);
    }

    pub fn any_open(&self) -> bool {
        !self.open.is_empty()
    }
}

impl Scanner<'_, '_> {
    pub(super) fn push_bracket(&mut self, marker: Range<usize>, kind: Kind) -> usize {
        let (token, delimiters) = (self.stacks.tokens.len(), self.stacks.delimiters.len());
        self.stacks.brackets.open.push(Bracket { kind, token, start: marker.end, delimiters });
        self.token(marker, Action::Text)
    }

    pub(super) fn open_bracket(&mut self, at: usize) -> usize {
        self.stacks.brackets.latest = at;
        let follows_bang = at > self.claimed() && self.byte(at - 1) == Some(b'!');
        if self.rules.wiki_links
            && let Some(end) = self.wiki_link(at, follows_bang)
        {
            return end;
        }
        if let Some(end) = self.cited_works(at) {
            return end;
        }
        // `Hurrah![#key]` cites a work, but a `!` that ends no word opens a picture.
        let is_picture =
            || follows_bang && (self.before(at - 1).is_whitespace() || self.before(at - 1) == '[');
        if let Some((sigil, content)) = self.sigil(at).filter(|_| !is_picture()) {
            self.push_bracket(at..at + 1, Kind::Sigil(sigil));
            return content;
        }
        match follows_bang {
            true => self.push_bracket(at - 1..at + 1, Kind::Image),
            false => self.push_bracket(at..at + 1, Kind::Link),
        }
    }

    pub(super) fn close_bracket(&mut self, at: usize) -> Option<usize> {
        let bracket = self
            .stacks
            .brackets
            .open
            .pop_if(|bracket| !matches!(bracket.kind, Kind::Change(..) | Kind::Tag | Kind::Face(_)))?;
        let end = match bracket.kind {
            Kind::Sigil(sigil) => self.close_mention(bracket, sigil, at),
            Kind::Note => self.close_caret_note(bracket, at),
            _ => self.close_span(bracket, at).or_else(|| self.close_link(bracket, at)),
        };
        if end.is_none() && self.rules.pairing == Pairing::Tokens {
            self.pair_delimiters(bracket.delimiters);
        }
        end
    }

    pub(super) fn close_link(&mut self, bracket: Bracket, at: usize) -> Option<usize> {
        let is_image = bracket.kind == Kind::Image;
        if !is_image && bracket.start < self.stacks.brackets.linked {
            return None;
        }
        let text = self.text;
        let is_loose = self.rules.spaced_paths && is_image
            || self.rules.wiki_links
            || self.rules.template_tags
            || self.rules.spans;
        let written = link::inline_target(&text[at + 1..], self.rules.link_attributes)
            .or_else(|error| if is_loose { link::loose_target(&text[at + 1..]) } else { Err(error) });
        let (mut target, mut end) = match written {
            Ok((rest, written)) if written.is_plain() => {
                (self.written_goal(written.url, written.title), self.offset_of(rest))
            }
            Ok((rest, written)) => (written.into_target().into(), self.offset_of(rest)),
            Err(_) => self.reference(bracket, at)?,
        };
        if self.rules.attribute_lists {
            end = self.link_attributes(end, &mut target);
        }
        if is_image
            && self.rules.themed_pictures
            && ["#only-dark", "#gh-dark-mode-only"]
                .iter()
                .any(|it| target.url(self.context.source).ends_with(it))
        {
            let start = self.stacks.tokens[bracket.token].span.start as usize;
            self.drop_tokens(bracket.token);
            return Some(self.token(start..end, Action::Skip));
        }
        Some(match self.rules.wiki_links {
            true => self.make_note_link(bracket, target, at..end),
            false => self.make_link(bracket, target, at..end),
        })
    }

    /// For slices of the run that mean what they say. The title may be any empty text.
    pub(super) fn written_goal(&self, url: &str, title: &str) -> Goal {
        let title = if title.is_empty() { &url[..0] } else { title };
        let [url, title] = [url, title].map(|part| self.in_source(Span::within(self.text, part)));
        Goal::Written { url, title }
    }

    /// Makes a link or a picture of all from `bracket` through `closer`.
    pub(super) fn make_link(&mut self, bracket: Bracket, target: Goal, closer: Range<usize>) -> usize {
        let is_image = bracket.kind == Kind::Image;
        self.pair_delimiters(bracket.delimiters);
        if !is_image && self.rules.citations {
            self.forget_citations(bracket.token);
        }
        let opener = &mut self.stacks.tokens[bracket.token];
        let data = LinkData::new(target, self.base + opener.span.start, is_image);
        let index = push(&mut self.output.builder.chunk.links, data);
        opener.action = Action::Open(if is_image { InlineTag::Image(index) } else { InlineTag::Link(index) });
        if !is_image && !self.rules.links_nest {
            self.stacks.brackets.linked = closer.start;
        }
        self.token(closer, Action::Close)
    }

    /// Makes a link or a picture of `whole`, with `words` in place of all but a mark of this length at each end.
    pub(super) fn make_worded_link(
        &mut self,
        whole: Range<usize>,
        marks: [usize; 2],
        kind: Kind,
        words: InlineTag,
        target: Target,
    ) -> Option<usize> {
        let inside = whole.start + marks[0]..whole.end - marks[1];
        self.push_bracket(whole.start..inside.start, kind);
        self.leaf(inside.clone(), words);
        let bracket = self.stacks.brackets.open.pop()?;
        Some(self.make_link(bracket, target.into(), inside.end..whole.end))
    }

    /// Looks up `[text][label]`, `[label][]` or `[label]`. Returns the target and the link's end.
    fn reference(&mut self, bracket: Bracket, at: usize) -> Option<(Goal, usize)> {
        let text = self.text;
        let own = &text[bracket.start..at];
        let mut second = link::label(&text[at + 1..]).ok();
        if let Some((_, label)) = second
            && let Some((sigil, _)) = self.sigil(at + 1)
            && !self.is_link(label)
        {
            if sigil.is_citation() && bracket.kind == Kind::Link {
                self.stacks.brackets.locator =
                    Some(Plain { token: bracket.token, content: bracket.start..at });
                return None;
            }
            second = None;
        }
        let holds_brackets = self.stacks.brackets.latest >= bracket.start;
        let (label, end) = match second {
            Some((rest, "")) if !holds_brackets || self.rules.links_nest => (own, self.offset_of(rest)),
            Some((rest, label)) => (label, self.offset_of(rest)),
            None if holds_brackets => return None,
            None => (own, at + 1),
        };
        let Some(target) = self.link(Some(label).filter(|label| label.len() <= 4 * MAX_LABEL)?, at) else {
            if second.is_some() || bracket.kind == Kind::Image {
                self.report_undefined(bracket, label, end);
            } else if let Some((_, key)) =
                self.context.has_bibliography.then(|| mention::pandoc_key(label).ok()).flatten()
            {
                self.warn(bracket.start - 1, format!("to cite a work, write [#{key}] and not [@{key}]"));
            }
            return None;
        };
        let attributes = target.attributes.iter().map(|(name, value)| name.len() + value.len());
        self.output.expanded += target.url.len() + target.title.len() + attributes.sum::<usize>();
        Some((Goal::Target(target), end))
    }

    /// `grid[row][0]`, `[1][2]` and `[a-z][0-9]+` are not meant as links.
    fn report_undefined(&mut self, bracket: Bracket, label: &str, end: usize) {
        let start = self.stacks.tokens[bracket.token].span.start as usize;
        let before = self.before(start);
        let own = &self.text[bracket.start..];
        let starts_with_words = own
            .chars()
            .take(40)
            .take_while(|&letter| letter != ']')
            .filter(|letter| letter.is_alphabetic())
            .count()
            > 2;
        let is_attached =
            before.is_alphanumeric() || "])_".contains(before) || "([+*".contains(self.after(end));
        if starts_with_words && !is_attached && !label.trim().is_empty() {
            let label = label.split_whitespace().collect::<Vec<_>>().join(" ");
            self.warn(start, format!("the reference [{label}] is not defined"));
        }
    }
}
