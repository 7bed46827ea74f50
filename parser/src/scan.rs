//! Skips plain text with vector instructions: AVX2 or later on x86, NEON on ARM.

use fearless_simd::{Level, dispatch, prelude::*, u8x16, u8x32};

/// How many bytes are looked at together.
const STEP: usize = 32;

/// A set of ASCII bytes that can be searched for, 32 bytes at a step.
///
/// ```
/// const MARKUP: recto_parser::internal::ByteSet = recto_parser::internal::ByteSet::new(b"&<");
/// assert_eq!(MARKUP.search(b"salt & <b>").find(6), Some(7));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ByteSet {
    /// For each low nibble, one bit for each high nibble that makes a member with it.
    rows: [u8; 16],
}

/// A search through one text. It keeps its last step, as members often stand close together.
pub struct Search<'a> {
    set: &'a ByteSet,
    bytes: &'a [u8],
    last: Step,
}

/// Has a bit for each member from `start` on, as far as a step reaches.
#[derive(Clone, Copy, Default)]
struct Step {
    start: usize,
    members: u32,
}

impl ByteSet {
    /// The set of these bytes.
    ///
    /// # Panics
    /// If one of them is not ASCII.
    pub const fn new(members: &[u8]) -> Self {
        Self { rows: [0; 16] }.with(members, true)
    }

    pub(crate) const fn with(mut self, members: &[u8], wanted: bool) -> Self {
        let mut index = 0;
        while wanted && index < members.len() {
            assert!(members[index].is_ascii());
            self.rows[(members[index] & 15) as usize] |= 1 << (members[index] >> 4);
            index += 1;
        }
        self
    }

    /// Adds every byte from 0 through `last`.
    pub(crate) const fn with_all_through(self, last: u8) -> Self {
        let set = self.with(&[last], true);
        if last == 0 { set } else { set.with_all_through(last - 1) }
    }

    /// Starts a search for the members in `bytes`.
    #[inline]
    pub fn search<'a>(&'a self, bytes: &'a [u8]) -> Search<'a> {
        Search { set: self, bytes, last: Step::default() }
    }

    #[inline]
    fn find_scalar(&self, bytes: &[u8], from: usize) -> Option<usize> {
        let is_member = |&byte: &u8| u32::from(self.rows[usize::from(byte & 15)]) >> (byte >> 4) & 1 != 0;
        bytes.get(from..)?.iter().position(is_member).map(|index| from + index)
    }

    /// The first step from `start` on that has a member, or else the last. `bytes` must hold at least one step.
    #[inline(always)]
    fn first_step<S: Simd>(&self, simd: S, bytes: &[u8], mut start: usize) -> Step {
        while let Some(step) = bytes.get(start..).and_then(<[u8]>::first_chunk) {
            match self.members(simd, step) {
                0 => start += STEP,
                members => return Step { start, members },
            }
        }
        match bytes.last_chunk() {
            // The last step overlaps bytes that are already passed; shift those out.
            Some(step) if start < bytes.len() => {
                Step { start, members: self.members(simd, step) >> (start + STEP - bytes.len()) }
            }
            _ => Step::default(),
        }
    }

    /// Looks up both nibbles of each byte with a shuffle.
    #[inline(always)]
    fn members<S: Simd>(&self, simd: S, step: &[u8; STEP]) -> u32 {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        let step = u8x32::from_slice(simd, step);
        let rows = u8x32::block_splat(u8x16::from_slice(simd, &self.rows));
        let bits = u8x32::block_splat(u8x16::from_slice(simd, &BITS));
        let hits = rows.swizzle_dyn_within_blocks(step & 15) & bits.swizzle_dyn_within_blocks(step >> 4);
        !(hits.simd_eq(0).to_bitmask() as u32)
    }
}

impl Search<'_> {
    /// The position of the first member at or after `from`.
    #[inline]
    pub fn find(&mut self, mut from: usize) -> Option<usize> {
        let Self { set, bytes, last } = self;
        if bytes.len() < STEP {
            return set.find_scalar(bytes, from);
        } else if last.members != 0 && (last.start..last.start + STEP).contains(&from) {
            match last.members >> (from - last.start) {
                0 => from = last.start + STEP,
                later => return Some(from + later.trailing_zeros() as usize),
            }
        }
        *last = first_step(set, bytes, from);
        (last.members != 0).then(|| last.start + last.members.trailing_zeros() as usize)
    }
}

#[inline]
fn first_step(set: &ByteSet, bytes: &[u8], from: usize) -> Step {
    dispatch!(Level::new(), simd => set.first_step(simd, bytes, from))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scan_agrees_with_the_scalar_one_at_every_length_and_start() {
        let set = ByteSet::new(b"\n*[\\~\x7f\0");
        let bytes: Vec<u8> = (0..700u32).map(|index| (index * 113 % 256) as u8).collect();
        for window in (0..100).flat_map(|length| bytes.chunks(length + 1)) {
            let mut search = set.search(window);
            for from in (0..=window.len() + 1).chain((0..window.len()).rev()) {
                let expected = set.find_scalar(window, from);
                assert_eq!((set.search(window).find(from), search.find(from)), (expected, expected));
            }
        }
    }

    #[test]
    fn only_members_are_found() {
        let set = ByteSet::new(b"*[");
        for byte in 0..=255 {
            assert_eq!(set.search(&[byte; 40]).find(3), b"*[".contains(&byte).then_some(3));
        }
    }

    #[test]
    #[cfg(target_arch = "aarch64")]
    fn arm_has_the_neon_path() {
        assert!(Level::new().as_neon().is_some());
    }
}
