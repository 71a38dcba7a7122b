//! libtommath's integers of any size, which Tcl's functions take and give.

use super::mp_digit;
use std::ffi::c_int;

/// MP_ZPOS or MP_NEG.
pub type mp_sign = c_int;
/// The sign of zero and of positive numbers.
pub const MP_ZPOS: c_int = 0;
pub const MP_NEG: c_int = 1;

/// The result of a comparison: MP_LT, MP_EQ or MP_GT, which are -1, 0 and 1.
pub type mp_ord = c_int;
pub const MP_LT: c_int = -1;
pub const MP_EQ: c_int = 0;
pub const MP_GT: c_int = 1;

/// MP_OKAY, or why a function failed.
pub type mp_err = c_int;
pub const MP_OKAY: c_int = 0;
/// A failure that has no other name.
pub const MP_ERR: c_int = -1;
/// There is no memory.
pub const MP_MEM: c_int = -2;
/// An argument is not valid.
pub const MP_VAL: c_int = -3;
/// The caller's buffer is too small.
pub const MP_BUF: c_int = -5;

/// Which word of a packed number comes first: MP_LSB_FIRST or MP_MSB_FIRST.
pub type mp_order = c_int;
pub const MP_LSB_FIRST: c_int = -1;
pub const MP_MSB_FIRST: c_int = 1;

/// The order of the bytes in a word: MP_LITTLE_ENDIAN, MP_NATIVE_ENDIAN or MP_BIG_ENDIAN.
pub type mp_endian = c_int;
pub const MP_LITTLE_ENDIAN: c_int = -1;
pub const MP_NATIVE_ENDIAN: c_int = 0;
pub const MP_BIG_ENDIAN: c_int = 1;

/// What TclBN_epoch and TclBN_revision return.
pub const TCLTOMMATH_EPOCH: c_int = 0;
pub const TCLTOMMATH_REVISION: c_int = 0;

/// An integer of any size. Set one up with mp_init or its like, and free it with mp_clear.
#[repr(C)]
pub struct mp_int {
    /// How many digits it has. Zero has none.
    pub used: c_int,
    /// How many there is room for. Those not in use are 0.
    pub alloc: c_int,
    pub sign: mp_sign,
    /// The digits, of MP_DIGIT_BIT bits each. The lowest comes first.
    pub dp: *mut mp_digit,
}
