//! A script nested far too deeply is refused long before it has been read a thousand times.

use crate::c_fixture;
use crate::support::{Abi, Link, Run, command, test_each};

test_each!(abi: a_million_brackets);

fn a_million_brackets(abi: Abi) {
    let program = c_fixture(abi, "brackets.c").link(Link::Tclval).program("extensions/brackets");
    let output = command(program).run().assert_success().stdout_text();
    assert!(output.starts_with("too many nested evaluations (infinite loop?)\n"));
    let levels_entered = output.matches("invoked from within").count();
    assert!((8..30).contains(&levels_entered), "{levels_entered} levels");
}
