//! Encodings as values that C code holds.
