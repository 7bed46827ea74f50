//! Brackets that open with a sigil: footnotes, citations, terms and variables.

use super::brackets::Bracket;
use super::letters::is_spaced_letter;
use super::scanner::{Action, Scanner};
use crate::NoteKind;
use crate::document::store::{InlineTag, Mention, Span, Text, push};
use crate::grammar::link::{self, MAX_LABEL};
use crate::grammar::mention::{self, Sigil, citation_keys, inline_term};

impl Scanner<'_, '_> {
    /// The sigil after the `[` at `at`, and where the bracket's prose starts.
    #[inline]
    pub(super) fn sigil(&self, at: usize) -> Option<(Sigil, usize)> {
        let (rest, sigil) = mention::sigil(&self.text[at + 1..]).ok()?;
        let (is_read, may_define) = match sigil {
            Sigil::Variable => (self.rules.variables, false),
            Sigil::Note(NoteKind::Footnote) => (self.rules.footnotes, false),
            Sigil::Note(NoteKind::Citation) => (self.rules.scholarly_notes, false),
            Sigil::Note(NoteKind::Glossary | NoteKind::Abbreviation) => (self.rules.scholarly_notes, true),
        };
        let after_term = may_define.then(|| inline_term(rest).ok()).flatten();
        is_read.then(|| (sigil, self.offset_of(after_term.map_or(rest, |(prose, _)| prose))))
    }

    pub(super) fn close_mention(&mut self, bracket: Bracket, sigil: Sigil, at: usize) -> Option<usize> {
        let text = self.text;
        let content = text[bracket.start + 1..at].trim_ascii();
        let label = Some(content).filter(|label| !label.is_empty() && label.len() <= MAX_LABEL);
        if sigil == Sigil::Note(NoteKind::Footnote)
            && label.is_some_and(|label| self.is_defined(NoteKind::Footnote, label))
        {
            return Some(self.refer(bracket.token, at, NoteKind::Footnote, content, &content[..0]));
        }
        // `[#12](address)` is a link, and so are `[#12]` and `[#12][label]` with a link definition.
        let whole = label.map(|_| &text[bracket.start..at]);
        let is_link = self.byte(at + 1) == Some(b'(')
            || whole.is_some_and(|whole| self.is_link(whole))
            || sigil.is_citation()
                && link::label(&text[at + 1..]).is_ok_and(|(_, second)| self.is_link(second));
        if let Some(end) = is_link.then(|| self.close_link(bracket, at)).flatten() {
            return Some(end);
        }
        match sigil {
            _ if content.is_empty() => None,
            Sigil::Variable => self.variable(bracket, label?, at),
            Sigil::Note(NoteKind::Footnote) => self.inline_footnote(bracket, content, at),
            Sigil::Note(NoteKind::Citation) => self.citation(bracket, content, at),
            Sigil::Note(kind) => match inline_term(content) {
                Ok((body, term)) => {
                    Some(self.define(bracket.token, self.text_offset(body), at, kind, term, term))
                }
                // Whether an earlier block defines it inline is known only when all are read.
                Err(_) => Some(self.refer(bracket.token, at, kind, label?, content)),
            },
        }
    }

    fn text_offset(&self, part: &str) -> usize {
        Span::within(self.text, part).start as usize
    }

    fn variable(&mut self, bracket: Bracket, key: &str, at: usize) -> Option<usize> {
        let index = self.context.metadata.position(key)?;
        self.output.expanded += self.context.metadata.value(index).len();
        self.drop_tokens(bracket.token);
        Some(self.leaf(bracket.start - 1..at + 1, InlineTag::Variable(index)))
    }

    /// One word is more likely a label whose definition is missing than a note.
    fn check_is_prose(&mut self, bracket: Bracket, content: &str, what: &str) {
        if content.len() < 100
            && content.chars().all(|letter| is_spaced_letter(letter) || "-_:,".contains(letter))
        {
            let sigil = self.after(bracket.start);
            self.warn(bracket.start - 1, format!("the {what} [{sigil}{content}] is not defined"));
        }
    }

    fn inline_footnote(&mut self, bracket: Bracket, content: &str, at: usize) -> Option<usize> {
        self.check_is_prose(bracket, content, "footnote");
        let (body, nothing) = (self.text_offset(content), &content[..0]);
        self.rules
            .scholarly_notes
            .then(|| self.define(bracket.token, body, at, NoteKind::Footnote, nothing, nothing))
    }

    fn citation(&mut self, bracket: Bracket, content: &str, at: usize) -> Option<usize> {
        let text = self.text;
        let keys = content.strip_suffix(';').unwrap_or(content);
        let has_bibliography = self.context.has_bibliography;
        let is_known = keys.len() <= MAX_LABEL
            && (self.is_defined(NoteKind::Citation, keys)
                || citation_keys(keys).into_iter().all(|key| {
                    has_bibliography && !key.is_empty() && !key.contains(char::is_whitespace)
                        || self.is_defined(NoteKind::Citation, key)
                }));
        // A bare number is a ticket's.
        if !is_known && keys.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let locator = self.stacks.brackets.locator.take_if(|plain| plain.content.end + 2 == bracket.start);
        let token = locator.as_ref().map_or(bracket.token, |plain| plain.token);
        let locator = locator.map_or(&text[..0], |plain| text[plain.content].trim_ascii());
        if is_known {
            let end = self.refer(token, at, NoteKind::Citation, keys, locator);
            self.output.builder.chunk.mentions.last_mut()?.textual = keys.len() < content.len();
            return Some(end);
        }
        self.check_is_prose(bracket, keys, "citation");
        let key = &content[..content.floor_char_boundary(MAX_LABEL)];
        Some(self.define(token, self.text_offset(content), at, NoteKind::Citation, key, locator))
    }

    fn mention(&mut self, kind: NoteKind, key: &str, shown: &str, defines: bool) -> InlineTag {
        let key = self.keep(key);
        let text: Text = match kind == NoteKind::Abbreviation && self.rules.smart && shown.contains('\'') {
            true => self.output.builder.chunk.arena.store(&shown.replace('\'', "’")),
            false => self.keep(shown),
        };
        let mention = Mention { kind, key, text, defines, textual: false, uses: Span::default() };
        InlineTag::Mention(push(&mut self.output.builder.chunk.mentions, mention))
    }

    /// Replaces everything from `token` through the `]` at `at` with a reference.
    fn refer(&mut self, token: usize, at: usize, kind: NoteKind, key: &str, shown: &str) -> usize {
        let start = self.stacks.tokens[token].span.start as usize;
        self.drop_tokens(token);
        let tag = self.mention(kind, key, shown, false);
        self.leaf(start..at + 1, tag)
    }

    /// Makes the prose from `body` to the `]` at `at` the text of a new note.
    pub(super) fn define(
        &mut self,
        token: usize,
        body: usize,
        at: usize,
        kind: NoteKind,
        key: &str,
        shown: &str,
    ) -> usize {
        let tag = self.mention(kind, key, shown, true);
        let bottom = self.stacks.delimiters.count_before(token);
        self.pair_delimiters(bottom);
        self.stacks.quotes.forget_from(token);
        let tokens = &mut self.stacks.tokens;
        for skipped in tokens[token + 1..].iter_mut().take_while(|later| (later.span.start as usize) < body) {
            skipped.action = Action::Text;
        }
        (tokens[token].span.end, tokens[token].action) = (body as u32, Action::Open(tag));
        self.token(at..at + 1, Action::Close)
    }
}
