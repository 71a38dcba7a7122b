/* other_tcl_loader OTHER_TCL global|local TCLVAL: does what `load` would in that Tcl. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 4 || !dlopen(argv[1], RTLD_NOW | (strcmp(argv[2], "global") ? RTLD_LOCAL : RTLD_GLOBAL))) {
        return 1;
    }
    int (*init)(FILE *) = (int (*)(FILE *)) dlsym(dlopen(argv[3], RTLD_NOW), "Tclval_Init");
    printf("status %d\n", init(stdout));
    return 0;
}
