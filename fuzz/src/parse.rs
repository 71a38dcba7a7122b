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
        // SAFETY: the call has filled these in, whatever its status.
        let (error_type, incomplete, term) =
            unsafe { ((*parse).errorType, (*parse).incomplete, (*parse).term) };
        self.note("error type", error_type);
        self.note("incomplete", incomplete);
        self.note("terminator", text.offset(term));
        if !self.succeeded("parse", status) {
            return false;
        }
        // SAFETY: a parse that succeeds has so many tokens, until it is freed below.
        let (words, tokens) = unsafe {
            (
                (*parse).numWords,
                std::slice::from_raw_parts((*parse).tokenPtr, (*parse).numTokens as usize),
            )
        };
        self.note("words", words);
        for token in tokens {
            self.note("token", token.r#type);
            self.note("components", token.numComponents);
            if with_places {
                self.note("at", text.offset(token.start));
                self.note("size", token.size);
            }
        }
        // SAFETY: the tokens are not used again.
        unsafe { self.Tcl_FreeParse(parse) };
        true
    }
}
