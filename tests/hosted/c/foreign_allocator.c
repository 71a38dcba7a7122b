/* A library that puts malloc in the place of Tcl's allocator, as some vendors do. */
#include <stdlib.h>
#include <tcl.h>

#if TCL_MAJOR_VERSION == 8
typedef unsigned Size;
#else
typedef size_t Size;
#endif

void *TclpAlloc(Size size) {
    return malloc(size);
}

void *TclpRealloc(void *block, Size size) {
    return realloc(block, size ? size : 1);
}

void TclpFree(void *block) {
    free(block);
}
