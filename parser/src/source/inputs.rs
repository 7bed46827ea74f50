//! Which files a document is made from, and which of them lie outside its own folder.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::Source;
use super::files::Purpose;
use super::store::FileKind;
use crate::metadata::Role;
use crate::{Block, BlockKind, Destination, Document, Entry, InlineKind, RawHtml, raw_html};

impl Source {
    /// Every file that has been read or looked for so far, and those that the metadata names.
    #[doc(hidden)]
    pub fn inputs(&self) -> BTreeMap<PathBuf, Purpose> {
        for (role, purpose) in [(Role::Cover, Purpose::Picture), (Role::StyleSheet, Purpose::StyleSheet)] {
            for url in self.metadata.of_role(role).into_iter().flat_map(Entry::values) {
                self.note(self.destination(url, 0), purpose);
            }
        }
        self.bibliographies().iter().for_each(|path| self.access.note(path, Purpose::Bibliography));
        self.access.list()
    }

    /// Reads the Word file that is `given`, or else the one that the metadata names. Gives its path too.
    #[doc(hidden)]
    pub fn reference_doc(&self, given: Option<&Path>) -> Option<(PathBuf, io::Result<Vec<u8>>)> {
        if let Some(path) = given {
            return Some((path.into(), self.access.read_given(path, Purpose::ReferenceDoc)));
        }
        let name = self.first_entry(["referencedoc", "reference-doc"])?.value.trim();
        Some(match self.access.find(self.folder(), name) {
            Ok(path) => (path.clone(), self.access.read(&path, Purpose::ReferenceDoc)),
            Err(refusal) => (name.into(), Err(io::Error::other(refusal))),
        })
    }

    fn note(&self, destination: Destination, purpose: Purpose) {
        if let Destination::File { path, .. } = destination {
            self.access.note(&path, purpose);
        }
    }

    /// Whether `path` is a file that lies outside [`Self::folder`] once symlinks are followed, and in no
    /// bundle that the caller named.
    pub fn is_outside(&self, path: &Path) -> bool {
        self.access.is_outside(path) && !self.is_in_bundle(path)
    }

    /// Whether `path` is [outside](Self::is_outside), and no part of the document's vault or site either.
    #[doc(hidden)]
    pub fn is_foreign(&self, path: &Path) -> bool {
        self.is_outside(path) && !(self.finds_pages && self.project.holds(path))
    }

    /// The includes and bibliographies that were read from outside [`Self::folder`], and outside its vault or site.
    pub fn outside_files(&self) -> impl Iterator<Item = &Path> {
        let is_pulled = |index: &usize| !self.access.is_confined() && !self.named.contains(index);
        let pulled = (0..self.files.len()).filter(is_pulled).filter_map(|index| self.files[index].as_deref());
        let pulled = pulled.filter(|path| !self.given.iter().any(|given| given == path));
        pulled.filter(|path| self.access.kind(path) == Some(FileKind::File) && self.is_foreign(path))
    }
}

impl Document {
    /// Every file that the document is made from, whether it exists or not: [`Source::inputs`], and the
    /// pictures, read or not. A file that an export has read for itself is among them afterwards.
    #[doc(hidden)]
    pub fn inputs(&self) -> BTreeMap<PathBuf, Purpose> {
        let dark = self.pictures().filter_map(|picture| self.dark_destination(picture));
        for destination in self.picture_destinations().into_iter().chain(dark) {
            self.source.note(destination, Purpose::Picture);
        }
        self.source.inputs()
    }

    /// Where the pictures are, those of raw HTML included.
    #[doc(hidden)]
    pub fn picture_destinations(&self) -> Vec<Destination> {
        // Finding a destination asks the disk.
        let mut asked = HashSet::default();
        let new = self.pictures().filter(|it| asked.insert((it.url(), self.source.file_at(it.offset()))));
        let mut found = Vec::from_iter(new.map(|picture| self.destination(picture)));
        if self.options.html == RawHtml::Keep {
            self.all_blocks_with_notes().for_each(|block| self.add_raw_pictures(block, &mut found));
        }
        found
    }

    fn add_raw_pictures(&self, block: Block, found: &mut Vec<Destination>) {
        let mut note = |html: &str| {
            let urls = raw_html::pictures(html);
            found.extend(urls.iter().map(|url| self.source.destination(url, block.range().start)));
        };
        if let BlockKind::Html(html) = block.kind() {
            note(&html.text());
        }
        for inline in block.inlines().deep() {
            if let InlineKind::Html(html) = inline.kind() {
                note(html);
            }
        }
    }
}
