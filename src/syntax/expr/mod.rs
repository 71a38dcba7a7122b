//! The grammar of expressions.
