//! Shares work out among the cores. Little work stays on the caller's thread, so a short text starts none.

use std::iter::repeat_with;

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
