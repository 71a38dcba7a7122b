//! The field specifiers of `format`.
