//! The input as a script, and as the start of each kind of word.
#![no_main]

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr;
use tclval::abi::Tcl_Size;
use tclval::abi::parse::Tcl_Parse;
use tclval::syntax::{Dialect, script};
use tclval_fuzz::{Probe, Text, compare};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = Text::new(data);
    compare(true, |tcl| {
        (0..=1).for_each(|nested| parse_commands(tcl, &text, nested));
        parse_piece(tcl, &text);
        // SAFETY: the text is a C string.
        tcl.note("complete", unsafe { tcl.Tcl_CommandComplete(text.as_ptr()) });
    });
    tokens_of_tcl_9_lie_within_the_script(data);
});

fn parse_commands(tcl: &Probe, text: &Text, nested: c_int) {
    let mut parse = MaybeUninit::<Tcl_Parse>::uninit();
    let (parse, mut rest) = (parse.as_mut_ptr(), text.as_ptr());
    while let left @ 1.. = text.size() - text.offset(rest) as Tcl_Size {
        // SAFETY: `rest` has `left` bytes.
        let status = unsafe { tcl.Tcl_ParseCommand(tcl.interp, rest, left, nested, parse) };
        // SAFETY: the call fills these in, whatever its status.
        let [(comment, comment_size), (command, size)] = unsafe {
            [
                ((*parse).commentStart, (*parse).commentSize),
                ((*parse).commandStart, (*parse).commandSize),
            ]
        };
        tcl.note("comment", text.offset(comment));
        tcl.note("comment size", comment_size);
        tcl.note("command", text.offset(command));
        tcl.note("command size", size);
        // SAFETY: the call has just filled it in.
        if !unsafe { tcl.note_parse(text, status, parse, true) } {
            break;
        }
        rest = command.wrapping_add(size as usize);
    }
}

fn parse_piece(tcl: &Probe, text: &Text) {
    let mut parse = MaybeUninit::uninit();
    let (parse, mut after) = (parse.as_mut_ptr(), ptr::null());
    let (interp, start, size) = (tcl.interp, text.as_ptr(), text.size());
    // SAFETY: the text starts as the function wants it to.
    unsafe {
        let status = match text.bytes() {
            [b'{', ..] => tcl.Tcl_ParseBraces(interp, start, size, parse, 0, &mut after),
            [b'"', ..] => tcl.Tcl_ParseQuotedString(interp, start, size, parse, 0, &mut after),
            [b'$', ..] => tcl.Tcl_ParseVarName(interp, start, size, parse, 0),
            _ => return,
        };
        tcl.note_parse(text, status, parse, true);
    }
    tcl.note("after", text.offset(after));
}

fn tokens_of_tcl_9_lie_within_the_script(data: &[u8]) {
    let (mut tokens, mut outline) = (Vec::new(), script::Outline::default());
    let mut parser = script::Parser::new(data, Dialect::Tcl9, &mut tokens);
    if parser.command(0, script::Scope::Script, &mut outline).is_ok() {
        let count = parser.token_count();
        assert!(outline.end <= data.len());
        for span in tokens[..count].iter().map(|token| token.span()) {
            assert!(outline.start <= span.start && span.end <= outline.end);
        }
    }
}
