//! Exports that jump through a slot, so that a host may answer them.

macro_rules! function {
    ($group:ident $name:ident $($item:tt)*) => {
        $($item)*
        const _: () = {
            use $crate::hosting::{Group, Slot, jump_through_slot};

            #[unsafe(link_section = "tclval_slots")]
            static SLOT: Slot =
                Slot::new(concat!(stringify!($name), "\0"), Group::$group, entry as _, $name as _);

            #[unsafe(naked)]
            #[unsafe(link_section = "tclval_entries")]
            #[unsafe(export_name = stringify!($name))]
            unsafe extern "C" fn entry() {
                jump_through_slot!(SLOT)
            }
            $crate::export::enrol!($name, entry);
        };
    };
}
// A jump keeps every argument, so a variadic function needs nothing more.
pub(crate) use {function, function as variadic};
