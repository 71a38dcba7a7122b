//! The tokens of a parsed script.
