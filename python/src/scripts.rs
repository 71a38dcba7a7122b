//! Writing and reading script files.

use crate::error::{Fault, wrong_type};
use crate::words::Command;
use crate::{strings, values};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use tclval::syntax::{Dialect, TclError, script, tree};

/// Return one line of ASCII that calls a Tcl command with exactly these words.
///
/// Only a Call or a Var is substituted. The line means the same to Tcl 8.6 and
/// 9, under any encoding. A `dialect` of "8.6" or "9" gives the plainest line
/// for that version alone; they differ only for characters past U+FFFF.
///
/// >>> command("set_property", "PIN", "A8", Call("get_ports", "sw[0]"))
/// 'set_property PIN A8 [get_ports {sw[0]}]'
#[pyfunction]
#[pyo3(signature = (*words, dialect = None))]
pub fn command(words: &Bound<PyTuple>, dialect: Option<&Bound<PyAny>>) -> PyResult<String> {
    Ok(tree::Command::new(values::words_of(words)?).to_line(dialect_of(dialect)?))
}

/// Return the commands of `script`, without evaluating them.
///
/// As for Tcl's `source`, a byte-order mark is dropped, CR LF and CR end lines,
/// and Ctrl-Z ends the script. Bytes are read as UTF-8, or as UTF-16 after its
/// mark. The grammar is Tcl 8.6's unless `dialect` is "9". Raises TclError at
/// the first syntax error.
///
/// >>> [(c.line, c.words) for c in parse("# clock\ncreate_clock -period 10")]
/// [(2, [Word('create_clock'), Word('-period'), Word('10')])]
#[pyfunction]
#[pyo3(signature = (script, *, dialect = None))]
pub fn parse(script: &Bound<PyAny>, dialect: Option<&Bound<PyAny>>) -> PyResult<Vec<Command>> {
    let dialect = dialect_of(dialect)?.unwrap_or(Dialect::Tcl86);
    let raise = |fault: Fault| fault.into_exception(script.py());
    let commands = if let Ok(text) = script.cast::<PyString>() {
        read(&strings::encode(text)?, dialect)
    } else if let Some(file) = values::bytes_of(script)? {
        read_file(file.as_bytes(), dialect)
    } else {
        return Err(wrong_type("parse() takes the contents of a script, as str or bytes", script));
    };
    Command::all(script.py(), commands.map_err(raise)?)
}

fn read(script: &[u8], dialect: Dialect) -> Result<Vec<tree::Command>, Fault> {
    tree::read(script, dialect)
        .map_err(|error| Fault::after(&script[..error.offset], TclError::new(error.message, "")))
}

/// An error's offset counts the bytes of `file`.
fn read_file(file: &[u8], dialect: Dialect) -> Result<Vec<tree::Command>, Fault> {
    match file {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(undecodable("", "UTF-32 is not read"))
        }
        [0xFF, 0xFE, ..] => read_utf16(file, u16::from_le_bytes, dialect),
        [0xFE, 0xFF, ..] => read_utf16(file, u16::from_be_bytes, dialect),
        [0, _, ..] | [_, 0, ..] => {
            Err(undecodable("", "this looks like UTF-16 with no byte-order mark"))
        }
        _ => read_utf8(file, dialect),
    }
}

fn read_utf8(file: &[u8], dialect: Dialect) -> Result<Vec<tree::Command>, Fault> {
    let Some(chunk) = file.utf8_chunks().next() else { return Ok(Vec::new()) };
    let text = chunk.valid();
    match chunk.invalid() {
        [byte, ..] if !text.contains(tree::END_OF_FILE) => {
            Err(undecodable(text, &format!("byte 0x{byte:02x} is not UTF-8")))
        }
        _ => read(text.as_bytes(), dialect),
    }
    .map_err(|fault| fault.in_bytes(text, char::len_utf8))
}

fn read_utf16(
    file: &[u8],
    unit: fn([u8; 2]) -> u16,
    dialect: Dialect,
) -> Result<Vec<tree::Command>, Fault> {
    let units = file.as_chunks().0.iter().copied().map(unit);
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    if 2 * text.encode_utf16().count() == file.len() || text.contains(tree::END_OF_FILE) {
        read(text.as_bytes(), dialect)
    } else {
        Err(undecodable(&text, "the UTF-16 is damaged"))
    }
    .map_err(|fault| fault.in_bytes(&text, |character| 2 * character.len_utf16()))
}

fn undecodable(before: &str, problem: &str) -> Fault {
    let message = format!("{problem}: decode the script first, as in path.read_text(encoding=...)");
    Fault::after(before.as_bytes(), TclError::new(message, "TCL ENCODING ILLEGALSEQUENCE"))
}

/// Return whether `script` needs no more text, as Tcl's `info complete` does.
///
/// >>> is_complete("if {$ok} {")
/// False
#[pyfunction]
#[pyo3(signature = (script, *, dialect = None))]
pub fn is_complete(script: &Bound<PyString>, dialect: Option<&Bound<PyAny>>) -> PyResult<bool> {
    let dialect = dialect_of(dialect)?.unwrap_or(Dialect::Tcl86);
    Ok(script::is_complete(&strings::encode(script)?, dialect))
}

/// Takes a version as a string or a number, and the C API's 86 and 90.
fn dialect_of(version: Option<&Bound<PyAny>>) -> PyResult<Option<Dialect>> {
    let Some(version) = version else { return Ok(None) };
    match &*version.str()?.to_cow()? {
        "8.6" | "86" => Ok(Some(Dialect::Tcl86)),
        "9" | "9.0" | "90" => Ok(Some(Dialect::Tcl9)),
        _ => Err(PyValueError::new_err(format!("dialect must be '8.6' or '9', not {version:?}"))),
    }
}
