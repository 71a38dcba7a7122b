//! The macro that makes a test of a function for each host or ABI, and puts it in a tier.

/// In the name of each test that `make test` leaves to `make test-all`.
pub const FULL_TIER: &str = "full_tier";

/// `test_each!(SET: function, ...)` makes the test `function::name` for each member of a set.
///
/// | set | a function takes | in the quick tier |
/// | --- | --- | --- |
/// | `abi` | each [`Abi`](super::Abi) | both |
/// | `memcheck` | each `Abi`, with [`Memcheck`](super::Memcheck) off and on, as a pair | off |
/// | `host` | each [`Tcl`](super::Tcl) | the two oracles |
/// | `release` | each of [`Tcl::RELEASES`](super::Tcl::RELEASES) | the two oracles |
/// | `headers` | each `Tcl` that has headers of its own | the two oracles |
/// | `release86` | those that a program built for 8.6 can load, such as tkinter | the system's |
///
/// A set can also be spelled out, with no colon: `[name: argument, ...]`. Members for the full tier
/// follow as `full_tier [name: argument, ...]`. Before any set, `full_tier` moves all of it there.
macro_rules! test_each {
    (@set $tier:tt abi: $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [tcl86: Abi::Tcl86, tcl9: Abi::Tcl9] $($functions)+);
    };
    (@set $tier:tt memcheck: $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [
            tcl86: (Abi::Tcl86, Memcheck::Off),
            tcl9: (Abi::Tcl9, Memcheck::Off),
        ] full_tier [
            tcl86_valgrind: (Abi::Tcl86, Memcheck::On),
            tcl9_valgrind: (Abi::Tcl9, Memcheck::On),
        ] $($functions)+);
    };
    (@set $tier:tt host: $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [
            tcl86_13: Tcl::System,
            tcl9_0_1: Tcl::V9_0_1,
        ] full_tier [
            tcl86_8: Tcl::V8_6_8,
            tcl86_9: Tcl::V8_6_9,
            tcl86_10: Tcl::V8_6_10,
            tcl86_11: Tcl::V8_6_11,
            tcl86_12: Tcl::V8_6_12,
            tcl86_16: Tcl::V8_6_16,
            tcl86_testing: Tcl::Testing86,
            tcl86_relinked: Tcl::Relinked86,
            tcl86_static: Tcl::Static86,
            tcl86_stripped: Tcl::Stripped86,
            tcl9_testing: Tcl::Testing9,
            tcl9_relinked: Tcl::Relinked9,
            tcl9_static: Tcl::Static9,
            tcl9_stripped: Tcl::Stripped9,
        ] $($functions)+);
    };
    (@set $tier:tt release: $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [tcl86_13: Tcl::System, tcl9_0_1: Tcl::V9_0_1]
            full_tier [tcl86_11: Tcl::V8_6_11, tcl86_16: Tcl::V8_6_16] $($functions)+);
    };
    (@set $tier:tt headers: $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [
            tcl86_13: Tcl::System,
            tcl9_0_1: Tcl::V9_0_1,
        ] full_tier [
            tcl86_11: Tcl::V8_6_11,
            tcl86_16: Tcl::V8_6_16,
            tcl86_testing: Tcl::Testing86,
            tcl9_testing: Tcl::Testing9,
        ] $($functions)+);
    };
    (@set $tier:tt release86: $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [tcl86_13: Tcl::System]
            full_tier [tcl86_11: Tcl::V8_6_11, tcl86_16: Tcl::V8_6_16] $($functions)+);
    };
    (@set $tier:tt $first:tt full_tier $rest:tt $($function:ident),+ $(,)?) => {
        $(mod $function {
            #[allow(unused_imports)]
            use $crate::support::{Abi, Memcheck, Tcl};

            $crate::support::test_each!(@tests $tier $function $first);
            $crate::support::test_each!(@tests full_tier $function $rest);
        })+
    };
    (@set $tier:tt [$($members:tt)+] $($functions:tt)+) => {
        $crate::support::test_each!(@set $tier [$($members)+] full_tier [] $($functions)+);
    };
    (@tests quick $function:ident [$($name:ident: $argument:expr),* $(,)?]) => {
        $(#[test]
        fn $name() {
            super::$function($argument);
        })*
    };
    (@tests full_tier $function:ident [$($name:ident: $argument:expr),* $(,)?]) => {
        $(mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[test]
            fn full_tier() {
                super::super::$function($argument);
            }
        })*
    };
    (@ $($unknown:tt)+) => {
        compile_error!("expected a set, and the names of functions");
    };
    (full_tier $($set_and_functions:tt)+) => {
        $crate::support::test_each!(@set full_tier $($set_and_functions)+);
    };
    ($($set_and_functions:tt)+) => {
        $crate::support::test_each!(@set quick $($set_and_functions)+);
    };
}

pub(crate) use test_each;
