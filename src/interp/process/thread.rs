//! What each thread has to itself.

use super::ExitHandler;
use crate::runtime::{ThreadKey, memory, tcl_panic};
use std::cell::RefCell;
use std::ffi::c_void;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

static KEY: ThreadKey = ThreadKey::new(destroy);

#[derive(Default)]
pub struct State {
    pub exit_handlers: Vec<ExitHandler>,
    /// By the number of their key.
    blocks: Vec<Option<NonNull<u8>>>,
}

fn current() -> *mut RefCell<State> {
    KEY.get().cast()
}

pub fn has_state() -> bool {
    !current().is_null()
}

/// Runs `action`, which makes no callback, on the running thread's state.
pub fn with_state<T>(action: impl FnOnce(&mut State) -> T) -> T {
    // SAFETY: the new block has room for a state.
    unsafe {
        if !has_state() {
            let state = memory::alloc(size_of::<RefCell<State>>()).cast::<RefCell<State>>();
            state.write(RefCell::default());
            KEY.set(state.as_ptr().cast());
        }
        action(&mut (*current()).borrow_mut())
    }
}

/// # Safety
/// The thread has a state, and its blocks are not used again.
pub unsafe fn free_state() {
    let state = current();
    // SAFETY: the key no longer leads to the state, and its blocks are not used again.
    unsafe {
        KEY.set(ptr::null_mut());
        destroy(state.cast());
    }
}

/// As in libtcl, a thread that just ends does not call its exit handlers.
unsafe extern "C" fn destroy(state: *mut c_void) {
    // SAFETY: the state and its blocks came from `memory`, and the thread is done with them.
    unsafe {
        let State { blocks, .. } = state.cast::<RefCell<State>>().read().into_inner();
        let all = blocks.into_iter().chain([NonNull::new(state.cast())]);
        all.flatten().for_each(|block| memory::free(block));
    }
}

/// The running thread's block for `key`, which starts as `size` zeros. A key starts as 0.
pub fn thread_data(key: &AtomicUsize, size: usize) -> NonNull<u8> {
    static KEYS_GIVEN: AtomicUsize = AtomicUsize::new(0);
    if key.load(SeqCst) == 0 {
        // If another thread was first, its number stands.
        let _ = key.compare_exchange(0, KEYS_GIVEN.fetch_add(1, SeqCst) + 1, SeqCst, SeqCst);
    }
    let number = key.load(SeqCst) - 1;
    if number >= KEYS_GIVEN.load(SeqCst) {
        tcl_panic!("Tcl_GetThreadData called with a key that did not start as NULL");
    }
    with_state(|State { blocks, .. }| {
        blocks.resize(blocks.len().max(number + 1), None);
        *blocks[number].get_or_insert_with(|| {
            let block = memory::alloc(size);
            // SAFETY: the block is fresh, and that large.
            unsafe { block.write_bytes(0, size) };
            block
        })
    })
}
