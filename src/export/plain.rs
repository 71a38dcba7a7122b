//! Exports that are the functions themselves, for a library that never has a host.

macro_rules! function {
    ($group:ident $name:ident $($item:tt)*) => {
        #[unsafe(no_mangle)]
        #[allow(unused_attributes, reason = "`inline` is for the library with slots")]
        $($item)*
        $crate::export::enrol!($name, $name);
    };
}

/// Cargo exports only what Rust defines, so a function from C gets a jump in front of it.
macro_rules! variadic {
    ($group:ident $name:ident) => {
        const _: () = {
            #[unsafe(naked)]
            #[unsafe(export_name = stringify!($name))]
            unsafe extern "C" fn entry() {
        std::arch::naked_asm!($crate::runtime::jump_to!(), target = sym $name)
            }
            $crate::export::enrol!($name, entry);
        };
    };
}
pub(crate) use {function, variadic};
