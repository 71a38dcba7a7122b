/*
 * Linked with a libtcl and --wrap, this stops the process if an object is made before Tcl has set its
 * objects up. A build with TCL_MEM_DEBUG crashes then.
 */
#include <stdlib.h>

void __real_TclInitObjSubsystem(void);
void *__real_TclThreadAllocObj(void);

static int is_set_up;

void __wrap_TclInitObjSubsystem(void) {
    __real_TclInitObjSubsystem();
    is_set_up = 1;
}

void *__wrap_TclThreadAllocObj(void) {
    if (!is_set_up) {
        abort();
    }
    return __real_TclThreadAllocObj();
}
