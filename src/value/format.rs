//! `format` on objects.
