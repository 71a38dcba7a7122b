//! Types and constants of the `TclVal_` functions.
