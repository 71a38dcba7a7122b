//! Mutexes and condition variables that start as NULL.
//!
//! They live in Tcl's memory, so a libtcl that arrives later knows that it is too late to use them.

use crate::runtime::{memory, sys};
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire};
use std::time::Duration;

/// A pointer in the caller's memory to an object of the system's, which is made on first use.
#[repr(transparent)]
pub struct Lazy<T>(AtomicPtr<T>);

pub type Mutex = Lazy<sys::ProgramMutex>;
pub type Condition = Lazy<sys::Condition>;

impl<T> Lazy<T> {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        // SAFETY: only `make` stores a pointer, and `finalize` is not called while the object is in use.
        unsafe { self.0.load(Acquire).as_ref() }
    }

    #[cold]
    fn make(&self, initial: T) -> &T {
        let made = memory::alloc(size_of::<T>()).cast::<T>();
        // SAFETY: the block is fresh, and large enough.
        unsafe { made.write(initial) };
        if self.0.compare_exchange(ptr::null_mut(), made.as_ptr(), AcqRel, Acquire).is_err() {
            // SAFETY: another thread was first, so nobody has seen this one.
            unsafe { memory::free(made.cast()) };
        }
        self.get().expect("one thread or the other has made it")
    }

    /// Frees the object, and leaves NULL.
    ///
    /// # Safety
    /// No thread is using the object.
    pub unsafe fn finalize(&self) {
        if let Some(object) = NonNull::new(self.0.swap(ptr::null_mut(), AcqRel)) {
            // SAFETY: `make` put it in a block of its own, and nothing leads to it any more.
            unsafe {
                object.drop_in_place();
                memory::free(object.cast());
            }
        }
    }
}

impl Mutex {
    #[inline(always)]
    fn made(&self) -> &sys::ProgramMutex {
        self.get().unwrap_or_else(|| self.make(sys::ProgramMutex::new()))
    }

    #[inline(always)]
    pub fn lock(&self) {
        self.made().lock();
    }

    /// # Safety
    /// The running thread holds the mutex.
    #[inline(always)]
    pub unsafe fn unlock(&self) {
        // SAFETY: this thread holds it.
        unsafe { self.made().unlock() }
    }
}

impl Condition {
    /// Lets go of `mutex` until a notification comes or the time is up.
    ///
    /// # Safety
    /// The running thread holds the mutex.
    pub unsafe fn wait(&self, mutex: &Mutex, timeout: Option<Duration>) {
        let condition = self.get().unwrap_or_else(|| self.make(sys::Condition::new()));
        // SAFETY: this thread holds the mutex.
        unsafe { condition.wait(mutex.made(), timeout) }
    }

    pub fn notify_all(&self) {
        self.get().inspect(|condition| condition.notify_all());
    }
}
