//! A jump at the entry of a function, for a host that calls itself directly.
//!
//! The jump leads to a *door*, which jumps on through a word that can be changed. The instructions
//! that it displaces move to a *trampoline*, which from then on is the host's own function.

#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
mod machine;
mod pages;
mod survey;
#[cfg(test)]
mod tests;

use crate::hosted::host;
use crate::hosting::loader::{Library, protect};
use crate::hosting::symbols::Symbols;
use foldhash::fast::FixedState;
use libc::{PROT_EXEC, PROT_READ, PROT_WRITE};
use once_cell::race::OnceBox;
use pages::Pages;
use std::collections::HashMap;
use std::ffi::{CStr, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicUsize, Ordering::Release};
use std::{fmt, io};
use survey::Survey;

pub use survey::with_callees;

/// Which registers a door saves.
///
/// A compiler that sees all of a function may let its callers keep values in the registers that it does
/// not use. Such a function is left alone, unless it is listed here.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Saving {
    Nothing,
    AllButTheResult,
    All,
}

impl Saving {
    /// It pays for these, none of which has an argument on the stack or returns a double.
    fn for_function(name: &CStr) -> Option<Self> {
        match name.to_bytes() {
            b"Tcl_InitCustomHashTable" | b"Tcl_InitHashTable" => Some(Self::All),
            b"Tcl_NumUtfChars"
            | b"Tcl_UtfAtIndex"
            | b"Tcl_UniCharAtIndex"
            | b"Tcl_UtfBackslash"
            | b"Tcl_UtfToUpper"
            | b"Tcl_UtfToLower"
            | b"Tcl_UtfToTitle"
            | b"Tcl_StringCaseMatch"
            | b"Tcl_UniCharCaseMatch"
            | b"Tcl_ScanElement"
            | b"Tcl_ScanCountedElement"
            | b"Tcl_ConvertElement"
            | b"Tcl_ConvertCountedElement"
            | b"TclCopyAndCollapse"
            | b"TclFormatInt" => Some(Self::AllButTheResult),
            _ => None,
        }
    }
}

/// Why one function is left alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    Unreadable,
    TooShort,
    StartsWithJump,
    StartsWithCall,
    Breakpoint,
    BranchesBack,
    TooFar,
    KeepsRegisters,
}

/// Why they all are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Forbidden,
    OtherThreads,
    /// With the number of the system's error.
    System(i32),
    NoneFits,
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self::System(error.raw_os_error().unwrap_or(libc::EINVAL))
    }
}

struct Entry {
    word: &'static AtomicUsize,
    trampoline: usize,
}

pub struct Entries {
    open: HashMap<&'static CStr, Entry, FixedState>,
    obstacles: Vec<(&'static CStr, Obstacle)>,
}

/// Bytes to be written over the host's code.
struct Patch {
    at: usize,
    jump: Vec<u8>,
}

impl Entries {
    /// Redirects the functions of those names, each to its `first_target` or else to its own code. The
    /// result is in `place` before any call comes. On a refusal nothing has changed.
    ///
    /// # Safety
    /// A first target can stand in for its function. `is_quiet` holds only if no other thread can be in
    /// the host's code, and `place` is empty.
    pub unsafe fn open(
        symbols: &'static Symbols,
        names: &[&'static CStr],
        first_target: impl Fn(&CStr) -> Option<usize>,
        is_quiet: bool,
        place: &OnceBox<Self>,
    ) -> Result<(), Refusal> {
        if std::env::var_os("TCLVAL_PATCH_CODE").is_some_and(|setting| setting == "0") {
            return Err(Refusal::Forbidden);
        }
        if !is_quiet {
            return Err(Refusal::OtherThreads);
        }
        let library = &symbols.library;
        let functions: Vec<_> = names
            .iter()
            .filter_map(|&name| Some((name, symbols.find(name)?.addr().get())))
            .collect();
        let code = functions.first().and_then(|&(_, start)| library.code_around(start));
        let code = code.ok_or(Refusal::NoneFits)?;
        let mut pages = Pages::near(&code, library.extent().start, functions.len())?;

        let mut entries = Self { open: HashMap::default(), obstacles: Vec::new() };
        let mut patches: Vec<Patch> = Vec::new();
        let mut survey = Survey::new(library);
        for &(name, start) in &functions {
            // A linker may fold two functions into one, and tclval may take only one of them.
            let is_alone = functions.iter().filter(|(_, other)| *other == start).count() == 1;
            let saving = Saving::for_function(name).filter(|_| machine::can_save_registers());
            let prepared = match is_alone && code.contains(&start) {
                true => prepare(saving, start, &mut survey, &mut pages),
                false => Err(Obstacle::Unreadable),
            };
            match prepared {
                Ok((entry, patch)) => {
                    entry.word.store(first_target(name).unwrap_or(entry.trampoline), Release);
                    entries.open.insert(name, entry);
                    patches.push(patch);
                }
                Err(obstacle) => entries.obstacles.push((name, obstacle)),
            }
        }
        let touched = patches.iter().map(|patch| patch.at..patch.at + patch.jump.len());
        let touched = touched.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        let touched = touched.ok_or(Refusal::NoneFits)?;
        pages.seal()?;
        let as_loaded = PROT_READ | PROT_EXEC | machine::further_protection(library);
        // SAFETY: the pages stay executable throughout, since a tool's own code may share them. Each
        // trampoline does what its function did, and no thread is in the bytes that are written.
        unsafe {
            protect(touched.clone(), as_loaded | PROT_WRITE)?;
            pages.keep();
            for function in host::all_functions() {
                entries.displaced(function.name).inspect(|&code| function.set_code(code));
            }
            _ = place.set(Box::new(entries));
            for Patch { at, jump } in patches {
                ptr::with_exposed_provenance_mut::<u8>(at).copy_from(jump.as_ptr(), jump.len());
                machine::publish(at..at + jump.len());
            }
            // Taking a right away again is never refused.
            _ = protect(touched, as_loaded);
        }
        Ok(())
    }

    /// # Safety
    /// As for [`Route::lead`](super::Route::lead).
    pub unsafe fn lead(&self, target_of: impl Fn(&CStr) -> Option<*mut c_void>) {
        for (name, entry) in &self.open {
            target_of(name).inspect(|target| entry.word.store(target.expose_provenance(), Release));
        }
    }

    pub fn displaced(&self, name: &CStr) -> Option<NonNull<c_void>> {
        NonNull::new(ptr::with_exposed_provenance_mut(self.open.get(name)?.trampoline))
    }

    pub fn obstacles(&self) -> &[(&'static CStr, Obstacle)] {
        &self.obstacles
    }
}

/// Writes the door and the trampoline of the function at `start`. `saving` is for one that leaves
/// registers alone.
fn prepare(
    saving: Option<Saving>,
    start: usize,
    survey: &mut Survey,
    pages: &mut Pages,
) -> Result<(Entry, Patch), Obstacle> {
    let function = survey.function_at(start).ok_or(Obstacle::Unreadable)?;
    let (room, word) = pages.next_room();
    let trampoline = machine::trampoline(function, start, room)?;
    let displaced = trampoline.displaced.clone();
    if survey.branches_into(start, start..displaced.end).ok_or(Obstacle::Unreadable)? {
        return Err(Obstacle::BranchesBack);
    }
    let saving = match survey.may_use_any_register(start) {
        true => Saving::Nothing,
        false => saving.ok_or(Obstacle::KeepsRegisters)?,
    };
    let door_at = room + trampoline.code.len();
    let door = machine::door(function, door_at, word.as_ptr().addr(), saving);
    let jump = machine::jump(displaced.start, door_at).ok_or(Obstacle::TooFar)?;
    debug_assert!(jump.len() <= displaced.len());
    pages.fill_room(&[trampoline.code, door].concat());
    Ok((Entry { word, trampoline: room }, Patch { at: displaced.start, jump }))
}

/// Code that does what a function did, although a jump has been written over the `displaced` bytes.
struct Trampoline {
    code: Vec<u8>,
    displaced: std::ops::Range<usize>,
}

/// Where an instruction may lead, apart from the next.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Flow {
    Branch(usize),
    Call(usize),
    /// To a function that the compiler did not know.
    Elsewhere,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unreadable => "its code cannot be followed",
            Self::TooShort => "it is too short",
            Self::StartsWithJump => "it only leads on, or something else has redirected it",
            Self::StartsWithCall => "it starts with a call",
            Self::Breakpoint => "it starts with a breakpoint",
            Self::BranchesBack => "it branches back to its start",
            Self::TooFar => "there is no free memory near it",
            Self::KeepsRegisters => "its callers may count on the registers that it leaves alone",
        })
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("this Tcl calls itself directly, and ")?;
        match *self {
            Self::Forbidden => f.write_str("TCLVAL_PATCH_CODE=0 forbids changing its code"),
            Self::OtherThreads => f.write_str("other threads may be running its code"),
            Self::NoneFits => f.write_str("none of its functions can be redirected"),
            Self::System(number) => {
                write!(
                    f,
                    "the system refuses to change code: {}",
                    io::Error::from_raw_os_error(number)
                )
            }
        }
    }
}
