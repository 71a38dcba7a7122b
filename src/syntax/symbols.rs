//! Tcl 9 strings: sequences of code points.
