//! Where a host's functions are: in its dynamic symbols or, if it is stripped, in its stub tables.

use super::host::Host;
use super::loader::{Library, any_library};
use super::route::with_callees;
use super::stub_table::{self, Place, StubTable};
use crate::runtime::host::Atlas;
use once_cell::race::OnceBox;
use std::collections::BTreeMap;
use std::ffi::{CStr, c_void};
use std::ops::Range;
use std::ptr::NonNull;

/// Every libtcl since 7.5 defines this, and tclval never will.
pub const MARK_OF_A_REAL_TCL: &CStr = c"Tcl_CreateChannel";

pub fn is_real_tcl(library: &Library) -> bool {
    library.symbol(MARK_OF_A_REAL_TCL).is_some()
}

/// The functions of one Tcl.
pub struct Symbols {
    pub library: Library,
    stubs: Option<(StubTable, BTreeMap<&'static str, Place>)>,
}

impl Symbols {
    /// `table`, if given, lies in `library` and is of tclval's ABI.
    pub fn new(library: Library, table: Option<StubTable>) -> Self {
        Self { library, stubs: table.map(|table| (table, stub_table::places().collect())) }
    }

    /// The entry of the function `name`.
    pub fn find(&self, name: &CStr) -> Option<NonNull<c_void>> {
        self.library.symbol(name).or_else(|| self.find_in_stubs(name))
    }

    fn find_in_stubs(&self, name: &CStr) -> Option<NonNull<c_void>> {
        let (table, places) = self.stubs.as_ref()?;
        // SAFETY: the table is of this ABI, and every patch level has these places.
        let code = unsafe { table.function(*places.get(name.to_str().ok()?)?) }?;
        self.library.code_around(code.addr().get()).map(|_| code)
    }

    /// From the first function in Tcl's stub tables to the last. A linker keeps a tool's code outside.
    fn span(&self) -> Range<usize> {
        let mut text = Vec::new();
        let entries = stub_table::places().filter_map(|(name, _)| {
            text.clear();
            text.extend(name.bytes().chain([0]));
            Some(self.find(CStr::from_bytes_with_nul(&text).ok()?)?.addr().get())
        });
        let span =
            entries.map(|at| at..at + 1).reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        span.unwrap_or_default()
    }
}

pub static ATLAS: Atlas = Atlas {
    is_tcls: |address| Host::current().is_some_and(|tcl| tcl.symbols.span().contains(&address)),
    writes_to_channels,
    has_tk: || any_library(|library| library.symbol(c"Tk_MainWindow").is_some()),
};

fn writes_to_channels(address: usize) -> bool {
    static FOUND: OnceBox<Vec<Range<usize>>> = OnceBox::new();
    let Some(Host { symbols, .. }) = Host::current() else { return false };
    let writers = FOUND.get_or_init(|| {
        let entries =
            [c"Tcl_WriteChars", c"Tcl_WriteObj"].into_iter().filter_map(|it| symbols.find(it));
        Box::new(entries.flat_map(|it| with_callees(&symbols.library, it.addr().get())).collect())
    });
    writers.iter().any(|writer| writer.contains(&address))
}
