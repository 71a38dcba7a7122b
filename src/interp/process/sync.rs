//! Mutexes and condition variables that start as NULL.
//!
//! They live in Tcl's memory, so a libtcl that arrives later knows that it is too late to use them.

use crate::runtime::memory;
use libc::{pthread_cond_t, pthread_mutex_t};
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire};
use std::time::{Duration, SystemTime};

/// A pointer in the caller's memory to a POSIX object, which is made on first use.
#[repr(transparent)]
pub struct Lazy<T>(AtomicPtr<T>);

pub type Mutex = Lazy<pthread_mutex_t>;
pub type Condition = Lazy<pthread_cond_t>;

impl<T> Lazy<T> {
    /// # Safety
    /// `place` holds NULL or what this type left there, and outlives `'a`.
    pub unsafe fn at<'a, C>(place: *mut *mut C) -> &'a Self {
        // SAFETY: the caller's promise; an atomic pointer has the layout of a pointer.
        unsafe { &*place.cast() }
    }

    fn get_or(&self, initial: T) -> *mut T {
        let existing = self.0.load(Acquire);
        if !existing.is_null() {
            return existing;
        }
        let block = memory::alloc(size_of::<T>());
        let made = block.cast::<T>().as_ptr();
        // SAFETY: the block is fresh, and nobody else has seen it if another thread was first.
        unsafe {
            made.write(initial);
            match self.0.compare_exchange(ptr::null_mut(), made, AcqRel, Acquire) {
                Ok(_) => made,
                Err(other) => {
                    memory::free(block);
                    other
                }
            }
        }
    }

    /// # Safety
    /// No thread is using the object, and `destroy` ends one of its kind.
    unsafe fn free(&self, destroy: unsafe extern "C" fn(*mut T) -> libc::c_int) {
        if let Some(object) = NonNull::new(self.0.swap(ptr::null_mut(), AcqRel)) {
            // SAFETY: the caller's promise.
            unsafe {
                destroy(object.as_ptr());
                memory::free(object.cast());
            }
        }
    }
}

impl Mutex {
    fn get(&self) -> *mut pthread_mutex_t {
        self.get_or(libc::PTHREAD_MUTEX_INITIALIZER)
    }

    pub fn lock(&self) {
        // SAFETY: the mutex is initialised.
        unsafe { libc::pthread_mutex_lock(self.get()) };
    }

    /// # Safety
    /// The running thread holds the mutex.
    pub unsafe fn unlock(&self) {
        // SAFETY: the caller's promise.
        unsafe { libc::pthread_mutex_unlock(self.get()) };
    }

    /// # Safety
    /// No thread holds the mutex or waits for it.
    pub unsafe fn finalize(&self) {
        // SAFETY: the caller's promise.
        unsafe { self.free(libc::pthread_mutex_destroy) }
    }
}

impl Condition {
    fn get(&self) -> *mut pthread_cond_t {
        self.get_or(libc::PTHREAD_COND_INITIALIZER)
    }

    /// Lets go of `mutex` until a notification comes or the time is up.
    ///
    /// # Safety
    /// The running thread holds the mutex.
    pub unsafe fn wait(&self, mutex: &Mutex, timeout: Option<Duration>) {
        let now = || SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let deadline =
            timeout.map(|timeout| now().saturating_add(timeout)).map(|end| libc::timespec {
                tv_sec: end.as_secs().try_into().unwrap_or(libc::time_t::MAX),
                tv_nsec: end.subsec_nanos().into(),
            });
        // SAFETY: both are initialised, and the caller holds the mutex.
        unsafe {
            match deadline {
                Some(deadline) => libc::pthread_cond_timedwait(self.get(), mutex.get(), &deadline),
                None => libc::pthread_cond_wait(self.get(), mutex.get()),
            };
        }
    }

    pub fn notify_all(&self) {
        if let Some(condition) = NonNull::new(self.0.load(Acquire)) {
            // SAFETY: it is initialised.
            unsafe { libc::pthread_cond_broadcast(condition.as_ptr()) };
        }
    }

    /// # Safety
    /// No thread waits for the condition.
    pub unsafe fn finalize(&self) {
        // SAFETY: the caller's promise.
        unsafe { self.free(libc::pthread_cond_destroy) }
    }
}
