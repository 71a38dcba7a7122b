/*
 * host SCRIPT_FILE ?LIBRARY INIT_FUNCTION?: sets the extension up, and shows how each line of the
 * file ends.
 */
#include "outcome.h"

#include <dlfcn.h>

typedef int InitFunction(Tcl_Interp *interp);

static void set_up(Tcl_Interp *interp, const char *path, const char *function) {
    void *library = dlopen(path, RTLD_NOW);
    InitFunction *init = library ? (InitFunction *) dlsym(library, function) : NULL;
    if (!init || init(interp) != TCL_OK) {
        fprintf(stderr, "%s\n", init ? Tcl_GetStringResult(interp) : dlerror());
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv) {
    char line[1024];
    FILE *scripts = fopen(argv[1], "r");
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = interp_with_test_commands();
    if (argc == 4) {
        set_up(interp, argv[2], argv[3]);
    }
    while (fgets(line, sizeof line, scripts)) {
        line[strcspn(line, "\n")] = '\0';
        if (*line && *line != '#') {
            say(line);
            say("\n   ");
            int status = Tcl_EvalEx(interp, line, -1, 0);
            if (status == TCL_OK) {
                say_type("type", Tcl_GetObjResult(interp));
            }
            say_outcome(interp, status);
            say_end();
        }
    }
    fclose(scripts);
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    return 0;
}
