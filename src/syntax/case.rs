//! Case mapping of text.
