//! Encodings as C sees them: references that are counted, flags, and buffers to fill.

mod call;
mod custom;
pub mod locale;
pub mod registry;
mod stream;
#[cfg_attr(not(tcl9), path = "tcl86.rs")]
#[cfg_attr(tcl9, path = "tcl9.rs")]
mod version;

pub use call::{Call, leniently};
pub use custom::Custom;
pub use registry::EncodingArg;
pub use stream::{Conversion, Converted};
#[cfg(tcl9)]
pub use version::StringCall;
pub use version::{LENIENT, PRIVATE_FLAGS};

use crate::abi::Tcl_Size;
use crate::runtime::{c_slice, counted_or_terminated};
use crate::syntax::encoding::{self, Direction};
use std::ffi::{CStr, c_char};

pub enum Encoding {
    BuiltIn(&'static encoding::Encoding),
    Custom(Custom),
}

impl Encoding {
    pub fn name(&self) -> &CStr {
        match self {
            Self::BuiltIn(encoding) => encoding.name(),
            Self::Custom(encoding) => &encoding.name,
        }
    }

    /// The number of zero bytes that end a string.
    #[inline]
    pub fn nul_len(&self) -> usize {
        match self {
            Self::BuiltIn(encoding) => encoding.nul_len(),
            Self::Custom(encoding) => encoding.nul_len,
        }
    }

    /// The `len` bytes at `text` that are to go in `direction`, or those before its NUL if `len`
    /// is negative.
    ///
    /// # Safety
    /// `text` is NULL or as `len` says, and stays unchanged for `'a`.
    #[inline]
    pub unsafe fn source<'a>(
        &self,
        direction: Direction,
        text: *const c_char,
        len: Tcl_Size,
    ) -> &'a [u8] {
        let width = self.nul_len();
        // SAFETY: the text has `len` bytes or else its NUL, and nothing is read after that.
        unsafe {
            if len >= 0 || text.is_null() || direction == Direction::FromTcl || width < 2 {
                return counted_or_terminated(text, len);
            }
            let is_nul = |at: usize| (at..at + width).all(|i| *text.add(i) == 0);
            let units = (0..).step_by(width).take_while(|&at| !is_nul(at)).count();
            c_slice(text.cast(), (units * width) as Tcl_Size)
        }
    }
}
