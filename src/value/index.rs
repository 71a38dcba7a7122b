//! Looking an object up in a table of names.
