//! The few instructions of dispatch that Rust cannot express: jumps that keep every argument.

#[cfg(target_arch = "aarch64")]
pub(crate) use aarch64::*;
#[cfg(target_arch = "x86_64")]
pub(crate) use x86_64::*;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!(
    "the C exports need x86-64 or AArch64; the Rust API builds with --no-default-features"
);

#[cfg(target_arch = "x86_64")]
mod x86_64 {
    use crate::hosting::callers;

    /// The body of an export. It leaves the slot's address in r11, which carries no argument.
    macro_rules! jump_through_slot {
        ($slot:path) => {
            std::arch::naked_asm!(".hidden {slot}", "lea r11, [rip + {slot}]", "jmp [r11]", slot = sym $slot)
        };
    }
    pub(crate) use jump_through_slot;

    /// Goes on to the slot's watched target if the return address is trusted.
    #[unsafe(naked)]
    pub unsafe extern "C" fn watch_and_jump() {
        std::arch::naked_asm!(
            ".hidden {table}",
            // Below the stack pointer, where a function that calls no other may write.
            "mov [rsp - 8], rax",
            "imul eax, [rsp], {spread}",
            "shr eax, 32 - {bits}",
            "lea r10, [rip + {table}]",
            "lea r10, [r10 + 8 * rax]",
            "2:", "mov rax, [r10]",
            "cmp rax, [rsp]",
            "jne 3f",
            "mov rax, [rsp - 8]",
            "jmp [r11 + 8]",
            "3:", "add r10, 8",
            "test rax, rax",
            "jnz 2b",
            "mov rax, [rsp - 8]",
            "jmp {bind}",
            spread = const callers::SPREAD,
            bits = const callers::HOME_BITS,
            table = sym callers::TRUSTED,
            bind = sym bind_and_jump,
        )
    }

    /// Calls `bind` with the slot and the return address, and jumps where it says with the
    /// caller's arguments intact.
    #[unsafe(naked)]
    pub unsafe extern "C" fn bind_and_jump() {
        std::arch::naked_asm!(
            ".cfi_startproc",
            // rax counts the vector arguments of a variadic call.
            ".irp r, rax, rdi, rsi, rdx, rcx, r8, r9", "push \\r", ".cfi_adjust_cfa_offset 8", ".endr",
            "sub rsp, 128",
            ".cfi_adjust_cfa_offset 128",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7", "movups [rsp + 16 * \\n], xmm\\n", ".endr",
            "mov rdi, r11",
            "mov rsi, [rsp + 128 + 7 * 8]",
            "call {bind}",
            "mov r11, rax",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7", "movups xmm\\n, [rsp + 16 * \\n]", ".endr",
            "add rsp, 128",
            ".cfi_adjust_cfa_offset -128",
            ".irp r, r9, r8, rcx, rdx, rsi, rdi, rax", "pop \\r", ".cfi_adjust_cfa_offset -8", ".endr",
            "jmp r11",
            ".cfi_endproc",
            bind = sym crate::hosting::bind,
        )
    }
}

#[cfg(target_arch = "aarch64")]
mod aarch64 {
    use crate::hosting::callers;

    /// The body of an export. It leaves the slot's address in x16, which carries no argument.
    macro_rules! jump_through_slot {
        ($slot:path) => {
            std::arch::naked_asm!(
                ".hidden {slot}",
                "adrp x16, {slot}",
                "add x16, x16, :lo12:{slot}",
                "ldar x17, [x16]",
                "br x17",
                slot = sym $slot,
            )
        };
    }
    pub(crate) use jump_through_slot;

    /// Goes on to the slot's watched target if the return address is trusted.
    #[unsafe(naked)]
    pub unsafe extern "C" fn watch_and_jump() {
        std::arch::naked_asm!(
            ".hidden {table}",
            "adrp x17, {table}",
            "add x17, x17, :lo12:{table}",
            "mov w9, {spread} & 0xFFFF",
            "movk w9, {spread} >> 16, lsl 16",
            "mul w9, w9, w30",
            "lsr w9, w9, 32 - {bits}",
            "add x17, x17, x9, lsl 3",
            "2:", "ldr x9, [x17], 8",
            "cmp x9, x30",
            "b.ne 3f",
            "ldr x17, [x16, 8]",
            "br x17",
            "3:", "cbnz x9, 2b",
            "b {bind}",
            spread = const callers::SPREAD,
            bits = const callers::HOME_BITS,
            table = sym callers::TRUSTED,
            bind = sym bind_and_jump,
        )
    }

    /// Calls `bind` with the slot and the return address, and jumps where it says with the
    /// caller's arguments intact.
    #[unsafe(naked)]
    pub unsafe extern "C" fn bind_and_jump() {
        std::arch::naked_asm!(
            "stp x29, x30, [sp, -208]!",
            "mov x29, sp",
            "stp x0, x1, [sp, 16]", "stp x2, x3, [sp, 32]", "stp x4, x5, [sp, 48]", "stp x6, x7, [sp, 64]",
            "stp q0, q1, [sp, 80]", "stp q2, q3, [sp, 112]", "stp q4, q5, [sp, 144]", "stp q6, q7, [sp, 176]",
            "mov x0, x16",
            "mov x1, x30",
            "bl {bind}",
            "mov x17, x0",
            "ldp x0, x1, [sp, 16]", "ldp x2, x3, [sp, 32]", "ldp x4, x5, [sp, 48]", "ldp x6, x7, [sp, 64]",
            "ldp q0, q1, [sp, 80]", "ldp q2, q3, [sp, 112]", "ldp q4, q5, [sp, 144]", "ldp q6, q7, [sp, 176]",
            "ldp x29, x30, [sp], 208",
            "br x17",
            bind = sym crate::hosting::bind,
        )
    }
}
