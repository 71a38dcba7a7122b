//! All that the library asks of the operating system. Each system has a file with the same names.
//!
//! Hosting is for Linux alone, and asks that system itself.

pub mod errors;
#[cfg(unix)]
mod posix;
pub mod signals;
mod words;

use std::ffi::c_int;

cfg_select! {
    target_os = "linux" => {
        mod linux;
        pub use linux::*;
    }
    target_os = "macos" => {
        mod macos;
        pub use macos::*;
    }
    windows => {
        mod windows;
        pub use windows::*;
    }
    _ => {
        compile_error!("the C functions are not ported to this system; the Rust API builds with --no-default-features");
    }
}

cfg_select! {
    all(target_os = "linux", target_env = "gnu") => {
        mod churn;
        pub use churn::LargeBlocks;
    }
    _ => {
        mod spares;
        pub use spares::LargeBlocks;
    }
}

pub fn errno() -> c_int {
    // SAFETY: a thread's `errno` lives as long as the thread.
    unsafe { *errno_place() }
}

pub fn set_errno(code: c_int) {
    // SAFETY: a thread's `errno` lives as long as the thread.
    unsafe { *errno_place() = code }
}
