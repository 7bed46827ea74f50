//! The open folder, and how the window follows what is saved in it.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use recto_parser::internal::is_markdown;

use super::App;
use super::errands::Outcome;
use crate::document::book;
use crate::document::earlier::Earlier;
use crate::document::loader::Origin;
use crate::document::unsaved::real_name;
use crate::watch::folder::{self, Folder, FolderEvent};
use crate::window::names::file_name;
use crate::window::notice::{Notice, Tone};
use crate::window::panels::files::Files;
use crate::window::panels::search::Search;
use crate::window::preview::EMPTY_FOLDER;
use crate::window::tab::Cause;

pub struct Project {
    pub folder: Folder,
    pub files: Files,
    /// Whether the document on show stays, whatever is saved.
    pub is_pinned: bool,
    /// Whether the newest file is shown once it has been found. Tabs that were brought back stay instead.
    pub opens_newest: bool,
    pub search: Search,
    real_root: PathBuf,
    /// Nothing until the first scan has ended.
    earlier: Option<Earlier>,
}

impl Project {
    /// The path under which the folder lists the file with this real name, if it does.
    pub fn listed(&self, real: &Path) -> Option<PathBuf> {
        let path = self.folder.root().join(real.strip_prefix(&self.real_root).ok()?);
        self.folder.listing().rows.iter().any(|row| row.path == path).then_some(path)
    }

    /// Keeps the texts that these files have now.
    fn remember(&self, files: Vec<PathBuf>) {
        if let Some(earlier) = self.earlier.clone() {
            recto_threads::start_once("earlier", move || earlier.read(files));
        }
    }
}

/// Keeps a file's setting under its new name. The settings are text, so a path that is not cannot be kept.
fn move_entry<T>(stored: &mut BTreeMap<PathBuf, T>, from: &Path, to: &Path) {
    if let Some(entry) = stored.remove(from).filter(|_| to.to_str().is_some()) {
        stored.insert(to.into(), entry);
    }
}

impl App {
    pub(super) fn open_folder(&mut self, root: PathBuf) {
        self.preferences.settings.remember(&root);
        let (real_root, (files, search, earlier)) = (real_name(&root), Default::default());
        let folder = Folder::open(root, self.waker.callback());
        self.project =
            Some(Project { folder, files, is_pinned: false, opens_newest: true, search, real_root, earlier });
        self.update_habits();
    }

    pub(super) fn close_folder(&mut self) {
        self.project = None;
        self.update_habits();
        self.tabs.leave_folder();
    }

    pub(super) fn gather_book(&self, target: PathBuf) {
        let Some(Project { folder, .. }) = &self.project else { return };
        let root = folder.root().to_owned();
        let target = if is_markdown(&target) { target } else { target.with_added_extension("md") };
        self.jobs.start(move || {
            let result =
                folder::list(&root).and_then(|listing| book::gather(&root, listing.documents(), &target));
            Outcome::Gathered(target, result)
        });
    }

    pub(super) fn show_book(&mut self, book: PathBuf, written: io::Result<()>) {
        const NEXT: &str = "Open it in your editor to give the title and author, and to reorder or drop chapters. \
            File › Export then writes the whole book.";
        let name = file_name(&book);
        self.notice = Some(match written {
            Ok(()) => {
                self.tabs.show_from_folder(Origin::File(book), Cause::Chosen);
                Notice::new(Tone::Advice, format!("{name} now lists the chapters"), NEXT)
            }
            Err(cause) => Notice::new(Tone::Failure, format!("Could not write {name}"), cause),
        });
    }

    pub(super) fn follow_folder(&mut self) {
        let Some(project) = &mut self.project else { return };
        let (mut latest, mut has_moved_choice) = (None, false);
        for event in project.folder.update() {
            match event {
                FolderEvent::Newest(_) if !project.opens_newest => {}
                FolderEvent::Newest(path) => self.tabs.show_from_folder(Origin::File(path), Cause::Chosen),
                FolderEvent::Renamed { from, to } => {
                    self.tabs.rename(&from, &to);
                    self.repeats.rename(&from, &to);
                    move_entry(&mut self.preferences.settings.export_on_save, &from, &to);
                    move_entry(&mut self.preferences.settings.progress, &from, &to);
                    has_moved_choice |= self.preferences.settings.move_dialect(&from, &to);
                }
                FolderEvent::Saved(path) if self.repeats.is_target(&path) => {}
                FolderEvent::Saved(path) => {
                    project.search.is_due = true;
                    latest = Some((
                        project.earlier.as_ref().and_then(|earlier| earlier.take(&path)),
                        path.clone(),
                    ));
                    project.remember(vec![path]);
                }
            }
        }
        if project.folder.listing().scanned && project.earlier.is_none() {
            (project.earlier, project.search.is_due) = (Some(Earlier::default()), true);
            project.remember(project.folder.listing().documents());
        }
        if let Some((before, path)) = latest.filter(|_| !project.is_pinned)
            && !self.tabs.bring_user_of(&path)
        {
            self.tabs.show_from_folder(self.tabs.origin_for(path), Cause::Edited(before));
        }
        let shown = self.tabs.front().destination();
        if project.folder.is_empty() && shown.is_placeholder() && *shown.origin() != EMPTY_FOLDER {
            self.tabs.show_from_folder(EMPTY_FOLDER, Cause::Chosen);
        }
        if has_moved_choice {
            self.update_habits();
        }
    }
}
