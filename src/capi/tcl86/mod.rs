//! The functions that Tcl 9 has dropped, or has only as macros.

mod numbers;
mod options;
mod result;
mod short_forms;
mod text;
mod va_list;
mod values;
#[cfg(windows)]
mod windows;
