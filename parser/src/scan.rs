//! Skips plain text with vector instructions.

/// A set of ASCII bytes that can be searched for, 32 bytes at a step where the processor allows.
///
/// ```
/// const MARKUP: recto_parser::internal::ByteSet = recto_parser::internal::ByteSet::new(b"&<");
/// assert_eq!(MARKUP.find(b"salt & <b>", 6), Some(7));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ByteSet {
    /// For each low nibble, one bit for each high nibble that makes a member with it.
    rows: [u8; 16],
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

    /// The position of the first member at or after `from`.
    #[inline]
    pub fn find(&self, bytes: &[u8], from: usize) -> Option<usize> {
        #[cfg(target_arch = "x86_64")]
        if bytes.len() >= avx2::STEP && is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which is the function's only requirement.
            #[allow(unsafe_code)]
            return unsafe { avx2::find(&self.rows, bytes, from) };
        }
        self.find_scalar(bytes, from)
    }

    #[inline]
    fn find_scalar(&self, bytes: &[u8], from: usize) -> Option<usize> {
        let is_member = |&byte: &u8| u32::from(self.rows[usize::from(byte & 15)]) >> (byte >> 4) & 1 != 0;
        bytes.get(from..)?.iter().position(is_member).map(|index| from + index)
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2 {
    use std::arch::x86_64::*;

    pub const STEP: usize = 32;

    /// Looks up both nibbles of each byte with a shuffle. `bytes` must hold at least one step.
    #[target_feature(enable = "avx2")]
    pub fn find(rows: &[u8; 16], bytes: &[u8], mut from: usize) -> Option<usize> {
        // SAFETY: the load is unaligned and reads exactly the array's 16 bytes.
        let rows = _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(rows.as_ptr().cast()) });
        let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        let members = |step: &[u8; STEP]| {
            // SAFETY: the load is unaligned and reads exactly the array's 32 bytes.
            let step = unsafe { _mm256_loadu_si256(step.as_ptr().cast()) };
            let high = _mm256_and_si256(_mm256_srli_epi16(step, 4), _mm256_set1_epi8(15));
            // A shuffle gives 0 for a byte with its top bit set, so no such byte is a member.
            let hits = _mm256_and_si256(_mm256_shuffle_epi8(rows, step), _mm256_shuffle_epi8(bits, high));
            !(_mm256_movemask_epi8(_mm256_cmpeq_epi8(hits, _mm256_setzero_si256())) as u32)
        };
        while let Some(step) = bytes.get(from..)?.first_chunk() {
            match members(step) {
                0 => from += STEP,
                mask => return Some(from + mask.trailing_zeros() as usize),
            }
        }
        // The last step overlaps bytes that are already passed; shift those out.
        let passed = STEP - (bytes.len() - from);
        let mask = u64::from(members(bytes.last_chunk()?)) >> passed;
        (mask != 0).then(|| from + mask.trailing_zeros() as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scan_agrees_with_the_scalar_one_at_every_length_and_start() {
        let set = ByteSet::new(b"\n*[\\~\x7f\0");
        let bytes: Vec<u8> = (0..700u32).map(|index| (index * 113 % 256) as u8).collect();
        for window in (0..100).flat_map(|length| bytes.chunks(length + 1)) {
            for from in 0..=window.len() + 1 {
                assert_eq!(set.find(window, from), set.find_scalar(window, from));
            }
        }
    }

    #[test]
    fn only_members_are_found() {
        let set = ByteSet::new(b"*[");
        for byte in 0..=255 {
            assert_eq!(set.find(&[byte; 40], 3), b"*[".contains(&byte).then_some(3));
        }
    }
}
