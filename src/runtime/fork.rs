//! Shared state that the child of a `fork` can go on using.
//!
//! The child has only the thread that forked, so a lock that another thread held would stay held for
//! good. Every lock of the library is therefore a [`Lock`], which a fork waits for. What is made on
//! first use goes in a [`OnceBox`](once_cell::race::OnceBox), for which no thread ever waits.

use super::{host, pool, sys};
use std::cell::{Cell, UnsafeCell};
use std::mem::ManuallyDrop;
use std::sync::{PoisonError, RwLock, RwLockWriteGuard};

/// Shared by the threads that are in a [`Lock`], and taken whole for a fork.
static GATE: RwLock<()> = RwLock::new(());

thread_local! {
    /// Whether this thread holds the gate in either way, and so must not ask for it again.
    static IS_PAST_GATE: Cell<bool> = const { Cell::new(false) };
    static CLOSED: Cell<Option<ManuallyDrop<RwLockWriteGuard<'static, ()>>>> = const { Cell::new(None) };
}

/// A mutex that no other thread holds at a fork.
pub struct Lock<T> {
    mutex: sys::Mutex,
    value: UnsafeCell<T>,
}

// SAFETY: the value is reached only under the mutex.
unsafe impl<T: Send> Sync for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self { mutex: sys::Mutex::new(), value: UnsafeCell::new(value) }
    }

    /// Runs `work` under the lock. It must not call back into the program.
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        guard_against_fork();
        let was_past = IS_PAST_GATE.replace(true);
        let pass = (!was_past).then(|| GATE.read());
        self.mutex.lock();
        // SAFETY: the mutex is not recursive, so there is no other reference to the value.
        let result = work(unsafe { &mut *self.value.get() });
        // SAFETY: it was locked above.
        unsafe { self.mutex.unlock() };
        drop(pass);
        IS_PAST_GATE.set(was_past);
        result
    }
}

/// This must come before any state that a fork has to put in order.
pub extern "C" fn guard_against_fork() {
    extern "C" fn register() {
        sys::around_fork(close_gate, open_gate, in_child);
    }
    static ONCE: sys::Once = sys::Once::new();
    ONCE.call(register);
}

/// Other libraries' handlers run between this and the next, and may call tclval.
extern "C" fn close_gate() {
    if !IS_PAST_GATE.replace(true) {
        CLOSED.set(Some(ManuallyDrop::new(GATE.write().unwrap_or_else(PoisonError::into_inner))));
    }
}

extern "C" fn open_gate() {
    if let Some(closed) = CLOSED.take() {
        drop(ManuallyDrop::into_inner(closed));
        IS_PAST_GATE.set(false);
    }
}

extern "C" fn in_child() {
    pool::forget_other_threads();
    host::thread::forget_other_threads();
    open_gate();
}
