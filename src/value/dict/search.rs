//! Walking a dictionary from C. The walk keeps the pairs alive, whatever happens to the object.

use super::{Dict, Error};
use crate::abi::{ENDED_SEARCH, Tcl_DictSearch, Tcl_Obj};
use crate::runtime::tcl_panic;
use crate::value::Obj;
use std::ptr;
use std::rc::Rc;

#[inline(always)]
fn has_ended(search: &Tcl_DictSearch) -> bool {
    search.epoch == ENDED_SEARCH || search.dictionaryPtr.is_null()
}

/// A search before the first pair of `object`.
pub fn start_search(object: &Obj) -> Result<Tcl_DictSearch, Error> {
    // SAFETY: the view ends here.
    let epoch = unsafe { Dict::of(object) }?.epoch.get();
    debug_assert!(object.has_kind(&super::TYPE));
    // SAFETY: the object is a dictionary now, so this is the pointer that `Rc::into_raw` gave.
    let dict = unsafe {
        let dict = object.rep().otherValuePtr.cast::<Dict>();
        Rc::increment_strong_count(dict);
        dict
    };
    Ok(Tcl_DictSearch { next: ptr::null_mut(), epoch, dictionaryPtr: dict.cast() })
}

/// The next key and value. After the last, the search ends.
///
/// # Safety
/// `search` came from [`start_search`], or is all zeros.
#[inline]
pub unsafe fn next_pair(search: &mut Tcl_DictSearch) -> Option<[*mut Tcl_Obj; 2]> {
    if has_ended(search) {
        return None;
    }
    // SAFETY: a search that has not ended holds a count on its dictionary.
    let dict = unsafe { &*search.dictionaryPtr.cast::<Dict>() };
    if dict.epoch.get() != search.epoch {
        tcl_panic!("concurrent dictionary modification and search");
    }
    let found = dict
        .table
        .borrow()
        .pair_from(search.next.addr())
        .map(|(next, pair)| (next, pair.map(Obj::as_ptr)));
    match found {
        Some((next, _)) => search.next = ptr::without_provenance_mut(next),
        // SAFETY: the search has not ended, and the dictionary is not used after this.
        None => unsafe { end_search(search) },
    }
    found.map(|(_, pair)| pair)
}

/// Ends `search`, unless it has ended.
///
/// # Safety
/// `search` came from [`start_search`], or is all zeros.
pub unsafe fn end_search(search: &mut Tcl_DictSearch) {
    if !has_ended(search) {
        search.epoch = ENDED_SEARCH;
        // SAFETY: this is the count that `start_search` took.
        unsafe { Rc::decrement_strong_count(search.dictionaryPtr.cast::<Dict>()) }
    }
}
