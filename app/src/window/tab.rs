//! One open document: its origin, its loader, its page, and what is wrong with it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Ui;
use recto_export::Format;
use recto_parser::{Dialect, Error, Options, RawHtml};

use super::command::Command;
use super::export::Export;
use super::jobs::Waker;
use super::notice::{Notice, Tone, file_name};
use crate::loader::{Loader, Origin};
use crate::page::{Content, Page, PageEvent};

const WELCOME: &str = include_str!("../../../assets/welcome.md");

const SYNTAX_GUIDE: &str = include_str!("../../../assets/guide.md");

pub struct Tab {
    origin: Origin,
    dialect: Dialect,
    loader: Loader,
    pub page: Page,
    allows_remote: bool,
    /// The last text that could be read.
    content: Option<Arc<Content>>,
    /// Why the file cannot be read now.
    error: Option<Error>,
}

impl Tab {
    pub fn welcome(dialect: Dialect, waker: Waker) -> Self {
        Self::new(Origin::BuiltIn(WELCOME), dialect, waker)
    }

    pub fn syntax_guide(waker: Waker) -> Self {
        Self::new(Origin::BuiltIn(SYNTAX_GUIDE), Dialect::MultiMarkdown, waker)
    }

    pub fn open(path: PathBuf, dialect: Dialect, waker: Waker) -> Self {
        Self::new(Origin::File(std::path::absolute(&path).unwrap_or(path)), dialect, waker)
    }

    fn new(origin: Origin, dialect: Dialect, waker: Waker) -> Self {
        let loader = Loader::start(origin.clone(), preview_options(dialect), move || waker.wake());
        Self {
            origin,
            dialect,
            loader,
            page: Page::default(),
            allows_remote: false,
            content: None,
            error: None,
        }
    }

    /// The file, which the welcome page lacks.
    pub fn path(&self) -> Option<&Path> {
        self.origin.path()
    }

    pub fn name(&self) -> String {
        self.path().map_or_else(|| "Recto".into(), file_name)
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub fn has_content(&self) -> bool {
        self.content.is_some()
    }

    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// What to tell the reader for as long as the file cannot be read.
    pub fn notice(&self) -> Option<Notice> {
        let error = self.error()?;
        let headline = if self.has_content() {
            "Showing the last version that could be read".into()
        } else {
            format!("Waiting until {} can be read", self.name())
        };
        Some(Notice::new(Tone::Warning, headline, error))
    }

    pub fn export(&self, format: Format) -> Option<Export> {
        Some(Export { source: self.path()?.to_owned(), options: Options::new(self.dialect), format })
    }

    /// How many pictures wait for the reader's consent to be fetched.
    pub fn withheld_pictures(&self) -> usize {
        self.content.as_ref().filter(|_| !self.allows_remote).map_or(0, |content| content.remote_pictures())
    }

    pub fn allow_remote(&mut self) {
        self.allows_remote = true;
        self.page.allow_remote(true);
    }

    pub fn reload(&self) {
        self.loader.read(preview_options(self.dialect));
    }

    pub fn set_dialect(&mut self, dialect: Dialect) {
        self.dialect = dialect;
        self.reload();
    }

    /// Takes what the loader has read.
    pub fn update(&mut self) {
        let Some(update) = self.loader.take_update() else { return };
        self.error = update.error;
        if let Some(content) = update.content {
            self.page.set_content(Arc::clone(&content));
            if let Some(old) = self.content.replace(content) {
                self.loader.discard(old);
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui) -> Option<Command> {
        self.page.show(ui).map(|PageEvent::Follow(destination)| Command::Follow(destination))
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        // The page lets go first, so that the loader holds the last reference.
        self.page = Page::default();
        if let Some(content) = self.content.take() {
            self.loader.discard(content);
        }
    }
}

fn preview_options(dialect: Dialect) -> Options {
    let mut options = Options::new(dialect);
    options.html = RawHtml::Interpret;
    options.bibliography = true;
    options
}
