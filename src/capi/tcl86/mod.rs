//! The functions that Tcl 9 has dropped, or has only as macros.

mod result;
mod short_forms;
mod va_list;
mod values;
