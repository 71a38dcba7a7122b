/* Linked into a C program, this evaluates $TCLSH_STARTUP before main, as scripts/tclsh.c does for a script. */
#include <stdio.h>
#include <stdlib.h>
#include <tcl.h>

__attribute__((constructor)) static void start_up(void) {
    const char *script = getenv("TCLSH_STARTUP");
    if (!script) return;
    Tcl_FindExecutable(NULL);
    Tcl_Interp *interp = Tcl_CreateInterp();
    if (Tcl_EvalEx(interp, script, -1, 0) != TCL_OK) {
        fprintf(stderr, "%s\n", Tcl_GetStringResult(interp));
        exit(1);
    }
    Tcl_DeleteInterp(interp);
}
