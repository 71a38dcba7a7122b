/* Evaluates a million nested command substitutions, and prints the error info. */
#include <stdio.h>
#include <string.h>

#include <tcl.h>

enum { DEPTH = 1000000 };

int main(void) {
    static char script[2 * DEPTH + 1];
    Tcl_Interp *interp = Tcl_CreateInterp();
    memset(script, '[', DEPTH);
    memset(script + DEPTH, ']', DEPTH);
    return Tcl_Eval(interp, script) != TCL_ERROR || puts(Tcl_GetVar(interp, "errorInfo", 0)) < 0;
}
