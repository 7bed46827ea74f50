//! Turns the differences found in one burst of activity into saves and renames.

use std::collections::{BTreeMap, HashMap};
use std::mem::take;
use std::path::PathBuf;

use super::FolderEvent;
use crate::watch::Stamp;

/// More files than this at once are a program's work, such as a checkout, and not a writer's.
const MAX_SAVES: usize = 8;

/// The stamp of each changed file before the burst and after it.
#[derive(Default)]
pub struct Changes(BTreeMap<PathBuf, (Option<Stamp>, Option<Stamp>)>);

impl Changes {
    pub fn record(&mut self, file: PathBuf, before: Option<Stamp>, after: Option<Stamp>) {
        // A change of permissions is no save.
        let [before, after] = [before, after].map(|stamp| stamp.map(|it| Stamp { permissions: 0, ..it }));
        self.0.entry(file).or_insert((before, after)).1 = after;
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_bulk(&self) -> bool {
        self.len() > MAX_SAVES
    }

    /// Ends the burst.
    pub fn conclude(&mut self) -> Vec<FolderEvent> {
        let changes = take(&mut self.0);
        let gone = changes.iter().filter(|(_, (_, after))| after.is_none());
        let mut gone: HashMap<_, _> =
            gone.filter_map(|(file, (before, _))| Some(((*before)?, file))).collect();

        let (mut events, mut saves) = (Vec::new(), Vec::new());
        for (file, &(before, after)) in &changes {
            let Some(stamp) = after.filter(|_| before != after) else { continue };
            match (before, gone.remove(&stamp)) {
                (None, Some(from)) => {
                    events.push(FolderEvent::Renamed { from: from.clone(), to: file.clone() })
                }
                // An emptied file is most likely the first half of a save.
                (Some(_), _) if stamp.length == 0 => {}
                _ => saves.push((stamp.modified, file)),
            }
        }
        if saves.len() <= MAX_SAVES {
            events.extend(saves.into_iter().max().map(|(_, file)| FolderEvent::Saved(file.clone())));
        }
        events
    }
}
