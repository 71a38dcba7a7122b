//! The input as a program of edits, shares and type changes on a few objects.
#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use std::ptr;
use tclval::abi::{Tcl_Size, Tcl_UniChar};
use tclval_fuzz::{Held, IS_TCL9, Obj, Probe, Text, compare, overruns_libtcl};

const SLOTS: usize = 4;
/// Each step can double a value, so a slot whose string may be longer than this is emptied. That
/// also keeps values short of the length and the depth from which tclval's types differ on purpose.
const HEAVIEST: usize = 2000;

/// Any unit of Tcl 8.6, and any character of Tcl 9.
#[derive(Debug)]
#[repr(transparent)]
struct Unit(Tcl_UniChar);

impl Arbitrary<'_> for Unit {
    fn arbitrary(input: &mut Unstructured) -> arbitrary::Result<Self> {
        let last: u32 = if IS_TCL9 { 0x10_FFFF } else { 0xFFFF };
        Ok(Self(input.int_in_range(0..=last)? as Tcl_UniChar))
    }
}

#[derive(Arbitrary, Debug)]
struct Step<'a> {
    /// The slot that is changed, or that gets the result.
    target: u8,
    /// The slots that are read. Either may be the target.
    others: [u8; 2],
    edit: Edit<'a>,
}

#[derive(Arbitrary, Debug)]
enum Edit<'a> {
    Make(Make<'a>),
    Read(Read),
    Change(Change<'a>),
}

#[derive(Arbitrary, Debug)]
enum Make<'a> {
    Share,
    Duplicate,
    String(&'a [u8]),
    Units(Vec<Unit>),
    Bytes(&'a [u8]),
    Integer(i16),
    List,
    Dict,
    Concat,
    Range(i8, i8),
    Element(i8),
    Value,
}

#[derive(Arbitrary, Debug)]
enum Read {
    String,
    Length,
    Character(u8),
    Units,
    Bytes,
    Integer,
    Elements,
    Pairs,
}

#[derive(Arbitrary, Debug)]
enum Change<'a> {
    Set(&'a [u8]),
    Append(&'a [u8]),
    AppendLimited(&'a [u8], i8),
    AppendUnits(Vec<Unit>),
    AppendObject,
    Cut(u8),
    CutBytes(u8),
    Invalidate,
    AppendElement,
    AppendList,
    Replace(i8, i8, u8),
    Put,
    Remove,
    PutAtPath(u8),
    RemoveAtPath,
}

libfuzzer_sys::fuzz_target!(|steps: Vec<Step>| compare(true, |tcl| run(tcl, &steps)));

fn run(tcl: &Probe, steps: &[Step]) {
    let mut slots = [(); SLOTS].map(|()| tcl.string(b""));
    // No less than the length of each slot's string, which it may not have yet.
    let mut weights = [0; SLOTS];
    for Step { target, others, edit } in steps {
        let [target, first, second] =
            [target, &others[0], &others[1]].map(|&i| usize::from(i) % SLOTS);
        let [first_obj, second_obj] = [first, second].map(|i| slots[i].clone());
        let others = [&first_obj, &second_obj];
        match edit {
            Edit::Make(how) => slots[target] = make(tcl, how, others),
            Edit::Read(how) => read(tcl, how, &slots[target]),
            Edit::Change(how) => {
                // SAFETY: the object is live. Since the others are held, it is never one of them.
                unsafe {
                    if (**slots[target]).refCount > 1 {
                        slots[target] = tcl.hold(tcl.Tcl_DuplicateObj(*slots[target]));
                    }
                }
                change(tcl, how, &slots[target], others);
            }
        }
        slots.iter().for_each(|slot| slot.note_state("slot"));
        weights[target] = match slots[target].cached_text() {
            Some(text) => text.len(),
            None => weights[target] + 2 * (weights[first] + weights[second]) + 8,
        };
        if weights[target] > HEAVIEST {
            (slots[target], weights[target]) = (tcl.string(b""), 0);
        }
    }
    slots.iter().for_each(|slot| slot.note_text("final"));
}

fn is_safe_to_parse(obj: &Held) -> bool {
    !obj.cached_text().is_some_and(overruns_libtcl)
}

/// libtcl 8.6 adds up the counts of two strings, which is wrong if a character forms where they meet.
fn libtcl_may_miscount(left: &Held, right: &Held) -> bool {
    !IS_TCL9
        && [left, right].iter().all(|obj| obj.type_name() == b"string")
        && matches!(
            (left.cached_text(), right.cached_text()),
            (Some([.., 0x80..=0xFF]), Some([0x80..0xC0, ..]))
        )
}

/// In Tcl 9 a list with a span counts as canonical, and each library chooses when to give it one.
fn may_hang_on_a_span(obj: &Held) -> bool {
    IS_TCL9 && obj.type_name() == b"list" && obj.cached_text().is_some()
}

fn make<'a>(tcl: &'a Probe, how: &Make, [source, other]: [&Held; 2]) -> Held<'a> {
    let (pair, mut found) = ([**source, **other], ptr::null_mut());
    // SAFETY: the objects are live, and each count is that of its array.
    unsafe {
        let made: Obj = match *how {
            Make::Share => **source,
            Make::Duplicate => tcl.Tcl_DuplicateObj(**source),
            Make::String(bytes) => return tcl.string(bytes),
            Make::Units(ref units) => {
                tcl.Tcl_NewUnicodeObj(units.as_ptr().cast(), units.len() as Tcl_Size)
            }
            Make::Bytes(bytes) => tcl.Tcl_NewByteArrayObj(bytes.as_ptr(), bytes.len() as Tcl_Size),
            Make::Integer(value) => tcl.Tcl_NewWideIntObj(value.into()),
            Make::List => tcl.Tcl_NewListObj(2, pair.as_ptr()),
            Make::Dict => tcl.Tcl_NewDictObj(),
            Make::Concat if may_hang_on_a_span(source) || may_hang_on_a_span(other) => {
                [source, other].iter().for_each(|part| part.note_text("part"));
                tcl.hold(tcl.Tcl_ConcatObj(2, pair.as_ptr())).note_text("joined");
                found
            }
            Make::Concat => tcl.Tcl_ConcatObj(2, pair.as_ptr()),
            Make::Range(first, last) => tcl.Tcl_GetRange(**source, first.into(), last.into()),
            Make::Element(index) if is_safe_to_parse(source) => {
                let status = tcl.Tcl_ListObjIndex(tcl.interp, **source, index.into(), &mut found);
                tcl.succeeded("index", status);
                found
            }
            Make::Value if is_safe_to_parse(source) => {
                tcl.succeeded("get", tcl.Tcl_DictObjGet(tcl.interp, **source, **other, &mut found));
                found
            }
            Make::Element(_) | Make::Value => found,
        };
        if made.is_null() { tcl.string(b"") } else { tcl.hold(made) }
    }
}

fn read(tcl: &Probe, how: &Read, obj: &Held) {
    match *how {
        Read::String => obj.note_text("string"),
        Read::Length => tcl.note("length", obj.char_length()),
        Read::Character(index) => {
            if Tcl_Size::from(index) < obj.char_length() {
                // SAFETY: the object is live, and the index is within it, as just checked.
                tcl.note("character", unsafe { tcl.Tcl_GetUniChar(**obj, index.into()) });
            }
        }
        Read::Units => _ = obj.note_units(),
        Read::Bytes => _ = obj.note_array(),
        Read::Integer => {
            let mut value = 0;
            // SAFETY: the interpreter and the object are live.
            tcl.succeeded("integer", unsafe {
                tcl.Tcl_GetLongFromObj(tcl.interp, **obj, &mut value)
            });
            tcl.note("value", value);
        }
        Read::Elements => _ = is_safe_to_parse(obj) && obj.note_elements(),
        Read::Pairs => _ = is_safe_to_parse(obj) && obj.note_pairs(),
    }
}

fn change(tcl: &Probe, how: &Change, target: &Held, others: [&Held; 2]) {
    let obj = **target;
    // SAFETY: the objects are live, the target is unshared, and each count is that of its array.
    unsafe {
        match *how {
            Change::Set(bytes) => {
                tcl.Tcl_SetStringObj(obj, Text::new(bytes).as_ptr(), bytes.len() as Tcl_Size)
            }
            Change::Append(bytes) => {
                tcl.Tcl_AppendToObj(obj, Text::new(bytes).as_ptr(), bytes.len() as Tcl_Size)
            }
            Change::AppendLimited(bytes, limit) => {
                let text = Text::new(bytes);
                tcl.Tcl_AppendLimitedToObj(
                    obj,
                    text.as_ptr(),
                    text.size(),
                    limit.into(),
                    ptr::null(),
                );
            }
            Change::AppendUnits(ref units) => {
                tcl.Tcl_AppendUnicodeToObj(obj, units.as_ptr().cast(), units.len() as Tcl_Size);
            }
            Change::AppendObject if libtcl_may_miscount(target, others[0]) => {}
            Change::AppendObject => tcl.Tcl_AppendObjToObj(obj, **others[0]),
            Change::Cut(len) => {
                let most = target
                    .cached_text()
                    .map_or_else(|| target.char_length(), |text| text.len() as Tcl_Size);
                tcl.Tcl_SetObjLength(obj, most.min(len.into()));
            }
            Change::CutBytes(len) => {
                _ = tcl.Tcl_SetByteArrayLength(obj, target.note_array().min(len.into()))
            }
            Change::Invalidate => {
                if matches!(target.type_name(), b"list" | b"dict" | b"bytearray" | b"int") {
                    tcl.Tcl_InvalidateStringRep(obj);
                }
            }
            _ => change_structure(tcl, how, target, others),
        }
    }
}

fn change_structure(tcl: &Probe, how: &Change, target: &Held, [first, second]: [&Held; 2]) {
    let (interp, obj, pair) = (tcl.interp, **target, [**first, **second]);
    if !is_safe_to_parse(target) || !is_safe_to_parse(first) {
        return;
    }
    let can_follow_path = || target.value_of(first).is_none_or(|inner| is_safe_to_parse(&inner));
    // SAFETY: the objects are live, the target is unshared, and no count is above that of `pair`.
    let status = unsafe {
        match *how {
            Change::AppendElement => tcl.Tcl_ListObjAppendElement(interp, obj, **first),
            Change::AppendList => {
                if may_hang_on_a_span(target) {
                    tcl.Tcl_InvalidateStringRep(obj);
                }
                tcl.Tcl_ListObjAppendList(interp, obj, **first)
            }
            Change::Replace(at, removed, count) => {
                // At the front Tcl 9 may go on sharing a store, which shows in the counts of references.
                let at = if IS_TCL9 && removed <= 0 { at.max(1) } else { at };
                let count = Tcl_Size::from(count % 3);
                tcl.Tcl_ListObjReplace(interp, obj, at.into(), removed.into(), count, pair.as_ptr())
            }
            Change::Put => tcl.Tcl_DictObjPut(interp, obj, **first, **second),
            Change::Remove => tcl.Tcl_DictObjRemove(interp, obj, **first),
            Change::PutAtPath(value) if can_follow_path() => {
                tcl.Tcl_DictObjPutKeyList(interp, obj, 2, pair.as_ptr(), *tcl.string(&[value]))
            }
            Change::RemoveAtPath if can_follow_path() => {
                tcl.Tcl_DictObjRemoveKeyList(interp, obj, 2, pair.as_ptr())
            }
            _ => return,
        }
    };
    tcl.succeeded("change", status);
}
