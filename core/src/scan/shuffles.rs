//! The orders in which the AVX2 and NEON kernels shuffle bytes.

use super::BLOCK;
use super::copy::word_offsets;

/// In a shuffle, gives a zero.
const ZERO: u8 = 0x80;

/// From offset `n`, the shuffle that drops the first `n` bytes.
pub static SHIFTS: [u8; BLOCK] = {
    let mut shifts = [ZERO; BLOCK];
    let mut i = 0;
    while i < 16 {
        shifts[i] = i as u8;
        i += 1;
    }
    shifts
};

/// For each length, the shuffle that puts the bytes of `short_pieces` in order.
pub static PIECE_ORDERS: [[u8; 16]; 16] = {
    let mut orders = [[ZERO; 16]; 16];
    let mut n = 0;
    while n < 16 * 16 {
        let (len, lane) = (n / 16, n % 16);
        if len >= 4 {
            orders[len][word_offsets(len)[lane / 4] + lane % 4] = lane as u8;
        } else if lane < len {
            orders[len][lane] = lane as u8;
        }
        n += 1;
    }
    orders
};

/// For each mask, the shuffle that closes up the unmarked bytes.
pub static REMOVALS: [[u8; 8]; 256] = {
    let mut shuffles = [[0; 8]; 256];
    let mut n = 0;
    while n < 256 * 8 {
        let (mask, byte) = (n / 8, n % 8);
        let removed_before = (mask & ((1 << byte) - 1) as usize).count_ones() as usize;
        shuffles[mask][byte - removed_before] = byte as u8;
        n += 1;
    }
    shuffles
};

/// For each mask, the shuffle that puts byte 8 before each marked byte.
pub static INSERTIONS: [[u8; 16]; 256] = {
    let mut shuffles = [[8; 16]; 256];
    let mut n = 0;
    while n < 256 * 8 {
        let (mask, byte) = (n / 8, n % 8);
        let inserted = (mask & ((2 << byte) - 1) as usize).count_ones() as usize;
        shuffles[mask][byte + inserted] = byte as u8;
        n += 1;
    }
    shuffles
};
