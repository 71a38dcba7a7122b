//! A Rust program that links the static library, and panics where its argument says.

#[path = "value/fault.rs"]
mod fault;

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

unsafe extern "C" {
    fn Tcl_SetPanicProc(procedure: unsafe extern "C" fn(*const c_char, *const c_char));
    fn Tcl_CreateExitHandler(handler: extern "C" fn(*mut c_void), data: *mut c_void);
    fn Tcl_Finalize();
}

unsafe extern "C" fn report(_format: *const c_char, text: *const c_char) {
    // SAFETY: tclval passes one C string.
    println!("{}", unsafe { CStr::from_ptr(text) }.to_string_lossy());
    std::process::exit(0);
}

extern "C" fn in_own_source(_: *mut c_void) {
    panic!("mine");
}

extern "C" fn in_std(_: *mut c_void) {
    std::hint::black_box(Vec::<u64>::with_capacity(std::hint::black_box(usize::MAX)));
}

fn main() {
    std::panic::set_hook(Box::new(|_| {
        println!("own hook");
        std::process::exit(0);
    }));
    let arguments: Vec<_> = std::env::args().collect();
    let panics = match arguments[1].as_str() {
        "own-source" => in_own_source,
        "std" => in_std,
        _ => fault::in_a_file_like_tclvals,
    };
    // SAFETY: the functions are static, and take any pointer.
    unsafe {
        Tcl_SetPanicProc(report);
        if arguments[2] == "under-tclval" {
            Tcl_CreateExitHandler(panics, null_mut());
            Tcl_Finalize();
        }
    }
    panics(null_mut());
}
