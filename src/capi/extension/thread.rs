//! Threads.

use crate::abi::Tcl_Size;
use crate::abi::interp::{Tcl_Condition, Tcl_Mutex, Tcl_ThreadDataKey, Tcl_Time};
use crate::export::export;
use crate::interp::process::sync::{Condition, Mutex};
use crate::interp::process::thread_data;
use std::ffi::c_void;
use std::sync::atomic::AtomicUsize;
use std::time::Duration;

/// Waits for a mutex and locks it.
///
/// # Safety
/// `*mutexPtr` started as NULL, and the running thread does not hold it.
#[export(Sentry)]
pub unsafe extern "C" fn Tcl_MutexLock(mutexPtr: *mut Tcl_Mutex) {
    // SAFETY: the caller's promise.
    unsafe { Mutex::at(mutexPtr) }.lock();
}

/// Unlocks a mutex.
///
/// # Safety
/// The running thread holds `*mutexPtr`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_MutexUnlock(mutexPtr: *mut Tcl_Mutex) {
    // SAFETY: the caller's promise.
    unsafe { Mutex::at(mutexPtr).unlock() }
}

/// Frees a mutex and sets it to NULL.
///
/// # Safety
/// `*mutexPtr` started as NULL, and no thread is using it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_MutexFinalize(mutexPtr: *mut Tcl_Mutex) {
    // SAFETY: the caller's promise.
    unsafe { Mutex::at(mutexPtr).finalize() }
}

/// Lets go of a mutex until the condition is notified or, unless `timePtr` is NULL, that time has
/// passed. It may also return for no reason.
///
/// # Safety
/// `*condPtr` started as NULL, the running thread holds `*mutexPtr`, and `timePtr` is NULL or readable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConditionWait(
    condPtr: *mut Tcl_Condition,
    mutexPtr: *mut Tcl_Mutex,
    timePtr: *const Tcl_Time,
) {
    let count = |number: i64| number.try_into().unwrap_or(0);
    let duration = |time: &Tcl_Time| {
        Duration::from_secs(count(time.sec as i64)) + Duration::from_micros(count(time.usec as i64))
    };
    // SAFETY: the caller's promise.
    unsafe { Condition::at(condPtr).wait(Mutex::at(mutexPtr), timePtr.as_ref().map(duration)) }
}

/// Wakes all threads that wait for a condition.
///
/// # Safety
/// `*condPtr` started as NULL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConditionNotify(condPtr: *mut Tcl_Condition) {
    // SAFETY: the caller's promise.
    unsafe { Condition::at(condPtr) }.notify_all();
}

/// Frees a condition and sets it to NULL.
///
/// # Safety
/// `*condPtr` started as NULL, and no thread is using it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConditionFinalize(condPtr: *mut Tcl_Condition) {
    // SAFETY: the caller's promise.
    unsafe { Condition::at(condPtr).finalize() }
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
    // SAFETY: the caller's promise.
    let key = unsafe { AtomicUsize::from_ptr(keyPtr.cast()) };
    thread_data(key, size.max(0) as usize).as_ptr().cast()
}
