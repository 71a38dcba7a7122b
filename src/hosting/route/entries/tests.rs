//! Functions with awkward starts, which no libtcl at hand has all of.

use super::*;
use std::mem::transmute;

type Function = unsafe extern "C" fn(usize) -> usize;

/// Defines functions in assembly, each with an entry for unwinding.
macro_rules! functions {
    ($($name:ident: $($line:literal)+ $([$operand:ident])?;)+) => {$(
        #[unsafe(naked)]
        unsafe extern "C" fn $name(_: usize) -> usize {
            std::arch::naked_asm!(".cfi_startproc", $($line,)+ ".cfi_endproc", $(sym $operand)?)
        }
    )+};
}

static SEVEN: usize = 7;

#[cfg(target_arch = "x86_64")]
functions! {
    marked: "endbr64" "lea rax, [rdi + 1]" "add rax, 6" "ret";
    signed: "endbr64" "push rbx" "mov rbx, rdi" "lea rax, [rbx + 7]" "pop rbx" "ret";
    reads_data: "mov rax, [rip + {}]" "add rax, rdi" "ret" [SEVEN];
    branches: "test edi, edi" "jz 2f" "lea rax, [rdi + 7]" "ret" "2:" "mov eax, 7" "ret";
    short: "ret";
    leads_on: "jmp {}" [marked];
    calls: "push rax" "call {}" "pop rcx" "ret" [marked];
    stops: "int3" "mov eax, 7" "ret";
    loops: "xor eax, eax" "2:" "inc rax" "dec rdi" "jnz 2b" "ret";
    calls_a_pointer: "sub rsp, 8" "nop" "call rdi" "add rsp, 8" "ret";
    calls_that: "sub rsp, 8" "nop" "call {}" "add rsp, 8" "ret" [calls_a_pointer];
    clobbers: ".irp r, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11" "mov \\r, 1" ".endr"
        "pxor xmm0, xmm0" "pxor xmm15, xmm15" "ret";
    // Calls its argument with 10 in some registers, and adds up what they then hold.
    counts_on_registers: "mov r11, rdi" ".irp r, rax, rcx, rdx, rsi, rdi, r8, r9, r10" "mov \\r, 10" ".endr"
        "movq xmm0, rax" "movq xmm15, rax" "call r11"
        ".irp r, rcx, rdx, rsi, rdi, r8, r9, r10" "add rax, \\r" ".endr"
        ".irp r, xmm0, xmm15" "movq rcx, \\r" "add rax, rcx" ".endr" "ret";
}

#[cfg(target_arch = "aarch64")]
functions! {
    marked: "hint 34" "add x0, x0, 7" "ret";
    signed: "hint 25" "add x0, x0, 7" "hint 29" "ret";
    reads_data: "adrp x1, {0}" "ldr x1, [x1, :lo12:{0}]" "add x0, x0, x1" "ret" [SEVEN];
    branches: "cbz x0, 2f" "add x0, x0, 7" "ret" "2:" "mov x0, 7" "ret";
    short: "hint 34";
    leads_on: "b {}" [marked];
    calls: "bl {}" "ret" [marked];
    stops: "brk 0" "ret";
    loops: "2:" "subs x0, x0, 1" "b.ne 2b" "ret";
    calls_a_pointer: "str x30, [sp, -16]!" "blr x0" "ldr x30, [sp], 16" "ret";
    calls_that: "str x30, [sp, -16]!" "bl {}" "ldr x30, [sp], 16" "ret" [calls_a_pointer];
    clobbers: ".irp n, 0, 1, 2, 7, 8, 9, 14, 15" "mov x\\n, 1" ".endr" "movi d0, 0" "movi d31, 0" "ret";
    // Calls its argument with 10 in some registers, and adds up what they then hold.
    counts_on_registers: "str x30, [sp, -16]!" "mov x16, x0" ".irp n, 0, 1, 2, 7, 8, 9, 14, 15" "mov x\\n, 10" ".endr"
        "fmov d0, x0" "fmov d31, x0" "blr x16"
        ".irp n, 1, 2, 7, 8, 9, 14, 15" "add x0, x0, x\\n" ".endr"
        ".irp r, d0, d31" "fmov x1, \\r" "add x0, x0, x1" ".endr" "ldr x30, [sp], 16" "ret";
}

const HAS_RESULT: &CStr = c"Tcl_NumUtfChars";
const HAS_NO_RESULT: &CStr = c"Tcl_InitCustomHashTable";

/// The entry that `function` would get under that name, and the bytes that lead to its door.
fn prepared(name: &CStr, function: Function) -> Result<(Entry, Patch), Obstacle> {
    let this = Library::pin(0, |libraries, _| libraries.iter().find(|one| one.is_this_one()));
    let (library, start) = (&*Box::leak(Box::new(this.unwrap())), function as usize);
    let mut pages =
        Pages::near(&library.code_around(start).unwrap(), library.extent().start, 1).unwrap();
    let result = prepare(Saving::for_function(name), start, &mut Survey::new(library), &mut pages);
    pages.seal().unwrap();
    pages.keep();
    result
}

fn door_of(patch: &Patch) -> usize {
    let [Flow::Branch(door)] = machine::flows(&patch.jump, patch.at).unwrap()[..] else { panic!() };
    door
}

#[test]
fn a_trampoline_does_what_the_function_did() {
    for function in [marked, signed, reads_data, branches] {
        let (entry, _) = prepared(HAS_RESULT, function).unwrap();
        // SAFETY: a trampoline has its function's signature.
        let results = [0, 5].map(|n| unsafe { transmute::<usize, Function>(entry.trampoline)(n) });
        assert_eq!(results, [7, 12]);
    }
}

#[test]
fn the_landing_stays_first() {
    for function in [marked, signed] {
        assert_eq!(prepared(HAS_RESULT, function).unwrap().1.at, function as usize + 4);
    }
}

#[test]
fn awkward_starts_are_left_alone() {
    let cases: [(Function, _); _] = [
        (short, Obstacle::TooShort),
        (leads_on, Obstacle::StartsWithJump),
        (calls, Obstacle::StartsWithCall),
        (stops, Obstacle::Breakpoint),
        (loops, Obstacle::BranchesBack),
    ];
    for (function, obstacle) in cases {
        assert_eq!(prepared(HAS_RESULT, function).err(), Some(obstacle));
    }
}

#[test]
fn only_a_function_that_may_use_any_register_gets_a_plain_door() {
    assert_eq!(prepared(c"Tcl_Other", marked).err(), Some(Obstacle::KeepsRegisters));
    assert!(prepared(c"Tcl_Other", calls_a_pointer).is_ok());
    assert!(prepared(c"Tcl_Other", calls_that).is_ok());
}

#[test]
fn a_door_keeps_the_registers_that_callers_may_count_on() {
    for (name, result) in [(HAS_RESULT, 1), (HAS_NO_RESULT, 10)] {
        let (entry, patch) = prepared(name, marked).unwrap();
        entry.word.store(clobbers as Function as usize, Release);
        // SAFETY: the door leads to a function that only writes to registers.
        assert_eq!(unsafe { counts_on_registers(door_of(&patch)) }, 90 + result);
    }
}

#[cfg(target_arch = "x86_64")]
functions! {
    clobbers_avx: "vzeroall" "vpcmpeqd ymm1, ymm1, ymm1" "ret";
    // Calls its argument with ones in ymm15 and zeros in ymm1, and gives a bit for each of their bytes.
    counts_on_avx: "vzeroall" "vpcmpeqd ymm15, ymm15, ymm15" "call rdi" "vpmovmskb eax, ymm15"
        "vpmovmskb ecx, ymm1" "shl rcx, 32" "or rax, rcx" "vzeroupper" "ret";
    // The same with no upper half in use.
    counts_on_clean_avx: "vzeroall" "vpcmpeqd xmm15, xmm15, xmm15" "call rdi" "vpmovmskb eax, ymm15"
        "vpmovmskb ecx, ymm1" "shl rcx, 32" "or rax, rcx" "vzeroupper" "ret";
    clobbers_avx512: "vzeroall" "vpxord zmm31, zmm31, zmm31" "kxorq k7, k7, k7" "ret";
    // Gives all ones if the top quarter of zmm15, zmm31 and k7 keep theirs.
    counts_on_avx512: "vzeroall" "vpternlogd zmm31, zmm31, zmm31, 255" "vinserti32x4 zmm15, zmm15, xmm31, 3"
        "kxnorq k7, k7, k7" "call rdi" "vshufi32x4 zmm0, zmm15, zmm15, 255" "vptestmb k1 {{k7}}, zmm0, zmm31"
        "kmovq rax, k1" "vzeroupper" "ret";
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_door_keeps_every_vector_register_that_the_processor_has() {
    let cases: [(_, Function, Function, usize); _] = [
        (is_x86_feature_detected!("avx2"), clobbers_avx, counts_on_avx, 0xFFFF_FFFF),
        (is_x86_feature_detected!("avx2"), clobbers_avx, counts_on_clean_avx, 0xFFFF),
        (is_x86_feature_detected!("avx512bw"), clobbers_avx512, counts_on_avx512, usize::MAX),
    ];
    for (_, callee, caller, kept) in cases.into_iter().filter(|case| case.0) {
        let (entry, patch) = prepared(HAS_RESULT, marked).unwrap();
        entry.word.store(callee as usize, Release);
        // SAFETY: the processor has the instructions, and the door leads to code that only writes to registers.
        assert_eq!(unsafe { caller(door_of(&patch)) }, kept);
    }
}
