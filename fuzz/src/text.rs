//! Input, as C wants it.

use crate::IS_TCL9;
use std::ffi::c_char;
use tclval::abi::Tcl_Size;

/// Bytes and a NUL, in a block of just that size, so that the sanitizer sees any read past them.
pub struct Text(Box<[u8]>);

impl Text {
    pub fn new(bytes: &[u8]) -> Self {
        Self([bytes, b"\0"].concat().into())
    }

    /// The parts of `bytes` between NULs. There is at least one.
    pub fn parts_of(bytes: &[u8]) -> Vec<Self> {
        bytes.split(|&byte| byte == 0).map(Self::new).collect()
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0[..self.0.len() - 1]
    }

    pub fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }

    pub fn as_mut_ptr(&mut self) -> *mut c_char {
        self.0.as_mut_ptr().cast()
    }

    pub fn size(&self) -> Tcl_Size {
        self.bytes().len() as Tcl_Size
    }

    /// Where `pointer` is in the text, or -1 for NULL.
    pub fn offset(&self, pointer: *const c_char) -> i64 {
        if pointer.is_null() { -1 } else { pointer.addr() as i64 - self.as_ptr().addr() as i64 }
    }
}

/// Whether a backslash precedes a four-byte character that lacks its last byte, in Tcl 8.6, or a
/// stray byte that Tcl 9 takes for a character of three. libtcl writes more bytes for those than it
/// reads, past the end of its buffer.
pub fn overruns_libtcl(text: &[u8]) -> bool {
    (0..text.len()).any(|at| match text[at..] {
        [b'\\', 0x80..0xA0, ..] => IS_TCL9,
        [b'\\', 0xF0..=0xFF, 0x80..0xC0, 0x80..0xC0, ref rest @ ..] if !IS_TCL9 => {
            !matches!(rest, [0x80..0xC0, ..])
        }
        _ => false,
    })
}
