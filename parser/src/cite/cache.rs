//! Keeps what was slow to make, for as long as what it was made from stays the same.

use std::convert::Infallible;
use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, Mutex, PoisonError};

/// How many values a cache holds.
const MAX_KEPT: usize = 8;

/// Values by the hash of what they were made from, the last used at the end.
pub(crate) struct Cache<T>(Mutex<Vec<(u64, Arc<T>)>>);

impl<T> Cache<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn get(&self, from: impl Hash, make: impl FnOnce() -> T) -> Arc<T> {
        let Ok(value) = self.try_get(from, || Ok::<_, Infallible>(make()));
        value
    }

    /// A failure is not kept.
    pub fn try_get<E>(&self, from: impl Hash, make: impl FnOnce() -> Result<T, E>) -> Result<Arc<T>, E> {
        let hash = foldhash::quality::FixedState::default().hash_one(from);
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().iter().find(|(known, _)| *known == hash).map(|(_, value)| Arc::clone(value));
        let value = known.map_or_else(|| make().map(Arc::new), Ok)?;
        let mut kept = lock();
        kept.retain(|(known, _)| *known != hash);
        if kept.len() == MAX_KEPT {
            kept.remove(0);
        }
        kept.push((hash, Arc::clone(&value)));
        Ok(value)
    }
}
