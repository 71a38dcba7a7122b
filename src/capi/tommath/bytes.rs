//! An `mp_int` as bytes.

use super::status;
use crate::abi::tommath::*;
use crate::export::export;
use crate::runtime::MaybeOut;
use crate::value::number::MpInt;
use std::ffi::{c_int, c_uchar, c_void};

/// How a number is laid out in an array of words.
#[derive(Clone, Copy)]
struct Packing {
    order: mp_order,
    endian: mp_endian,
    word_size: usize,
    /// How many of a word's bits are used, from the lowest up. It is not 0.
    word_bits: usize,
}

impl Packing {
    fn new(order: mp_order, size: usize, endian: mp_endian, nails: usize) -> Option<Self> {
        let word_bits = size.checked_mul(8)?.checked_sub(nails).filter(|&bits| bits > 0)?;
        Some(Self { order, endian, word_size: size, word_bits })
    }

    /// The offset of each byte of `count` words, and how many of its bits are used. The lowest comes first.
    fn bytes(self, count: usize) -> impl Iterator<Item = (usize, usize)> {
        let is_big_endian = match self.endian {
            MP_NATIVE_ENDIAN => cfg!(target_endian = "big"),
            endian => endian == MP_BIG_ENDIAN,
        };
        (0..count).flat_map(move |word| {
            let word = if self.order == MP_LSB_FIRST { word } else { count - 1 - word };
            (0..self.word_size).map(move |byte| {
                let place = if is_big_endian { self.word_size - 1 - byte } else { byte };
                (word * self.word_size + place, self.word_bits.saturating_sub(8 * byte).min(8))
            })
        })
    }
}

fn low_bits(bits: u64, count: usize) -> u64 {
    bits & ((1 << count) - 1)
}

/// Returns how many words mp_pack writes.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_pack_count(a: &MpInt, nails: usize, size: usize) -> usize {
    Packing::new(MP_LSB_FIRST, size, MP_NATIVE_ENDIAN, nails)
        .map_or(0, |packing| a.bit_len().div_ceil(packing.word_bits))
}

/// Writes the absolute value as words of `size` bytes, whose top `nails` bits are 0, and stores their
/// count unless `written` is NULL. If that is over `maxcount`, it returns MP_BUF.
///
/// # Safety
/// `rop` has room for `maxcount` words.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_pack(
    rop: *mut c_void,
    maxcount: usize,
    written: MaybeOut<usize>,
    order: mp_order,
    size: usize,
    endian: mp_endian,
    nails: usize,
    op: &MpInt,
) -> mp_err {
    let Some(packing) = Packing::new(order, size, endian, nails) else { return MP_VAL };
    let count = op.bit_len().div_ceil(packing.word_bits);
    if count > maxcount {
        return MP_BUF;
    }
    let mut next_bit = 0;
    for (offset, bits) in packing.bytes(count) {
        debug_assert!(offset < count * size);
        // SAFETY: the offset lies in the first `count` words, which fit, as just checked.
        unsafe { rop.cast::<u8>().add(offset).write(low_bits(op.bits_from(next_bit), bits) as u8) };
        next_bit += bits;
    }
    written.set(count);
    MP_OKAY
}

/// Reads `count` words as mp_pack writes them.
///
/// # Safety
/// `op` holds the words.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_unpack(
    rop: &mut MpInt,
    count: usize,
    order: mp_order,
    size: usize,
    endian: mp_endian,
    nails: usize,
    op: *const c_void,
) -> mp_err {
    let Some(packing) = Packing::new(order, size, endian, nails) else { return MP_VAL };
    // SAFETY: every offset lies in the `count` words at `op`.
    let byte_at = |offset| unsafe { op.cast::<u8>().add(offset).read() };
    let piece = |(offset, bits)| (low_bits(byte_at(offset).into(), bits), bits);
    let bit_len = count.saturating_mul(packing.word_bits);
    status(rop.set_pieces(false, bit_len, packing.bytes(count).map(piece)))
}

/// Writes the absolute value as bytes, the highest first, and stores their count unless `written` is
/// NULL. If that is over `maxlen`, it returns MP_BUF.
///
/// # Safety
/// `buf` has room for `maxlen` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_ubin(
    a: &MpInt,
    buf: *mut c_uchar,
    maxlen: usize,
    written: MaybeOut<usize>,
) -> c_int {
    // SAFETY: the words are of one byte, so `buf` has room for `maxlen` of them.
    unsafe { TclBN_mp_pack(buf.cast(), maxlen, written, MP_MSB_FIRST, 1, MP_BIG_ENDIAN, 0, a) }
}
