//! The input as an expression.
#![no_main]

use std::mem::MaybeUninit;
use tclval::syntax::{Dialect, expr};
use tclval_fuzz::{IS_TCL9, Text, compare};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = Text::new(data);
    // Tcl 9.0.1 misplaces the tokens that follow a comment.
    let with_places = !(IS_TCL9 && data.contains(&b'#'));
    compare(true, |tcl| {
        let mut parse = MaybeUninit::uninit();
        // SAFETY: the size is the text's, and the call fills `parse` in.
        unsafe {
            let status =
                tcl.Tcl_ParseExpr(tcl.interp, text.as_ptr(), text.size(), parse.as_mut_ptr());
            tcl.note_parse(&text, status, parse.as_mut_ptr(), with_places);
        }
    });
    each_token_lies_within_its_owner(data);
});

/// This holds after Tcl 9's comments too, where libtcl's tokens cannot be compared.
fn each_token_lies_within_its_owner(data: &[u8]) {
    let Ok(expression) = expr::parse(data, Dialect::Tcl9) else { return };
    let tokens = expression.tokens();
    assert_eq!(tokens[0].components + 1, tokens.len());
    for (index, owner) in tokens.iter().enumerate() {
        let components = &tokens[index + 1..][..owner.components];
        assert!(components.iter().all(|it| owner.start <= it.start && it.end <= owner.end));
    }
}
