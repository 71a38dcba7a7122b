/* Stands in for Tcl 9's tcl.h, so that code written for libtcl compiles against tclval unchanged. */
#include "../tclval9.h"
