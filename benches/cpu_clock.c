/* Gives tclsh the command `cpuNanoseconds`: Tcl has only wall clocks. */
#include "cpu_clock.h"

#include <tcl.h>

static int CpuNanosecondsCmd(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)data, (void)objc, (void)objv;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(CpuNanoseconds()));
    return TCL_OK;
}

int Cpuclock_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6", 0)) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "cpuNanoseconds", CpuNanosecondsCmd, NULL, NULL);
    return TCL_OK;
}
