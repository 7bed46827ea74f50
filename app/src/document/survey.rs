//! What the panels say about a document: its counts, problems, outline and statistics.
//!
//! All of it is worked out on a thread of its own, after the page has the new text.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use recto_parser::{Document, Location};
use recto_present::{Counts, Entry, Statistics, outline};
use recto_threads::{guarded, lock};

/// How long the processor is left to the page after a save.
const HEAD_START: Duration = Duration::from_millis(120);

#[derive(Default)]
pub struct Survey {
    pub counts: Counts,
    pub problems: Vec<Problem>,
    pub headings: Vec<Heading>,
    /// Only while they are asked for.
    pub statistics: Option<Statistics>,
}

pub struct Problem {
    pub offset: usize,
    pub location: Location,
    pub message: String,
}

pub struct Heading {
    pub offset: usize,
    pub text: String,
    /// Its id, by which it is known again after a save.
    pub id: String,
    /// The heading that it stands under.
    pub parent: Option<usize>,
    /// How many headings it stands under.
    pub depth: usize,
}

impl Survey {
    /// Gives up as soon as `is_wanted` says that the result no longer is.
    pub fn of(document: &Document, is_wanted: impl Fn() -> bool) -> Option<Self> {
        let counts = Counts::of_document(document, is_wanted)?;
        // A text that is shown before its vault is known would have false ones. Another version follows.
        let is_final = !document.source().doubts_vault(false);
        let problems =
            is_final.then(|| super::problems::of(document)).into_iter().flatten().map(|problem| Problem {
                offset: problem.offset,
                location: document.source().locate(problem.offset),
                message: problem.message,
            });
        Some(Self { counts, problems: problems.collect(), headings: headings(document), statistics: None })
    }

    /// Says why there is none, where the figures of an older text would mislead.
    fn failed(document: &Document, fault: &str) -> Self {
        let message = format!("the document could not be checked: {fault}");
        let problem = Problem { offset: 0, location: document.source().locate(0), message };
        Self { problems: vec![problem], ..Self::default() }
    }
}

fn headings(document: &Document) -> Vec<Heading> {
    let heading = |entry: Entry| Heading {
        offset: entry.block.range().start,
        text: entry.label(),
        id: entry.heading.id.into(),
        parent: entry.parent,
        depth: entry.depth,
    };
    outline(document).into_iter().map(heading).collect()
}

/// Makes a survey, for as long as its second argument says that one is wanted.
type Method = fn(&Document, &dyn Fn() -> bool) -> Option<Survey>;

#[derive(Default)]
struct Shared {
    /// One place, so that a burst of saves keeps no old documents alive.
    waiting: Mutex<Option<Arc<Document>>>,
    submissions: AtomicUsize,
    wants_statistics: AtomicBool,
    latest: Mutex<Option<Arc<Survey>>>,
}

fn swap<T>(place: &Mutex<Option<T>>, value: Option<T>) -> Option<T> {
    std::mem::replace(&mut lock(place), value)
}

/// The window's end of the thread, which ends when this is dropped.
pub struct Surveyor {
    shared: Arc<Shared>,
    /// Carries the document that was displaced, so that it is freed off the UI thread.
    nudges: Sender<Option<Arc<Document>>>,
}

impl Surveyor {
    /// `wake` is called, on the surveyor's thread, whenever there is a new survey.
    pub fn new(wake: impl Fn() + Send + 'static) -> Self {
        Self::with(|document, is_wanted| Survey::of(document, is_wanted), wake)
    }

    fn with(method: Method, wake: impl Fn() + Send + 'static) -> Self {
        let (nudges, receiver) = mpsc::channel();
        let shared = Arc::<Shared>::default();
        let own = shared.clone();
        recto_threads::start("surveyor", move || work(method, &own, &receiver, &wake));
        Self { shared, nudges }
    }

    pub fn submit(&self, document: Arc<Document>) {
        self.shared.submissions.fetch_add(1, Ordering::Relaxed);
        self.nudges.send(swap(&self.shared.waiting, Some(document))).ok();
    }

    /// Tells whether they were not wanted before, so that the document has to be submitted again.
    pub fn want_statistics(&self, is_wanted: bool) -> bool {
        !self.shared.wants_statistics.swap(is_wanted, Ordering::Relaxed) && is_wanted
    }

    /// The latest survey to be finished, which just after a save is that of the text before it.
    pub fn latest(&self) -> Option<Arc<Survey>> {
        lock(&self.shared.latest).clone()
    }
}

fn work(method: Method, shared: &Shared, nudges: &Receiver<Option<Arc<Document>>>, wake: impl Fn()) {
    while nudges.recv().is_ok() {
        while nudges.recv_timeout(HEAD_START).is_ok() {}
        let submission = shared.submissions.load(Ordering::Relaxed);
        let is_wanted = || shared.submissions.load(Ordering::Relaxed) == submission;
        let Some(document) = swap(&shared.waiting, None) else { continue };
        let survey = guarded(|| {
            let mut survey = method(&document, &is_wanted)?;
            if shared.wants_statistics.load(Ordering::Relaxed) {
                survey.statistics = Some(Statistics::of(&document, is_wanted)?);
            }
            Some(survey)
        });
        if let Some(survey) = survey.unwrap_or_else(|fault| Some(Survey::failed(&document, &fault))) {
            swap(&shared.latest, Some(Arc::new(survey)));
            wake();
        }
    }
}

#[cfg(test)]
mod tests {
    use recto_parser::Options;

    use super::*;

    #[test]
    fn a_panic_becomes_a_problem_and_the_next_document_is_surveyed() {
        let fragile: Method = |document, is_wanted| {
            assert!(document.source().text() != "Poison", "poisoned");
            Survey::of(document, is_wanted)
        };
        let (sender, woken) = mpsc::channel();
        let surveyor = Surveyor::with(fragile, move || _ = sender.send(()));
        let survey = |text| {
            surveyor.submit(Arc::new(Document::parse(text, &Options::default()).unwrap()));
            woken.recv_timeout(Duration::from_secs(20)).unwrap();
            surveyor.latest().unwrap()
        };
        assert!(survey("Poison").problems[0].message.ends_with("poisoned"));
        assert_eq!(survey("An antidote").counts.words, 2);
    }

    #[test]
    fn a_burst_of_documents_ends_on_the_survey_of_the_last() {
        let (sender, woken) = mpsc::channel();
        let surveyor = Surveyor::new(move || _ = sender.send(()));
        for words in 1..=50 {
            surveyor.submit(Arc::new(Document::parse(&"a ".repeat(words), &Options::default()).unwrap()));
        }
        while surveyor.latest().is_none_or(|survey| survey.counts.words != 50) {
            woken.recv_timeout(Duration::from_secs(20)).expect("a survey of the last document");
        }
    }
}
