/* Stands in for the Tcl whose VERSION is given. Each function prints the arguments that reached it. */
#include "other_tcl.h"

#include <stdarg.h>
#include <stdio.h>

void Tcl_CreateChannel(void) {}

void Tcl_GetVersion(int *major, int *minor, int *patch_level, int *type) {
    int *const outputs[] = {major, minor, patch_level, type};
    const int values[] = {VERSION, 2};
    for (int i = 0; i < 4; i++) {
        if (outputs[i]) {
            *outputs[i] = values[i];
        }
    }
}

void *Tcl_Alloc(size_t size) {
    printf("Tcl_Alloc %zu\n", size);
    return (void *) size;
}

/* Like the real one, this calls another export through the dynamic linker. */
void *Tcl_NewStringObj(const char *bytes, ptrdiff_t length) {
    printf("Tcl_NewStringObj %s %td\n", bytes, length);
    return Tcl_Alloc(length + 1);
}

void *Tcl_NewDoubleObj(double value) {
    printf("Tcl_NewDoubleObj %a\n", value);
    return NULL;
}

ptrdiff_t Tcl_NumUtfChars(const char *bytes, ptrdiff_t length) {
    printf("Tcl_NumUtfChars %s %td\n", bytes, length);
    return length;
}

int Tcl_ListObjReplace(void *interp, void *list, ptrdiff_t first, ptrdiff_t count, ptrdiff_t objc,
                       void *objv) {
    printf("Tcl_ListObjReplace %p %p %td %td %td %p\n", interp, list, first, count, objc, objv);
    return 42;
}

void *Tcl_ObjPrintf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    return NULL;
}

void Tcl_AppendStringsToObj(void *obj, ...) {
    va_list strings;
    va_start(strings, obj);
    printf("Tcl_AppendStringsToObj %p", obj);
    for (const char *string; (string = va_arg(strings, const char *));) {
        printf(" %s", string);
    }
    printf("\n");
    va_end(strings);
}

/* As Tcl 8.6 it is built for 4-byte characters. */
int Tcl_UniCharToUtf(int character, char *bytes) {
    (void) bytes;
    return character > 0xFFFF ? 4 : 3;
}
