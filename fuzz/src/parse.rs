//! What the parsers leave in a `Tcl_Parse`.

use crate::{Probe, Text};
use std::ffi::c_int;
use tclval::abi::parse::Tcl_Parse;

impl Probe<'_> {
    /// Notes what a parse of `text` left, `with_places` of the tokens or without, and frees it.
    /// Gives whether it succeeded.
    ///
    /// # Safety
    /// The call filled `parse` in and returned `status`.
    pub unsafe fn note_parse(
        &self,
        text: &Text,
        status: c_int,
        parse: *mut Tcl_Parse,
        with_places: bool,
    ) -> bool {
        // SAFETY: the caller's promise.
        unsafe {
            self.note("error type", (*parse).errorType);
            self.note("incomplete", (*parse).incomplete);
            self.note("terminator", text.offset((*parse).term));
            if !self.succeeded("parse", status) {
                return false;
            }
            self.note("words", (*parse).numWords);
            for token in std::slice::from_raw_parts((*parse).tokenPtr, (*parse).numTokens as usize)
            {
                self.note("token", token.r#type);
                self.note("components", token.numComponents);
                if with_places {
                    self.note("at", text.offset(token.start));
                    self.note("size", token.size);
                }
            }
            self.Tcl_FreeParse(parse);
            true
        }
    }
}
