//! Makes the part of `docs/functions.md` that says what libtcl has and tclval lacks.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::{Abi, Run, Tcl, command, files_in};
use crate::{defined_symbols, sources};

/// The public functions of one ABI.
struct Functions {
    in_libtcl: BTreeSet<String>,
    in_tclval: BTreeSet<String>,
}

impl Functions {
    fn of(abi: Abi) -> Self {
        let symbols = defined_symbols(&abi.oracle().library());
        let public = symbols.lines().filter(|name| name.starts_with("Tcl_"));
        Self {
            in_libtcl: public.map(String::from).collect(),
            in_tclval: sources::exports(abi).map(|export| export.name).collect(),
        }
    }

    fn lacks(&self, name: &str) -> bool {
        self.in_libtcl.contains(name) && !self.in_tclval.contains(name)
    }
}

/// The names on each page of the manual. The first is that of the page.
fn pages(tcl: Tcl) -> Vec<Vec<String>> {
    let mut files = files_in(&tcl.path("share/man/man3"), "gz");
    files.retain(|file| !file.is_symlink());
    let text = command("zcat").args(files).run().assert_success().stdout_text();
    let names = |page: &str| {
        let names = page.split("\\-").next().unwrap().split(',');
        names.map(|name| name.trim().to_owned()).collect()
    };
    text.split("\n.SH NAME\n").skip(1).map(names).collect()
}

pub fn generate() -> String {
    let abis = Abi::ALL.map(Functions::of);
    let mut seen = BTreeSet::new();
    let (mut absent, mut partial) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
    // The pages of 8.6 add only the functions that Tcl 9 has dropped.
    for page in [Tcl::V9_0_1, Tcl::V8_6_16].into_iter().flat_map(pages) {
        let new: Vec<_> = page.iter().filter(|&name| seen.insert(name.clone())).collect();
        let missing: Vec<_> =
            new.iter().filter(|name| abis.iter().any(|abi| abi.lacks(name))).collect();
        let has_any = page.iter().any(|name| abis.iter().any(|abi| abi.in_tclval.contains(name)));
        if missing.is_empty() {
            continue;
        } else if has_any {
            partial
                .entry(page[0].clone())
                .or_default()
                .extend(missing.iter().map(|name| format!("`{name}`")));
        } else {
            absent.insert(page[0].clone());
        }
    }
    let rows: String = partial
        .iter()
        .map(|(page, names)| format!("| {page} | {} |\n", names.join(", ")))
        .collect();
    let absent: Vec<_> = absent.into_iter().collect();
    let absent: Vec<_> = absent.chunks(5).map(|line| line.join(", ")).collect();
    format!(
        "
## What is not there

Code that calls one of these functions does not link. Through the stub table, the call panics with the function's name.
Under the preload they are all there, since the host has them. Each page of Tcl's manual is named by its first function.

| page | what tclval lacks of it |
| --- | --- |
{rows}
tclval has nothing of these pages:

{}.

Of libtommath it lacks the arithmetic.
",
        absent.join(",\n")
    )
}
