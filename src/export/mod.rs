//! How a function that is marked `#[export(Group)]` becomes a C symbol.

mod slotted;

pub(crate) use slotted::{function, variadic};
pub use tclval_export::export;
