//! Shares work out among the cores. Little work stays on the caller's thread, so a short text starts none.

use std::iter::repeat_with;
use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The parser's own, so that a save never waits for an export's long jobs.
static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().thread_name(|_| "parser".into()).build().ok());

/// What `work` makes of each item, in order. No thread gets fewer than `share` of them.
pub(crate) fn map<T: Send, R: Send>(
    items: Vec<T>,
    share: usize,
    work: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    // A worker that waited for others would take on more work meanwhile, which may need a lock that it holds.
    let is_shared = items.len() > share && rayon::current_thread_index().is_none();
    match is_shared.then(|| POOL.as_ref()).flatten() {
        Some(pool) => pool.install(|| items.into_par_iter().with_min_len(share).map(work).collect()),
        None => items.into_iter().map(work).collect(),
    }
}

/// The same for items that are many, and whose results need not all be there at once.
pub(crate) fn map_in_waves<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    share: usize,
    work: impl Fn(T) -> R + Send + Sync,
) -> impl Iterator<Item = R> {
    const SHARES: usize = 8;
    let mut items = items.into_iter();
    let wave = move || map(items.by_ref().take(SHARES * share).collect(), share, &work);
    repeat_with(wave).take_while(|results| !results.is_empty()).flatten()
}
