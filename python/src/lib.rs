//! The native part of the Python package. It converts between Python's objects and
//! `tclval::syntax`, which has all the rules. Doc comments on what Python sees are its docstrings.

mod chain;
mod commands;
mod editing;
mod error;
mod files;
mod lines;
mod lists;
mod members;
mod scripts;
mod streams;
mod strings;
mod values;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::commands::{Command, Comment};
    #[pymodule_export]
    use crate::editing::Script;
    #[pymodule_export]
    use crate::error::TclError;
    #[pymodule_export]
    use crate::lists::{join, quote, split, split_dict};
    #[pymodule_export]
    use crate::scripts::{command, is_complete, parse};
    #[pymodule_export]
    use crate::streams::iterparse;
    #[pymodule_export]
    use crate::words::{Body, Call, Var, Word};

    #[pymodule_export]
    const MAX_DEPTH: usize = tclval::syntax::tree::MAX_DEPTH;
    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
