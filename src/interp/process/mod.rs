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
