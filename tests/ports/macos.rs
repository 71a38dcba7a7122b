//! The macOS archives. Nothing here can run them, but a program must link against each.

use libtest_mimic::Trial;

use crate::support::{Abi, Run, command, project_path, scratch_path};
use crate::{archive, below_target, trial};

pub fn trials() -> Vec<Trial> {
    let of_processor = |processor| {
        Abi::ALL.map(|abi| {
            let name = format!("macos::{}::{processor}", abi.name());
            trial(name, move || a_program_links(processor, abi))
        })
    };
    ["x86_64", "aarch64"].into_iter().flat_map(of_processor).collect()
}

fn a_program_links(processor: &str, abi: Abi) {
    let (archive, name) = (archive(&format!("{processor}-macos")), abi.package());
    let program = scratch_path(format!("{}/macos/words-{processor}", abi.name()));
    let mut zig = command(project_path("scripts/cross"));
    zig.arg(below_target("cross")).args(["ports", "python-zig", "cc", "-Wall", "-Werror"]);
    zig.args(["-target", &format!("{processor}-macos"), "-fno-sanitize=undefined"]);
    zig.arg("-I").arg(archive.join("include").join(name));
    zig.arg(project_path("tests/install/words.c"));
    zig.arg("-L").arg(archive.join("lib")).arg(format!("-l{name}"));
    zig.arg("-o").arg(&program).run().assert_success();

    // The program must look for the library along its search path, not where that was built.
    let program = String::from_utf8_lossy(&std::fs::read(program).unwrap()).into_owned();
    assert!(program.contains(&format!("@rpath/lib{name}.dylib\0")));
}
