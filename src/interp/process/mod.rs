//! Services that belong to the process or to a thread, not to one interpreter.

mod exit;
mod file_name;
pub(super) mod preserve;
pub mod sync;
mod thread;

pub use exit::{ExitHandler, Scope, finalize, finalize_thread};
pub use file_name::translate_file_name;
pub use preserve::{eventually_free, free_block, is_preserved, preserve, release};
pub use thread::thread_data;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// No callback runs under one of these locks, so nothing is ever left half done.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
