//! The tclval of the other ABI, when both are preloaded.
//!
//! The two have most names in common, and the loader gives all of those to the first. If the calls
//! are meant for the second, the first passes them on.

use super::loader::{self, Library};
use crate::abi::TCL_MAJOR_VERSION;
use std::ops::Range;

#[derive(Default)]
pub struct Siblings {
    /// Those that pass calls on to this library.
    pub before: Vec<Range<usize>>,
    /// The one that this library can pass calls on to.
    pub after: Option<Library>,
}

impl Siblings {
    /// Among the libraries that were loaded before `tcl`, or among all.
    pub fn ahead_of(tcl: Option<&Library>) -> Self {
        let before = loader::with_libraries(|libraries| {
            let (before, _) = copies_around_this_one(libraries, tcl)?;
            // Otherwise an earlier copy with this ABI gets the calls.
            let is_first_of_its_abi = before.iter().all(|copy| has_other_abi(copy));
            is_first_of_its_abi.then(|| before.iter().map(|copy| copy.extent()).collect())
        });
        let after = Library::pin(|libraries| {
            let (_, after) = copies_around_this_one(libraries, tcl)?;
            after.into_iter().find(|copy| has_other_abi(copy))
        });
        Self { before: before.unwrap_or_default(), after }
    }
}

/// With no Tcl in the process: the sibling, if that is the one which the program was linked against.
pub fn linked_instead() -> Option<Library> {
    Siblings::ahead_of(None).after.filter(|sibling| {
        loader::with_libraries(|libraries| {
            let is_needed = |wanted: &Library| libraries.iter().any(|user| user.needs(wanted));
            is_needed(sibling) && !libraries.iter().any(|one| one.is_this_one() && is_needed(one))
        })
    })
}

/// The shared libraries of tclval before and after this one, if it is one of them.
fn copies_around_this_one<'a>(
    libraries: &'a [Library],
    tcl: Option<&Library>,
) -> Option<(Vec<&'a Library>, Vec<&'a Library>)> {
    let is_copy = |one: &&Library| one.is_permanent() && one.symbol(c"TclVal_Version").is_some();
    let mut before: Vec<_> =
        libraries.iter().take_while(|&library| Some(library) != tcl).filter(is_copy).collect();
    let after = before.split_off(before.iter().position(|copy| copy.is_this_one())? + 1);
    before.pop();
    Some((before, after))
}

fn has_other_abi(copy: &Library) -> bool {
    copy.symbol(c"Tcl_GetBytesFromObj").is_some() != (TCL_MAJOR_VERSION == 9)
}
