//! Moving short strings, which most are. Their lengths vary too much for branches to be predicted,
//! so each range of lengths is covered by a fixed number of pieces that overlap as needed.

use std::hint::select_unpredictable as select;

/// The most bytes past the end of its source that [`copy_with_slack`] writes.
pub const SLACK: usize = 3;

/// Four 4-byte words that between them hold every one of 1 to 16 bytes, and otherwise zeros.
/// Fewer than four bytes are all in the first word, in order.
#[inline(always)]
pub(super) fn short_pieces(text: &[u8]) -> [u32; 4] {
    let len = text.len();
    if !(1..=16).contains(&len) {
        return [0; 4];
    }
    let no_word: &'static [u8; 4] = &[0; 4];
    let words = select(len >= 4, text.as_ptr(), no_word.as_ptr());
    // SAFETY: the offsets lie within the text, or are 0 if it is too short to hold a word.
    let word = |at: usize| u32::from_le_bytes(unsafe { words.add(at).cast::<[u8; 4]>().read() });
    let bytes = u32::from(text[0]) | u32::from(text[len / 2]) << 8 | u32::from(text[len - 1]) << 16;
    let [_, second, third, last] = word_offsets(len);
    [select(len >= 4, word(0), bytes), word(second), word(third), word(last)]
}

/// Writes out the `len` bytes that [`short_pieces`] took.
///
/// # Safety
/// `len` is 16 at most, and `target` has room for that many bytes and for four.
#[inline(always)]
pub(super) unsafe fn store_pieces(pieces: [u32; 4], len: usize, target: *mut u8) {
    // Backwards, since with fewer than four bytes only the first word counts.
    for i in [3, 2, 1, 0] {
        debug_assert!(word_offsets(len)[i] + 4 <= len.max(4));
        // SAFETY: each word ends within `len` bytes, or within four, as asserted.
        unsafe {
            target.add(word_offsets(len)[i]).cast::<[u8; 4]>().write(pieces[i].to_le_bytes())
        };
    }
}

/// Where the four words that cover 4 to 16 bytes start.
#[inline(always)]
pub(super) const fn word_offsets(len: usize) -> [usize; 4] {
    let (inner, last) = (len / 8 * 4, len.saturating_sub(4));
    [0, inner, last - inner, last]
}

/// Where the four 16-byte pieces that cover 16 to 64 bytes start.
#[inline(always)]
pub(super) const fn quarter_offsets(len: usize) -> [usize; 4] {
    let inner = len / 32 * 16;
    [0, inner, len - 16 - inner, len - 16]
}

/// Copies `source` to `target`, and touches no other byte of either.
///
/// # Safety
/// `target` has room for `source` and does not overlap it.
#[inline(always)]
pub unsafe fn copy_bytes(source: &[u8], target: *mut u8) {
    let len = source.len();
    if !(1..=16).contains(&len) {
        // SAFETY: no other length needs slack.
        return unsafe { copy_with_slack(source, target) };
    }
    let mut stand_in = std::mem::MaybeUninit::<[u8; 4]>::uninit();
    let [first, middle, last] = [source[0], source[len / 2], source[len - 1]];
    // SAFETY: only fewer than four bytes need slack, and they get a stand-in.
    unsafe {
        copy_with_slack(source, select(len >= 4, target, stand_in.as_mut_ptr().cast()));
        target.write(first);
        target.add(len / 2).write(middle);
        target.add(len - 1).write(last);
    }
}

/// Copies `source` to `target`, in fewer moves than [`copy_bytes`]. It reads no other byte.
///
/// # Safety
/// `target` has room for `source`, and for four bytes if that is not empty. They do not overlap.
#[inline(always)]
pub unsafe fn copy_with_slack(source: &[u8], target: *mut u8) {
    let len = source.len();
    if (1..=16).contains(&len) {
        // SAFETY: `target` has room for so many bytes, and for four.
        unsafe { store_pieces(short_pieces(source), len, target) };
    } else if (17..=64).contains(&len) {
        for at in quarter_offsets(len) {
            debug_assert!(at + 16 <= len);
            // SAFETY: each piece ends within `len` bytes, as asserted.
            unsafe { source.as_ptr().add(at).copy_to_nonoverlapping(target.add(at), 16) };
        }
    } else {
        // SAFETY: `target` has room for the source, and is apart from it.
        unsafe { source.as_ptr().copy_to_nonoverlapping(target, len) };
    }
}

/// Asks for the start of `text` to be brought into the cache.
#[inline(always)]
pub fn prefetch(text: &[u8]) {
    if text.len() > 96 { prefetch_block(text.as_ptr()) } else { prefetch_line(text.as_ptr()) }
}

/// [`prefetch_line`] for the 256 bytes from `address` on.
#[inline(always)]
pub fn prefetch_block<T>(address: *const T) {
    for line in 0..4 {
        prefetch_line(address.wrapping_byte_add(64 * line));
    }
}

/// Asks for what is at `address`, which may be any, to be brought into the cache.
#[inline(always)]
pub fn prefetch_line<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch is only a hint.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    let _ = address;
}
