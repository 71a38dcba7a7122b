//! Reading and writing the instructions of x86-64.

use super::{Flow, Library, Obstacle, Saving, Trampoline};
use iced_x86::{Code, Decoder, DecoderOptions, FlowControl, Instruction};
use std::ffi::c_int;
use std::ops::Range;

/// How far a jump reaches.
pub const REACH: usize = 1 << 31;

const JUMP_LEN: usize = 5;
/// Marks where an indirect call may land, so it stays the first instruction.
const ENDBR64: [u8; 4] = [0xF3, 0x0F, 0x1E, 0xFA];

fn decoder(code: &[u8], at: usize) -> Decoder<'_> {
    Decoder::with_ip(64, code, at as u64, DecoderOptions::NONE)
}

/// What to add to `end`, the address after an instruction, to get `target`.
fn offset(end: usize, target: usize) -> Option<[u8; 4]> {
    i32::try_from(target.wrapping_sub(end).cast_signed()).ok().map(i32::to_le_bytes)
}

/// An instruction at `at` that ends in its offset to `target`.
fn relative(opcode: &[u8], at: usize, target: usize) -> Option<Vec<u8>> {
    Some([opcode, &offset(at + opcode.len() + 4, target)?].concat())
}

pub fn jump(at: usize, target: usize) -> Option<Vec<u8>> {
    relative(&[0xE9], at, target)
}

fn flow(instruction: &Instruction) -> Option<Flow> {
    let target = instruction.near_branch_target() as usize;
    match instruction.flow_control() {
        FlowControl::UnconditionalBranch | FlowControl::ConditionalBranch => {
            Some(Flow::Branch(target))
        }
        FlowControl::Call if instruction.is_call_near() => Some(Flow::Call(target)),
        FlowControl::IndirectCall => Some(Flow::Elsewhere),
        // Any other indirect jump may be a `switch`.
        FlowControl::IndirectBranch if instruction.is_ip_rel_memory_operand() => {
            Some(Flow::Elsewhere)
        }
        _ => None,
    }
}

/// `None` if some of `code` is no instruction.
pub fn flows(code: &[u8], at: usize) -> Option<Vec<Flow>> {
    let mut flows = Vec::new();
    for instruction in decoder(code, at) {
        flows.extend(flow((!instruction.is_invalid()).then_some(&instruction)?));
    }
    Some(flows)
}

pub fn is_linkers_stub(code: &[u8], at: usize) -> bool {
    let first = decoder(code, at).into_iter().find(|it| it.code() != Code::Endbr64);
    first.is_some_and(|first| flow(&first) == Some(Flow::Elsewhere))
}

/// Makes the trampoline, to stand at `at`, for the `function` that is at `start`.
pub fn trampoline(function: &[u8], start: usize, at: usize) -> Result<Trampoline, Obstacle> {
    let kept = if function.starts_with(&ENDBR64) { ENDBR64.len() } else { 0 };
    let (first, mut code) = (start + kept, ENDBR64.to_vec());
    let mut decoder = decoder(&function[kept..], first);
    let mut has_ended = false;
    while decoder.position() < JUMP_LEN {
        if has_ended || !decoder.can_decode() {
            return Err(Obstacle::TooShort);
        }
        let from = decoder.position();
        let instruction = decoder.decode();
        let (here, target) = (at + code.len(), instruction.near_branch_target() as usize);
        let mut bytes = function[kept..][from..decoder.position()].to_vec();
        match instruction.flow_control() {
            _ if instruction.is_invalid() => return Err(Obstacle::Unreadable),
            FlowControl::Next if instruction.is_ip_rel_memory_operand() => {
                let place = decoder.get_constant_offsets(&instruction).displacement_offset();
                let moved =
                    offset(here + bytes.len(), instruction.ip_rel_memory_address() as usize);
                bytes[place..][..4].copy_from_slice(&moved.ok_or(Obstacle::TooFar)?);
            }
            FlowControl::Next => {}
            FlowControl::Return => has_ended = true,
            FlowControl::ConditionalBranch if instruction.is_jcc_short_or_near() => {
                // The crate numbers the conditions as the processor does, but from 1.
                let opcode = [0x0F, 0x80 + instruction.condition_code() as u8 - 1];
                bytes = relative(&opcode, here, target).ok_or(Obstacle::TooFar)?;
            }
            FlowControl::UnconditionalBranch if from > 0 => {
                bytes = jump(here, target).ok_or(Obstacle::TooFar)?;
                has_ended = true;
            }
            FlowControl::UnconditionalBranch | FlowControl::IndirectBranch => {
                return Err(Obstacle::StartsWithJump);
            }
            FlowControl::Call | FlowControl::IndirectCall => return Err(Obstacle::StartsWithCall),
            FlowControl::Interrupt => return Err(Obstacle::Breakpoint),
            _ => return Err(Obstacle::Unreadable),
        }
        code.extend(bytes);
    }
    let displaced = first..first + decoder.position();
    // This is how other tools redirect a function from afar: `mov rax, address` and `jmp rax`.
    if decoder.decode().code() == Code::Jmp_rm64 {
        return Err(Obstacle::StartsWithJump);
    }
    code.extend(jump(at + code.len(), displaced.end).ok_or(Obstacle::TooFar)?);
    Ok(Trampoline { code, displaced })
}

/// Code for `at` that goes on through `word`, which is close by.
pub fn door(_function: &[u8], at: usize, word: usize, saving: Saving) -> Vec<u8> {
    const JUMP_THROUGH: [u8; 2] = [0xFF, 0x25];
    const PUSH_FROM: [u8; 2] = [0xFF, 0x35];
    let through_word = |opcode: [u8; 2]| relative(&opcode, at, word).expect("the word is close by");
    let keeper = match saving {
        Saving::Nothing => return through_word(JUMP_THROUGH),
        Saving::AllButTheResult => keeper::<false>(),
        Saving::All => keeper::<true>(),
    };
    [&through_word(PUSH_FROM)[..], &JUMP_THROUGH, &[0; 4], &(keeper as usize).to_le_bytes()]
        .concat()
}

/// Whether a door can save all of this processor's registers. A Xeon Phi has masks of another size.
pub fn can_save_registers() -> bool {
    is_x86_feature_detected!("avx512bw") || !is_x86_feature_detected!("avx512f")
}

fn keeper<const SAVES_RESULT: bool>() -> unsafe extern "C" fn() {
    if is_x86_feature_detected!("avx512f") {
        call_saving_registers::<SAVES_RESULT, 64>
    } else if is_x86_feature_detected!("avx") {
        call_saving_registers::<SAVES_RESULT, 32>
    } else {
        call_saving_registers::<SAVES_RESULT, 16>
    }
}

/// Has `$line` assembled for each `\n` that numbers one of the first 16 vector registers, or of the rest.
macro_rules! for_each {
    (low: $line:literal) => {
        concat!(".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n", $line, "\n.endr")
    };
    (high: $line:literal) => {
        concat!(
            ".irp n, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31\n",
            $line,
            "\n.endr"
        )
    };
    (mask: $line:literal) => {
        concat!(".irp n, 0, 1, 2, 3, 4, 5, 6, 7\n", $line, "\n.endr")
    };
}

/// Calls the address that was pushed, and changes no register but perhaps rax. A caller that knew the function
/// may not have aligned the stack, either. `WIDTH` is the size of a vector register.
///
/// `xsave` would take twenty times as long. Where the upper parts of the first 16 were all zero, they are
/// cleared and not loaded, since that would slow the caller's SSE code.
#[unsafe(naked)]
unsafe extern "C" fn call_saving_registers<const SAVES_RESULT: bool, const WIDTH: usize>() {
    std::arch::naked_asm!(
        ".cfi_startproc",
        ".cfi_def_cfa_offset 16",
        "endbr64",
        "push rbp",
        ".cfi_def_cfa_offset 24",
        ".cfi_offset rbp, -24",
        "mov rbp, rsp",
        ".cfi_def_cfa_register rbp",
        ".irp r, rax, rdi, rsi, rdx, rcx, r8, r9, r10, r11", "push \\r", ".endr",
        "sub rsp, {has_uppers} + 1",
        "and rsp, -64",

        ".if {width} == 16",
        for_each!(low: "movaps [rsp + 16 * \\n], xmm\\n"),
        ".else",
        ".if {width} == 32",
        for_each!(low: "vmovaps [rsp + 32 * \\n], ymm\\n; vorps ymm0, ymm0, ymm\\n"),
        "vextractf128 xmm0, ymm0, 1",
        ".else",
        for_each!(low: "vmovaps [rsp + 64 * \\n], zmm\\n; vpord zmm0, zmm0, zmm\\n"),
        for_each!(high: "vmovaps [rsp + 64 * \\n], zmm\\n"),
        for_each!(mask: "kmovq [rsp + {masks} + 8 * \\n], k\\n"),
        "vextracti64x4 ymm1, zmm0, 1",
        "vextractf128 xmm0, ymm0, 1",
        "vorps ymm0, ymm0, ymm1",
        ".endif",
        "vptest ymm0, ymm0",
        "setnz byte ptr [rsp + {has_uppers}]",
        "vzeroupper",
        ".endif",

        "call [rbp + 8]",

        ".if {width} == 64",
        for_each!(high: "vmovaps zmm\\n, [rsp + 64 * \\n]"),
        for_each!(mask: "kmovq k\\n, [rsp + {masks} + 8 * \\n]"),
        ".endif",
        ".if {width} > 16",
        "cmp byte ptr [rsp + {has_uppers}], 0",
        "je 2f",
        ".if {width} == 32",
        for_each!(low: "vmovaps ymm\\n, [rsp + 32 * \\n]"),
        ".else",
        for_each!(low: "vmovaps zmm\\n, [rsp + 64 * \\n]"),
        ".endif",
        "jmp 3f",
        "2:", "vzeroupper",
        ".endif",
        for_each!(low: "movaps xmm\\n, [rsp + {width} * \\n]"),

        "3:", "lea rsp, [rbp - 9 * 8]",
        ".irp r, r11, r10, r9, r8, rcx, rdx, rsi, rdi", "pop \\r", ".endr",
        ".if {saves_result}", "pop rax", ".endif",
        "leave",
        ".cfi_def_cfa rsp, 16",
        ".cfi_restore rbp",
        "add rsp, 8",
        ".cfi_def_cfa_offset 8",
        "ret",
        ".cfi_endproc",
        saves_result = const SAVES_RESULT as u8,
        width = const WIDTH,
        masks = const 32 * WIDTH,
        has_uppers = const 33 * WIDTH,
    )
}

/// What the loader has asked for the library's code, beside reading and executing.
pub fn further_protection(_: &Library) -> c_int {
    0
}

/// Makes code that was just written the code that runs. This processor sees to that by itself.
///
/// # Safety
/// The bytes are mapped.
pub unsafe fn publish(_: Range<usize>) {}
