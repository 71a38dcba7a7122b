/*
 * Runs a Tcl extension with no Tcl: host LIBRARY INIT_FUNCTION ?SCRIPT ...?
 * It prints the result of each script, and stops at the first error.
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include <tcl.h>

typedef int InitFunction(Tcl_Interp *interp);

int main(int argc, char **argv) {
    if (argc < 3) {
        fprintf(stderr, "usage: %s LIBRARY INIT_FUNCTION ?SCRIPT ...?\n", argv[0]);
        return EXIT_FAILURE;
    }
    /* Lazily, so that a function which tclval lacks matters only if it is called. */
    void *library = dlopen(argv[1], RTLD_LAZY);
    InitFunction *init = library ? (InitFunction *) dlsym(library, argv[2]) : NULL;
    if (!init) {
        fprintf(stderr, "%s\n", dlerror());
        return EXIT_FAILURE;
    }

    Tcl_Interp *interp = Tcl_CreateInterp();
    int status = init(interp);
    for (int i = 3; i < argc && status == TCL_OK; i++) {
        status = Tcl_Eval(interp, argv[i]);
        if (status == TCL_OK) {
            puts(Tcl_GetStringResult(interp));
        }
    }
    if (status != TCL_OK) {
        /* This starts the error info with the message, if nothing has. */
        Tcl_AddErrorInfo(interp, "");
        fprintf(stderr, "%s\n", Tcl_GetVar(interp, "errorInfo", TCL_GLOBAL_ONLY));
    }
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    return status == TCL_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
