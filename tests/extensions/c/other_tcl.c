/* Stands in for Tcl MAJOR.MINOR, with only what an extension may use before it knows the version. */
#include <stdarg.h>
#include <stdio.h>

void Tcl_CreateChannel(void) {}

void Tcl_GetVersion(int *major, int *minor) {
    *major = MAJOR;
    *minor = MINOR;
}

/* The interpreter is a stream. */
void Tcl_AppendResult(FILE *interp, ...) {
    va_list strings;
    va_start(strings, interp);
    fprintf(interp, "%s\n", va_arg(strings, const char *));
    va_end(strings);
}
