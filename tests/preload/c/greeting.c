/* A program with no Tcl. */
#include <stdio.h>

int main(void) {
    return puts("hello") < 0;
}
