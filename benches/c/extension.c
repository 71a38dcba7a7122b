/* Gives tclsh what it lacks for measuring: a CPU clock, and since Tcl 9 the length of a value's text in bytes. */
#include "bench.h"
#include "cpu_clock.h"

#include <tcl.h>

static int CpuNanosecondsCmd(UNUSED void *data, Tcl_Interp *interp, UNUSED int objc, UNUSED Tcl_Obj *const objv[]) {
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(CpuNanoseconds()));
    return TCL_OK;
}

static int ByteLengthCmd(UNUSED void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "value");
        return TCL_ERROR;
    }
    Tcl_GetString(objv[1]);
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(objv[1]->length));
    return TCL_OK;
}

int Bench_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "cpuNanoseconds", CpuNanosecondsCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "byteLength", ByteLengthCmd, NULL, NULL);
    return TCL_OK;
}
