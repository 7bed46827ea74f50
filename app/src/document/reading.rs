//! The reader's choices about how a document is read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use recto_parser::internal::Surroundings;
use recto_parser::{Changes, Dialect, Encoding, Options, RawHtml};

/// How the window reads a document.
pub fn preview_options(dialect: Dialect) -> Options {
    let mut options = Options::new(dialect);
    options.html = RawHtml::Interpret;
    (options.bibliography, options.lone_apostrophes, options.typeset) = (true, true, true);
    options
}

/// Those that hold for every document in the window.
#[derive(Clone, Default, PartialEq)]
pub struct Habits {
    /// The dialect that the command line has named.
    pub named: Option<Dialect>,
    /// Those that the reader has chosen for files and folders.
    pub chosen: BTreeMap<PathBuf, Dialect>,
    pub line_breaks: bool,
    pub surroundings: Surroundings,
}

impl Habits {
    /// The nearest choice at or above `path`.
    pub fn chosen_for(&self, path: &Path) -> Dialect {
        path.ancestors().find_map(|path| self.chosen.get(path)).copied().unwrap_or(Dialect::Auto)
    }

    /// Recto's own pages, which have no path, are written in MultiMarkdown.
    pub fn dialect(&self, path: Option<&Path>) -> Dialect {
        path.map_or(Dialect::MultiMarkdown, |path| self.named.unwrap_or_else(|| self.chosen_for(path)))
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Reading {
    pub habits: Arc<Habits>,
    pub changes: Changes,
    /// In place of a guess.
    pub encoding: Option<Encoding>,
}

impl Reading {
    pub fn for_export(&self, path: &Path) -> Options {
        self.with_choices(Options::new, Some(path))
    }

    pub fn for_page(&self, path: Option<&Path>) -> Options {
        self.with_choices(preview_options, path)
    }

    fn with_choices(&self, start: fn(Dialect) -> Options, path: Option<&Path>) -> Options {
        let mut options = start(self.habits.dialect(path));
        (options.changes, options.encoding) = (self.changes, self.encoding);
        if path.is_some() {
            (options.line_breaks, options.surroundings) =
                (self.habits.line_breaks, self.habits.surroundings.clone());
        }
        options
    }
}
