//! The example for WebAssembly, in Node.js.

use std::fs;

use libtest_mimic::Trial;

use crate::support::{Run, command, project_path};
use crate::{below_target, trial};

const MODULE: &str = "wasm32-unknown-unknown/release/tclval_wasm_example.wasm";

pub fn trials() -> Vec<Trial> {
    vec![trial("wasm::the_documented_lines_and_more", the_documented_lines_and_more)]
}

fn the_documented_lines_and_more() {
    let page = fs::read_to_string(project_path("docs/languages.md")).unwrap();
    let shown = page.split("```").find(|block| block.contains(MODULE)).unwrap();
    let built = below_target("cross-build").join(MODULE).display().to_string();
    let script = shown.trim_start_matches("js").replace(&format!("target/{MODULE}"), &built)
        + r#"
        console.log(split("\\u65e5本 {😀} \\ud83d\\ude00 " + "{a b} ".repeat(1e5)).slice(0, 4));
        for (const read of [split, parse]) {
            try { read("a {b"); } catch (error) { console.log(error.message); }
        }"#;
    let mut node = command("node");
    node.args(["--input-type=module", "--eval", &script]).current_dir(project_path(""));

    let mut expected: Vec<_> = shown.lines().filter_map(|it| it.split("// ").nth(1)).collect();
    assert_eq!(expected.len(), 2, "the page shows a split and a parse");
    expected.push("[ '日本', '😀', '😀', 'a b' ]");
    let output = node.run().assert_success().stdout_text();
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines[..3], expected);
    assert!(lines[3].contains("unmatched open brace in list"), "{output}");
    assert!(lines[4].contains("missing close-brace"), "{output}");
}
