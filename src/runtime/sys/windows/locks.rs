//! Mutexes and condition variables. None may move while a thread holds it or waits for it.

use super::this_thread;
use std::cell::{Cell, UnsafeCell};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use windows_sys::Win32::System::Threading::{
    AcquireSRWLockExclusive, CONDITION_VARIABLE, CONDITION_VARIABLE_INIT, INFINITE,
    ReleaseSRWLockExclusive, SRWLOCK, SRWLOCK_INIT, SleepConditionVariableSRW,
    WakeAllConditionVariable,
};

pub struct Mutex(UnsafeCell<SRWLOCK>);

// SAFETY: a lock is made to be shared.
unsafe impl Sync for Mutex {}

impl Mutex {
    pub const fn new() -> Self {
        Self(UnsafeCell::new(SRWLOCK_INIT))
    }

    #[inline(always)]
    pub fn lock(&self) {
        // SAFETY: the lock is initialised, and cannot move while it is borrowed.
        unsafe { AcquireSRWLockExclusive(self.0.get()) }
    }

    /// # Safety
    /// The running thread holds the mutex.
    #[inline(always)]
    pub unsafe fn unlock(&self) {
        // SAFETY: the lock is initialised, and held by this thread.
        unsafe { ReleaseSRWLockExclusive(self.0.get()) }
    }
}

const NOBODY: usize = 0;

/// A `Tcl_Mutex`. On Windows, the thread that holds one may lock it again.
pub struct ProgramMutex {
    mutex: Mutex,
    /// A thread finds itself here only if it stored that, so no ordering is needed.
    holder: AtomicUsize,
    depth: Cell<usize>,
}

impl ProgramMutex {
    pub const fn new() -> Self {
        Self { mutex: Mutex::new(), holder: AtomicUsize::new(NOBODY), depth: Cell::new(0) }
    }

    #[inline(always)]
    pub fn lock(&self) {
        if self.holder.load(Relaxed) != this_thread() {
            self.mutex.lock();
            self.holder.store(this_thread(), Relaxed);
        }
        self.depth.update(|depth| depth + 1);
    }

    /// # Safety
    /// The running thread holds the mutex.
    #[inline(always)]
    pub unsafe fn unlock(&self) {
        self.depth.update(|depth| depth - 1);
        if self.depth.get() == 0 {
            self.holder.store(NOBODY, Relaxed);
            // SAFETY: this thread's first `lock` took it.
            unsafe { self.mutex.unlock() }
        }
    }
}

pub struct Condition(UnsafeCell<CONDITION_VARIABLE>);

impl Condition {
    pub const fn new() -> Self {
        Self(UnsafeCell::new(CONDITION_VARIABLE_INIT))
    }

    /// Lets go of `mutex` until a notification comes or the time is up.
    ///
    /// # Safety
    /// The running thread holds the mutex.
    pub unsafe fn wait(&self, mutex: &ProgramMutex, timeout: Option<Duration>) {
        let milliseconds = timeout.map_or(INFINITE, |timeout| {
            timeout.as_nanos().div_ceil(1_000_000).min((INFINITE - 1).into()) as u32
        });
        let depth = mutex.depth.take();
        mutex.holder.store(NOBODY, Relaxed);
        // SAFETY: both are initialised, and this thread holds the lock.
        unsafe { SleepConditionVariableSRW(self.0.get(), mutex.mutex.0.get(), milliseconds, 0) };
        mutex.holder.store(this_thread(), Relaxed);
        mutex.depth.set(depth);
    }

    pub fn notify_all(&self) {
        // SAFETY: the condition is initialised.
        unsafe { WakeAllConditionVariable(self.0.get()) }
    }
}

/// Runs a function once.
pub struct Once(std::sync::Once);

impl Once {
    pub const fn new() -> Self {
        Self(std::sync::Once::new())
    }

    pub fn call(&'static self, function: extern "C" fn()) {
        self.0.call_once(|| function());
    }
}
