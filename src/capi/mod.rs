//! The C functions, one file for each page of Tcl's manual. They convert arguments and little else.
//!
//! `#[export]` makes the symbol of a function, and names the group that says on which hosts it runs.
#![allow(non_snake_case)]

mod variadic;

mod alloc;
mod arguments;
mod bignum;
mod byte_array;
mod case;
mod char_class;
mod debug;
mod dialect;
mod dict;
mod dstring;
mod encoding;
mod errno;
mod expression;
mod extension;
mod foreign;
mod format;
mod glob;
mod hash;
mod index;
mod list_obj;
mod number;
mod object;
mod panic;
mod parse;
mod process;
mod result;
mod signal;
mod split_list;
mod string_obj;
#[cfg(not(tcl9))]
mod tcl86;
#[cfg(tcl9)]
mod tcl9;
mod tommath;
mod utf;
