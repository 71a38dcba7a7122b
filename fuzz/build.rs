//! Only one target shows libtcl its functions, and so works as if tclval were preloaded.

fn main() {
    println!("cargo::rustc-link-arg-bin=fast_paths=-Wl,--export-dynamic-symbol=Tcl*");
}
