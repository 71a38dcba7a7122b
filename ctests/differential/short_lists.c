/* Splits short malformed lists. */
#include "transcript.h"

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    const char **elements;
    int count;
    if (Tcl_SplitList(interp, "{a", &count, &elements) != TCL_OK) {
        say_error(interp);
    }
    say_end();
    return 0;
}
