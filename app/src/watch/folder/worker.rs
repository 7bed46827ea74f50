//! The thread that lists folders, first all of them and then those that may have changed.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use super::FolderEvent;
use super::changes::Changes;
use super::inbox::{Hints, Inbox, Mail};
use super::index::{Index, NameSet, Record};
use super::listing::{self, Listing};
use super::names::is_bundle;
use super::outbox::Outbox;
use super::poll::Round;
use super::reader::{Contents, Reader};
use super::watches::{Source, Watches};
use crate::watch::timing::Timing;
use crate::watch::{Stamp, stamp_of};

/// How long the scan may take before the newest file so far is good enough to open on.
const FIRST_FILE: Duration = Duration::from_secs(1);

/// So many files take about a millisecond to list.
const LONG_LISTING: usize = 1_000;

/// The least time between two listings while there is more to scan.
const PUBLISH: Duration = Duration::from_millis(500);

/// The pause that ends a bulk change, which goes by fits and starts, and the longest wait for it.
const BULK_QUIET: Duration = Duration::from_millis(400);
const BULK_PATIENCE: Duration = Duration::from_secs(5);

/// How many slices are polled at once to find the extent of a bulk change.
const BULK_SLICES: usize = 25;

/// The bounds on memory and on idle work.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The most files listed.
    pub files: usize,
    /// The most folders without Markdown that the scan remembers, and so follows. There is room for
    /// as many again that appear later.
    pub bare_folders: usize,
    /// The time between two slices of polling.
    pub poll: Duration,
    /// The stamps that a slice compares in folders with Markdown. The others get a quarter of that.
    pub slice: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { files: 50_000, bare_folders: 20_000, poll: Timing::USUAL.poll, slice: 200 }
    }
}

/// Why a folder is listed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    /// To find what was there all along, in it and in every folder below it.
    Scan,
    /// Something happened, so a file that was not there before has been created.
    Change,
}

pub struct Worker {
    root: PathBuf,
    limits: Limits,
    inbox: Arc<Inbox>,
    outbox: Arc<Outbox>,
    reader: Reader,
    index: Index,
    watches: Watches,
    to_scan: VecDeque<PathBuf>,
    /// These go first, so that a save shows during a long scan.
    to_check: VecDeque<PathBuf>,
    /// Folders whose patterns have changed, until the scan below them ends. A file that appears there
    /// is no longer ignored, rather than new.
    new_patterns: HashSet<PathBuf>,
    rounds: [Round; 2],
    changes: Changes,
    /// When the first and the latest of the changes were found.
    burst: Option<(Instant, Instant)>,
    /// When the scan began, until it has ended or has given a file to open on.
    opening: Option<Instant>,
    opened: SystemTime,
    scanned: bool,
    /// The folders with files that there was no room for. They are listed again when there is.
    cut_short: BTreeSet<PathBuf>,
    /// The window's listing is out of date.
    stale: bool,
    next_listing: Instant,
}

impl Worker {
    pub fn new(
        root: &Path,
        limits: Limits,
        source: Option<Box<dyn Source>>,
        inbox: Arc<Inbox>,
        outbox: Arc<Outbox>,
    ) -> Self {
        Self {
            root: root.to_owned(),
            limits,
            inbox,
            outbox,
            reader: Reader::new(root),
            index: Index::default(),
            watches: Watches::new(source),
            to_scan: VecDeque::from([root.to_owned()]),
            to_check: VecDeque::new(),
            new_patterns: HashSet::new(),
            rounds: Default::default(),
            changes: Changes::default(),
            burst: None,
            opening: Some(Instant::now()),
            opened: SystemTime::now(),
            scanned: false,
            cut_short: BTreeSet::new(),
            stale: false,
            next_listing: Instant::now(),
        }
    }

    pub fn run(&mut self) {
        let mut next_poll = Instant::now() + self.limits.poll;
        loop {
            let deadline = match self.burst {
                _ if self.is_busy() => Instant::now(),
                Some(_) => Instant::now() + BULK_QUIET / 4,
                None => next_poll,
            };
            let mail = self.inbox.wait(deadline);
            let unsettled = matches!(mail, Mail::Unsettled);
            match mail {
                Mail::Closed => return,
                Mail::Hints(hints) => self.accept(hints),
                Mail::Nothing | Mail::Unsettled if next_poll <= Instant::now() => {
                    if !unsettled {
                        self.poll();
                    }
                    next_poll = Instant::now() + self.limits.poll;
                }
                Mail::Nothing | Mail::Unsettled => {}
            }
            if let Some(folder) = self.to_check.pop_front() {
                self.visit(folder, Reason::Change);
            } else if let Some(folder) = self.to_scan.pop_front() {
                self.visit(folder, Reason::Scan);
            }
            if self.to_scan.is_empty() {
                self.new_patterns.clear();
            }
            if !self.is_busy() && self.index.file_count < self.limits.files {
                self.to_scan.extend(self.cut_short.first().cloned());
            }
            self.publish(unsettled);
        }
    }

    fn is_busy(&self) -> bool {
        !self.to_check.is_empty() || !self.to_scan.is_empty()
    }

    fn accept(&mut self, mut hints: Hints) {
        if hints.lost {
            hints.replaced = [self.root.clone()].into();
            self.to_check.retain(|folder| self.index.get(folder).is_none());
        }
        for folder in hints.replaced.iter().flat_map(|path| self.index.subtree(path)) {
            self.watches.release(folder);
            hints.folders.insert(folder.clone());
        }
        self.to_check.extend(hints.folders.into_iter().filter(|folder| self.index.get(folder).is_some()));
    }

    fn poll(&mut self) {
        let [first, second] = &mut self.rounds;
        let mut changed = first.advance(&self.index.with_files, self.limits.slice);
        // Several at once may be a bulk change, which must be seen whole and not slice by slice.
        if changed.len() > 2 && self.scanned {
            changed.extend(Round::default().advance(&self.index.with_files, self.limits.slice * BULK_SLICES));
        }
        changed.extend(second.advance(&self.index.without_files, self.limits.slice.div_ceil(4)));
        if self.index.get(&self.root).is_some_and(|root| root.stamp != stamp_of(&self.root)) {
            changed.push(self.root.clone());
        }
        if !changed.is_empty() {
            self.inbox.post(|hints| hints.folders.extend(changed));
        }
    }

    /// Lists a folder, notes how it differs from its record, and queues the subfolders that need it.
    fn visit(&mut self, folder: PathBuf, mut reason: Reason) {
        let is_root = folder == self.root;
        // The watch comes first, so that nothing falls between it and the listing.
        self.watches.offer(&folder);
        let known = self.index.get(&folder);
        let contents = match self.reader.read(&folder, known.map(|it| &it.ignore_files)) {
            Ok(contents) => contents,
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                return self.lose(folder);
            }
            // What cannot be read counts as empty, until its stamp changes.
            Err(_) => Contents { stamp: stamp_of(&folder), ..Contents::default() },
        };
        let Contents { stamp, mut files, ignore_files, subfolders } = contents;
        let old = self.index.remove(&folder);
        let was_known = old.is_some();
        let old = old.unwrap_or_default();
        if was_known && old.ignore_files != ignore_files {
            self.new_patterns.insert(folder.clone());
        }
        if folder.ancestors().any(|above| self.new_patterns.contains(above)) {
            reason = Reason::Scan;
        }

        let room = self.limits.files - self.index.file_count;
        let was_whole = self.cut_short.is_empty();
        // What was left out before is no news.
        let news = if self.cut_short.remove(&folder) { Reason::Scan } else { reason };
        if files.len() > room {
            files.truncate(room);
            self.cut_short.insert(folder.clone());
        }
        self.stale |= was_whole != self.cut_short.is_empty();
        files.shrink_to_fit();
        let new = Record { stamp, files, ignore_files, subfolders: NameSet::new(&subfolders) };
        self.compare(&folder, &old, &new, news);
        if !old.subfolders.is_subset(&new.subfolders) {
            let is_gone = |path: &Path| {
                let step = path.strip_prefix(&folder).ok().and_then(|below| below.iter().next());
                step.is_some_and(|name| !new.subfolders.contains(name))
            };
            self.forget(&folder, is_gone);
            // A folder that is now ignored still exists, and a visit would bring it back.
            self.to_check.retain(|path| !is_gone(path));
            self.to_scan.retain(|path| !is_gone(path));
        }
        for name in subfolders.iter().filter(|name| reason == Reason::Scan || !old.subfolders.contains(name))
        {
            let queue = if reason == Reason::Scan { &mut self.to_scan } else { &mut self.to_check };
            // Going broad finds the nearest files first, and going deep keeps the queue short.
            if queue.len() < self.limits.bare_folders {
                queue.push_back(folder.join(name));
            } else {
                queue.push_front(folder.join(name));
            }
        }

        let bare_limit = self.limits.bare_folders * if reason == Reason::Scan { 1 } else { 2 };
        if is_root || !new.files.is_empty() {
            self.watches.insist(&folder);
        } else if was_known || self.index.without_files.len() < bare_limit {
            self.watches.make_spare(&folder);
        } else {
            return self.watches.release(&folder);
        }
        self.index.insert(folder, new);
    }

    /// Handles a folder that is not there. While its parent still names it, and always for the root,
    /// an empty record stays so that polling notices when it is back.
    fn lose(&mut self, folder: PathBuf) {
        let parent = folder.parent().and_then(|parent| self.index.get(parent));
        let is_named = parent.zip(folder.file_name()).is_some_and(|(it, name)| it.subfolders.contains(name));
        self.forget(&folder, |_| true);
        self.watches.release(&folder);
        if is_named || folder == self.root {
            self.index.insert(folder, Record::default());
        }
    }

    fn forget(&mut self, top: &Path, is_gone: impl Fn(&Path) -> bool) {
        let was_whole = self.cut_short.is_empty();
        self.cut_short.retain(|folder| !(folder.starts_with(top) && is_gone(folder)));
        self.stale |= was_whole != self.cut_short.is_empty();
        let gone: Vec<_> = self.index.subtree(top).filter(|folder| is_gone(folder)).cloned().collect();
        for folder in gone {
            self.watches.release(&folder);
            let old = self.index.remove(&folder).unwrap_or_default();
            self.compare(&folder, &old, &Record::default(), Reason::Change);
        }
        self.reader.forget_patterns();
    }

    fn compare(&mut self, folder: &Path, old: &Record, new: &Record, reason: Reason) {
        let added = new.files.iter().filter(|(name, _)| old.file(name).is_none());
        let added = added.map(|(name, stamp)| (name, None, Some(*stamp)));
        let kept = old.files.iter().map(|(name, stamp)| (name, Some(*stamp), new.file(name)));
        for (name, before, after) in kept.chain(added).filter(|(_, before, after)| before != after) {
            self.stale |= before.is_none() || after.is_none();
            // A long scan may reach a file only after it has been saved.
            let overtook_scan = |it: Stamp| (self.opened..SystemTime::now()).contains(&it.modified);
            let is_news = before.is_some()
                || reason == Reason::Change
                || !self.scanned && after.is_some_and(overtook_scan);
            if is_news && self.changes.len() < 2 * self.limits.files {
                self.changes.record(self.document(folder, name), before, after);
                let now = Instant::now();
                self.burst = Some((self.burst.map_or(now, |(first, _)| first), now));
            }
        }
    }

    /// Hands the window whatever is ready. With `unsettled`, more hints are on their way.
    fn publish(&mut self, unsettled: bool) {
        if !self.scanned && self.to_scan.is_empty() {
            (self.scanned, self.stale) = (true, true);
        }
        let mut events = Vec::new();
        if self.opening.is_some_and(|began| self.scanned || began.elapsed() >= FIRST_FILE) {
            let files = self.index.files();
            let newest =
                files.min_by_key(|(folder, _, stamp)| (Reverse(stamp.modified), folder.as_os_str().len()));
            events.extend(newest.map(|(folder, name, _)| FolderEvent::Newest(self.document(folder, name))));
            // The window can draw the file while a long listing is sorted.
            if newest.is_some() && self.index.file_count > LONG_LISTING {
                self.outbox.send(None, std::mem::take(&mut events), self.limits.files);
            }
            self.opening.take_if(|_| self.scanned || newest.is_some());
        }
        if let Some((first, last)) = self.burst {
            let is_quiet = !unsettled && last.elapsed() >= BULK_QUIET;
            let is_over = !self.changes.is_bulk() || is_quiet || first.elapsed() >= BULK_PATIENCE;
            if is_over && self.to_check.is_empty() {
                self.burst = None;
                events.extend(self.changes.conclude());
            }
        }

        let began = Instant::now();
        let is_due = !self.is_busy() || !events.is_empty() || self.next_listing <= began;
        let listing = (self.stale && is_due).then(|| self.listing());
        if listing.is_some() {
            self.stale = false;
            // However long the listing grows, most of the time goes to the scan.
            self.next_listing = Instant::now() + PUBLISH.max(began.elapsed() * 8);
        }
        if listing.is_some() || !events.is_empty() {
            self.outbox.send(listing, events, self.limits.files);
        }
    }

    /// The path that the window opens for a file: its own, or that of the bundle whose text it is.
    fn document(&self, folder: &Path, name: &OsStr) -> PathBuf {
        if is_bundle(&self.root, folder) { folder.into() } else { folder.join(name) }
    }

    fn listing(&self) -> Listing {
        let rows = listing::rows(&self.root, self.index.files().map(|(folder, name, _)| (folder, name)));
        Listing { rows, scanned: self.scanned, truncated: !self.cut_short.is_empty() }
    }
}
