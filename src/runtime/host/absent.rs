//! Takes the place of this folder in a library that never has a host.
//!
//! Code that serves both modes compiles unchanged, and the compiler drops its branches for a host.

mod backlog;
mod calls;
mod function;

pub use backlog::Backlog;
pub use calls::*;
pub use function::Function;

#[inline(always)]
pub const fn is_present() -> bool {
    false
}

pub fn has_tk() -> bool {
    false
}

pub mod process_state {
    pub fn lowers_as_ascii() -> bool {
        true
    }
}

pub mod thread {
    use super::Backlog;
    use crate::abi::Tcl_Obj;
    use std::ptr::NonNull;

    /// No thread is ever attached.
    pub enum Thread {}

    /// Each name is that of a method of the real `Thread`, or of its cache.
    macro_rules! never_called {
        ($(fn $name:ident($($argument:ty),*) -> $result:ty;)*) => {
            $(pub fn $name(&self, $(_: $argument),*) -> $result {
                match *self {}
            })*
        };
    }

    impl Thread {
        #[inline(always)]
        pub fn with_current<T>(work: impl FnOnce(Option<&Self>) -> T) -> T {
            work(None)
        }

        #[inline(always)]
        pub fn with_at_hand<T>(work: impl FnOnce(Option<&Self>) -> T) -> T {
            work(None)
        }

        never_called! {
            fn backlog() -> &Backlog;
            fn cache() -> &Self;
            fn may_have_record_of(NonNull<Tcl_Obj>) -> bool;
            fn has_object() -> bool;
            fn alloc(usize) -> Option<NonNull<u8>>;
            fn realloc(NonNull<u8>, usize) -> Option<NonNull<u8>>;
            fn free(NonNull<u8>) -> bool;
            fn alloc_object() -> Option<NonNull<Tcl_Obj>>;
            fn free_object(NonNull<Tcl_Obj>) -> bool;
        }
    }

    pub fn forget_other_threads() {}
}
