//! The title line of an alert.

use recto_parser::internal::BoxRole;
use recto_parser::{Alert, Block, Document, Phrase};

use crate::Words;

/// How an alert opens.
pub struct Callout<'d> {
    /// The kind whose colour it takes.
    pub look: Alert,
    /// The author's own title, or else the name of its type.
    pub title: Words<'d>,
    /// Whether it starts unfolded, if it can be folded at all. On paper it is always unfolded.
    pub open: Option<bool>,
    /// A tab or a listing has a plain title, and no colour or bar.
    pub role: BoxRole,
}

impl<'d> Callout<'d> {
    /// Nothing for a block that is no alert.
    pub fn of(document: &Document, block: Block<'d>) -> Option<Self> {
        let marker = block.callout()?;
        let title = if !block.inlines().is_blank() {
            Words::Prose(block.inlines())
        } else if marker.role != BoxRole::Alert {
            Words::Plain("…".into())
        } else if marker.name == marker.look.name() {
            Words::Plain(document.language().phrase(Phrase::Alert(marker.look)).into())
        } else {
            let mut letters = marker.name.chars();
            let capital = letters.next().into_iter().flat_map(char::to_uppercase);
            Words::Plain(capital.chain(letters).collect())
        };
        Some(Self { look: marker.look, title, open: marker.open, role: marker.role })
    }
}
