//! One open document: its origin, its loader, its page, and what is wrong with it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use recto_export::Format;
use recto_page::{Content, Page, Place};
use recto_parser::{Document, Location, Options};
use recto_present::{Checks, Statistics};

use super::export::Export;
use super::jobs::Waker;
use super::notice::{Notice, Tone};
use super::pages::PagesView;
use super::paths::tidy;
use crate::document::figures::Goal;
use crate::document::loader::{Approach, Before, Loader, Origin, Update};
use crate::document::reading::{Habits, Reading};
use crate::document::survey::{Survey, Surveyor};
use crate::document::unsaved::Unsaved;
use crate::window::names::{abbreviate, file_name};
use crate::window::panels::outline::Outline;
use crate::window::settings::Settings;

pub const WELCOME: Origin = Origin::BuiltIn(include_str!("../../../assets/welcome.md"));
pub const SYNTAX_GUIDE: Origin = Origin::BuiltIn(include_str!("../../../assets/guide.md"));
pub const EMPTY_FOLDER: Origin = Origin::BuiltIn(include_str!("../../../assets/empty-folder.md"));
/// Stands in while a folder is searched for its newest file.
pub const BLANK: Origin = Origin::BuiltIn("");

/// Where the page goes once it has its text.
#[derive(Default)]
pub enum Arrival {
    #[default]
    Top,
    Anchor(String),
    Place(Place),
    /// In the source.
    Offset(usize),
    /// To whatever differs from this earlier version, which was left at this place.
    Edit(Before, Place),
}

pub struct Preview {
    pub page: Page,
    /// Stands in for the page while View > Pages is on.
    pub pages: Option<PagesView>,
    pub outline: Outline,
    /// Whether the reader has asked for this document's pictures from the web.
    pub allows_remote: bool,
    origin: Origin,
    reading: Reading,
    loader: Loader,
    surveyor: Surveyor,
    arrival: Arrival,
    /// The last text that could be read.
    content: Option<Arc<Content>>,
    /// Why the file cannot be read now.
    error: Option<String>,
    /// The files that it pulls in from outside its own folder.
    outside: Vec<PathBuf>,
    /// The real names of its files.
    files: Vec<PathBuf>,
    unsaved: Unsaved,
}

impl Preview {
    pub fn start(origin: Origin, reading: Reading, arrival: Arrival, waker: &Waker) -> Self {
        let before = match &arrival {
            Arrival::Edit(before, _) => Some(before.clone()),
            _ => None,
        };
        let (mut options, drafts) = (reading.for_page(origin.path()), reading.habits.drafts.clone());
        // Any other place counts in the text with all of its embeds.
        if matches!(arrival, Arrival::Top) {
            options.surroundings.vaults = options.surroundings.vaults.hasty();
        }
        Self {
            loader: Loader::start(origin.clone(), options, drafts, before, waker.callback()),
            surveyor: Surveyor::new(waker.callback()),
            page: Page::default(),
            pages: None,
            outline: Outline::default(),
            allows_remote: false,
            origin,
            reading,
            arrival,
            content: None,
            error: None,
            outside: Vec::new(),
            files: Vec::new(),
            unsaved: Unsaved::default(),
        }
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The file, which the built-in pages lack.
    pub fn path(&self) -> Option<&Path> {
        self.origin.path()
    }

    pub fn name(&self) -> String {
        match self.path() {
            Some(path) => file_name(path),
            None if self.is_placeholder() => "Recto".into(),
            None => "Syntax Guide".into(),
        }
    }

    /// Whether it only fills the window until there is something to show.
    pub fn is_placeholder(&self) -> bool {
        self.path().is_none() && self.origin != SYNTAX_GUIDE
    }

    /// Whether the document is made, in part, from this file.
    pub fn draws_on(&self, path: &Path) -> bool {
        let is_it = |file: &Path| file.file_name() == path.file_name() && tidy(file) == path;
        self.path() == Some(path)
            || self.files.iter().any(|file| file == path)
            || self.document().is_some_and(|it| it.source().files().any(is_it))
    }

    /// The text on the page that is an editor's, and not on disk.
    pub fn unsaved(&self) -> &Unsaved {
        &self.unsaved
    }

    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    pub fn content(&self) -> Option<&Arc<Content>> {
        self.content.as_ref()
    }

    pub fn document(&self) -> Option<&Arc<Document>> {
        self.content().map(|content| content.document())
    }

    pub fn survey(&self) -> Option<Arc<Survey>> {
        self.surveyor.latest()
    }

    /// The offset of the text that the reader is at.
    pub fn reading_offset(&self) -> usize {
        match self.arrival {
            Arrival::Offset(offset) => offset,
            _ => {
                self.pages.as_ref().and_then(PagesView::reading_offset).unwrap_or(self.page.reading_offset())
            }
        }
    }

    /// The words to write, as set in the panel or else in the metadata.
    pub fn target(&self, settings: &Settings) -> Option<usize> {
        let chosen = settings.progress.get(self.path()?).and_then(|progress| progress.target);
        chosen.or_else(|| Statistics::target_of(self.document()?))
    }

    /// Nothing without a target, or until the prose has been counted.
    pub fn goal(&self, settings: &Settings) -> Option<Goal> {
        let (target, words) = (self.target(settings)?, self.survey()?.statistics.as_ref()?.counts.words);
        let start = settings.progress.get(self.path()?).map_or(words, |progress| progress.start);
        Some(Goal { words, target, start })
    }

    /// Goes back to the page, at the text that the pages were showing.
    pub fn leave_pages(&mut self) {
        if let Some(offset) = self.pages.take().and_then(|pages| pages.reading_offset()) {
            self.page.go_to_offset(offset);
        }
    }

    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// What to tell the reader for as long as the file cannot be read, or their consent is wanted.
    pub fn notice(&self, settings: &Settings) -> Option<Notice> {
        let Some(error) = self.error() else {
            let unset = self.pages.as_ref().and_then(PagesView::error);
            let unset = unset
                .map(|cause| Notice::new(Tone::Warning, "The latest text could not be set in pages", cause));
            return unset.or_else(|| self.outside_notice(settings));
        };
        let headline = match self.content {
            Some(_) => "Showing the last version that could be read".into(),
            None => format!("Waiting until {} can be read", self.name()),
        };
        Some(Notice::new(Tone::Warning, headline, error))
    }

    /// An include could put the text of a private file into the address of a picture.
    fn outside_notice(&self, settings: &Settings) -> Option<Notice> {
        const LISTED: usize = 8;
        if self.outside.is_empty() || !self.withholds_pictures(settings) {
            return None;
        }
        let mut lines: Vec<_> = self.outside.iter().take(LISTED).map(|path| abbreviate(path)).collect();
        lines.extend(self.outside.len().checked_sub(LISTED + 1).map(|more| format!("and {} more", more + 1)));
        lines.push(
            "Its remote pictures could tell a server about them. Load those only if you trust it.".into(),
        );
        Some(Notice::new(
            Tone::Warning,
            "This document reads files from outside its folder",
            lines.join("\n"),
        ))
    }

    /// Nothing until the first attempt to read has ended.
    pub fn opened(&self) -> Option<Result<(), Notice>> {
        let failure = |error| Notice::new(Tone::Failure, format!("Could not open {}", self.name()), error);
        self.content().map(|_| Ok(())).or_else(|| self.error().map(failure).map(Err))
    }

    pub fn export(&self, format: Format) -> Option<Export> {
        let (source, unsaved) = (self.path()?.to_owned(), self.unsaved.clone());
        Some(Export { source, options: self.export_options()?, format, unsaved })
    }

    /// An export is read in the dialect that the page is in.
    pub fn export_options(&self) -> Option<Options> {
        let mut options = self.reading.for_export(self.path()?);
        options.surroundings.previous = self.document().map(|document| document.source().choice());
        Some(options)
    }

    /// Whether pictures wait for the reader's consent to be fetched.
    pub fn withholds_pictures(&self, settings: &Settings) -> bool {
        !self.loads_remote(settings) && self.content().is_some_and(|it| it.remote_pictures() > 0)
    }

    fn loads_remote(&self, settings: &Settings) -> bool {
        self.allows_remote || settings.remote_pictures && self.outside.is_empty()
    }

    /// Reads the document again, and from now on, in this way.
    pub fn read(&mut self, reading: Reading) {
        self.loader.read(reading.for_page(self.path()));
        self.reading = reading;
    }

    /// Reads the document again only if these habits bear on it.
    pub fn adopt(&mut self, habits: &Arc<Habits>) {
        let reading = Reading { habits: Arc::clone(habits), ..self.reading.clone() };
        if reading.for_page(self.path()) == self.reading.for_page(self.path()) {
            self.reading = reading;
        } else {
            self.read(reading);
        }
    }

    /// Goes to a place, which has a real path, if it is in this document.
    pub fn point_at(&self, location: &Location, approach: Approach) {
        self.loader.locate(location.clone(), approach);
    }

    /// Takes what the loader has read.
    pub fn update(&mut self, settings: &Settings) -> Option<Notice> {
        self.page.stays_put = !settings.go_to_edit;
        let notice = self.loader.take_update().and_then(|update| self.take(update));
        if let Some((offset, approach)) = self.loader.take_goal() {
            self.approach(offset, approach);
        }
        self.page.allow_remote(self.loads_remote(settings));
        self.page.check(if self.path().is_some() { settings.checks() } else { Checks::default() });
        if self.surveyor.want_statistics(settings.window.statistics || self.target(settings).is_some()) {
            self.document().into_iter().for_each(|document| self.surveyor.submit(Arc::clone(document)));
        }
        notice
    }

    fn take(&mut self, update: Update) -> Option<Notice> {
        self.error = update.error;
        let content = update.content?;
        // Consent covers the files that were named when it was given.
        self.allows_remote &= update.outside.iter().all(|path| self.outside.contains(path));
        (self.outside, self.files, self.unsaved) = (update.outside, update.files, update.unsaved);
        self.page.is_draft = !self.unsaved.is_empty();

        let arrival = std::mem::take(&mut self.arrival);
        self.page.set_content(Arc::clone(&content));
        let notice = self.go(arrival);
        self.surveyor.submit(Arc::clone(content.document()));
        if let Some(old) = self.content.replace(content) {
            self.loader.discard(old);
        }
        notice
    }

    fn approach(&mut self, offset: usize, approach: Approach) {
        match approach {
            Approach::Jump => self.page.go_to_offset(offset),
            Approach::Follow => self.page.follow_cursor(offset),
        }
        self.pages.iter_mut().for_each(|pages| pages.go_to_offset(offset, approach));
    }

    /// Moves the page, or says why it cannot.
    pub fn go(&mut self, arrival: Arrival) -> Option<Notice> {
        match arrival {
            Arrival::Anchor(id) if !self.page.go_to_anchor(&id) => {
                let detail = format!("Nothing in {} is named #{id}.", self.name());
                return Some(Notice::new(Tone::Remark, "This link leads nowhere", detail));
            }
            Arrival::Place(place) => self.page.restore(place),
            Arrival::Edit(_, place) => {
                self.page.restore(place);
                self.page.go_to_edit();
            }
            Arrival::Offset(offset) => self.approach(offset, Approach::Jump),
            _ => {}
        }
        None
    }
}

impl Drop for Preview {
    fn drop(&mut self) {
        // The page lets go first, so that the loader holds the last reference.
        self.page = Page::default();
        if let Some(content) = self.content.take() {
            self.loader.discard(content);
        }
    }
}
