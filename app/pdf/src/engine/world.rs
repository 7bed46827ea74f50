//! All that Typst can reach. It has no way to a file, the network or the clock.

use std::collections::HashMap;
use std::panic::resume_unwind;
use std::sync::LazyLock;

use recto_threads::Progress;
use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt};
use typst_kit::fonts::FontStore;

macro_rules! templates {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../../assets/pdf/", $name)))),*] };
}

static TEMPLATES: LazyLock<[Source; 3]> = LazyLock::new(|| {
    templates!("page.typ", "blocks.typ", "inlines.typ").map(|(name, text)| source(name, text.into()))
});

pub(super) fn source(name: &'static str, text: String) -> Source {
    let path = VirtualPath::new(name).expect("our own names are plain");
    Source::new(RootedPath::new(VirtualRoot::Project, path).intern(), text)
}

pub(super) struct World<'w> {
    pub main: &'w Source,
    /// What the templates import.
    pub settings: [&'w Source; 3],
    pub pictures: &'w HashMap<String, Bytes>,
    pub fonts: &'static FontStore,
    pub progress: &'w Progress,
}

impl typst::World for World<'_> {
    fn library(&self) -> &LazyHash<Library> {
        static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        // Typst has no way to be stopped, but asks for this with each run of text. Unlike a panic, this is silent.
        if self.progress.is_cancelled() {
            resume_unwind(Box::new("it was cancelled"));
        }
        self.fonts.book()
    }

    fn main(&self) -> FileId {
        self.main.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        let mut all = [self.main].into_iter().chain(self.settings).chain(&*TEMPLATES);
        all.find(|source| source.id() == id).cloned().ok_or(FileError::AccessDenied)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        self.pictures.get(id.get().vpath().get_without_slash()).cloned().ok_or(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.font(index)
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
