//! A failure in the form that a Tcl interpreter reports it.

use std::fmt;

/// Tcl's message for a failure, with the words of its `errorCode`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TclError {
    /// The text that becomes the interpreter's result.
    pub message: Vec<u8>,
    /// The words of `errorCode`; none where Tcl sets no code.
    pub code: Vec<Vec<u8>>,
}

impl TclError {
    /// An error whose code is the space-separated words of `code`, such as `"TCL VALUE NUMBER"`.
    pub fn new(message: impl Into<Vec<u8>>, code: &str) -> Self {
        let code = code.split_ascii_whitespace().map(Vec::from).collect();
        Self { message: message.into(), code }
    }

    /// Adds one word, which may hold any bytes, to the code.
    #[must_use]
    pub fn with_code_word(mut self, word: impl Into<Vec<u8>>) -> Self {
        self.code.push(word.into());
        self
    }
}

impl fmt::Display for TclError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&super::text::decode(&self.message))
    }
}

impl std::error::Error for TclError {}
