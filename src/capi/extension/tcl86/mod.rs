//! What only an extension for Tcl 8.6 calls.

mod list_index;
mod saved_result;
