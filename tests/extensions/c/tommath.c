/* An extension that wants Tcl's big integers, whose table is the data of a package. */
#include <tcl.h>
#include <tclTomMath.h>

int Tommath_Init(Tcl_Interp *interp) {
    return Tcl_InitStubs(interp, TCL_VERSION, 0) && Tcl_TomMath_InitStubs(interp, TCL_VERSION) ? TCL_OK : TCL_ERROR;
}
