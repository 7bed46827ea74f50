//! Shares work out among the cores. Little work stays on the caller's thread, so a short text starts none.

use rayon::prelude::*;

/// What `work` makes of each item, in order. No thread gets fewer than `share` of them.
pub(crate) fn map<T: Send, R: Send>(
    items: Vec<T>,
    share: usize,
    work: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    match items.len() > share {
        true => items.into_par_iter().with_min_len(share).map(work).collect(),
        false => items.into_iter().map(work).collect(),
    }
}
