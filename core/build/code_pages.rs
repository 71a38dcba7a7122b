//! Writes the list of code pages that `src/syntax/encoding/names.rs` includes.

use Source::{Ascii, Dos, Iso, Web, Windows};
use encoding_rs as web;
use yore::code_pages as dos;

/// Where the characters of the bytes from `80` up come from.
#[derive(Clone, Copy)]
enum Source {
    Ascii,
    /// The WHATWG's table as it is.
    Web(&'static web::Encoding),
    /// The same, with the control characters at `80` to `9F`, as in every part of ISO 8859.
    Iso(&'static web::Encoding),
    /// The WHATWG fills the gaps in these with control characters, and so does Tcl 8.6.
    Windows(&'static web::Encoding),
    Dos(fn(u8) -> Option<char>),
}

static PAGES: &[(&str, Source)] = &[
    ("ascii", Ascii),
    ("cp437", Dos(|byte| Some(dos::CP437.decode_byte(byte)))),
    ("cp737", Dos(|byte| Some(dos::CP737.decode_byte(byte)))),
    ("cp850", Dos(|byte| Some(dos::CP850.decode_byte(byte)))),
    ("cp852", Dos(|byte| Some(dos::CP852.decode_byte(byte)))),
    ("cp855", Dos(|byte| Some(dos::CP855.decode_byte(byte)))),
    ("cp857", Dos(|byte| dos::CP857.decode_byte(byte))),
    ("cp860", Dos(|byte| Some(dos::CP860.decode_byte(byte)))),
    ("cp861", Dos(|byte| Some(dos::CP861.decode_byte(byte)))),
    ("cp862", Dos(|byte| Some(dos::CP862.decode_byte(byte)))),
    ("cp863", Dos(|byte| Some(dos::CP863.decode_byte(byte)))),
    ("cp865", Dos(|byte| Some(dos::CP865.decode_byte(byte)))),
    ("cp866", Web(&web::IBM866_INIT)),
    ("cp874", Windows(&web::WINDOWS_874_INIT)),
    ("cp1250", Windows(&web::WINDOWS_1250_INIT)),
    ("cp1251", Windows(&web::WINDOWS_1251_INIT)),
    ("cp1252", Windows(&web::WINDOWS_1252_INIT)),
    ("cp1253", Windows(&web::WINDOWS_1253_INIT)),
    ("cp1254", Windows(&web::WINDOWS_1254_INIT)),
    ("cp1255", Windows(&web::WINDOWS_1255_INIT)),
    ("cp1256", Windows(&web::WINDOWS_1256_INIT)),
    ("cp1257", Windows(&web::WINDOWS_1257_INIT)),
    ("cp1258", Windows(&web::WINDOWS_1258_INIT)),
    ("iso8859-2", Iso(&web::ISO_8859_2_INIT)),
    ("iso8859-3", Iso(&web::ISO_8859_3_INIT)),
    ("iso8859-4", Iso(&web::ISO_8859_4_INIT)),
    ("iso8859-5", Iso(&web::ISO_8859_5_INIT)),
    ("iso8859-6", Iso(&web::ISO_8859_6_INIT)),
    ("iso8859-7", Iso(&web::ISO_8859_7_INIT)),
    ("iso8859-8", Iso(&web::ISO_8859_8_INIT)),
    ("iso8859-9", Iso(&web::WINDOWS_1254_INIT)),
    ("iso8859-10", Iso(&web::ISO_8859_10_INIT)),
    ("iso8859-11", Iso(&web::WINDOWS_874_INIT)),
    ("iso8859-13", Iso(&web::ISO_8859_13_INIT)),
    ("iso8859-14", Iso(&web::ISO_8859_14_INIT)),
    ("iso8859-15", Iso(&web::ISO_8859_15_INIT)),
    ("iso8859-16", Iso(&web::ISO_8859_16_INIT)),
    ("koi8-r", Web(&web::KOI8_R_INIT)),
    ("koi8-u", Web(&web::KOI8_U_INIT)),
    ("macCyrillic", Web(&web::X_MAC_CYRILLIC_INIT)),
    ("macRoman", Web(&web::MACINTOSH_INIT)),
];

/// The bytes that Tcl reads otherwise than the source does.
const EXCEPTIONS: [(&str, u8, Option<char>); 3] =
    [("cp1255", 0xCA, None), ("koi8-u", 0xAE, Some('╝')), ("koi8-u", 0xBE, Some('╬'))];

/// An array of `page(NAME, [UPPER HALF IN TCL 8.6, THE SAME IN TCL 9])`. The compiler stores equal
/// halves once.
pub fn source() -> String {
    let pages = PAGES.iter().map(|&(name, source)| {
        let [tcl86, tcl9] = [false, true].map(|is_tcl9| {
            let code_of = |byte| char_of(name, source, byte, is_tcl9).map_or(0, u32::from);
            (0x80..=0xFF).map(code_of).collect::<Vec<_>>()
        });
        format!("page(c{name:?}, [&{tcl86:?}, &{tcl9:?}]),\n")
    });
    format!("[{}]", pages.collect::<String>())
}

fn char_of(name: &str, source: Source, byte: u8, is_tcl9: bool) -> Option<char> {
    if let Some(&(.., char)) = EXCEPTIONS.iter().find(|it| (it.0, it.1) == (name, byte)) {
        return char;
    }
    match source {
        Ascii => None,
        Iso(_) if byte < 0xA0 => Some(byte.into()),
        Windows(page) if is_tcl9 => on_the_web(page, byte).filter(|char| !char.is_control()),
        Web(page) | Iso(page) | Windows(page) => on_the_web(page, byte),
        Dos(char_of) => char_of(byte),
    }
}

fn on_the_web(page: &'static web::Encoding, byte: u8) -> Option<char> {
    page.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
}
