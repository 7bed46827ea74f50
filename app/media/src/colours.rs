//! Tells the parts of source code apart, and gives each its colour.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use recto_threads::{Ahead, Progress};
use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxSet};

use crate::contained;

/// A longer line is minified or data, and could keep a grammar's patterns busy for long.
const MAX_LINE: usize = 2_000;

static GRAMMARS: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// The first of these that an innermost scope falls under decides its token.
static SCOPES: LazyLock<Vec<(Scope, Option<Token>)>> = LazyLock::new(|| {
    use Token::*;
    let scopes = [
        ("comment", Some(Comment)),
        ("string", Some(String)),
        ("constant", Some(Constant)),
        ("keyword.operator.word", Some(Keyword)),
        ("keyword.operator", None),
        ("keyword", Some(Keyword)),
        ("storage", Some(Keyword)),
        ("variable.language", Some(Keyword)),
        ("entity.name.function", Some(Function)),
        ("variable.function", Some(Function)),
        ("support.function", Some(Function)),
        ("support.macro", Some(Function)),
        ("entity.other.attribute-name", Some(Function)),
        ("entity.name.tag", Some(Inserted)),
        ("entity", Some(Type)),
        ("support", Some(Type)),
        ("markup.inserted", Some(Inserted)),
        ("markup.deleted", Some(Keyword)),
        ("markup.heading", Some(Constant)),
        ("meta.diff", Some(Function)),
        ("meta.interpolation", None),
    ];
    scopes.into_iter().filter_map(|(name, token)| Some((Scope::new(name).ok()?, token))).collect()
});

/// A kind of text in source code that has a colour of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Token {
    Comment,
    String,
    Constant,
    Keyword,
    Function,
    Type,
    /// A line that a diff adds, or a tag's name.
    Inserted,
}

impl Token {
    /// Every token.
    pub const ALL: &[Self] = &[
        Self::Comment,
        Self::String,
        Self::Constant,
        Self::Keyword,
        Self::Function,
        Self::Type,
        Self::Inserted,
    ];

    /// One word in lower case, for the name of a class or a style.
    pub fn name(self) -> &'static str {
        self.look().0
    }

    /// Red, green and blue, on a light or a dark page.
    pub fn color(self, dark: bool) -> [u8; 3] {
        let [_, red, green, blue] = self.look().1[usize::from(dark)].to_be_bytes();
        [red, green, blue]
    }

    fn look(self) -> (&'static str, [u32; 2]) {
        match self {
            Self::Comment => ("comment", [0x68707a, 0x8f98a3]),
            Self::String => ("string", [0x0b6a53, 0x8fd3b6]),
            Self::Constant => ("constant", [0x1758b8, 0x82b8fb]),
            Self::Keyword => ("keyword", [0xb8292f, 0xf58c85]),
            Self::Function => ("function", [0x6f3fc4, 0xc3a4f8]),
            Self::Type => ("type", [0x94520a, 0xe9b56b]),
            Self::Inserted => ("inserted", [0x1a7532, 0x7fd18c]),
        }
    }
}

/// The language that a fence names, as in `rust,ignore` or `{.py}`.
pub fn language(info: &str) -> &str {
    info.trim_start_matches(['{', '.']).split([',', '{', '}', ':', ' ']).next().unwrap_or_default()
}

/// Reads a piece of code line by line.
struct Highlighter {
    state: ParseState,
    scopes: ScopeStack,
}

impl Highlighter {
    /// For the language that a fence names, if it is a known one.
    fn new(info: &str) -> Option<Self> {
        let name = language(info).to_ascii_lowercase();
        let name = match name.as_str() {
            "" | "text" | "txt" | "plain" | "console" => return None,
            "shell" | "zsh" => "sh",
            "csharp" => "cs",
            "golang" => "go",
            "jsonc" | "json5" => "json",
            "jsx" => "tsx",
            "objc" => "m",
            name => name,
        };
        Some(Self { state: ParseState::new(GRAMMARS.find_syntax_by_token(name)?), scopes: ScopeStack::new() })
    }

    /// The tokens of the next line, which should end with `\n`, in order. Plain text has none.
    fn line(&mut self, line: &str) -> Vec<(Range<usize>, Token)> {
        let changes =
            (line.len() <= MAX_LINE).then(|| contained(|| self.state.parse_line(line, &GRAMMARS).ok()));
        let mut tokens: Vec<(Range<usize>, Token)> = Vec::new();
        let (mut from, end) = (0, line.trim_end_matches('\n').len());
        let changes = changes.flatten().flatten().unwrap_or_default();
        for (at, change) in
            changes.iter().map(|(at, change)| (end.min(*at), Some(change))).chain([(end, None)])
        {
            if let Some(token) = (from < at).then(|| self.token()).flatten() {
                match tokens.last_mut() {
                    Some((range, last)) if *last == token && range.end == from => range.end = at,
                    _ => tokens.push((from..at, token)),
                }
            }
            from = from.max(at);
            if change.is_some_and(|change| self.scopes.apply(change).is_err()) {
                break;
            }
        }
        tokens
    }

    fn token(&self) -> Option<Token> {
        let known = |scope: &Scope| SCOPES.iter().find(|(known, _)| known.is_prefix_of(*scope));
        self.scopes.as_slice().iter().rev().find_map(known)?.1
    }
}

/// The tokens of a whole piece of code, in order. None of them holds a line end.
pub fn highlight(info: &str, code: &str) -> Vec<(Range<usize>, Token)> {
    let Some(mut highlighter) = Highlighter::new(info) else { return Vec::new() };
    let (mut tokens, mut start) = (Vec::new(), 0);
    for line in code.split_inclusive('\n') {
        tokens.extend(
            highlighter
                .line(line)
                .into_iter()
                .map(|(range, token)| (start + range.start..start + range.end, token)),
        );
        start += line.len();
    }
    tokens
}

/// The tokens of many pieces of code, found ahead.
pub struct Colours(Ahead<(String, String), Tokens>);

type Tokens = Vec<(Range<usize>, Token)>;

impl Colours {
    /// For these pieces, each after the word of its fence.
    pub fn of<'a>(pieces: impl Iterator<Item = (&'a str, String)>, progress: &Progress) -> Self {
        let keys = pieces.map(|(info, code)| (language(info).into(), code));
        Self(Ahead::new(keys, progress, |(language, code)| highlight(language, code)))
    }

    /// What [`highlight`] gives.
    pub fn tokens(&self, info: &str, code: &str) -> Cow<'_, Tokens> {
        self.0.get(&(language(info).into(), code.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_stays_one_across_lines() {
        let code = "/* a\nb */ fn c() { \"d\" }\n";
        let tokens: Vec<_> =
            highlight("rust,ignore", code).into_iter().map(|(range, token)| (&code[range], token)).collect();
        use Token::*;
        assert_eq!(
            tokens,
            [("/* a", Comment), ("b */", Comment), ("fn", Keyword), ("c", Function), ("\"d\"", String)]
        );
    }

    #[test]
    fn an_unknown_language_is_plain() {
        assert_eq!(highlight("tidetable", "fn a()\n"), []);
    }
}
