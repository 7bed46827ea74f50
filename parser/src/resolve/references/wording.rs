//! The words of cross-references: `Figure 2`, `Tables 1–3, 5`.

use super::labels::{Labelled, Labels};
use crate::document::Target;
use crate::document::store::{Chunk, InlineNode, InlineTag, Span};
use crate::grammar::citation::kind_of;
use crate::language::Counted;
use crate::resolve::rewrite;
use crate::{Language, Metadata};

/// One reference, as it was written.
pub(super) struct Asked<'a> {
    pub key: &'a str,
    pub word: Word<'a>,
    pub suffix: &'a str,
}

/// What stands with the number.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word<'a> {
    Usual,
    Own(&'a str),
    None,
    Parentheses,
}

pub(super) enum Piece {
    Words(String),
    Link { target: Target, words: String },
    Unknown(String),
    Anchor(String),
}

impl Piece {
    pub fn build(self, chunk: &mut Chunk, span: Span, nodes: &mut Vec<InlineNode>) {
        match self {
            Self::Words(words) if words.is_empty() => {}
            Self::Words(words) => nodes.push(rewrite::words(chunk, &words, span)),
            Self::Link { target, words } => nodes.extend(rewrite::linked_to(chunk, target, &words, span)),
            Self::Unknown(label) => nodes.extend(rewrite::unresolved(chunk, &format!("{label}?"), span)),
            Self::Anchor(id) => {
                nodes.push(InlineNode { tag: InlineTag::Anchor(chunk.store(&id)), span, descendants: 0 })
            }
        }
    }
}

pub(super) struct Wording<'a> {
    pub labels: &'a Labels,
    pub metadata: &'a Metadata,
    pub language: Language,
}

impl Wording<'_> {
    pub fn of(&self, asked: &[Asked]) -> Vec<Piece> {
        let shares_word = |one: &Asked, next: &Asked| {
            self.kind(one) == self.kind(next) && next.word == Word::Usual && one.suffix.is_empty()
        };
        let mut pieces = Vec::new();
        for group in asked.chunk_by(shares_word) {
            pieces.extend((!pieces.is_empty()).then(|| Piece::Words(", ".into())));
            self.add_group(group, &mut pieces);
        }
        pieces
    }

    fn labelled(&self, asked: &Asked) -> Option<&Labelled> {
        self.labels.get(asked.key).map(|(_, labelled)| labelled)
    }

    /// What kind of thing the word before the number names. A title needs no such word.
    fn kind(&self, asked: &Asked) -> Option<Counted> {
        self.labelled(asked).map_or(kind_of(asked.key), |it| it.is_numbered.then_some(it.kind))
    }

    /// References that share one word. Three or more in a row are a range.
    fn add_group(&self, group: &[Asked], pieces: &mut Vec<Piece>) {
        let (first, last) = (&group[0], &group[group.len() - 1]);
        let (mut lead, close) = match (first.word, self.kind(first)) {
            (Word::Own(word), _) => (format!("{word}\u{a0}"), ""),
            (Word::Usual, Some(kind)) => (self.word(kind, group.len() > 1, first.key), ""),
            (Word::Parentheses, _) => ("(".into(), ")"),
            _ => (String::new(), ""),
        };
        let place = |asked: &Asked| {
            let number = &self.labelled(asked)?.name;
            let (within, own) = number.rsplit_once('.').unwrap_or(("", number));
            Some((within.to_owned(), own.parse::<u64>().ok()?))
        };
        let follows = |one: &Asked, next: &Asked| {
            place(one).zip(place(next)).is_some_and(|(one, next)| (one.0, one.1.saturating_add(1)) == next)
        };
        for (index, row) in group.chunk_by(follows).enumerate() {
            let (shown, between) = match row {
                [from, _, .., to] => (vec![from, to], "–"),
                _ => (row.iter().collect(), ", "),
            };
            for (nth, asked) in shown.into_iter().enumerate() {
                let separator = if nth > 0 {
                    between
                } else if index > 0 {
                    ", "
                } else {
                    ""
                };
                pieces.push(Piece::Words(separator.into()));
                let lead = std::mem::take(&mut lead);
                match self.labels.get(asked.key) {
                    Some((id, it)) => {
                        let counted = it.is_numbered.then(|| (it.kind, it.name.as_str().into()));
                        let target = Target { counted, ..Target::new(format!("#{id}")) };
                        pieces.push(Piece::Link { target, words: lead + &it.name + close })
                    }
                    None => pieces.extend([
                        Piece::Words(lead),
                        Piece::Unknown(asked.key.into()),
                        Piece::Words(close.into()),
                    ]),
                }
            }
        }
        let is_joined = last.suffix.is_empty() || last.suffix.starts_with([',', ' ', '\n']);
        pieces.push(Piece::Words([if is_joined { "" } else { " " }, last.suffix].concat()));
    }

    /// The word for `kind` with the space after it: the metadata's, or else the language's.
    fn word(&self, kind: Counted, is_plural: bool, key: &str) -> String {
        let name = match kind {
            Counted::Figure => "figPrefix",
            Counted::Table => "tblPrefix",
            Counted::Section => "secPrefix",
            Counted::Equation => "eqnPrefix",
            Counted::Listing => "lstPrefix",
        };
        let own = self.metadata.entry(name).map(|entry| entry.values());
        let own = own.and_then(|forms| forms.get(usize::from(is_plural)).or(forms.first()));
        let mut letters = own.map_or(self.language.counted(kind, is_plural), String::as_str).chars();
        match letters.next() {
            None => String::new(),
            Some(first) if key.starts_with(char::is_uppercase) => {
                format!("{}{}\u{a0}", first.to_uppercase(), letters.as_str())
            }
            Some(first) => format!("{first}{}\u{a0}", letters.as_str()),
        }
    }
}
