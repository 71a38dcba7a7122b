/* Preloaded, gives each of libtcl's blocks its own from malloc, so that memcheck knows its end. */
#include <stdlib.h>

char *TclpAlloc(unsigned size) {
    return malloc(size);
}

char *TclpRealloc(char *block, unsigned size) {
    return realloc(block, size ? size : 1);
}

void TclpFree(char *block) {
    free(block);
}
