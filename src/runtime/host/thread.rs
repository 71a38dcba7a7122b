//! What the host keeps for the running thread, while tclval is sure that it is there.
//!
//! A thread is attached from when it has made an interpreter until Tcl finalizes it. On any other,
//! all of this is left to the host.

use super::cache::{self, Cache, FreeList};
use super::continuations::Continuations;
use super::surplus::Surplus;
use super::{Backlog, object_lock};
use crate::abi::hash::{Tcl_HashEntry, Tcl_HashTable};
use crate::abi::{Tcl_Obj, Tcl_Size};
use crate::runtime::ThreadKey;
use crate::runtime::sys::LargeBlocks;
use crate::runtime::thread_slot::thread_slot;
use std::cell::RefCell;
use std::ffi::{c_char, c_int, c_void};
use std::ptr::{self, NonNull};

/// Where the host's data for one thread is.
pub struct Places {
    pub cache: NonNull<Cache>,
    pub backlog: NonNull<Backlog>,
    pub continuations: NonNull<Tcl_HashTable>,
}

/// An attached thread.
pub struct Thread {
    cache: &'static Cache,
    backlog: &'static Backlog,
    /// `None` on a host that would not ask for its objects back.
    surplus: Option<RefCell<Surplus>>,
    large: LargeBlocks,
    continuations: Continuations,
}

thread_slot! {
    const SLOT: Thread;
}

/// For a thread that ends without telling Tcl.
static AT_THREAD_EXIT: ThreadKey = ThreadKey::new(detach);

impl Thread {
    /// Lends `work` the running thread, if it is attached.
    #[inline(always)]
    pub fn with_current<T>(work: impl FnOnce(Option<&Self>) -> T) -> T {
        // SAFETY: the slot holds only what `attach` boxed, and `detach` is not called during a loan.
        work(SLOT.get().map(|thread| unsafe { thread.as_ref() }))
    }

    /// Like [`Thread::with_current`], but it may miss any thread other than the first.
    #[inline(always)]
    pub fn with_at_hand<T>(work: impl FnOnce(Option<&Self>) -> T) -> T {
        // SAFETY: the slot holds only what `attach` boxed, and `detach` is not called during a loan.
        work(SLOT.at_hand().map(|thread| unsafe { thread.as_ref() }))
    }

    #[inline(always)]
    pub fn cache(&self) -> &Cache {
        self.cache
    }

    #[inline(always)]
    pub fn backlog(&self) -> &Backlog {
        self.backlog
    }

    pub fn has_surplus(&self) -> bool {
        self.surplus.is_some()
    }

    /// A block from wherever the thread has one.
    pub fn alloc(&self, size: usize) -> Option<NonNull<u8>> {
        let blocks = self.cache.blocks_for(size)?;
        if blocks.chain().len == 0 {
            self.with_surplus(|surplus| surplus.refill(blocks));
        }
        self.cache.alloc(size)
    }

    /// Keeps `block` if there is room anywhere. Gives whether it did.
    ///
    /// # Safety
    /// `block` is a live block of the host's, and is not used again if it is kept.
    pub unsafe fn free(&self, block: NonNull<u8>) -> bool {
        // SAFETY: the block is live until one of these takes it, and `blocks` is its bucket.
        unsafe {
            if self.cache.free(block) {
                return true;
            }
            if let Some(size) = cache::size_if_large(block) {
                self.large.note(size);
                return false;
            }
            match self.cache.blocks_like(block) {
                Some(blocks) if self.make_room(blocks) => blocks.add(block),
                _ => return false,
            }
        }
        true
    }

    /// Like [`Cache::free_object`], but it makes room if it can.
    ///
    /// # Safety
    /// As for that.
    pub unsafe fn free_object(&self, object: NonNull<Tcl_Obj>) -> bool {
        // SAFETY: the object owns nothing, and is not used again if it is taken.
        self.make_room(self.cache.objects()) && unsafe { self.cache.free_object(object) }
    }

    pub fn refill_objects(&self) {
        self.with_surplus(|surplus| surplus.refill(self.cache.objects()));
    }

    fn make_room(&self, list: impl FreeList) -> bool {
        if list.chain().len >= list.room() {
            self.with_surplus(|surplus| surplus.drain(list));
        }
        self.has_surplus() && list.chain().len < list.room()
    }

    fn with_surplus(&self, work: impl FnOnce(&mut Surplus)) {
        // It is in use only if a signal handler or a `malloc` has called Tcl.
        if let Some(Ok(mut surplus)) = self.surplus.as_ref().map(RefCell::try_borrow_mut) {
            work(&mut surplus);
        }
    }

    /// If so, only the host can free `object`.
    #[inline(always)]
    pub fn may_have_record_of(&self, object: NonNull<Tcl_Obj>) -> bool {
        self.continuations.may_have(object)
    }

    /// # Safety
    /// As for [`Continuations::of`].
    pub unsafe fn continuation_lines(&self, object: NonNull<Tcl_Obj>) -> &[Tcl_Size] {
        // SAFETY: the record outlasts the result.
        unsafe { self.continuations.of(object) }
    }
}

impl Drop for Thread {
    /// Not through the host, which another thread may be finalizing.
    fn drop(&mut self) {
        if let Some(surplus) = self.surplus.take() {
            surplus.into_inner().leave();
        }
    }
}

pub fn is_attached() -> bool {
    SLOT.get().is_some()
}

pub fn forget_other_threads() {
    SLOT.forget_other_threads();
}

/// Attaches the running thread, if the host treats its cache as expected. Gives whether it did.
///
/// # Safety
/// The thread is not attached. `places` are its own, and [`detach`] is called before the host frees
/// any of them.
pub unsafe fn attach(places: Places) -> bool {
    debug_assert!(!is_attached());
    // SAFETY: the places are this thread's and outlive the box, which `detach` takes.
    unsafe {
        let (cache, backlog) = (places.cache.as_ref(), places.backlog.as_ref());
        if !cache.is_as_expected() {
            return false;
        }
        let Some(continuations) = Continuations::watch(places.continuations, add_record) else {
            return false;
        };
        let surplus = object_lock::find(cache).then(|| RefCell::new(Surplus::inherit()));
        let large = LargeBlocks::default();
        let thread = Box::new(Thread { cache, backlog, surplus, large, continuations });
        let thread = NonNull::from(Box::leak(thread));
        AT_THREAD_EXIT.set(thread.as_ptr().cast());
        SLOT.set(Some(thread));
    }
    true
}

/// Detaches the running thread, if it is attached. The argument is there for C's callbacks.
///
/// # Safety
/// No [`Thread`] is on loan.
pub unsafe extern "C" fn detach(_: *mut c_void) {
    if let Some(thread) = SLOT.get() {
        SLOT.set(None);
        // SAFETY: `attach` boxed it, and nothing leads to it any more.
        unsafe {
            AT_THREAD_EXIT.set(ptr::null_mut());
            drop(Box::from_raw(thread.as_ptr()));
        }
    }
}

unsafe extern "C" fn add_record(
    _: *mut Tcl_HashTable,
    key: *const c_char,
    is_new: *mut c_int,
) -> *mut Tcl_HashEntry {
    Thread::with_current(|thread| {
        let thread = thread.expect("a thread's table is watched only while it is attached");
        // SAFETY: Tcl's macro calls this with what it would give the host's own function.
        unsafe { thread.continuations.create(key, is_new) }
    })
}
