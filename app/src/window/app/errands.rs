//! Whatever the window has another thread do, and what it makes of the outcome.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Context;
use recto_export::Format;
use recto_page::Query;
use recto_parser::{Destination, Location};
use recto_threads::guarded;

use super::App;
use super::exports::Ended;
use crate::document::loader::Origin;
use crate::document::search::Hits;
use crate::document::{members, themes};
use crate::watch::files::Stamps;
use crate::window::desktop::Desktop;
use crate::window::editor::Editor;
use crate::window::export::{Export, Written};
use crate::window::names::file_name;
use crate::window::notice::{Notice, Tone};
use crate::window::paths::{Found, linked_document};
use crate::window::preview::Arrival;
use crate::window::settings::Settings;
use crate::window::tab::Step;

/// What was chosen in a file dialog.
pub enum Choice {
    Open(Vec<PathBuf>),
    Target(Box<Export>, PathBuf),
    /// Where to gather a folder.
    Book(PathBuf),
    /// A folder, and its bibliographies.
    Works(PathBuf, Vec<PathBuf>),
    Theme(PathBuf),
    /// An editor's command, and where to open it.
    Editor(Vec<String>, Option<Location>),
}

/// How an errand ended.
pub enum Outcome {
    Answered(io::Result<Option<Choice>>),
    Found(Vec<Found>),
    /// Another process has asked for these, and for this place.
    Called(Vec<Found>, Option<Location>),
    /// A recent path leads nowhere.
    Gone(PathBuf),
    /// A link leads to this Markdown file, and to this anchor in it.
    Linked(PathBuf, Option<String>),
    Exported(Box<Ended>),
    /// The files that a document with Export on Save is made from.
    Followed(PathBuf, Stamps),
    Repeated(PathBuf, Result<Written, Notice>),
    Gathered(PathBuf, io::Result<()>),
    Editors(Vec<Editor>),
    Themes(Vec<String>),
    /// The settings as they were when the file was read again, what it held, and what is wrong in it.
    Settings(Box<[Settings; 2]>, Option<String>),
    /// Plain text for the clipboard, which only the window can put there.
    Copied(String),
    Searched(Query, Hits),
    Done(Option<Notice>),
}

impl App {
    pub(super) fn choose_files(&mut self) {
        let folder = self.nearest_folder();
        self.ask(move |desktop| Ok(desktop.choose_files(folder.as_deref())?.map(Choice::Open)));
    }

    pub(super) fn choose_folder(&mut self) {
        let folder = self.nearest_folder();
        self.ask(move |desktop| {
            Ok(desktop.choose_folder(folder.as_deref())?.map(|path| Choice::Open(vec![path])))
        });
    }

    pub(super) fn choose_target(&mut self, format: Format) {
        let Some(export) = self.tabs.front().preview.export(format) else { return };
        self.ask(|desktop| {
            Ok(desktop.choose_target(&export.proposal())?.map(|path| Choice::Target(Box::new(export), path)))
        });
    }

    pub(super) fn choose_works(&mut self, folder: PathBuf) {
        self.ask(|desktop| Ok(desktop.choose_works(&folder)?.map(|files| Choice::Works(folder, files))));
    }

    pub(super) fn choose_theme(&mut self) {
        let folder = self.nearest_folder();
        self.ask(move |desktop| Ok(desktop.choose_theme(folder.as_deref())?.map(Choice::Theme)));
    }

    pub(super) fn list_themes(&mut self) {
        self.themes = Some(Vec::new());
        if let Some(folder) = self.tabs.habits().surroundings.theme.folder.clone() {
            self.jobs.start(move || Outcome::Themes(themes::own_names(&folder)));
        }
    }

    pub(super) fn choose_book(&mut self) {
        if let Some(proposal) = self.project.as_ref().map(|project| project.folder.root().join(members::BOOK))
        {
            self.ask(move |desktop| Ok(desktop.choose_target(&proposal)?.map(Choice::Book)));
        }
    }

    pub(super) fn look_up(&self, paths: Vec<PathBuf>) {
        let open = self.tabs.paths();
        self.jobs.start(move || Outcome::Found(paths.iter().map(|path| Found::at(path, &open)).collect()));
    }

    pub(super) fn look_up_recent(&self, path: PathBuf) {
        let open = self.tabs.paths();
        self.jobs.start(move || match Found::at(&path, &open) {
            Found::Nothing(_) => Outcome::Gone(path),
            found => Outcome::Found(vec![found]),
        });
    }

    /// A document may come from a stranger, so only web and mail addresses reach another program.
    pub(super) fn follow(&mut self, destination: Destination) {
        match destination {
            Destination::Web(address) | Destination::Mail(address) => self.send(move |desktop| {
                let failure = |cause| Notice::new(Tone::Failure, format!("Could not open {address}"), cause);
                Outcome::Done(desktop.visit(&address).err().map(failure))
            }),
            Destination::File { path, fragment } => {
                let open = self.tabs.paths();
                self.jobs.start(move || match linked_document(&path, &open) {
                    Some(path) => Outcome::Linked(path, fragment),
                    None => Outcome::Done(Some(refusal())),
                });
            }
            Destination::Fragment(id) => self.visit(self.tabs.front().preview.origin().clone(), Some(id)),
            _ => self.notice = Some(refusal()),
        }
    }

    pub(super) fn conclude(&mut self, outcome: Outcome, ctx: &Context) {
        match outcome {
            Outcome::Answered(answer) => {
                self.dialog_is_open = false;
                match answer {
                    Ok(Some(Choice::Open(paths))) => self.look_up(paths),
                    Ok(Some(Choice::Target(export, target))) => self.export(*export, target),
                    Ok(Some(Choice::Book(target))) => self.gather_book(target),
                    Ok(Some(Choice::Works(folder, files))) => self.set_works(folder, files),
                    Ok(Some(Choice::Theme(file))) => self.set_theme(file.to_string_lossy().into()),
                    Ok(Some(Choice::Editor(command, location))) => self.edit_with(command, location),
                    Ok(None) => {}
                    Err(cause) => {
                        self.notice = Some(Notice::new(Tone::Failure, "Could not ask for a file", cause))
                    }
                }
            }
            Outcome::Found(all) => self.open(all),
            Outcome::Called(all, place) => self.show_called(all, place),
            Outcome::Gone(path) => {
                self.preferences.settings.recent.retain(|recent| *recent != path);
                let detail = format!("{} has been moved or deleted, and has left the list.", path.display());
                self.notice =
                    Some(Notice::new(Tone::Warning, format!("{} is gone", file_name(&path)), detail));
            }
            Outcome::Linked(path, anchor) => {
                self.notice = None;
                self.visit(Origin::File(path), anchor);
            }
            Outcome::Exported(ended) => self.end_export(*ended),
            Outcome::Followed(source, inputs) => self.repeats.set_inputs(&source, inputs),
            Outcome::Repeated(source, result) => {
                self.repeats.finish();
                match result {
                    Ok(written) => self.repeats.set_inputs(&source, written.inputs),
                    Err(notice) => self.notice = Some(notice),
                }
            }
            Outcome::Gathered(book, result) => self.show_book(book, result),
            Outcome::Editors(editors) => self.editors = Some(editors),
            Outcome::Themes(names) => self.themes = Some(names),
            Outcome::Settings(both, faults) => self.adopt_settings(*both, faults, ctx),
            Outcome::Copied(text) => ctx.copy_text(text),
            Outcome::Searched(query, hits) => {
                if let Some(project) = &mut self.project {
                    project.search.take(&query, hits);
                }
            }
            Outcome::Done(notice) => self.tell(notice),
        }
    }

    pub(super) fn open(&mut self, all: Vec<Found>) {
        for (nth, found) in all.into_iter().enumerate() {
            if let Found::File(path) = &found {
                self.preferences.settings.remember(path);
            }
            match found {
                Found::Folder(root) => self.open_folder(root),
                file => self.tabs.open(Origin::File(file.into_path()), nth == 0),
            }
        }
    }

    pub(super) fn go_to_in(&mut self, path: PathBuf, offset: usize) {
        if self.tabs.paths().contains(&path) {
            self.tabs.open(Origin::File(path.clone()), true);
        }
        self.tabs.front_mut().visit(Origin::File(path), Arrival::Offset(offset), Step::Onward);
    }

    fn visit(&mut self, origin: Origin, anchor: Option<String>) {
        let failure =
            self.tabs.front_mut().visit(origin, anchor.map_or(Arrival::Top, Arrival::Anchor), Step::Onward);
        self.tell(failure);
    }

    /// Where a dialog starts.
    fn nearest_folder(&self) -> Option<PathBuf> {
        let root = self.project.as_ref().map(|project| project.folder.root());
        self.tabs.front().preview.path().and_then(Path::parent).or(root).map(Path::to_owned)
    }

    pub(super) fn ask(
        &mut self,
        dialog: impl FnOnce(&dyn Desktop) -> io::Result<Option<Choice>> + Send + 'static,
    ) {
        if !std::mem::replace(&mut self.dialog_is_open, true) {
            // No other dialog opens until this one has answered, so even one that panics must.
            self.send(|desktop| {
                Outcome::Answered(
                    guarded(|| dialog(desktop)).unwrap_or_else(|fault| Err(io::Error::other(fault))),
                )
            });
        }
    }

    pub(super) fn send(&self, errand: impl FnOnce(&dyn Desktop) -> Outcome + Send + 'static) {
        let desktop = Arc::clone(&self.desktop);
        self.jobs.start(move || errand(&*desktop));
    }
}

fn refusal() -> Notice {
    let detail = "Recto follows only links to Markdown files, web pages and mail addresses.";
    Notice::new(Tone::Remark, "This link was not opened", detail)
}
