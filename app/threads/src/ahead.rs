//! Slow work that is done before it is needed, on every core, and only once for equal things.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use rayon::prelude::*;

use crate::Progress;

/// What `make` gives for each distinct key. Once the work is cancelled, the remaining keys are left out.
pub fn each_once<K: Hash + Eq + Send, V: Send>(
    keys: impl IntoIterator<Item = K>,
    progress: &Progress,
    make: impl Fn(&K) -> V + Sync,
) -> HashMap<K, V> {
    let keys = Vec::from_iter(HashSet::<K>::from_iter(keys));
    // One key can take a thousand times as long as the next, so they are handed out singly.
    let wanted = keys.into_par_iter().with_max_len(1).filter(|_| !progress.is_cancelled());
    wanted.map(|key| (make(&key), key)).map(|(value, key)| (key, value)).collect()
}

/// A function whose results for the keys that were foreseen are at hand.
pub struct Ahead<K, V> {
    made: HashMap<K, V>,
    make: fn(&K) -> V,
}

impl<K: Hash + Eq + Send, V: Clone + Send> Ahead<K, V> {
    /// Works these keys out, as [`each_once`] does.
    pub fn new(keys: impl IntoIterator<Item = K>, progress: &Progress, make: fn(&K) -> V) -> Self {
        Self { made: each_once(keys, progress, make), make }
    }

    /// A key that was not foreseen is worked out now.
    pub fn get(&self, key: &K) -> Cow<'_, V> {
        self.made.get(key).map_or_else(|| Cow::Owned((self.make)(key)), Cow::Borrowed)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU32, Ordering};

    use super::*;

    #[test]
    fn an_equal_key_is_worked_out_once_and_a_new_one_on_demand() {
        static CALLS: AtomicU32 = AtomicU32::new(0);
        let squares = Ahead::new([2, 3, 2, 2], &Progress::default(), |&key: &u32| {
            CALLS.fetch_add(1, Ordering::Relaxed);
            key * key
        });
        assert_eq!([2, 3, 2, 5].map(|key| *squares.get(&key)), [4, 9, 4, 25]);
        assert_eq!(CALLS.load(Ordering::Relaxed), 3);
    }
}
