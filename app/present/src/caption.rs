//! The captions of figures and tables.

use std::fmt;

use recto_parser::{Block, Document, Inlines};

/// What stands with a figure or a table.
#[derive(Clone)]
pub struct Caption<'d> {
    /// The one that references name. A figure or table in a note or in a cell has none.
    pub number: Option<Number>,
    /// What the author wrote.
    pub words: Inlines<'d>,
}

/// Shows as it opens a caption: `Figure 2.`
#[derive(Clone, Copy, Debug)]
pub struct Number {
    /// `Figure` or `Table`, in the document's language.
    pub word: &'static str,
    /// From 1.
    pub value: usize,
}

impl<'d> Caption<'d> {
    /// The caption of a figure or a table, if it has one.
    pub fn of(document: &Document, block: Block<'d>) -> Option<Self> {
        let words = block.caption()?;
        let number =
            block.number().map(|(word, value)| Number { word: document.language().phrase(word), value });
        Some(Self { number, words })
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}\u{a0}{}.", self.word, self.value)
    }
}
