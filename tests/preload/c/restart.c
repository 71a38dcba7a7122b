/* Tcl_Finalize frees the host's storage; nothing that tclval remembers may point into it. */
#include <tcl.h>

int main(int argc, char **argv) {
    (void) argc;
    for (int life = 0; life < 3; life++) {
        Tcl_FindExecutable(argv[0]);
        Tcl_Interp *interp = Tcl_CreateInterp();
        int status = Tcl_Eval(interp,
                              "for {set i 0} {$i < 500} {incr i} {lappend all \"$i {}\"}\n"
                              "lrange [lsort \"$all \"] 0 3");
        puts(Tcl_GetStringResult(interp));
        Tcl_DeleteInterp(interp);
        Tcl_Finalize();
        if (status != TCL_OK) {
            return 1;
        }
    }
    return 0;
}
