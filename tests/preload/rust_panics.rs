//! Whose panic it is, in a Rust program that links the static library.

use std::path::Path;

use crate::fixture;
use crate::support::{Abi, Run, command, scratch_path};

#[test]
fn only_tclvals_panics_reach_the_panic_procedure() {
    let program = scratch_path("preload/rust-panics");
    let mut rustc = command(Path::new(env!("CARGO")).with_file_name("rustc"));
    rustc.current_dir(fixture("rust")).args(["--edition=2024", "src/main.rs", "-lstatic=tclval"]);
    rustc.arg("-L").arg(Abi::Tcl86.library_dir()).arg("-o").arg(&program).run().assert_success();

    let ours = "tclval: internal error: panicked at ";
    for (place, caller, start) in [
        ("own-source", "alone", "own hook"),
        ("own-source", "under-tclval", "own hook"),
        ("std", "alone", "own hook"),
        ("std", "under-tclval", ours),
        ("like-tclval", "alone", "own hook"),
        ("like-tclval", "under-tclval", ours),
    ] {
        let finished = command(&program).args([place, caller]).run();
        assert!(
            finished.assert_success().stdout_text().starts_with(start),
            "{}",
            finished.report()
        );
    }
}
