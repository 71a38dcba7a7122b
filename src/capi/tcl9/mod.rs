//! The functions that are new in Tcl 9.

mod char16;
mod command;
mod int_counts;
mod numbers;
mod object;
mod options;
mod process;
