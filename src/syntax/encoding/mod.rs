//! Converting between external encodings and Tcl's text.
