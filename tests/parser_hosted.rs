//! Under the preload, tclsh compiles scripts, expressions and templates with tclval's parser.

mod support;

use support::{Run, command, project_path, system};

#[test]
fn tclsh_reads_random_fragments_as_it_does_alone() {
    let tclsh = || {
        let mut tclsh = command(system::tclsh());
        tclsh.arg(project_path("tests/data/parser/fragments.tcl"));
        tclsh
    };
    let (alone, hosted) = (tclsh().run(), support::run_hosted(&mut tclsh()));
    support::assert_same_transcript(alone.assert_success(), &hosted);
}
