//! The encoding that the environment asks for.

use crate::abi::DIALECT;
use crate::abi::rules::UNKNOWN_LOCALE_IS_UTF8;
use crate::runtime::c_str;
use crate::syntax::encoding::Encoding;
use std::os::unix::ffi::OsStringExt;

pub fn encoding() -> &'static Encoding {
    let codeset = installed_codeset().or_else(codeset_in_name).map(|name| simplified(&name));
    let is_meant = |encoding: &&Encoding| Some(simplified(encoding.name().to_bytes())) == codeset;
    let is_c_locale = codeset.as_deref() == Some(b"ansix341968");
    let is_utf_8 = UNKNOWN_LOCALE_IS_UTF8 && !is_c_locale;
    let otherwise = if is_utf_8 { Encoding::utf_8() } else { Encoding::latin_1() };
    Encoding::all(DIALECT).find(is_meant).unwrap_or(otherwise)
}

/// Unlike libtcl, this leaves the locale of the process alone.
fn installed_codeset() -> Option<Vec<u8>> {
    // SAFETY: the locale is used only if it was made, and freed once its text has been copied.
    unsafe {
        let locale = libc::newlocale(libc::LC_CTYPE_MASK, c"".as_ptr(), std::ptr::null_mut());
        (!locale.is_null()).then(|| {
            let codeset = c_str(libc::nl_langinfo_l(libc::CODESET, locale)).to_vec();
            libc::freelocale(locale);
            codeset
        })
    }
}

/// The `KOI8-R` of `ru_RU.KOI8-R`.
fn codeset_in_name() -> Option<Vec<u8>> {
    let names = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(std::env::var_os);
    let name = names.map(OsStringExt::into_vec).find(|name| !name.is_empty())?;
    Some(name[memchr::memchr(b'.', &name)? + 1..].to_vec())
}

fn simplified(name: &[u8]) -> Vec<u8> {
    name.iter().filter(|byte| byte.is_ascii_alphanumeric()).map(u8::to_ascii_lowercase).collect()
}
