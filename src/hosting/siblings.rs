//! The tclval of the other ABI, when both are preloaded.
//!
//! The two have most names in common, and the loader gives all of those to the first. If the calls
//! are meant for the second, the first passes them on.

use super::loader::{self, Library};
use once_cell::race::OnceBox;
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
        let before = loader::with_libraries(0, |libraries, _| {
            let (before, _) = copies_around_this_one(libraries, tcl)?;
            // Otherwise an earlier copy with this ABI gets the calls.
            let is_first_of_its_abi = before.iter().all(|copy| has_other_abi(copy));
            is_first_of_its_abi.then(|| before.iter().map(|copy| copy.extent()).collect())
        });
        let after = Library::pin(0, |libraries, _| {
            let (_, after) = copies_around_this_one(libraries, tcl)?;
            after.into_iter().find(|copy| has_other_abi(copy))
        });
        Self { before: before.unwrap_or_default(), after }
    }
}

/// With no Tcl in the process: the sibling, if that is the one which the program was linked against.
pub fn linked_instead() -> Option<&'static Library> {
    static FOUND: OnceBox<Option<Library>> = OnceBox::new();
    let is_linked_instead = |sibling: &Library| {
        loader::with_libraries(0, |libraries, _| {
            let is_needed = |wanted: &Library| libraries.iter().any(|user| user.needs(wanted));
            is_needed(sibling) && !libraries.iter().any(|one| one.is_this_one() && is_needed(one))
        })
    };
    FOUND
        .get_or_init(|| Box::new(Siblings::ahead_of(None).after.filter(is_linked_instead)))
        .as_ref()
}

/// An earlier copy with this ABI that came with the program, as a preloaded one does.
pub fn elder() -> Option<Library> {
    Library::pin(0, |libraries, _| {
        let (before, _) = copies_around_this_one(libraries, None)?;
        before.into_iter().find(|copy| copy.is_initial() && !has_other_abi(copy))
    })
}

/// The shared libraries of tclval before and after this one, if it is one of them.
fn copies_around_this_one<'a>(
    libraries: &'a [Library],
    tcl: Option<&Library>,
) -> Option<(Vec<&'a Library>, Vec<&'a Library>)> {
    // The program comes first, but what is preloaded stands in front of its Tcl all the same.
    let tcl = tcl.filter(|tcl| !tcl.is_the_program());
    let mut before: Vec<_> = libraries
        .iter()
        .take_while(|&library| Some(library) != tcl)
        .filter(|one| is_copy(one))
        .collect();
    let after = before.split_off(before.iter().position(|copy| copy.is_this_one())? + 1);
    before.pop();
    Some((before, after))
}

/// Whether this library came with the program, and nothing was linked against any tclval.
pub fn is_only_preloaded(libraries: &[Library]) -> bool {
    let copies = || libraries.iter().filter(|one| is_copy(one));
    copies().any(|copy| copy.is_this_one() && copy.is_initial())
        && !copies().any(|copy| libraries.iter().any(|user| user.needs(copy)))
}

/// Whether `library` is a shared library of tclval.
pub fn is_copy(library: &Library) -> bool {
    library.is_permanent() && library.symbol(c"TclVal_Version").is_some()
}

fn has_other_abi(copy: &Library) -> bool {
    copy.symbol(c"Tcl_GetBytesFromObj").is_some() != cfg!(tcl9)
}
