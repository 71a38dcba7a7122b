//! Reading and writing the instructions of AArch64.

use super::{Flow, Library, Obstacle, Saving, Trampoline};
use std::arch::asm;
use std::ffi::c_int;
use std::ops::Range;

/// How far a jump reaches.
pub const REACH: usize = 1 << 27;

const B: u32 = 0x1400_0000;
const BL: u32 = 0x9400_0000;
const BR_X16: u32 = 0xD61F_0200;
const BR_X17: u32 = 0xD61F_0220;
const ADRP: u32 = 0x9000_0000;
/// `bti c` and `bti jc`, which mark where an indirect call may land.
const LANDINGS: [u32; 2] = [0xD503_245F, 0xD503_24DF];
/// `paciasp` and `pacibsp`, which sign the return address and are landings too, with what undoes each.
const SIGNINGS: [(u32, u32); 2] = [(0xD503_233F, 0xD503_23BF), (0xD503_237F, 0xD503_23FF)];

fn words(code: &[u8]) -> impl Iterator<Item = u32> {
    code.as_chunks().0.iter().copied().map(u32::from_le_bytes)
}

/// The bits of an instruction that hold a signed number.
#[derive(Clone, Copy)]
struct Field {
    shift: u32,
    bits: u32,
}

impl Field {
    fn read(self, word: u32) -> isize {
        ((word << (32 - self.bits - self.shift)).cast_signed() >> (32 - self.bits)) as isize
    }

    fn write(self, word: u32, value: isize) -> Option<u32> {
        let mask = ((1 << self.bits) - 1) << self.shift;
        let word = word & !mask | (value as u32) << self.shift & mask;
        (self.read(word) == value).then_some(word)
    }
}

const FAR: Field = Field { shift: 0, bits: 26 };
const NEAR: Field = Field { shift: 5, bits: 19 };

/// Where a direct branch or call has its distance, in instructions.
fn distance_in(word: u32) -> Option<Field> {
    match word {
        _ if word & 0x7C00_0000 == B => Some(FAR),
        // `b.cond`; `cbz` and `cbnz`
        _ if word & 0xFF00_0000 == 0x5400_0000 || word & 0x7E00_0000 == 0x3400_0000 => Some(NEAR),
        // `tbz` and `tbnz`
        _ if word & 0x7E00_0000 == 0x3600_0000 => Some(Field { shift: 5, bits: 14 }),
        _ => None,
    }
}

/// A branch, a call or a return through a register.
fn is_indirect(word: u32) -> bool {
    word & 0xFE00_0000 == 0xD600_0000
}

fn flow(word: u32, at: usize) -> Option<Flow> {
    let is_indirect_call = is_indirect(word) && word >> 21 & 7 == 1;
    // A branch through any other register may be a `switch`.
    if is_indirect_call || [BR_X16, BR_X17].contains(&word) {
        return Some(Flow::Elsewhere);
    }
    let target = at.wrapping_add_signed(4 * distance_in(word)?.read(word));
    Some(if word & 0xFC00_0000 == BL { Flow::Call(target) } else { Flow::Branch(target) })
}

fn branch(at: usize, target: usize) -> Option<u32> {
    FAR.write(B, target.wrapping_sub(at).cast_signed() / 4)
}

pub fn jump(at: usize, target: usize) -> Option<Vec<u8>> {
    Some(branch(at, target)?.to_le_bytes().into())
}

/// `None` if some of `code` is no instruction.
pub fn flows(code: &[u8], at: usize) -> Option<Vec<Flow>> {
    let flows = words(code).zip((at..).step_by(4)).filter_map(|(word, at)| flow(word, at));
    code.len().is_multiple_of(4).then(|| flows.collect())
}

pub fn is_linkers_stub(code: &[u8], at: usize) -> bool {
    let first = words(code).find(|&word| is_indirect(word) || distance_in(word).is_some());
    first.is_some_and(|first| flow(first, at) == Some(Flow::Elsewhere))
}

/// The signing that the function starts with, and what undoes it.
fn signing(function: &[u8]) -> Option<(u32, u32)> {
    let first = words(function).next()?;
    SIGNINGS.into_iter().find(|&(sign, _)| sign == first)
}

/// Makes the trampoline, to stand at `at`, for the `function` that is at `start`.
pub fn trampoline(function: &[u8], start: usize, at: usize) -> Result<Trampoline, Obstacle> {
    let mut code: Vec<_> = signing(function).map(|(sign, _)| sign).into_iter().collect();
    let has_landing = words(function).next().is_some_and(|first| LANDINGS.contains(&first));
    let kept = usize::from(has_landing || !code.is_empty());
    let word = words(function).nth(kept).ok_or(Obstacle::TooShort)?;
    let (from, here) = (start + 4 * kept, at + 4 * code.len());
    let mut taken = None;
    code.push(match (flow(word, from), distance_in(word)) {
        (Some(Flow::Call(_)), _) => return Err(Obstacle::StartsWithCall),
        _ if word & 0xFC00_0000 == B || is_indirect(word) => return Err(Obstacle::StartsWithJump),
        // The condition now skips the way back, to a branch that reaches further.
        (Some(Flow::Branch(target)), Some(distance)) => {
            taken = Some(target);
            distance.write(word, 2).ok_or(Obstacle::TooFar)?
        }
        _ if word & 0x9F00_0000 == ADRP => moved_page(word, from, here).ok_or(Obstacle::TooFar)?,
        // `adr`; or a load of a literal, which is how other tools redirect a function from afar
        _ if word & 0x1F00_0000 == 0x1000_0000 || word & 0x3B00_0000 == 0x1800_0000 => {
            return Err(Obstacle::StartsWithJump);
        }
        _ if word & 0xFF00_0000 == 0xD400_0000 => return Err(Obstacle::Breakpoint),
        _ => word,
    });
    for target in [from + 4].into_iter().chain(taken) {
        code.push(branch(at + 4 * code.len(), target).ok_or(Obstacle::TooFar)?);
    }
    let code = code.into_iter().flat_map(u32::to_le_bytes).collect();
    Ok(Trampoline { code, displaced: from..from + 4 })
}

/// The `adrp` that gives at `to` the page that `word` gives at `from`.
fn moved_page(word: u32, from: usize, to: usize) -> Option<u32> {
    const LOW: u32 = 3 << 29;
    let pages = NEAR.read(word) << 2 | (word >> 29 & 3) as isize;
    let pages = pages + (from >> 12).wrapping_sub(to >> 12).cast_signed();
    NEAR.write(word & !LOW | (pages as u32) << 29 & LOW, pages >> 2)
}

/// Code for `at` that goes on through `word`, which is close by. x16 and x17 are free in any call.
pub fn door(function: &[u8], at: usize, word: usize, saving: Saving) -> Vec<u8> {
    const LDR_X16: u32 = 0x5800_0010;
    const LDR_X17_FROM_AFTER_NEXT: u32 = 0x5800_0051;
    let mut code: Vec<_> = signing(function).map(|(_, undo)| undo).into_iter().collect();
    let distance = word.wrapping_sub(at + 4 * code.len()).cast_signed() / 4;
    code.push(NEAR.write(LDR_X16, distance).expect("the word is close by"));
    let keeper = match saving {
        Saving::Nothing => None,
        Saving::AllButTheResult => Some(call_saving_registers::<false> as *const () as usize),
        Saving::All => Some(call_saving_registers::<true> as *const () as usize),
    };
    match keeper {
        Some(at) => code.extend([LDR_X17_FROM_AFTER_NEXT, BR_X17, at as u32, (at >> 32) as u32]),
        None => code.push(BR_X16),
    }
    code.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// Whether a door can save all of this processor's registers. It does not save those of SVE, which a caller
/// can count on only if they are longer than NEON's, or for its predicates.
pub fn can_save_registers() -> bool {
    !std::arch::is_aarch64_feature_detected!("sve")
}

/// Calls x16, and changes no other register but x17 and perhaps x0.
#[unsafe(naked)]
unsafe extern "C" fn call_saving_registers<const SAVES_RESULT: bool>() {
    std::arch::naked_asm!(
        ".cfi_startproc",
        "hint 34", // bti c
        "sub sp, sp, 672",
        ".cfi_def_cfa_offset 672",
        "stp x29, x30, [sp]",
        ".cfi_offset x29, -672",
        ".cfi_offset x30, -664",
        "mov x29, sp",
        ".irp n, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15",
        "str x\\n, [sp, 16 + 8 * \\n]",
        ".endr",
        "str x0, [sp, 16]",
        "str x18, [sp, 144]",
        "add x17, sp, 160",
        "st1 {{v0.2d-v3.2d}}, [x17], 64",
        "st1 {{v4.2d-v7.2d}}, [x17], 64",
        "st1 {{v8.2d-v11.2d}}, [x17], 64",
        "st1 {{v12.2d-v15.2d}}, [x17], 64",
        "st1 {{v16.2d-v19.2d}}, [x17], 64",
        "st1 {{v20.2d-v23.2d}}, [x17], 64",
        "st1 {{v24.2d-v27.2d}}, [x17], 64",
        "st1 {{v28.2d-v31.2d}}, [x17]",
        "blr x16",
        "add x17, sp, 160",
        "ld1 {{v0.2d-v3.2d}}, [x17], 64",
        "ld1 {{v4.2d-v7.2d}}, [x17], 64",
        "ld1 {{v8.2d-v11.2d}}, [x17], 64",
        "ld1 {{v12.2d-v15.2d}}, [x17], 64",
        "ld1 {{v16.2d-v19.2d}}, [x17], 64",
        "ld1 {{v20.2d-v23.2d}}, [x17], 64",
        "ld1 {{v24.2d-v27.2d}}, [x17], 64",
        "ld1 {{v28.2d-v31.2d}}, [x17]",
        ".irp n, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15",
        "ldr x\\n, [sp, 16 + 8 * \\n]",
        ".endr",
        "ldr x18, [sp, 144]",
        ".if {saves_result}", "ldr x0, [sp, 16]", ".endif",
        "ldp x29, x30, [sp]",
        "add sp, sp, 672",
        ".cfi_def_cfa_offset 0",
        ".cfi_restore x29",
        ".cfi_restore x30",
        "ret",
        ".cfi_endproc",
        saves_result = const SAVES_RESULT as u8,
    )
}

/// What the loader has asked for the library's code, beside reading and executing: that the processor
/// checks landings, if both it and the library are made for that.
pub fn further_protection(library: &Library) -> c_int {
    const PT_GNU_PROPERTY: u32 = 0x6474_E553;
    const FEATURES: u32 = 0xC000_0000;
    const HWCAP2_BTI: u64 = 1 << 17;
    const PROT_BTI: c_int = 0x10;
    let note = library.segment(PT_GNU_PROPERTY).and_then(|note| library.constant_bytes(note.start));
    // The note's header has four words. The first property follows: its kind, its size and its bits.
    let property: Vec<_> = words(note.unwrap_or_default()).skip(4).take(3).collect();
    let is_marked = matches!(property[..], [FEATURES, _, bits] if bits & 1 != 0);
    // SAFETY: this only asks for a number.
    if is_marked && unsafe { libc::getauxval(libc::AT_HWCAP2) } & HWCAP2_BTI != 0 {
        PROT_BTI
    } else {
        0
    }
}

/// Makes code that was just written the code that runs.
///
/// # Safety
/// The bytes are mapped.
pub unsafe fn publish(code: Range<usize>) {
    const SMALLEST_LINE: usize = 16;
    let lines = (code.start & !(SMALLEST_LINE - 1)..code.end).step_by(SMALLEST_LINE);
    // SAFETY: these only move mapped bytes between caches.
    unsafe {
        lines.clone().for_each(|line| asm!("dc cvau, {}", in(reg) line, options(nostack)));
        asm!("dsb ish", options(nostack));
        lines.for_each(|line| asm!("ic ivau, {}", in(reg) line, options(nostack)));
        asm!("dsb ish", "isb", options(nostack));
    }
}
