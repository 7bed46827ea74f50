//! The reader's choices about how a document is read.

use recto_parser::{Changes, Dialect, Encoding, Options, RawHtml};

/// How the window reads a document.
pub fn preview_options(dialect: Dialect) -> Options {
    let mut options = Options::new(dialect);
    options.html = RawHtml::Interpret;
    (options.bibliography, options.lone_apostrophes, options.typeset) = (true, true, true);
    options
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Reading {
    pub dialect: Dialect,
    pub changes: Changes,
    /// In place of a guess.
    pub encoding: Option<Encoding>,
}

impl Reading {
    pub fn of(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    pub fn for_export(self) -> Options {
        self.with_choices(Options::new(self.dialect))
    }

    pub fn for_page(self) -> Options {
        self.with_choices(preview_options(self.dialect))
    }

    fn with_choices(self, mut options: Options) -> Options {
        (options.changes, options.encoding) = (self.changes, self.encoding);
        options
    }
}
