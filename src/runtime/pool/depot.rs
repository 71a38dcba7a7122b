//! The free memory that no thread holds.

use super::Class;
use super::cache::Chain;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::{Mutex, MutexGuard, PoisonError};

type Shelves = [Vec<Chain>; Class::COUNT];

static DEPOT: Mutex<Shelves> = Mutex::new([const { Vec::new() }; Class::COUNT]);

fn lock() -> MutexGuard<'static, Shelves> {
    DEPOT.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn take(class: Class) -> Option<Chain> {
    lock()[class.0].pop()
}

pub fn put(class: Class, chain: Chain) {
    let shelf = &mut lock()[class.0];
    // Freeing must not fail. With no memory left to note the chain, it is given up.
    if shelf.try_reserve(1).is_ok() {
        shelf.push(chain);
    }
}

/// Holds the lock across every `fork`, so that a child never inherits it from a thread it lacks.
pub fn guard_against_fork() {
    thread_local! {
        static HELD: Cell<Option<ManuallyDrop<MutexGuard<'static, Shelves>>>> = const { Cell::new(None) };
    }
    extern "C" fn before() {
        HELD.set(Some(ManuallyDrop::new(lock())));
    }
    extern "C" fn after() {
        drop(HELD.take().map(ManuallyDrop::into_inner));
    }
    // SAFETY: the handlers take no arguments, and the C library forgets them if they are unloaded.
    unsafe { libc::pthread_atfork(Some(before), Some(after), Some(after)) };
}
