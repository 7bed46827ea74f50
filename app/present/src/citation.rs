//! What a citation reads as.

use recto_parser::{Citation, Note};

/// `[1, 2]`, `[see 1, p. 4]` or `Alder and Birch [1]`.
pub struct CitationText<'d> {
    /// What stands before the bracket, as a part of the sentence.
    pub lead: String,
    /// The bracket and all that is in it.
    pub pieces: Vec<Piece<'d>>,
}

/// Some of a citation's text.
pub struct Piece<'d> {
    /// What to show.
    pub text: String,
    /// The work that it leads to, if it is a work's number.
    pub work: Option<Note<'d>>,
}

impl<'d> CitationText<'d> {
    /// All that [`Self::of`] gives, with the lead as the first piece.
    pub fn pieces_of(citation: Citation<'d>, before: &str) -> Vec<Piece<'d>> {
        let all =
            |Self { lead, pieces }| [Piece { text: lead, work: None }].into_iter().chain(pieces).collect();
        Self::of(citation, before).map_or_else(Vec::new, all)
    }

    /// For a citation that follows the text `before`. One that only lists its works shows nothing.
    pub fn of(citation: Citation<'d>, before: &str) -> Option<Self> {
        if citation.is_silent() {
            return None;
        }
        let plain = |text: String| Piece { text, work: None };
        let (prefix, suffix) = citation.affixes();
        let mut pieces = vec![plain(if prefix.is_empty() { "[".into() } else { format!("[{prefix} ") })];
        for (nth, work) in citation.works().enumerate() {
            pieces.extend((nth > 0).then(|| plain(", ".into())));
            pieces.push(Piece { text: work.note.number().to_string(), work: Some(work.note) });
        }
        if citation.works().next().is_none() {
            pieces.push(plain(citation.keys().into()));
        }
        pieces.push(plain(if suffix.is_empty() { "]".into() } else { format!(", {suffix}]") }));
        Some(Self { lead: citation.lead(before), pieces })
    }
}
