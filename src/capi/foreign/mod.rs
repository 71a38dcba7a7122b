//! The `TclVal_` functions for callers in other languages.
