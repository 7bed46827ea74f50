//! Huge pages for the few large buffers. Filling one takes a fault for each 2 MiB, and not for each 4 KiB.

/// Asks for them under the whole of `buffer`, which is about to be filled.
#[cfg(target_os = "linux")]
pub(crate) fn advise<T>(buffer: &[T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = buffer.as_ptr().cast::<u8>();
    let before = start.addr().next_multiple_of(HUGE_PAGE) - start.addr();
    let length = size_of_val(buffer).saturating_sub(before) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies within the buffer, and this advice changes none of its bytes. If it is refused,
        // the pages stay small.
        #[allow(unsafe_code)]
        unsafe {
            libc::madvise(start.wrapping_add(before).cast_mut().cast(), length, libc::MADV_HUGEPAGE)
        };
    }
}

/// Other systems take no such advice.
#[cfg(not(target_os = "linux"))]
pub(crate) fn advise<T>(_: &[T]) {}

/// Makes room for exactly `more` items.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    items.reserve_exact(more);
    advise(items.spare_capacity_mut());
}

/// An empty string with room for this many bytes.
pub(crate) fn string(capacity: usize) -> String {
    let mut bytes = Vec::new();
    reserve(&mut bytes, capacity);
    String::from_utf8(bytes).unwrap_or_default()
}
