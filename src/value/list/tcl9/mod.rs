//! Lists as Tcl 9 keeps them: each is a span of the slots of a block, which several may share.

mod edit;
mod span;

pub use edit::{append, replace};
pub use span::Span;

use super::computed::Callbacks;
use super::rep::Rep;
use crate::abi::{Tcl_ObjType, Tcl_Size};
use crate::value::layouts;
use std::mem::offset_of;
use std::ops::Range;

#[inline(always)]
pub fn first_used(header: &layouts::List) -> usize {
    header.first as usize
}

#[inline(always)]
pub fn set_used(header: &mut layouts::List, slots: Range<usize>) {
    (header.first, header.len) = (slots.start as Tcl_Size, slots.len() as Tcl_Size);
}

#[inline(always)]
pub fn callbacks_of(kind: &Tcl_ObjType) -> Callbacks {
    // The version is a count of the bytes that are filled in.
    macro_rules! callback {
        ($field:ident) => {
            if offset_of!(Tcl_ObjType, $field) < kind.version { kind.$field } else { None }
        };
    }
    Callbacks {
        length: callback!(lengthProc),
        index: callback!(indexProc),
        elements: callback!(getElementsProc),
        replace: callback!(replaceProc),
    }
}

/// Notes that the list is getting its string, unless the note would speak for another list too.
pub fn note_text_is_made(rep: &Rep) {
    if !rep.is_shared() && rep.span.is_whole() {
        rep.set_canonical(true);
    }
}
