//! Called by tclval, this stands in for a fault of its own.

pub extern "C" fn in_a_file_like_tclvals(_: *mut std::ffi::c_void) {
    panic!("a fault");
}
