/* libtommath through Tcl's stub table, which is the one way that every libtcl and tclval offer it. */
#ifndef TOMMATH_TABLE_H
#define TOMMATH_TABLE_H

#include <stdint.h>

#include "both_abis.h"

#define USE_TCL_STUBS
#define TCL_NO_TOMMATH_H
#include <tclTomMath.h>
#undef USE_TCL_STUBS

const TclTomMathStubs *tclTomMathStubsPtr;

static inline Tcl_Interp *interp_with_tommath(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_PkgRequireEx(interp, "tcl::tommath", TCL_VERSION, 0, &tclTomMathStubsPtr);
    return interp;
}

#endif
