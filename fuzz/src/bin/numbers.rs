//! The input as a number, as the bits of a double, and as a format with its arguments after NULs.
#![no_main]

use std::ffi::CStr;
use tclval::abi::{TCL_ERROR, TCL_OK, Tcl_Size};
use tclval_fuzz::{IS_TCL9, Probe, Text, compare, overruns_libtcl};

/// libtcl misreads a mantissa that is much longer.
const LONGEST_FOR_LIBTCL: usize = 200;
/// A width of more digits only fills memory.
const MOST_WIDTH_DIGITS: usize = 3;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, parts) = (Text::new(data), Text::parts_of(data));
    // To word its error, Tcl 9 reads the text as a list.
    let suits_libtcl = data.len() <= LONGEST_FOR_LIBTCL && !(IS_TCL9 && overruns_libtcl(data));
    compare(suits_libtcl, |tcl| read(tcl, &text));
    if let Some(&bits) = data.first_chunk() {
        let value = f64::from_le_bytes(bits);
        // libtcl misprints some powers of two.
        compare(value.to_bits() << 12 != 0, |tcl| _ = printed(tcl, value));
        compare(false, |tcl| assert!(value.is_nan() || printed(tcl, value).parse() == Ok(value)));
    }
    if let [format, arguments @ ..] = &parts[..]
        && has_modest_widths(format.bytes(), arguments)
    {
        compare(suits_libtcl, |tcl| apply(tcl, format, arguments));
    }
    compare(false, |tcl| decimals_read_as_in_rust(tcl, &text));
});

fn read(tcl: &Probe, text: &Text) {
    let (interp, obj, start) = (tcl.interp, tcl.string(text.bytes()), text.as_ptr());
    let (mut int, mut long, mut double) = (0, 0, 0.0);
    // SAFETY: the text is a C string.
    unsafe {
        tcl.succeeded("int", tcl.Tcl_GetInt(interp, start, &mut int));
        tcl.note("value", int);
        tcl.succeeded("boolean", tcl.Tcl_GetBoolean(interp, start, &mut int));
        tcl.note("value", int);
        tcl.succeeded("double", tcl.Tcl_GetDouble(interp, start, &mut double));
        tcl.note("bits", double.to_bits() as i64);
    }
    // Each reading starts from the type that the last one left.
    for way in 0..4 {
        // SAFETY: the object is live.
        let status = unsafe {
            match (way + text.size()) % 4 {
                0 => tcl.Tcl_GetIntFromObj(interp, *obj, &mut int),
                1 => tcl.Tcl_GetLongFromObj(interp, *obj, &mut long),
                2 => tcl.Tcl_GetDoubleFromObj(interp, *obj, &mut double),
                _ => tcl.Tcl_GetBooleanFromObj(interp, *obj, &mut int),
            }
        };
        tcl.succeeded("object", status);
        for value in [int.into(), long, double.to_bits() as i64] {
            tcl.note("value", value);
        }
        obj.note_state("type");
    }
}

fn printed(tcl: &Probe, value: f64) -> String {
    const TCL_DOUBLE_SPACE: usize = 27;
    let mut out = [0; TCL_DOUBLE_SPACE];
    // SAFETY: that is the room which Tcl asks for.
    unsafe { tcl.Tcl_PrintDouble(tcl.interp, value, out.as_mut_ptr().cast()) };
    let text = CStr::from_bytes_until_nul(&out).unwrap();
    tcl.note_bytes("printed", text.to_bytes());
    text.to_str().unwrap().to_owned()
}

fn has_modest_widths(format: &[u8], arguments: &[Text]) -> bool {
    let is_modest = |width: &[u8]| width.len() <= MOST_WIDTH_DIGITS;
    format.split(|byte| !byte.is_ascii_digit()).all(is_modest)
        && (!format.contains(&b'*') || arguments.iter().map(Text::bytes).all(is_modest))
}

fn apply(tcl: &Probe, format: &Text, arguments: &[Text]) {
    let held = Vec::from_iter(arguments.iter().map(|text| tcl.string(text.bytes())));
    let objs = Vec::from_iter(held.iter().map(|obj| **obj));
    // SAFETY: the objects are live, and the result is NULL or a new one.
    unsafe {
        let result =
            tcl.Tcl_Format(tcl.interp, format.as_ptr(), objs.len() as Tcl_Size, objs.as_ptr());
        if tcl.succeeded("format", if result.is_null() { TCL_ERROR } else { TCL_OK }) {
            tcl.hold(result).note_text("formatted");
        }
    }
}

/// Holds at any length.
fn decimals_read_as_in_rust(tcl: &Probe, text: &Text) {
    let decimal = str::from_utf8(text.bytes()).ok().filter(|text| text.contains('.'));
    if let Some(Ok(expected)) = decimal.map(str::parse::<f64>) {
        let mut value = 0.0;
        // SAFETY: the text is a C string.
        assert_eq!(unsafe { tcl.Tcl_GetDouble(tcl.interp, text.as_ptr(), &mut value) }, TCL_OK);
        assert_eq!(value.to_bits(), expected.to_bits());
    }
}
