//! Threads and time.

use crate::abi::Tcl_Size;
use crate::abi::interp::{Tcl_ThreadDataKey, Tcl_ThreadId, Tcl_Time};
use crate::export::export;
use crate::interp::process::sync::{Condition, Mutex};
use crate::interp::process::thread_data;
use crate::runtime::{Out, sys};
use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::AtomicUsize;
use std::time::{Duration, UNIX_EPOCH};

/// Returns what tells the running thread from all others.
#[export(Standalone)]
pub extern "C" fn Tcl_GetCurrentThread() -> Tcl_ThreadId {
    ptr::without_provenance_mut(sys::this_thread())
}

/// Stores the time since the start of 1970.
#[export(Standalone)]
pub extern "C" fn Tcl_GetTime(timeBuf: Out<Tcl_Time>) {
    let time = UNIX_EPOCH.elapsed().unwrap_or_default();
    timeBuf.set(Tcl_Time { sec: time.as_secs() as _, usec: time.subsec_micros() as _ });
}

/// Waits for a mutex and locks it.
#[export(Sentry)]
pub extern "C" fn Tcl_MutexLock(mutexPtr: &Mutex) {
    mutexPtr.lock();
}

/// Unlocks a mutex.
///
/// # Safety
/// The running thread holds it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_MutexUnlock(mutexPtr: &Mutex) {
    // SAFETY: this thread holds it.
    unsafe { mutexPtr.unlock() }
}

/// Frees a mutex and sets it to NULL.
///
/// # Safety
/// No thread is using it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_MutexFinalize(mutexPtr: &Mutex) {
    // SAFETY: no thread holds it or waits for it.
    unsafe { mutexPtr.finalize() }
}

/// Lets go of a mutex until the condition is notified or, unless `timePtr` is NULL, that time has
/// passed. It may also return for no reason.
///
/// # Safety
/// The running thread holds the mutex.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConditionWait(
    condPtr: &Condition,
    mutexPtr: &Mutex,
    timePtr: Option<&Tcl_Time>,
) {
    let duration = |time: &Tcl_Time| {
        Duration::from_secs(time.sec.try_into().unwrap_or(0))
            + Duration::from_micros(time.usec.try_into().unwrap_or(0))
    };
    // SAFETY: this thread holds the mutex.
    unsafe { condPtr.wait(mutexPtr, timePtr.map(duration)) }
}

/// Wakes all threads that wait for a condition.
#[export(Standalone)]
pub extern "C" fn Tcl_ConditionNotify(condPtr: &Condition) {
    condPtr.notify_all();
}

/// Frees a condition and sets it to NULL.
///
/// # Safety
/// No thread is using it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConditionFinalize(condPtr: &Condition) {
    // SAFETY: no thread waits for it.
    unsafe { condPtr.finalize() }
}

/// Returns the running thread's block for a key. It starts as `size` zeros, and is freed with the thread.
///
/// # Safety
/// `*keyPtr` started as NULL, and only this function uses it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetThreadData(
    keyPtr: *mut Tcl_ThreadDataKey,
    size: Tcl_Size,
) -> *mut c_void {
    // SAFETY: a key is as large as a `usize`, and every use of it is atomic.
    let key = unsafe { AtomicUsize::from_ptr(keyPtr.cast()) };
    thread_data(key, size.max(0) as usize).as_ptr().cast()
}
