//! The open folder, and how the window follows what is saved in it.

use std::path::PathBuf;

use super::App;
use crate::folder::{Folder, FolderEvent};
use crate::loader::Origin;
use crate::panels::files::Files;
use crate::window::preview::EMPTY_FOLDER;

pub struct Project {
    pub folder: Folder,
    pub files: Files,
    /// Whether the document on show stays, whatever is saved.
    pub is_pinned: bool,
}

impl App {
    pub(super) fn open_folder(&mut self, root: PathBuf) {
        self.preferences.settings.remember(&root);
        let folder = Folder::open(root, self.waker.callback());
        self.project = Some(Project { folder, files: Files::default(), is_pinned: false });
    }

    pub(super) fn close_folder(&mut self) {
        self.project = None;
        self.tabs.leave_folder();
    }

    pub(super) fn follow_folder(&mut self) {
        let Some(project) = &mut self.project else { return };
        let mut latest = None;
        for event in project.folder.update() {
            match event {
                FolderEvent::Newest(path) => self.tabs.show_from_folder(Origin::File(path), false),
                FolderEvent::Renamed { from, to } => {
                    self.tabs.rename(&from, &to);
                    self.repeats.rename(&from, &to);
                }
                FolderEvent::Saved(path) if self.repeats.is_target(&path) => {}
                FolderEvent::Saved(path) => {
                    // An open document's own loader tells of its saves.
                    if !self.tabs.paths().contains(&path) {
                        self.repeats.note_save(&path);
                    }
                    latest = Some(path);
                }
            }
        }
        if let Some(path) = latest.filter(|_| !project.is_pinned)
            && !self.tabs.bring_user_of(&path)
        {
            self.tabs.show_from_folder(Origin::File(path), true);
        }
        let shown = self.tabs.front().destination();
        if project.folder.is_empty() && shown.is_placeholder() && *shown.origin() != EMPTY_FOLDER {
            self.tabs.show_from_folder(EMPTY_FOLDER, false);
        }
    }
}
