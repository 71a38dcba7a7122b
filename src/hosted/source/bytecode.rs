//! One compiled piece, altered so that the host takes it for a stretch of the whole file's bytecode.

use super::layouts::{ByteCode, FROM_FILE, Instruction, Interp, LineTable};
use super::plan::Piece;
use crate::abi::{TCL_OK, Tcl_Obj, Tcl_Size};
use crate::hosted::host;
use crate::value::types::{LIST, STRING};
use crate::value::{Obj, Owned};
use std::ffi::{CStr, c_int};
use std::{ptr, slice};

/// Spaces before a piece. They give the distance to its first command four bytes, to hold any other.
const PADDING: usize = 128;

/// The bytecode belongs to `object`, which no script can reach, so it lives as long as this does.
pub struct Compiled {
    object: Owned,
    interp: Interp,
    /// When the file's first piece was compiled: the interpreter's epoch, and the namespace's.
    epochs: (Tcl_Size, Tcl_Size),
}

impl Compiled {
    /// Compiles a piece of `file`. Any but the `first` takes the name of the file and its age from that.
    ///
    /// # Safety
    /// `file` stays in place while this lives, and its length fits a `c_int`.
    pub unsafe fn new(interp: Interp, file: &[u8], piece: &Piece, first: Option<&Self>) -> Self {
        let object = Obj::from_text(&[&[b' '; PADDING], &file[piece.range.clone()]].concat());
        // SAFETY: the interpreter and the object are live. With no hook, the host always succeeds.
        let status = unsafe {
            host::TclSetByteCodeFromAny(interp.as_ptr(), object.as_ptr(), None, ptr::null_mut())
        };
        debug_assert_eq!(status, TCL_OK);
        let this =
            Self { object, interp, epochs: first.map_or(interp.epochs(), |first| first.epochs) };
        // SAFETY: the bytecode and its table are new and not running, so nothing else refers to them.
        unsafe {
            let (code, table) = (&mut *this.code(), &mut *this.line_table());

            move_into_file(code, table, file, piece);
            if let Some(first) = first {
                let first = &*first.line_table();
                debug_assert!(first.kind == FROM_FILE && table.kind != FROM_FILE);
                Obj::from_ptr(first.path).retain();
                (table.kind, table.path) = (FROM_FILE, first.path);
            }
        }
        this
    }

    fn code(&self) -> *mut ByteCode {
        // SAFETY: the object has the host's type for bytecode.
        unsafe { self.object.rep().twoPtrValue.ptr1.cast() }
    }

    fn line_table(&self) -> *mut LineTable {
        let tables = self.interp.line_tables();
        // SAFETY: the host enters each bytecode in this hash table, whose keys are addresses.
        unsafe {
            let find = (*tables).findProc.expect("the table is in use");
            let entry = find(tables, self.code().cast());
            debug_assert!(!entry.is_null());
            (*entry).clientData.cast()
        }
    }

    /// Whether it has a conditional jump. One that fails shows in `-errorstack` with its width, which
    /// depends on how many literals came before it.
    pub fn has_condition(&self) -> bool {
        // SAFETY: the code is whole instructions, and the host's table has a row for each opcode.
        unsafe {
            let (code, table) =
                (&*self.code(), host::TclGetInstructionTable().cast::<Instruction>());
            let mut rest = slice::from_raw_parts(code.code, code.code_len as usize);
            while let Some(&opcode) = rest.first() {
                let instruction = &*table.add(opcode.into());
                let name = CStr::from_ptr(instruction.name).to_bytes();
                if name.starts_with(b"jumpTrue") || name.starts_with(b"jumpFalse") {
                    return true;
                }
                rest = &rest[instruction.len as usize..];
            }
        }
        false
    }

    /// Has the host's next callback run the piece, and gives the status to pass to it.
    ///
    /// # Safety
    /// The interpreter's callbacks will be run, and this lives until the piece has ended.
    pub unsafe fn schedule(&self) -> c_int {
        let (code, interp) = (self.code(), self.interp.as_ptr());
        // SAFETY: the bytecode is live. The host only pushes callbacks here, so nothing runs before
        // the fields are put right. They are first brought up to date, or it would compile anew.
        unsafe {
            ((*code).epoch, (*code).namespace_epoch) = self.interp.epochs();
            (*code).locals = self.interp.locals();
            let status =
                host::TclNREvalObjEx(interp, self.object.as_ptr(), 0, ptr::null(), c_int::MIN);
            debug_assert!(code == self.code());
            (*code).locals = ptr::null_mut();
            ((*code).epoch, (*code).namespace_epoch) = self.epochs;
            status
        }
    }

    /// Frees a piece that has ended, but for the literals that [matter](still_matters).
    pub fn retire(self, kept: &mut Vec<*mut Tcl_Obj>, occurs_later: impl Fn(&[u8]) -> bool) {
        // SAFETY: the bytecode is not running. It releases only the literals that it still counts.
        unsafe {
            let code = &mut *self.code();
            let (literals, mut left) = (literals_of(code), 0);
            for at in 0..literals.len() {
                if still_matters(Obj::from_ptr(literals[at]), &occurs_later) {
                    kept.push(literals[at]);
                } else {
                    literals[left] = literals[at];
                    left += 1;
                }
            }
            code.literal_count = left as Tcl_Size;
        }
    }

    /// Frees a piece that has ended, with the literals that were `kept` from others. The host has no
    /// other way to take them out of its table.
    pub fn free_with(self, mut kept: Vec<*mut Tcl_Obj>) {
        // SAFETY: only the object refers to the bytecode, so it is freed below, while `kept` lives.
        // Its own array of literals is a part of its block, and is not freed by itself.
        unsafe {
            let code = &mut *self.code();
            debug_assert!(code.ref_count == 1 && self.object.ref_count() == 1);
            kept.splice(..0, literals_of(code).iter().copied());
            (code.literals, code.literal_count) = (kept.as_mut_ptr(), kept.len() as Tcl_Size);
        }
        drop(self);
    }
}

/// Whether a script could tell that `literal` of an ended piece has left the interpreter's table.
///
/// Equal words of a file are one object, which keeps any type that it is given.
fn still_matters(literal: &Obj, occurs_later: impl Fn(&[u8]) -> bool) -> bool {
    /// The piece's, and the table's.
    const OWN_REFERENCES: Tcl_Size = 2;
    match literal.kind() {
        // To free an extension's type may have any effect.
        Some(_) if !literal.is(&LIST) && !literal.is(&STRING) => true,
        None if literal.ref_count() <= OWN_REFERENCES => false,
        // One with no text is a list that the compiler made, and is not in the table.
        _ => literal.cached_text().is_some_and(occurs_later),
    }
}

/// # Safety
/// `code` is as the host made it, but for a smaller count.
unsafe fn literals_of(code: &mut ByteCode) -> &mut [*mut Tcl_Obj] {
    // SAFETY: the array is a part of the bytecode's block, so it is never NULL.
    unsafe { slice::from_raw_parts_mut(code.literals, code.literal_count as usize) }
}

/// Makes offsets and lines count from the start of the file, for errors and `info frame`.
///
/// # Safety
/// `code` and `table` are what the host has just compiled from the padded piece.
unsafe fn move_into_file(code: &mut ByteCode, table: &mut LineTable, file: &[u8], piece: &Piece) {
    let shift = piece.range.start as c_int - PADDING as c_int;
    (code.script, code.script_len) = (file.as_ptr(), file.len() as Tcl_Size);
    // SAFETY: a piece has a command, whose distance is at least the padding. The table's arrays have
    // the lengths that it gives, and each command has a word.
    unsafe {
        debug_assert!(table.len > 0 && code.command_distances.read() == 0xFF);
        let distance = &mut *code.command_distances.add(1).cast::<[u8; 4]>();
        *distance = (c_int::from_be_bytes(*distance) + shift).to_be_bytes();
        for command in slice::from_raw_parts_mut(table.commands, table.len as usize) {
            command.offset += shift as Tcl_Size;
            let lines = slice::from_raw_parts_mut(command.lines, command.word_count as usize);
            for line in lines.iter_mut().filter(|line| **line >= 0) {
                *line += piece.lines_before as Tcl_Size;
            }
        }
    }
}
