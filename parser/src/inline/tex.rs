//! TeX's commands in prose. Those that only change the face of words are read, and others stay raw.

use super::brackets::Kind;
use super::scanner::{Action, Scanner};
use crate::document::classes::RAW_TEX;
use crate::document::store::{InlineTag, Mark, Span};
use crate::grammar::raw_tex::{self, Meaning};

impl Scanner<'_, '_> {
    pub(super) fn tex_command(&mut self, at: usize) -> Option<usize> {
        let text = self.rules.raw_tex.then_some(self.text)?;
        let (rest, call) = raw_tex::call(&text[at..]).ok()?;
        let (end, before) = (self.offset_of(rest), self.before(at));
        match (call.meaning(), call.argument) {
            // `C:\Users\alder` is a path, and `\n` a line end in a program.
            (_, None) if call.name.len() == 1 || before.is_alphanumeric() || before == ':' => return None,
            (Meaning::Face, Some(words)) => {
                let words = Span::within(text, words).range();
                return Some(self.push_bracket(at..words.start, Kind::Face(words.end)));
            }
            (Meaning::Label, Some(label)) => {
                let anchor = InlineTag::Anchor(self.keep_indexed(label));
                return Some(self.leaf(at..end, anchor));
            }
            (Meaning::Reference, _) if before == '~' && at > self.claimed() => {
                self.leaf(at - 1..at, InlineTag::Mark(Mark::NoBreakSpace));
            }
            _ => {}
        }
        let tag = InlineTag::Raw(self.output.builder.chunk.store(RAW_TEX));
        self.keep_indexed(call.whole);
        Some(self.leaf(at..end, tag))
    }

    /// The `}` of `\emph{…}` or the like.
    pub(super) fn close_face(&mut self, at: usize) -> Option<usize> {
        /// How many `[` that nothing has closed may stand between the braces.
        const STRAYS: usize = 8;
        let open = &mut self.stacks.brackets.open;
        let depth = open.iter().rev().take(STRAYS).position(|bracket| bracket.kind == Kind::Face(at))?;
        let bracket = open.drain(open.len() - 1 - depth..).next()?;
        let tag = match &self.text[self.stacks.tokens[bracket.token].span.range()] {
            r"\textbf{" => InlineTag::Strong,
            r"\textsc{" => self.small_caps(),
            r"\underline{" => InlineTag::Underline,
            _ => InlineTag::Emphasis,
        };
        self.pair_delimiters(bracket.delimiters);
        self.stacks.tokens[bracket.token].action = Action::Open(tag);
        Some(self.token(at..at + 1, Action::Close))
    }
}
