//! Hash tables.
