//! Finds how much of their start and of their end two texts share.

use std::ops::Range;

/// How many bytes are compared at once.
const STRIDE: usize = 1024;

fn equal_pairs<T: PartialEq>(one: impl Iterator<Item = T>, other: impl Iterator<Item = T>) -> usize {
    one.zip(other).take_while(|(one, other)| one == other).count()
}

/// How many bytes both start with.
pub fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    let skipped = equal_pairs(one.chunks_exact(STRIDE), other.chunks_exact(STRIDE)) * STRIDE;
    skipped + equal_pairs(one[skipped..].iter(), other[skipped..].iter())
}

/// How many bytes both end with.
pub fn common_suffix(one: &[u8], other: &[u8]) -> usize {
    let skipped = equal_pairs(one.rchunks_exact(STRIDE), other.rchunks_exact(STRIDE)) * STRIDE;
    skipped + equal_pairs(one.iter().rev().skip(skipped), other.iter().rev().skip(skipped))
}

/// The range of `old` that lies between the start and the end that it shares with `new`.
pub fn difference(old: &[u8], new: &[u8]) -> Range<usize> {
    let start = common_prefix(old, new);
    start..old.len() - common_suffix(&old[start..], &new[start..])
}
