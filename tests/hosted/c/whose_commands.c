/* Says whose procedure each named command has, in the first interpreter and in a safe child. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <tcl.h>

static const char *owner(Tcl_Interp *interp, const char *name) {
    Tcl_CmdInfo command;
    Dl_info place;
    if (!Tcl_GetCommandInfo(interp, name, &command) || !dladdr((void *) command.objProc, &place)) {
        return "nobody";
    }
    return strstr(strrchr(place.dli_fname, '/'), "tclval") ? "tclval" : "libtcl";
}

int main(int argc, char **argv) {
    Tcl_Interp *parent = Tcl_CreateInterp();
    Tcl_Interp *child = Tcl_CreateChild(parent, "child", 1);
    for (int i = 1; i < argc; i++) {
        printf("%s\n%s\n", owner(parent, argv[i]), owner(child, argv[i]));
    }
    return 0;
}
