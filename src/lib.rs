//! Tcl's value layer.

mod scan;
pub mod syntax;
#[cfg(test)]
mod testing;
