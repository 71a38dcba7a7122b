/* Calls the stand-in with arguments that Tcl 8.6's functions would cut short or crash on. */
#include <stdio.h>

#include "other_tcl.h"

int main(void) {
    const ptrdiff_t big = (ptrdiff_t) 1 << 40;
    /* A function's first call binds it, and its second goes straight through. */
    for (int round = 0; round < 2; round++) {
        int major, minor;
        /* More of each kind than there are registers for. */
        Tcl_ObjPrintf("%g %g %g %g %g %g %g %g %g %g %d %d %d %d %d %td %s\n", 0.1, 0.2, 0.3, 0.4,
                      0.5, 0.6, 0.7, 0.8, 0.9, 1e300, 1, 2, 3, 4, 5, big, "last");
        Tcl_NewDoubleObj(-1.0 / 3);
        printf("= %p\n", Tcl_NewStringObj("text", big + 1));
        printf("= %td\n", Tcl_NumUtfChars("text", big + 2));
        printf("= %d\n", Tcl_ListObjReplace((void *) 1, (void *) 2, big, -big, big + 3, (void *) 3));
        Tcl_AppendStringsToObj((void *) 4, "a", "b", "c", "d", "e", "f", "g", "h", NULL);
        Tcl_GetVersion(&major, &minor, NULL, NULL);
        printf("= %d.%d\n", major, minor);
    }
    return 0;
}
