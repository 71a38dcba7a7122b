/* Loads the libtcl that it is given, runs a script, finalizes and unloads it, three times over. */
#include <dlfcn.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include <tcl.h>

#define REAL(function) ((__typeof__(&function)) dlsym(libtcl, #function))

int main(int argc, char **argv) {
    for (int round = 0; argc == 2 && round < 3; round++) {
        void *libtcl = dlopen(argv[1], round == 1 ? RTLD_LAZY : RTLD_NOW);
        if (!libtcl) {
            errx(EXIT_FAILURE, "%s", dlerror());
        }
        REAL(Tcl_FindExecutable)(argv[0]);
        Tcl_Interp *interp = REAL(Tcl_CreateInterp)();
        REAL(Tcl_EvalEx)(interp, "lrange [lsort [split [string repeat {b a } 9000]]] 9000 9001", -1, 0);
        puts(REAL(Tcl_GetStringFromObj)(REAL(Tcl_GetObjResult)(interp), NULL));
        REAL(Tcl_DeleteInterp)(interp);
        REAL(Tcl_Finalize)();
        dlclose(libtcl);
    }
    return 0;
}
