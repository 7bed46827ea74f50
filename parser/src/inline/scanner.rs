//! Walks one run from trigger to trigger, and collects its tokens.

use std::ops::Range;

use super::brackets::Brackets;
use super::delimiters::Delimiters;
use super::literals::Searches;
use super::typography::OpenQuotes;
use super::{Context, Output};
use crate::document::store::{InlineTag, Mark, Run, RunKind, Span, Text, push};
use crate::grammar::escape::entity;
use crate::grammar::{BLANKS, habits, html};
use crate::raw_html::TagNames;
use crate::rules::Rules;
use crate::{ByteSet, Diagnostic};

/// The bytes at which anything but plain text can start.
pub(super) fn triggers(rules: &Rules) -> ByteSet {
    ByteSet::new(b"\n\\`*_[]<&")
        .with(b"~", rules.strikethrough || rules.scripts)
        .with(b"^", rules.scripts || rules.caret_notes)
        .with(b"#", rules.hash_tags)
        .with(b"+", rules.keys_and_subscripts)
        .with(b"=", rules.highlights)
        .with(b"{", rules.attribute_lists || rules.template_tags || rules.components)
        .with(b"}", rules.raw_tex)
        .with(b"@", rules.citations)
        .with(b"$", rules.math)
        .with(b":", rules.bare_urls || rules.emoji)
        .with(b".@", rules.bare_addresses)
        .with(b"{+-=", rules.critic)
        .with(b"'\"-.", rules.smart)
}

/// What a token has turned out to be. The text between tokens needs none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    /// Nothing: an opener that no closer has taken.
    Text,
    Skip,
    Leaf(InlineTag),
    Open(InlineTag),
    Close,
    /// A link whose text is the token, less `trim` bytes at each end.
    Address {
        link: u32,
        trim: u8,
    },
    /// An HTML tag that is to be interpreted.
    Element,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    /// Offsets in the run.
    pub span: Span,
    pub action: Action,
}

/// Working memory, reused from run to run.
#[derive(Default)]
pub(super) struct Stacks {
    pub tokens: Vec<Token>,
    pub delimiters: Delimiters,
    pub brackets: Brackets,
    pub quotes: OpenQuotes,
    pub key: String,
}

pub(super) struct Scanner<'s, 'a> {
    pub context: &'s Context<'a>,
    pub rules: &'s Rules,
    pub text: &'s str,
    /// The run's offset in the source.
    pub base: u32,
    pub in_cell: bool,
    pub stacks: &'s mut Stacks,
    pub output: &'s mut Output<'a>,
    pub searches: Searches,
    /// Whether an HTML `<a>` is open, inside which an address is only text.
    pub in_anchor: bool,
}

impl<'s, 'a> Scanner<'s, 'a> {
    #[inline]
    pub fn new(
        context: &'s Context<'a>,
        run: &Run,
        text: &'s str,
        stacks: &'s mut Stacks,
        output: &'s mut Output<'a>,
    ) -> Self {
        let (rules, base, in_cell) = (context.rules, run.span.start, run.kind == RunKind::Cell);
        Self {
            context,
            rules,
            text,
            base,
            in_cell,
            stacks,
            output,
            searches: Searches::default(),
            in_anchor: false,
        }
    }

    pub fn read(mut self) {
        self.enter_crossing();
        let mut at = if self.is_verse() { self.verse_line(0) } else { 0 };
        // The search runs on into the source where it can, so that a short run is still one vector step.
        let window =
            self.context.source.as_bytes().get(self.base as usize..self.base as usize + self.text.len() + 32);
        let bytes =
            window.filter(|window| window.as_ptr() == self.text.as_ptr()).unwrap_or(self.text.as_bytes());
        let mut triggers = self.context.triggers.search(bytes);
        while let Some(found) = triggers.find(at).filter(|&found| found < self.text.len()) {
            at = self.trigger(found).unwrap_or(found + 1);
        }
        if !self.stacks.tokens.is_empty() {
            self.leave_crossing();
            self.pair_delimiters(0);
            self.stacks.brackets.clear();
            self.stacks.quotes.forget_from(0);
        }
        self.build();
    }

    /// Reads what starts at `at`. Returns where to go on, or nothing if the byte is only text.
    #[inline]
    fn trigger(&mut self, at: usize) -> Option<usize> {
        match self.text.as_bytes()[at] {
            b'\n' => self.line_end(at),
            b'\\' => self
                .bracket_math(at)
                .or_else(|| self.tex_math(at))
                .or_else(|| self.backslash(at))
                .or_else(|| self.tex_command(at)),
            b'`' => Some(self.backticks(at)),
            b'*' | b'_' => Some(self.emphasis(at)),
            b'[' => Some(self.open_bracket(at)),
            b'}' if self.rules.raw_tex => self.close_face(at),
            b']' => self.close_bracket(at),
            b'<' => self
                .change_marker(at)
                .or_else(|| self.angle_link(at))
                .or_else(|| self.component(at))
                .or_else(|| self.html(at)),
            b'&' => self.entity(at),
            b'~' => self.change_marker(at).or_else(|| self.subscript(at)).or_else(|| self.tildes(at)),
            b'+' => self.change_marker(at).or_else(|| self.keys(at)),
            b'^' if self.rules.caret_notes && self.byte(at + 1) == Some(b'[') => self.open_caret_note(at),
            b'^' => self.rules.scripts.then(|| self.script(at))?,
            b'#' => self.hash_tag(at),
            b'=' => self.change_marker(at).or_else(|| self.highlight(at)),
            b'{' => self.change_marker(at).or_else(|| self.brace(at)),
            b'$' => Some(self.dollars(at)),
            b':' => self.bare_url(at).or_else(|| self.emoji(at)),
            b'@' if self.rules.citations => self.cited_works(at),
            b'@' => self.bare_mail(at),
            b'.' => self.bare_host(at).or_else(|| self.ellipsis(at)),
            b'-' => self.change_marker(at).or_else(|| self.dashes(at)),
            b'\'' | b'"' => self.quote(at),
            _ => self.change_marker(at),
        }
    }

    /// Adds a token, and returns its end.
    #[inline]
    pub fn token(&mut self, range: Range<usize>, action: Action) -> usize {
        self.stacks.tokens.push(Token { span: Span::new(range.start, range.end), action });
        range.end
    }

    #[inline]
    pub fn leaf(&mut self, range: Range<usize>, tag: InlineTag) -> usize {
        self.token(range, Action::Leaf(tag))
    }

    /// Makes a span of plain text that has a mark of this length at each end.
    pub fn enclose(&mut self, whole: Range<usize>, mark: usize, tag: InlineTag) -> usize {
        self.token(whole.start..whole.start + mark, Action::Open(tag));
        self.token(whole.end - mark..whole.end, Action::Close)
    }

    /// The end of the last token, before which nothing may be looked back into.
    #[inline]
    pub fn claimed(&self) -> usize {
        self.stacks.tokens.last().map_or(0, |token| token.span.end as usize)
    }

    /// Drops the tokens from this index on, and whatever refers to them.
    pub fn drop_tokens(&mut self, from: usize) {
        self.stacks.tokens.truncate(from);
        self.stacks.delimiters.forget_from(from);
        self.stacks.quotes.forget_from(from);
    }

    #[inline]
    pub fn byte(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }

    /// The character that ends at `at`; a line end at the start of the run.
    #[inline]
    pub fn before(&self, at: usize) -> char {
        self.text[..at].chars().next_back().unwrap_or('\n')
    }

    /// The character that starts at `at`; a line end at the end of the run.
    #[inline]
    pub fn after(&self, at: usize) -> char {
        self.text[at..].chars().next().unwrap_or('\n')
    }

    /// The end of the stretch of equal bytes that starts at `at`.
    #[inline]
    pub fn run_end(&self, at: usize) -> usize {
        let bytes = &self.text.as_bytes()[at..];
        at + bytes.iter().take_while(|&&byte| byte == bytes[0]).count()
    }

    /// The offset at which `rest`, a tail of the run, starts.
    #[inline]
    pub fn offset_of(&self, rest: &str) -> usize {
        self.text.len() - rest.len()
    }

    #[inline]
    pub fn in_source(&self, span: Span) -> Span {
        Span { start: self.base + span.start, end: self.base + span.end }
    }

    /// Keeps `part`, a slice of the run, without the indent of its later lines.
    #[inline]
    pub fn keep(&mut self, part: &str) -> Text {
        if !part.contains('\n') {
            return Text::source(self.in_source(Span::within(self.text, part)));
        }
        let mut lines = part.split_inclusive('\n');
        let joined: String =
            lines.next().into_iter().chain(lines.map(|line| line.trim_start_matches(BLANKS))).collect();
        self.output.builder.chunk.arena.store(&joined)
    }

    /// Like [`Self::keep`], but gives an index for a node to hold.
    #[inline]
    pub fn keep_indexed(&mut self, part: &str) -> u32 {
        let text = self.keep(part);
        push(&mut self.output.builder.chunk.texts, text)
    }

    pub fn warn(&mut self, at: usize, message: String) {
        self.output.builder.chunk.diagnostics.push(Diagnostic::new(self.base as usize + at, message));
    }

    #[inline]
    fn next_line(&self, newline: usize) -> usize {
        let indent =
            self.text.as_bytes()[newline + 1..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        newline + 1 + indent.count()
    }

    /// A plain line end stays in the text. The white space around it does not.
    #[inline]
    fn line_end(&mut self, at: usize) -> Option<usize> {
        let next = self.next_line(at);
        if self.is_verse() && self.byte(next) == Some(b'|') {
            let start = self.text[..at].trim_end_matches(BLANKS).len().max(self.claimed());
            self.leaf(start..next, InlineTag::Break);
            return Some(self.verse_line(next));
        } else if self.rules.line_breaks && !self.is_parted_anyway(at, next) {
            let start = self.text[..at].trim_end_matches(BLANKS).len().max(self.claimed());
            return Some(self.leaf(start..next, InlineTag::Break));
        }
        if at > 0 && matches!(self.byte(at - 1), Some(b' ' | b'\t')) {
            let start = self.text[..at].trim_end_matches(BLANKS).len().max(self.claimed());
            if self.text[start..at].ends_with("  ") {
                return Some(self.leaf(start..next, InlineTag::Break));
            }
            self.token(start..at, Action::Skip);
        }
        // In the cell of a drawn table, the source has no line end here.
        if self.context.source.as_bytes()[self.base as usize + at] != b'\n' {
            let end = InlineTag::Stored(self.output.builder.chunk.store("\n"));
            return Some(self.leaf(at..next, end));
        }
        (next > at + 1).then(|| self.token(at + 1..next, Action::Skip))
    }

    /// Whether a tag or a displayed formula parts the line that ends at `end` from the one at `next`.
    fn is_parted_anyway(&self, end: usize, next: usize) -> bool {
        let (above, below) = (self.text[..end].trim_end_matches(BLANKS), &self.text[next..]);
        let is_display =
            |action: Action| matches!(action, Action::Leaf(InlineTag::Math { display: true, .. }));
        self.stacks
            .tokens
            .last()
            .is_some_and(|last| is_display(last.action) && last.span.end as usize == above.len())
            || ["<br>", "<br/>", "<br />"].iter().any(|tag| above.ends_with(tag))
            || below.starts_with("$$")
            || below.starts_with("\\[\n")
    }

    fn emoji(&mut self, at: usize) -> Option<usize> {
        let before = self.before(at);
        let is_apart = at == self.claimed() && before == ':'
            || !(before.is_ascii_alphanumeric() || ":`".contains(before));
        let (rest, emoji) =
            (self.rules.emoji && is_apart).then(|| habits::emoji(&self.text[at..]).ok())??;
        let text = self.output.builder.chunk.store(emoji);
        Some(self.leaf(at..self.offset_of(rest), InlineTag::Emoji(text)))
    }

    fn backslash(&mut self, at: usize) -> Option<usize> {
        match (self.byte(at + 1), self.rules.escaped_space) {
            (Some(b'\n'), _) => Some(self.leaf(at..self.next_line(at + 1), InlineTag::Break)),
            (Some(byte), _) if byte.is_ascii_punctuation() => Some(self.leaf(at..at + 2, InlineTag::Escaped)),
            (Some(b' '), Some('\u{a0}')) => Some(self.leaf(at..at + 2, InlineTag::Mark(Mark::NoBreakSpace))),
            // Where white space can be escaped, so can the end of the last line.
            (Some(b' '), Some(_)) => Some(self.token(at..at + 1, Action::Skip)),
            (None, Some(_)) if self.context.source[self.base as usize + at..].starts_with("\\\n") => {
                Some(self.token(at..at + 1, Action::Skip))
            }
            _ => None,
        }
    }

    fn entity(&mut self, at: usize) -> Option<usize> {
        let (rest, meaning) = entity(&self.text[at..]).ok()?;
        let text = self.output.builder.chunk.store(&meaning);
        Some(self.leaf(at..self.offset_of(rest), InlineTag::Stored(text)))
    }

    /// Whether what looks like a tag at `at` is a word in angle brackets.
    pub fn is_word(&mut self, at: usize) -> bool {
        let text = self.text;
        self.rules.tags_can_be_words
            && html::bare_tag(&text[at..]).is_ok_and(|(_, tag)| {
                self.searches
                    .tags
                    .get_or_insert_with(|| Box::new(TagNames::of(text)))
                    .is_word(&tag, &text[..at])
            })
    }

    fn html(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        if self.is_word(at) {
            return None;
        }
        let end = match html::enclosed_start(&text[at..]) {
            Ok((_, kind)) => self.searches.closer(text, at, kind)?,
            Err(_) => self.offset_of(html::element_tag(&text[at..]).ok()?.0),
        };
        match &text.as_bytes()[at + 1..end] {
            [b'a' | b'A', b' ' | b'\n', .., last, b'>'] => self.in_anchor = *last != b'/',
            [b'/', b'a' | b'A', b'>'] => self.in_anchor = false,
            _ => {}
        }
        if self.context.interprets_html {
            return Some(self.token(at..end, Action::Element));
        }
        let tag = InlineTag::Html(self.keep_indexed(&text[at..end]));
        Some(self.leaf(at..end, tag))
    }
}
