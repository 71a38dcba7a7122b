//! All that the library asks of the operating system. Each system has a file with the same names.
//!
//! Hosting is for Linux alone, and asks that system itself.

pub mod errors;
mod posix;
pub mod signals;
mod words;

cfg_select! {
    target_os = "linux" => {
        mod linux;
        pub use linux::*;
    }
    _ => {
        compile_error!("the C functions are not ported to this system; the Rust API builds with --no-default-features");
    }
}
