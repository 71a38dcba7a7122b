//! The functions that are new in Tcl 9.

mod command;
mod int_counts;
mod object;
mod process;
