//! The thread that reads and parses one document, again after each save.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use recto_parser::{Destination, Document, Error, Options, Source};

use crate::page::Content;
use crate::watch::{Interrupter, Wake, Watcher};

/// Where a document's text comes from.
#[derive(Clone)]
pub enum Origin {
    File(PathBuf),
    BuiltIn(&'static str),
}

impl Origin {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::BuiltIn(_) => None,
        }
    }

    fn read(&self, options: &Options) -> Result<Source, Error> {
        match self {
            Self::File(path) => Source::open(&[path.as_path()], options),
            Self::BuiltIn(text) => Source::from_text(text, options),
        }
    }
}

/// What the loader has found since it was last asked.
#[derive(Default)]
pub struct Update {
    /// The newest text that could be read.
    pub content: Option<Arc<Content>>,
    /// Why the latest attempt failed, if it did.
    pub error: Option<Error>,
}

enum Request {
    Read(Options),
    Discard(Arc<Content>),
    Stop,
}

/// Holds one update at most, so that a hidden or busy window collects no backlog.
type Slot = Arc<Mutex<Option<Update>>>;

/// The window's end of the thread. Dropping it ends the thread and its watches.
pub struct Loader {
    requests: Sender<Request>,
    interrupter: Interrupter,
    slot: Slot,
}

impl Loader {
    /// Starts reading at once. `announce` is called, on the loader's thread, whenever there is an update.
    pub fn start(origin: Origin, options: Options, announce: impl Fn() + Send + 'static) -> Self {
        let (requests, receiver) = mpsc::channel();
        let loader = Self { requests, interrupter: Interrupter::default(), slot: Slot::default() };
        let (interrupter, slot) = (loader.interrupter.clone(), Arc::clone(&loader.slot));
        thread::spawn(move || {
            let files = origin.path().map(Path::to_owned).into_iter().collect();
            let watcher = Watcher::new(files, &interrupter);
            Worker { origin, options, watcher, pictures: Vec::new(), requests: receiver, slot }.run(announce);
        });
        loader
    }

    pub fn take_update(&self) -> Option<Update> {
        self.slot.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// Reads the document again, and from now on, with these options.
    pub fn read(&self, options: Options) {
        self.send(Request::Read(options));
    }

    /// Frees a document on the loader's thread, as a large one would cost the window a frame.
    pub fn discard(&self, content: Arc<Content>) {
        self.send(Request::Discard(content));
    }

    fn send(&self, request: Request) {
        if self.requests.send(request).is_ok() {
            self.interrupter.interrupt();
        }
    }
}

impl Drop for Loader {
    fn drop(&mut self) {
        self.send(Request::Stop);
    }
}

struct Worker {
    origin: Origin,
    options: Options,
    watcher: Watcher,
    /// The local pictures of the latest document. New content makes the page look at them again.
    pictures: Vec<PathBuf>,
    requests: Receiver<Request>,
    slot: Slot,
}

impl Worker {
    fn run(mut self, announce: impl Fn()) {
        let mut stale = true;
        loop {
            for request in self.requests.try_iter() {
                match request {
                    Request::Read(options) => (self.options, stale) = (options, true),
                    Request::Discard(content) => drop(content),
                    Request::Stop => return,
                }
            }
            if stale && let Some(source) = self.read() {
                let content = source.and_then(|source| self.parse(source));
                let unshown = self.publish(content);
                announce();
                drop(unshown);
            }
            stale = self.watcher.wait() == Wake::Saved;
        }
    }

    /// Reads the text, unless a save gets in the way, and follows each file that had a part in it.
    fn read(&mut self) -> Option<Result<Source, Error>> {
        self.watcher.read(|files| {
            let source = self.origin.read(&self.options);
            match &source {
                Ok(source) => {
                    *files = source.files().map(Path::to_owned).chain(self.pictures.clone()).collect()
                }
                Err(Error::Limit { location, .. }) => files.extend(location.path.clone()),
                Err(_) => {}
            }
            source
        })
    }

    fn parse(&mut self, source: Source) -> Result<Arc<Content>, Error> {
        let document = Document::new(source, &self.options)?;
        let file = |picture| match document.destination(picture) {
            Destination::File { path, .. } => Some(path),
            _ => None,
        };
        self.pictures = document.pictures().filter_map(file).collect();
        self.watcher.add(&self.pictures);
        Ok(Arc::new(Content::new(Arc::new(document))))
    }

    /// Gives back content that the window never took, to be freed outside the lock.
    fn publish(&self, result: Result<Arc<Content>, Error>) -> Option<Arc<Content>> {
        let mut slot = self.slot.lock().unwrap_or_else(PoisonError::into_inner);
        let update = slot.get_or_insert_default();
        match result {
            Ok(content) => {
                update.error = None;
                update.content.replace(content)
            }
            Err(error) => {
                update.error = Some(error);
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::sync::mpsc::RecvTimeoutError;
    use std::time::Duration;

    use tempfile::TempDir;

    use super::*;

    const PATIENCE: Duration = Duration::from_secs(20);

    fn start(text: &str) -> (TempDir, Loader, Receiver<()>) {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("book.md");
        fs::write(&file, text).unwrap();
        let (sender, announced) = mpsc::channel();
        let loader = Loader::start(Origin::File(file), Options::default(), move || _ = sender.send(()));
        announced.recv_timeout(PATIENCE).unwrap();
        (folder, loader, announced)
    }

    fn text(update: &Update) -> &str {
        update.content.as_ref().map_or("", |content| content.document().source().text())
    }

    #[test]
    fn an_include_is_followed_before_its_folder_exists() {
        let (folder, loader, announced) = start("Start.\n\n{{parts/one.md}}\n");
        fs::create_dir(folder.path().join("parts")).unwrap();
        for chapter in ["A draft.", "A better draft."] {
            fs::write(folder.path().join("parts/one.md"), chapter).unwrap();
            while !loader.take_update().is_some_and(|update| text(&update).contains(chapter)) {
                announced.recv_timeout(PATIENCE).expect(chapter);
            }
        }
    }

    #[test]
    fn a_changed_picture_gives_new_content() {
        let (folder, loader, announced) = start("![A map](map.svg)\n");
        assert!(loader.take_update().is_some());
        fs::write(folder.path().join("map.svg"), "<svg/>").unwrap();
        announced.recv_timeout(PATIENCE).unwrap();
        assert!(loader.take_update().unwrap().content.is_some());
    }

    #[test]
    fn a_failure_does_not_displace_text_that_the_window_has_yet_to_take() {
        let (folder, loader, announced) = start("Good text.\n");
        fs::remove_file(folder.path().join("book.md")).unwrap();
        announced.recv_timeout(PATIENCE).unwrap();
        let update = loader.take_update().unwrap();
        assert_eq!(text(&update), "Good text.\n");
        assert!(matches!(update.error, Some(Error::Read { .. })));
    }

    #[test]
    fn dropping_the_loader_frees_its_documents_and_ends_its_thread() {
        let (_folder, loader, announced) = start("Text.\n");
        let content = loader.take_update().unwrap().content.unwrap();
        let remains = Arc::downgrade(&content);
        loader.discard(content);
        drop(loader);
        assert_eq!(announced.recv_timeout(PATIENCE), Err(RecvTimeoutError::Disconnected));
        assert!(remains.upgrade().is_none());
    }
}
