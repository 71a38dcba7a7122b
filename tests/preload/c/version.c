/* Reports VERSION, which is three numbers, and STAGE. It refers to nothing else, so its code can be moved. */
#include <tcl.h>

#define STORE(output, value) \
    if (output) *output = value
#define STORE_VERSION(first, second, third) \
    STORE(major, first);                    \
    STORE(minor, second);                   \
    STORE(patch_level, third)
#define APPLY(macro, ...) macro(__VA_ARGS__)

void Tcl_GetVersion(int *major, int *minor, int *patch_level, int *type) {
    APPLY(STORE_VERSION, VERSION);
    STORE(type, STAGE);
}
