//! Macros that make one test for each host or ABI of a function that takes it as its argument.
//!
//! `tcl86` and `tcl9` in a test's name pick an ABI, and `tcl86_11` and the like a host.

/// `test_each!([name: argument, ...] function, ...)` makes the tests `function::name`.
macro_rules! test_each {
    ($arguments:tt $($function:ident),+ $(,)?) => {
        $($crate::support::test_each!(@one $function $arguments);)+
    };
    (@one $function:ident [$($name:ident: $argument:expr),+ $(,)?]) => {
        mod $function {
            #[allow(unused_imports)]
            use $crate::support::{Abi, Tcl};

            $(#[test]
            fn $name() {
                super::$function($argument);
            })+
        }
    };
}

/// For functions of a [`Tcl`](super::Tcl).
macro_rules! test_each_tcl {
    ($($functions:tt)+) => {
        $crate::support::test_each!([
            tcl86_11: Tcl::V8_6_11,
            tcl86_13: Tcl::System,
            tcl86_16: Tcl::V8_6_16,
            tcl9_0_1: Tcl::V9_0_1,
        ] $($functions)+);
    };
}

/// For functions of a [`Tcl`](super::Tcl) that need a program built for 8.6, such as tkinter.
macro_rules! test_each_tcl86 {
    ($($functions:tt)+) => {
        $crate::support::test_each!([
            tcl86_11: Tcl::V8_6_11,
            tcl86_13: Tcl::System,
            tcl86_16: Tcl::V8_6_16,
        ] $($functions)+);
    };
}

/// For functions of an [`Abi`](super::Abi).
macro_rules! test_each_abi {
    ($($functions:tt)+) => {
        $crate::support::test_each!([tcl86: Abi::Tcl86, tcl9: Abi::Tcl9] $($functions)+);
    };
}

pub(crate) use {test_each, test_each_abi, test_each_tcl, test_each_tcl86};
