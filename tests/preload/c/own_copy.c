/* A library that has functions of its own under Tcl's names, and no Tcl. */
#include <stdio.h>

int Tcl_StringMatch(int number) {
    return number + 1;
}

int Tcl_InitHashTable(int number) {
    return 2 * Tcl_StringMatch(number);
}

int main(void) {
    printf("%d\n", Tcl_InitHashTable(1));
    printf("%d\n", Tcl_StringMatch(7));
    return 0;
}
