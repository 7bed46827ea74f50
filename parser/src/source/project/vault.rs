//! The index by which a wiki link finds its file.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::rules::Rules;
use crate::source::{FileKind, Stamp, Store, is_markdown};
use crate::{Dialect, Entry, Metadata, Options};

/// The most files and folders that are looked at. Those nearest the top come first.
const MAX_ENTRIES: usize = 50_000;
/// A longer note is not searched for aliases.
const MAX_NOTE: usize = 4 << 20;
/// A vault with more files and folders takes long enough to check that a window should not wait for it.
const FEW_ENTRIES: usize = 2_000;
const MAX_VAULTS: usize = 8;

/// The vaults that have been indexed. Each reading makes sure that its index is still true.
#[derive(Clone, Debug, Default)]
pub struct Vaults {
    known: Arc<Mutex<Vec<Arc<Index>>>>,
    care: Care,
}

/// How much a reading does to be sure of a vault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Care {
    #[default]
    Full,
    Settled,
    Hasty,
}

/// What has been indexed has no bearing on a result.
impl PartialEq for Vaults {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Vaults {}

impl Vaults {
    /// The same vaults, taken on trust: for many readings in a row.
    pub fn settled(&self) -> Self {
        Self { care: Care::Settled, ..self.clone() }
    }

    /// The same vaults, for a text that is to be shown at once. A large one is taken as it was last seen, or by its
    /// top alone, until `Source::has_misjudged_vault` is asked.
    pub fn hasty(&self) -> Self {
        Self { care: Care::Hasty, ..self.clone() }
    }

    pub(super) fn open(&self, store: Arc<dyn Store>, top: &Path, is_deep: bool) -> Vault {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = known.iter().position(|index| index.top == top).map(|place| known.remove(place));
        let is_trusted = |index: &Index| match self.care {
            Care::Hasty => index.entries >= FEW_ENTRIES,
            care => care == Care::Settled && index.is_whole,
        };
        let index = match kept {
            Some(index) if is_trusted(&index) || index.is_true(&*store) => index,
            kept => {
                let room = if self.care == Care::Hasty { FEW_ENTRIES } else { MAX_ENTRIES };
                let of_notes =
                    kept.map(|old| std::mem::take(&mut old.aliases().of_notes)).unwrap_or_default();
                let aliases = Mutex::new(Aliases { of_notes, by_key: None });
                Arc::new(Index { aliases, ..Index::of(&*store, top, is_deep, room) })
            }
        };
        known.insert(0, Arc::clone(&index));
        known.truncate(MAX_VAULTS);
        let care = if is_trusted(&index) { self.care } else { Care::Full };
        Vault { store, index, care, aliases: OnceLock::new() }
    }

    /// The vault as it is now, in place of a hasty view of it.
    pub(super) fn check(&self, vault: &Vault) -> Vault {
        let careful = Self { care: Care::Full, ..self.clone() };
        careful.open(Arc::clone(&vault.store), &vault.index.top, vault.index.is_deep)
    }
}

#[derive(Debug, Default)]
struct Index {
    top: PathBuf,
    is_deep: bool,
    /// How many files and folders have been looked at, and whether haste has left none out.
    entries: usize,
    is_whole: bool,
    folders: Vec<(PathBuf, Option<Stamp>)>,
    /// Each file with the key of its folder, the shortest paths first.
    files: Vec<(PathBuf, Arc<str>)>,
    /// By the key of its name. A note is listed without its extension too.
    by_name: HashMap<String, Vec<usize>>,
    aliases: Mutex<Aliases>,
}

/// Leads from the key of an alias to its note, as an index into [`Index::files`].
type ByAlias = Arc<HashMap<String, usize>>;

#[derive(Debug, Default)]
struct Aliases {
    of_notes: HashMap<PathBuf, (Option<Stamp>, Vec<String>)>,
    by_key: Option<ByAlias>,
}

/// Letter case does not count, nor how an accent is encoded.
pub(in crate::source) fn key(name: &str) -> String {
    match name.trim() {
        name if name.is_ascii() => name.to_ascii_lowercase(),
        name => name.nfc().flat_map(char::to_lowercase).collect(),
    }
}

/// `/tides/spring` for that folder of the vault, and nothing for its top.
fn folder_key(top: &Path, folder: &Path) -> String {
    let names = folder.strip_prefix(top).into_iter().flatten();
    names.flat_map(|name| ["/".into(), key(&name.to_string_lossy())]).collect()
}

impl Index {
    fn of(store: &dyn Store, top: &Path, is_deep: bool, room: usize) -> Self {
        let mut index = Self { top: top.into(), is_deep, ..Self::default() };
        let mut waiting = VecDeque::from([top.to_owned()]);
        while let Some(folder) = waiting.pop_front().filter(|_| index.entries < room) {
            index.folders.push((folder.clone(), store.stamp(&folder)));
            let mut entries = store.list(&folder);
            entries.retain(|(name, _)| !name.as_encoded_bytes().starts_with(b".") && name != "node_modules");
            entries.sort_by(|one, other| one.0.cmp(&other.0));
            entries.truncate(room - index.entries);
            index.entries += entries.len();
            let folder_key: Arc<str> = folder_key(top, &folder).into();
            for (name, kind) in entries {
                match kind {
                    FileKind::File => index.add(folder.join(name), &folder_key),
                    FileKind::Folder if is_deep => waiting.push_back(folder.join(name)),
                    _ => {}
                }
            }
        }
        Self { is_whole: index.entries < room || room == MAX_ENTRIES, ..index }
    }

    fn is_true(&self, store: &dyn Store) -> bool {
        self.is_whole && self.folders.iter().all(|(path, stamp)| store.stamp(path) == *stamp)
    }

    fn aliases(&self) -> MutexGuard<'_, Aliases> {
        self.aliases.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&mut self, path: PathBuf, folder_key: &Arc<str>) {
        for name in [path.file_name(), path.file_stem().filter(|_| is_markdown(&path))].into_iter().flatten()
        {
            self.by_name.entry(key(&name.to_string_lossy())).or_default().push(self.files.len());
        }
        self.files.push((path, Arc::clone(folder_key)));
    }
}

/// One reading's view of a vault.
#[derive(Debug)]
pub(super) struct Vault {
    store: Arc<dyn Store>,
    index: Arc<Index>,
    care: Care,
    /// Nothing inside, if haste has left them unread.
    aliases: OnceLock<Option<ByAlias>>,
}

impl Vault {
    /// A path from the top comes first, then one from `folder`, then the shortest that ends so, then an alias.
    pub fn find(&self, name: &str, folder: &Path) -> Option<PathBuf> {
        let name = key(name);
        let file = self.by_path(&name, folder).or_else(|| self.aliases()?.get(&name).copied())?;
        Some(self.index.files[file].0.clone())
    }

    /// Whether a name that is not found is sure to be missing, as far as the vault was last seen.
    pub fn is_known(&self) -> bool {
        self.index.is_whole && self.aliases().is_some()
    }

    /// Whether it is a hasty view that has left something out or, to be `thorough`, any hasty view.
    pub fn is_in_doubt(&self, thorough: bool) -> bool {
        let has_gaps = !self.index.is_whole || self.aliases.get().is_some_and(Option::is_none);
        self.care == Care::Hasty && (thorough || has_gaps)
    }

    /// Whether a name could lead elsewhere in the other view.
    pub fn differs_from(&self, checked: &Self) -> bool {
        // This comes first, so that the next hasty reading finds the aliases read.
        self.aliases.get().is_some_and(|own| own.as_ref() != checked.aliases())
            || !self.index.is_whole
            || self.index.files != checked.index.files
    }

    /// For each file, the shortest name by which a note in `folder` finds it, and its path from the top.
    pub fn names(&self, folder: &Path) -> impl Iterator<Item = (String, &Path)> {
        self.index.files.iter().enumerate().filter_map(move |(file, (path, _))| {
            let below = path.strip_prefix(&self.index.top).ok()?;
            let named = if is_markdown(path) { below.with_extension("") } else { below.into() };
            let steps: Vec<_> = named.iter().map(|step| step.to_string_lossy()).collect();
            let mut ends = (0..steps.len()).rev().map(|first| steps[first..].join("/"));
            Some((ends.find(|name| self.by_path(&key(name), folder) == Some(file))?, below))
        })
    }

    fn by_path(&self, name: &str, folder: &Path) -> Option<usize> {
        let (folders, last) = name.rsplit_once('/').unwrap_or(("", name));
        let namesakes = self.index.by_name.get(last)?;
        let walk = |mut key: String| {
            for step in folders.split('/').filter(|step| !matches!(*step, "" | ".")) {
                match step {
                    ".." => key.truncate(key.rfind('/').unwrap_or(0)),
                    _ => key.extend(["/", step]),
                }
            }
            key
        };
        let (from_top, from_note) = (walk(String::new()), walk(folder_key(&self.index.top, folder)));
        let find = |suits: &dyn Fn(&str) -> bool| {
            namesakes.iter().copied().find(|&file| suits(&self.index.files[file].1))
        };
        let first = if folders.starts_with('.') { &from_note } else { &from_top };
        find(&|own| own == first)
            .or_else(|| find(&|own| own == from_note))
            .or_else(|| find(&|own| own.ends_with(&from_top)))
    }

    /// Reads the notes that have changed since their aliases were last asked for.
    fn aliases(&self) -> Option<&ByAlias> {
        let read = || {
            let mut known = self.index.aliases();
            if self.care == Care::Hasty || self.care == Care::Settled && known.by_key.is_some() {
                return known.by_key.clone();
            }
            let (rules, mut by_key) = (Rules::of(&Options::new(Dialect::Obsidian)), HashMap::default());
            let mut earlier = std::mem::take(&mut known.of_notes);
            for (file, (path, _)) in
                self.index.files.iter().enumerate().filter(|(_, (path, _))| is_markdown(path))
            {
                let stamp = self.store.stamp(path);
                let (path, (_, aliases)) = earlier
                    .remove_entry(path)
                    .filter(|(_, (read_at, _))| *read_at == stamp)
                    .unwrap_or_else(|| {
                        (
                            path.clone(),
                            (stamp, aliases_in(&self.store.read(path, MAX_NOTE).unwrap_or_default(), &rules)),
                        )
                    });
                for alias in &aliases {
                    by_key.entry(alias.clone()).or_insert(file);
                }
                known.of_notes.insert(path, (stamp, aliases));
            }
            Some(Arc::clone(known.by_key.insert(Arc::new(by_key))))
        };
        self.aliases.get_or_init(read).as_ref()
    }
}

fn aliases_in(note: &[u8], rules: &Rules) -> Vec<String> {
    let text = crate::source::decode::normalise(String::from_utf8_lossy(note).into_owned());
    let (metadata, _) = Metadata::read(text.trim_start_matches('\u{feff}'), rules, true);
    let keys = |entry: &Entry| -> Vec<String> {
        match entry.items.is_empty() {
            true => entry.value.split(',').map(key).collect(),
            false => entry.items.iter().map(|item| key(item)).collect(),
        }
    };
    ["aliases", "alias"].into_iter().filter_map(|name| metadata.entry(name)).flat_map(keys).collect()
}
