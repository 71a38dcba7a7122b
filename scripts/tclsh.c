/*
 * A tclsh to link with any libtcl. It evaluates $TCLSH_STARTUP before the script, as a tool reads its
 * start-up file. Tcl's headers may be missing, so it declares what it calls, in a way that suits both ABIs.
 */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Tcl_Interp Tcl_Interp;

void Tcl_FindExecutable(const char *argv0);
Tcl_Interp *Tcl_CreateInterp(void);
int Tcl_Init(Tcl_Interp *interp);
int Tcl_EvalEx(Tcl_Interp *interp, const char *script, ptrdiff_t length, int flags);
void Tcl_MainEx(ptrdiff_t argc, char **argv, int (*start)(Tcl_Interp *), Tcl_Interp *interp);

static int start(Tcl_Interp *interp) {
    /* Tcl would only warn of a failure here, and run the script all the same. */
    if (Tcl_Init(interp) != 0) {
        fputs("Tcl cannot start: set TCL_LIBRARY to the folder of its init.tcl\n", stderr);
        exit(1);
    }
    if (getenv("TCLSH_STARTUP")) {
        Tcl_EvalEx(interp, "if {[catch $env(TCLSH_STARTUP)]} {puts stderr $errorInfo; exit 1}", -1, 0);
    }
    return 0;
}

int main(int argc, char **argv) {
    Tcl_FindExecutable(argv[0]);
    Tcl_MainEx(argc, argv, start, Tcl_CreateInterp());
}
