//! What the dynamic loader knows about the libraries in the process.
//!
//! Nothing here frees the text that the program got from its last `dlerror`, which it may be about
//! to pass to a Tcl function. That rules out `dlsym`. And nothing waits for a `dlopen` to end, since
//! a constructor that it runs may be waiting for this thread. That rules out `dladdr`.

mod dynamic;
mod imports;
mod library;
mod list;
mod pin;
mod process;
mod unwind;

pub use imports::Binding;
pub use library::Library;
pub use list::{Generation, any_library, generation, with_libraries};
pub use pin::pin_this_library;
pub use process::{Witness, has_other_threads, page_size, protect};
