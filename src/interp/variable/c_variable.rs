//! A variable of C, read and written as a Tcl value.

use crate::abi::interp::*;
use crate::abi::rules::{
    LINKED_FLOATS_OVERFLOW, LINKS_NAME_WIDE_INTEGERS, LINKS_TAKE_ANY_UNSIGNED, ZERO_D_IS_A_PREFIX,
};
use crate::runtime::{c_str, memory};
use crate::value::{Obj, Owned, number};
use std::ffi::{c_char, c_int, c_long, c_void};
use std::ptr::NonNull;

/// An integer type: its size in bytes, whether it has a sign, and what is said of a misfit.
#[derive(Clone, Copy)]
struct Integer(usize, bool, &'static str);

#[derive(Clone, Copy)]
enum Kind {
    Integer(Integer),
    Boolean,
    Float,
    Double,
    /// NULL, or a string from `Tcl_Alloc`.
    String,
    Unknown,
}

impl Kind {
    fn of(code: c_int) -> Self {
        let integer = |size, is_signed, name| Self::Integer(Integer(size, is_signed, name));
        match code {
            TCL_LINK_INT => integer(4, true, "integer"),
            TCL_LINK_WIDE_INT => integer(8, true, WIDE_INTEGER),
            TCL_LINK_CHAR => integer(1, true, "char"),
            TCL_LINK_UCHAR => integer(1, false, "unsigned char"),
            TCL_LINK_SHORT => integer(2, true, "short"),
            TCL_LINK_USHORT => integer(2, false, "unsigned short"),
            TCL_LINK_UINT => integer(4, false, "unsigned int"),
            LINKED_LONG => integer(size_of::<c_long>(), true, "long"),
            LINKED_UNSIGNED_LONG => integer(size_of::<c_long>(), false, "unsigned long"),
            TCL_LINK_WIDE_UINT => integer(8, false, "unsigned wide int"),
            TCL_LINK_BOOLEAN => Self::Boolean,
            TCL_LINK_FLOAT => Self::Float,
            TCL_LINK_DOUBLE => Self::Double,
            TCL_LINK_STRING => Self::String,
            _ => Self::Unknown,
        }
    }
}

const WIDE_INTEGER: &str = if LINKS_NAME_WIDE_INTEGERS { "wide integer" } else { "integer" };

/// What a number of C holds, to tell whether it has changed.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Integer(i128),
    Real(f64),
}

pub struct CVariable {
    address: NonNull<c_void>,
    code: c_int,
}

impl CVariable {
    /// `code` is one of the `TCL_LINK_` types.
    ///
    /// # Safety
    /// While this is in use, `address` is that of a variable of that type.
    pub unsafe fn new(address: NonNull<c_void>, code: c_int) -> Self {
        Self { address, code }
    }

    pub(super) fn is_read_only(&self) -> bool {
        self.code & TCL_LINK_READ_ONLY != 0
    }

    fn kind(&self) -> Kind {
        Kind::of(self.code & !TCL_LINK_READ_ONLY)
    }

    /// `T` has the size that the kind gives.
    fn load<T>(&self) -> T {
        // SAFETY: the variable is of its kind, and any bits are a number or a pointer.
        unsafe { self.address.cast().read_unaligned() }
    }

    /// `T` has the size that the kind gives.
    fn store<T>(&self, value: T) {
        // SAFETY: the variable is of its kind.
        unsafe { self.address.cast().write_unaligned(value) }
    }

    /// None, unless it is a number.
    pub(super) fn reading(&self) -> Option<Reading> {
        Some(match self.kind() {
            Kind::Integer(Integer(size, is_signed, _)) => {
                Reading::Integer(match (size, is_signed) {
                    // Where C's `char` has no sign, libtcl reads it so, though it takes only signed values.
                    (1, true) => self.load::<c_char>().into(),
                    (1, false) => self.load::<u8>().into(),
                    (2, true) => self.load::<i16>().into(),
                    (2, false) => self.load::<u16>().into(),
                    (4, true) => self.load::<i32>().into(),
                    (4, false) => self.load::<u32>().into(),
                    (_, true) => self.load::<i64>().into(),
                    (_, false) => self.load::<u64>().into(),
                })
            }
            Kind::Boolean => Reading::Integer(self.load::<c_int>().into()),
            Kind::Float => Reading::Real(self.load::<f32>().into()),
            Kind::Double => Reading::Real(self.load()),
            Kind::String | Kind::Unknown => return None,
        })
    }

    pub(super) fn value(&self) -> Owned {
        match (self.kind(), self.reading()) {
            (Kind::Boolean, Some(flag)) => number::from_wide((flag != Reading::Integer(0)).into()),
            (_, Some(Reading::Integer(value)))
                if LINKS_TAKE_ANY_UNSIGNED && value > i64::MAX.into() =>
            {
                Obj::from_text(value.to_string().as_bytes())
            }
            (_, Some(Reading::Integer(value))) => number::from_wide(value as i64),
            (_, Some(Reading::Real(value))) => number::from_double(value),
            (Kind::String, _) => match self.load::<*const c_char>() {
                text if text.is_null() => Obj::from_text(b"NULL"),
                // SAFETY: a variable of this kind holds a C string.
                text => Obj::from_text(unsafe { c_str(text) }),
            },
            _ => Obj::from_text(b"??"),
        }
    }

    /// Gives the objection to `value`, if it does not fit.
    pub(super) fn assign(&self, value: &Obj) -> Result<(), String> {
        let misfit = |name| format!("variable must have {name} value");
        match self.kind() {
            Kind::Integer(integer @ Integer(size, _, name)) => {
                let bits = self.integer_in(value, integer).ok_or_else(|| misfit(name))?;
                match size {
                    1 => self.store(bits as u8),
                    2 => self.store(bits as u16),
                    4 => self.store(bits as u32),
                    _ => self.store(bits as u64),
                }
            }
            Kind::Boolean => {
                self.store::<c_int>(number::boolean(value).map_err(|_| misfit("boolean"))?.into())
            }
            Kind::Float => {
                let fitting = real_in(value)
                    .filter(|real| LINKED_FLOATS_OVERFLOW || real.abs() <= f32::MAX.into());
                self.store(fitting.ok_or_else(|| misfit("float"))? as f32);
            }
            Kind::Double => self.store(real_in(value).ok_or_else(|| misfit("real"))?),
            Kind::String => self.assign_text(value.text()),
            Kind::Unknown => return Err("internal error: bad linked variable type".into()),
        }
        Ok(())
    }

    fn integer_in(&self, value: &Obj, Integer(size, is_signed, _): Integer) -> Option<i128> {
        let is_unsigned_wide = self.code == TCL_LINK_WIDE_UINT;
        let read = match size {
            _ if size < 4 || self.code == TCL_LINK_INT => number::int(value).ok().map(i128::from),
            _ if is_unsigned_wide => unsigned_wide(value).map(i128::from),
            _ => number::wide(value).ok().map(i128::from),
        };
        let integer = read.or_else(|| unfinished_integer(value.text()).map(i128::from))?;
        let least = if is_signed { -1 << (8 * size - 1) } else { 0 };
        (least..least + (1 << (8 * size))).contains(&integer).then_some(integer)
    }

    fn assign_text(&self, text: &[u8]) {
        let copy = memory::alloc(text.len() + 1);
        // SAFETY: the block is fresh and that large, and a NUL follows an object's text.
        unsafe { copy.as_ptr().copy_from_nonoverlapping(text.as_ptr(), text.len() + 1) };
        if let Some(old) = self.load::<Option<NonNull<u8>>>() {
            // SAFETY: the string of a variable of this kind is from `Tcl_Alloc`.
            unsafe { memory::free(old) };
        }
        self.store(copy);
    }
}

#[cfg(not(tcl9))]
fn unsigned_wide(value: &Obj) -> Option<u64> {
    number::wide(value).ok().map(i64::cast_unsigned)
}

#[cfg(tcl9)]
fn unsigned_wide(value: &Obj) -> Option<u64> {
    number::tcl9::unsigned(value).ok()
}

/// What a user has typed on the way to an integer is taken as one, for the sake of entry fields.
fn unfinished_integer(text: &[u8]) -> Option<i32> {
    match text {
        b"+" => Some(1),
        b"" | b"-" | [b'0', b'x' | b'X' | b'b' | b'B' | b'o' | b'O'] => Some(0),
        [b'0', b'd' | b'D'] if ZERO_D_IS_A_PREFIX => Some(0),
        _ => None,
    }
}

/// Likewise for a real number, which may be a point alone or lack the digits of its exponent.
fn real_in(value: &Obj) -> Option<f64> {
    number::double(value).ok().or_else(|| match value.text() {
        b"." => Some(0.0),
        [start @ .., b'e' | b'E'] | [start @ .., b'e' | b'E', b'+' | b'-'] => {
            let is_plain = start.iter().all(|byte| b"0123456789.+-eE ".contains(byte));
            number::double(&Obj::from_text(start)).ok().filter(|_| is_plain)
        }
        text => unfinished_integer(text).map(f64::from),
    })
}
