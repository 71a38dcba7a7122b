//! A thread-local pointer that one thread reaches in two loads.
//!
//! In a shared object a thread-local costs a call to the loader, which is more than an allocation
//! does. The initial-exec model would avoid that, but takes from a small reserve that a dozen copies
//! of the static library exhaust. So the first thread to come, as a rule the only one, keeps its
//! pointer in a static too.

use super::guard_against_fork;
use super::sys::this_thread;
use std::cell::Cell;
use std::ptr::NonNull;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};
use std::thread::LocalKey;

/// Declares a [`ThreadSlot`]. It is a constant, so that calls through it are direct.
macro_rules! thread_slot {
    ($(#[$doc:meta])* const $name:ident: $type:ty;) => {
        $(#[$doc])*
        const $name: $crate::runtime::thread_slot::ThreadSlot<$type> = {
            use std::{cell::Cell, ptr::NonNull};
            use $crate::runtime::thread_slot::{Favourite, ThreadSlot};

            thread_local! {
                static OWN: Cell<Option<NonNull<$type>>> = const { Cell::new(None) };
            }
            static FAVOURITE: Favourite<$type> = Favourite::nobody();
            ThreadSlot::new(&OWN, &FAVOURITE)
        };
    };
}
pub(super) use thread_slot;

const NOBODY: usize = 0;

pub struct Favourite<T> {
    thread: AtomicUsize,
    /// Only that thread uses this.
    own: AtomicPtr<T>,
}

impl<T> Favourite<T> {
    pub const fn nobody() -> Self {
        Self { thread: AtomicUsize::new(NOBODY), own: AtomicPtr::new(std::ptr::null_mut()) }
    }
}

pub struct ThreadSlot<T: 'static> {
    own: &'static LocalKey<Cell<Option<NonNull<T>>>>,
    favourite: &'static Favourite<T>,
}

impl<T> ThreadSlot<T> {
    pub const fn new(
        own: &'static LocalKey<Cell<Option<NonNull<T>>>>,
        favourite: &'static Favourite<T>,
    ) -> Self {
        Self { own, favourite }
    }

    #[inline(always)]
    pub fn get(self) -> Option<NonNull<T>> {
        /// Inlined, the call to the loader would be hoisted out of the branch.
        #[inline(never)]
        fn through_the_loader<T>(
            own: &'static LocalKey<Cell<Option<NonNull<T>>>>,
        ) -> Option<NonNull<T>> {
            own.get()
        }
        self.at_hand().or_else(|| {
            std::hint::cold_path();
            through_the_loader(self.own)
        })
    }

    /// The pointer if that takes no call, which spares a short function the saving of registers.
    #[inline(always)]
    pub fn at_hand(&self) -> Option<NonNull<T>> {
        // SAFETY: a thread stores its pointer as it becomes the favourite.
        (self.favourite.thread.load(Relaxed) == this_thread())
            .then(|| unsafe { NonNull::new_unchecked(self.favourite.own.load(Relaxed)) })
    }

    /// A thread must set `None` before it ends.
    pub fn set(&self, pointer: Option<NonNull<T>>) {
        guard_against_fork();
        self.own.set(pointer);
        self.become_favourite(pointer);
    }

    /// With `None`, the running thread gives up that place instead.
    fn become_favourite(&self, pointer: Option<NonNull<T>>) {
        let Favourite { thread, own } = self.favourite;
        _ = thread.compare_exchange(this_thread(), NOBODY, Release, Relaxed);
        if let Some(pointer) = pointer
            && thread.compare_exchange(NOBODY, this_thread(), Acquire, Relaxed).is_ok()
        {
            // A swap, since helgrind takes a plain store for a race with the last favourite's loads.
            own.swap(pointer.as_ptr(), Relaxed);
        }
    }

    /// For the child of a `fork`, where a new thread may get the address of one that is gone.
    pub fn forget_other_threads(&self) {
        self.favourite.thread.store(NOBODY, Relaxed);
        self.become_favourite(self.own.get());
    }
}
