//! File names and home folders.

use std::ffi::{CStr, OsString};

pub const SEPARATORS: &[u8] = b"/\\";

fn environment(name: &str) -> Option<Vec<u8>> {
    std::env::var_os(name).map(OsString::into_encoded_bytes)
}

pub fn home() -> Option<Vec<u8>> {
    environment("HOME")
        .or_else(|| Some([environment("HOMEDRIVE")?, environment("HOMEPATH")?].concat()))
}

/// The home folder of a user, who must be the one that runs the program.
pub fn home_of(user: &CStr) -> Option<Vec<u8>> {
    environment("USERNAME").filter(|name| name.eq_ignore_ascii_case(user.to_bytes()))?;
    environment("USERPROFILE")
}

/// `path` with backslashes, and no spare ones.
pub fn tidy_path(path: &[u8]) -> Vec<u8> {
    let is_separator = |byte: &u8| SEPARATORS.contains(byte);
    let has_drive = matches!(path, [letter, b':', ..] if letter.is_ascii_alphabetic());
    let (drive, rest) = path.split_at(if has_drive { 2 } else { 0 });
    let parts: Vec<_> = rest.split(is_separator).filter(|part| !part.is_empty()).collect();
    let leading = rest.iter().take_while(|byte| is_separator(byte)).count();
    let trailing = rest.iter().rev().take_while(|byte| is_separator(byte)).count();
    let names_machine = !has_drive && leading >= 2;
    let (start, end): (&[u8], &[u8]) = match parts[..] {
        // A machine with an empty share, and a drive's root in the long form.
        [_] if names_machine && trailing >= 2 => (br"\\", br"\"),
        [b"?", [_, b':']] if names_machine && trailing >= 1 => (br"\\", br"\"),
        [_, _, ..] if names_machine => (br"\\", b""),
        _ if leading >= 1 => (br"\", b""),
        _ => (b"", b""),
    };
    [drive, start, &parts.join(&b'\\'), end].concat()
}
