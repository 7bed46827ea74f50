//! The thread that sets one document in pages, again after each save.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};

use recto_parser::Document;
use recto_parser::internal::common_prefix;
use recto_pdf::{Pages, Spot, Typesetter};
use recto_threads::{Progress, guarded, lock};

/// What came of one version of the text.
pub struct Setting {
    pub document: Arc<Document>,
    /// Or else why there are none.
    pub pages: Result<Arc<Pages>, String>,
    /// Where it first differs from the version that was set before it.
    pub edit: Option<Spot>,
}

/// The window's end of the thread. Dropping it stops the work at once.
pub struct Paginator {
    documents: Sender<Arc<Document>>,
    /// One place, so that a hidden window collects no backlog.
    latest: Arc<Mutex<Option<Setting>>>,
    progress: Arc<Progress>,
}

impl Paginator {
    /// `wake` is called, on the paginator's thread, whenever there is a new setting.
    pub fn start(wake: impl Fn() + Send + 'static) -> Self {
        let (documents, queue) = mpsc::channel();
        let paginator = Self { documents, latest: Arc::default(), progress: Arc::default() };
        let (latest, progress) = (Arc::clone(&paginator.latest), Arc::clone(&paginator.progress));
        recto_threads::start("paginator", move || {
            work(&queue, &progress, |setting| {
                *lock(&latest) = Some(setting);
                wake();
            })
        });
        paginator
    }

    pub fn submit(&self, document: Arc<Document>) {
        self.documents.send(document).ok();
    }

    pub fn take(&self) -> Option<Setting> {
        lock(&self.latest).take()
    }
}

impl Drop for Paginator {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

fn work(queue: &Receiver<Arc<Document>>, progress: &Progress, publish: impl Fn(Setting)) {
    let (mut typesetter, mut previous) = (Typesetter::default(), None::<Arc<Document>>);
    // The last two are held here, so that it is never the UI thread that frees them.
    let mut held: [Option<Arc<Pages>>; 2] = Default::default();
    while let Ok(first) = queue.recv() {
        let document = queue.try_iter().last().unwrap_or(first);
        let pages =
            guarded(|| recto_export::pages(&document, &mut typesetter, progress)).flatten().map(Arc::new);
        let text = document.source().text().as_bytes();
        let old = previous.as_ref().map(|old| old.source().text().as_bytes()).filter(|old| *old != text);
        let edit =
            old.zip(pages.as_ref().ok()).and_then(|(old, pages)| pages.spot_of(common_prefix(old, text)));
        let kept = pages.clone().ok();
        publish(Setting { document: Arc::clone(&document), pages, edit });
        if kept.is_some() {
            held.swap(0, 1);
            (held[0], previous) = (kept, Some(document));
        }
        typesetter.tidy();
    }
}
