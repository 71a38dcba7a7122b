//! The input as a list, as a dictionary, as one element, and as words with NULs between them.
#![no_main]

use std::mem::MaybeUninit;
use std::ptr;
use tclval::abi::{TCL_DONT_QUOTE_HASH, TCL_DONT_USE_BRACES, Tcl_Size};
use tclval::syntax::{Dialect, list};
use tclval_fuzz::{Held, Probe, Text, compare, overruns_libtcl};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, words) = (Text::new(data), Text::parts_of(data));
    compare(!overruns_libtcl(data), |tcl| {
        split(tcl, &text);
        step_through(tcl, &text);
        read_and_print(tcl, data, |obj| obj.note_elements());
        read_and_print(tcl, data, |obj| obj.note_pairs());
    });
    compare(true, |tcl| {
        quote(tcl, &text);
        join(tcl, &words);
        build(tcl, &words);
    });
    splitting_undoes_merging(&words);
});

fn split(tcl: &Probe, text: &Text) {
    let (mut count, mut words) = (0, ptr::null_mut());
    // SAFETY: on success the block holds `count` C strings, and is ours to free.
    unsafe {
        if tcl.succeeded(
            "split",
            tcl.Tcl_SplitList(tcl.interp, text.as_ptr(), &mut count, &mut words),
        ) {
            (0..count as usize).for_each(|i| tcl.note_str("word", *words.add(i)));
            tcl.Tcl_Free(words.cast());
        }
    }
}

fn step_through(tcl: &Probe, text: &Text) {
    let (mut rest, mut element, mut size, mut literal) = (text.as_ptr(), ptr::null(), 0, 0);
    while let left @ 1.. = text.size() - text.offset(rest) as Tcl_Size {
        let interp = tcl.interp;
        // SAFETY: `rest` has `left` bytes.
        let status = unsafe {
            tcl.TclFindElement(interp, rest, left, &mut element, &mut rest, &mut size, &mut literal)
        };
        if !tcl.succeeded("find", status) {
            break;
        }
        tcl.note("at", text.offset(element));
        tcl.note("size", size);
        tcl.note("literal", literal);
    }
}

fn read_and_print(tcl: &Probe, data: &[u8], read: fn(&Held) -> bool) {
    let obj = tcl.string(data);
    if read(&obj) && !obj.type_name().is_empty() {
        // SAFETY: the object is live, and its type can make the string again.
        unsafe { tcl.Tcl_InvalidateStringRep(*obj) };
    }
    obj.note_text("printed");
}

fn quote(tcl: &Probe, text: &Text) {
    let (start, len, mut mode) = (text.as_ptr(), text.size(), 0);
    // SAFETY: the length is the text's.
    let size = unsafe { tcl.Tcl_ScanCountedElement(start, len, &mut mode) };
    tcl.note("size", size);
    tcl.note("mode", mode);
    for flags in [0, TCL_DONT_USE_BRACES, TCL_DONT_QUOTE_HASH] {
        let mut out = Text::new(&vec![0; size as usize]);
        // SAFETY: the scan gives the room that the conversion needs, whatever the flags.
        unsafe {
            let len = tcl.Tcl_ConvertCountedElement(start, len, out.as_mut_ptr(), mode | flags);
            tcl.note_counted("quoted", out.as_ptr(), len + 1);
        }
    }
}

fn join(tcl: &Probe, words: &[Text]) {
    let (count, argv) = (words.len() as Tcl_Size, Vec::from_iter(words.iter().map(Text::as_ptr)));
    // SAFETY: `argv` holds `count` C strings, and each result is ours to free.
    unsafe {
        for joined in [tcl.Tcl_Merge(count, argv.as_ptr()), tcl.Tcl_Concat(count, argv.as_ptr())] {
            tcl.note_str("joined", joined);
            tcl.Tcl_Free(joined);
        }
    }
}

/// The first byte of a word says how it is added to a dynamic string.
fn build(tcl: &Probe, words: &[Text]) {
    let mut string = MaybeUninit::uninit();
    let string = string.as_mut_ptr();
    // SAFETY: the string is initialised first, and stays in place.
    unsafe {
        tcl.Tcl_DStringInit(string);
        for word in words {
            match word.bytes() {
                b"(" => tcl.Tcl_DStringStartSublist(string),
                b")" => tcl.Tcl_DStringEndSublist(string),
                [b'=', ..] => _ = tcl.Tcl_DStringAppend(string, word.as_ptr().add(1), -1),
                _ => _ = tcl.Tcl_DStringAppendElement(string, word.as_ptr()),
            }
        }
        tcl.note_counted("built", (*string).string, (*string).length + 1);
        tcl.Tcl_DStringFree(string);
    }
}

fn splitting_undoes_merging(words: &[Text]) {
    let words = Vec::from_iter(words.iter().map(Text::bytes));
    let merged = list::merge(&words);
    for dialect in [Dialect::Tcl86, Dialect::Tcl9] {
        assert_eq!(list::split(&merged, dialect).unwrap(), words);
    }
}
