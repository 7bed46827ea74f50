//! The thread that reads and parses one document, again after each save and each change to its unsaved text.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use recto_page::Content;
use recto_parser::internal::Purpose;
use recto_parser::{Document, Error, Location, Options, Source};
use recto_threads::{guarded, keep_freed_memory, lock};

use super::drafts::Drafts;
use super::unsaved::{Unsaved, real_name};
use crate::watch::files::{Interrupter, Wake, Watcher};

/// Where a document's text comes from.
#[derive(Clone, PartialEq, Eq)]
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

    fn read(&self, unsaved: &Unsaved, options: &Options) -> Result<Source, Error> {
        match self {
            Self::File(path) => unsaved.open(path, options),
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
    pub error: Option<String>,
    /// The files that the newest text pulls in from outside its own folder.
    pub outside: Vec<PathBuf>,
    /// The real names of the files that it is made from.
    pub files: Vec<PathBuf>,
    /// Those of them that were taken from an editor.
    pub unsaved: Unsaved,
}

/// What the first text is compared with, to find an edit.
#[derive(Clone)]
pub enum Before {
    Shown(Arc<Content>),
    /// The files as they were, if the document was not on show.
    Written(Unsaved),
}

/// How the page is to come to a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Approach {
    Jump,
    /// Only if it is out of view.
    Follow,
}

enum Request {
    Read(Box<Options>),
    Locate(Location, Approach),
    Discard(Arc<Content>),
    Stop,
}

/// Holds one of each at most, so that a hidden or busy window collects no backlog.
#[derive(Default)]
struct Results {
    update: Option<Update>,
    goal: Option<(usize, Approach)>,
}

type Slot = Arc<Mutex<Results>>;

/// Prepares a document for the page.
type Build = fn(Arc<Document>) -> Content;

/// The window's end of the thread. Dropping it ends the thread and its watches.
pub struct Loader {
    requests: Sender<Request>,
    interrupter: Interrupter,
    slot: Slot,
}

impl Loader {
    /// Starts reading at once. `announce` is called, on the loader's thread, whenever there is an update.
    /// The first text is compared with `earlier`, if there is such a version of the document.
    pub fn start(
        origin: Origin,
        options: Options,
        drafts: Drafts,
        before: Option<Before>,
        announce: impl Fn() + Send + 'static,
    ) -> Self {
        Self::start_with(Content::new, origin, options, drafts, before, announce)
    }

    fn start_with(
        build: Build,
        origin: Origin,
        options: Options,
        drafts: Drafts,
        mut before: Option<Before>,
        announce: impl Fn() + Send + 'static,
    ) -> Self {
        let (requests, receiver) = mpsc::channel();
        let loader = Self { requests, interrupter: Interrupter::default(), slot: Slot::default() };
        let (interrupter, slot) = (loader.interrupter.clone(), Arc::clone(&loader.slot));
        let (latest, inputs, files, unsaved) = Default::default();
        let mut worker = Worker {
            build,
            origin,
            options,
            drafts,
            latest,
            inputs,
            files,
            unsaved,
            requests: receiver,
            slot,
        };
        recto_threads::start("loader", move || {
            let _subscription = worker.drafts.subscribe(interrupter.clone());
            before.take().into_iter().for_each(|before| worker.recall(before));
            let files = worker.origin.path().map(Path::to_owned).into_iter().collect();
            worker.run(&mut Watcher::new(files, &interrupter), &announce);
        });
        loader
    }

    pub fn take_update(&self) -> Option<Update> {
        lock(&self.slot).update.take()
    }

    /// The offset that [`Self::locate`] has found, once the text that it counts in has been taken.
    pub fn take_goal(&self) -> Option<(usize, Approach)> {
        let Results { update, goal } = &mut *lock(&self.slot);
        goal.take_if(|_| update.is_none())
    }

    /// Reads the document again, and from now on, with these options.
    pub fn read(&self, options: Options) {
        self.send(Request::Read(Box::new(options)));
    }

    /// Finds a place, with a real path, in the text as it is now. The page may have yet to get that text.
    pub fn locate(&self, location: Location, approach: Approach) {
        self.send(Request::Locate(location, approach));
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
    build: Build,
    origin: Origin,
    options: Options,
    drafts: Drafts,
    /// What the next text is compared with. A change of options is no edit, and empties it.
    latest: Option<Arc<Content>>,
    /// What the latest document is made from. New content makes the page look at its pictures again.
    inputs: BTreeMap<PathBuf, Purpose>,
    /// The real names of the files that the latest attempt has read, and the unsaved text that it had for them.
    files: Vec<PathBuf>,
    unsaved: Unsaved,
    requests: Receiver<Request>,
    slot: Slot,
}

impl Worker {
    fn recall(&mut self, before: Before) {
        self.latest = match before {
            Before::Shown(content) => Some(content),
            Before::Written(files) => {
                let document =
                    self.origin.read(&files, &self.options).and_then(|it| Document::new(it, &self.options));
                document.ok().map(|document| Arc::new((self.build)(Arc::new(document))))
            }
        };
    }

    fn run(&mut self, watcher: &mut Watcher, announce: impl Fn()) {
        keep_freed_memory();
        let mut stale = true;
        let mut goal = None;
        loop {
            for request in self.requests.try_iter() {
                match request {
                    Request::Read(options) => {
                        self.latest.take_if(|_| *options != self.options);
                        (self.options, stale) = (*options, true);
                    }
                    Request::Locate(location, approach) => goal = Some((location, approach)),
                    Request::Discard(content) => drop(content),
                    Request::Stop => return,
                }
            }
            let unsaved = self.drafts.now();
            let is_typed = !stale && unsaved.among(&self.files) != self.unsaved;
            if stale || is_typed {
                self.load_and_check(&unsaved, is_typed, watcher, &announce);
            }
            if let Some(found) = goal.take().and_then(|(location, approach)| {
                Some((self.latest.as_ref()?.document().source().offset_of(&location)?, approach))
            }) {
                lock(&self.slot).goal = Some(found);
                announce();
            }
            stale = watcher.wait() == Wake::Saved;
        }
    }

    /// A large vault is checked once the page has the text, and not anew at each keystroke.
    fn load_and_check(
        &mut self,
        unsaved: &Unsaved,
        is_typed: bool,
        watcher: &mut Watcher,
        announce: impl Fn(),
    ) {
        // The notes that the second reading embeds can have links of their own.
        const MOST_READINGS: usize = 3;
        let shown = self.latest.clone();
        for nth in 0..MOST_READINGS {
            self.load(unsaved, shown.as_deref(), watcher, &announce);
            let source = self.latest.as_ref().map(|content| content.document().source());
            let Some(source) = source.filter(|source| source.doubts_vault(nth == 0 && !is_typed)) else {
                break;
            };
            self.let_window_draw();
            if !source.has_misjudged_vault() {
                break;
            }
        }
    }

    /// Leaves the processor to the window until it has taken the text, if it soon does, and for a frame more.
    fn let_window_draw(&self) {
        const FRAME: Duration = Duration::from_millis(40);
        const MOST_FRAMES: usize = 10;
        for _ in 0..MOST_FRAMES {
            let is_taken = lock(&self.slot).update.is_none();
            thread::sleep(FRAME);
            if is_taken {
                break;
            }
        }
    }

    /// Hands over a new version, whose edit is what differs from `shown`.
    fn load(
        &mut self,
        unsaved: &Unsaved,
        shown: Option<&Content>,
        watcher: &mut Watcher,
        announce: impl Fn(),
    ) {
        let Some(source) = self.read(unsaved, watcher) else { return };
        self.note_files(source.as_ref().ok(), unsaved);
        let content =
            source.and_then(|source| guarded(|| self.parse(source, shown, watcher)).and_then(explained));
        let previous = content.as_ref().ok().and_then(|content| self.latest.replace(Arc::clone(content)));
        let unshown = self.publish(content);
        announce();
        drop((previous, unshown));
    }

    /// Reads the text, unless a save gets in the way, and follows each file that had a part in it.
    fn read(&self, unsaved: &Unsaved, watcher: &mut Watcher) -> Option<Result<Source, String>> {
        let mut options = self.options.clone();
        // Whether the first reading may be hasty too is for the caller's options to say.
        if self.latest.is_some() {
            options.surroundings.vaults = options.surroundings.vaults.hasty();
        }
        options.surroundings.previous =
            self.latest.as_ref().map(|content| content.document().source().choice());
        watcher.read(|files| {
            let source = guarded(|| self.origin.read(unsaved, &options))?;
            match &source {
                Ok(source) => {
                    // The others are known only after a parse, and stay followed until then.
                    let others = self.inputs.iter().filter(|(_, purpose)| **purpose != Purpose::Text);
                    *files =
                        source.inputs().into_keys().chain(others.map(|(path, _)| path.clone())).collect();
                }
                Err(Error::Limit { location, .. }) => files.extend(location.path.clone()),
                // A bundle's text may come back under another name.
                Err(_) => files.extend(self.origin.path().map(Path::to_owned)),
            }
            explained(source)
        })
    }

    /// After a failure, an edit to any file of the last good text could be the cure.
    fn note_files(&mut self, source: Option<&Source>, unsaved: &Unsaved) {
        let source = source.or_else(|| Some(self.latest.as_ref()?.document().source()));
        self.files = match source {
            Some(source) => source.files().map(real_name).collect(),
            None => self.origin.path().map(real_name).into_iter().collect(),
        };
        self.unsaved = unsaved.among(&self.files);
    }

    fn parse(
        &mut self,
        source: Source,
        shown: Option<&Content>,
        watcher: &mut Watcher,
    ) -> Result<Arc<Content>, Error> {
        let document = match &self.latest {
            Some(previous) => previous.document().reparse(source),
            None => Document::first_version(source, &self.options),
        }?;
        self.inputs = document.inputs();
        watcher.add(self.inputs.keys());
        let mut content = (self.build)(Arc::new(document));
        shown.into_iter().for_each(|shown| content.compare(shown));
        Ok(Arc::new(content))
    }

    fn outside(&self, source: &Source) -> Vec<PathBuf> {
        let pictures = self
            .inputs
            .iter()
            .filter(|(path, purpose)| **purpose == Purpose::Picture && source.is_foreign(path));
        let pictures = pictures.map(|(path, _)| path.as_path());
        source.outside_files().chain(pictures).filter_map(|path| source.access().real_path(path)).collect()
    }

    /// Gives back content that the window never took, to be freed outside the lock.
    fn publish(&self, result: Result<Arc<Content>, String>) -> Option<Arc<Content>> {
        let outside =
            result.as_ref().map(|content| self.outside(content.document().source())).unwrap_or_default();
        let mut slot = lock(&self.slot);
        let update = slot.update.get_or_insert_default();
        match result {
            Ok(content) => {
                update.error = None;
                (update.outside, update.files, update.unsaved) =
                    (outside, self.files.clone(), self.unsaved.clone());
                update.content.replace(content)
            }
            Err(error) => {
                update.error = Some(error);
                None
            }
        }
    }
}

fn explained<T>(result: Result<T, Error>) -> Result<T, String> {
    result.map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests;
