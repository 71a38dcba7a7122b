//! Parsing expressions.
