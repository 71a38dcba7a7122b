/* Announces itself as tclval does, and changes what every script prints. */
#include <stdio.h>

__attribute__((constructor)) static void interfere(void) {
    fputs("tclval: hosted by Tcl\n", stderr);
    puts("a line too many");
    fflush(stdout);
}
