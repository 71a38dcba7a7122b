/* Stands in for Tcl's tcl.h, so that code written for libtcl compiles against tclval unchanged. */
#include <tclval.h>
