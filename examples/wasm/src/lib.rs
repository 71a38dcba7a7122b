//! Splits lists and reads scripts in WebAssembly. `tclval.mjs` is the other half.

use std::sync::Mutex;
use tclval::syntax::{Dialect, text, tree};

static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

#[link(wasm_import_module = "results")]
unsafe extern "C" {
    safe fn word(start: *const u8, len: usize);
    safe fn end_command();
    safe fn fail(start: *const u8, len: usize);
}

fn send(receiver: extern "C" fn(*const u8, usize), value: &[u8]) {
    let value = text::decode(value);
    receiver(value.as_ptr(), value.len());
}

/// Gives JavaScript the place for the next call's text.
#[unsafe(no_mangle)]
extern "C" fn input(len: usize) -> *mut u8 {
    let mut input = INPUT.lock().unwrap();
    input.resize(len, 0);
    input.as_mut_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn split() {
    match text::split(&String::from_utf8_lossy(&INPUT.lock().unwrap())) {
        Ok(elements) => elements.iter().for_each(|element| send(word, element.as_bytes())),
        Err(error) => send(fail, error.to_string().as_bytes()),
    }
}

/// A word that has substitutions is sent as a null pointer.
#[unsafe(no_mangle)]
extern "C" fn parse() {
    let commands = match tree::read(&INPUT.lock().unwrap(), Dialect::Tcl9) {
        Ok(commands) => commands,
        Err(error) => return send(fail, error.to_string().as_bytes()),
    };
    for command in commands {
        for value in command.words.iter().map(tree::Word::value) {
            value.map_or_else(|| word(std::ptr::null(), 0), |value| send(word, value));
        }
        end_command();
    }
}
