//! Case conversion as scripts reach it, under the preload.

mod support;

use support::{command, run_hosted, system};

/// Tcl's own `Tcl_UtfToLower` overruns its buffer on this text.
#[test]
fn tkinter_lowers_text_with_an_emoji() {
    let script = r#"
import tkinter
print(ascii(tkinter.Tcl().call("string", "tolower", "A\U0001F971")))
"#;
    let python = system::python_with("tkinter", "python3-tk");
    let finished = run_hosted(command(python).args(["-c", script]));
    assert_eq!(finished.assert_success().stdout_text(), "'a\\U0001f971'\n");
}
