//! The encoding that the environment asks for.

use crate::abi::DIALECT;
use crate::abi::rules::UNKNOWN_LOCALE_IS_UTF8;
use crate::runtime::sys;
use crate::syntax::encoding::Encoding;

pub fn encoding() -> &'static Encoding {
    let codeset = sys::codeset().map(|name| simplified(&name));
    let is_meant = |encoding: &&Encoding| Some(simplified(encoding.name().to_bytes())) == codeset;
    let is_c_locale = codeset.as_deref() == Some(b"ansix341968");
    let is_utf_8 = UNKNOWN_LOCALE_IS_UTF8 && !is_c_locale;
    let otherwise = if is_utf_8 { Encoding::utf_8() } else { Encoding::latin_1() };
    Encoding::all(DIALECT).find(is_meant).unwrap_or(otherwise)
}

fn simplified(name: &[u8]) -> Vec<u8> {
    name.iter().filter(|byte| byte.is_ascii_alphanumeric()).map(u8::to_ascii_lowercase).collect()
}
