/* Tcl's header, and what a test needs to be one source for the ABIs of Tcl 8.6 and Tcl 9. */
#ifndef BOTH_ABIS_H
#define BOTH_ABIS_H

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include <tcl.h>

#include "system.h"

#define TCL9 (TCL_MAJOR_VERSION >= 9)

/* BY_ABI(a, b) is `a` for Tcl 8.6 and `b` for Tcl 9. The other one is not even compiled. */
#if TCL9
#define BY_ABI(tcl86, tcl9) tcl9
#else
#define BY_ABI(tcl86, tcl9) tcl86
#endif

/* A literal of Tcl_UniChars. */
#define UNITS(literal) ((const Tcl_UniChar *) BY_ABI(u##literal, U##literal))

/* What a Tcl_FreeProc is given. */
typedef BY_ABI(char, void) Block;

#ifndef TCL_HASH_TYPE
#define TCL_HASH_TYPE unsigned
#endif

#ifndef TCL_SIZE_MAX
#define Tcl_Size int
#define TCL_SIZE_MAX INT_MAX
#endif

/* Like Tcl_GetObjType, with the types that Tcl 9 no longer registers. */
static inline const Tcl_ObjType *type_named(const char *name) {
    const Tcl_ObjType *type = Tcl_GetObjType(name);
#if TCL9
    int flag;
    Tcl_Obj *samples[] = {Tcl_NewIntObj(0), Tcl_NewByteArrayObj(NULL, 0), Tcl_NewStringObj("yes", -1)};
    Tcl_GetBooleanFromObj(NULL, samples[2], &flag);
    for (int i = 0; i < 3; i++) {
        type = strcmp(samples[i]->typePtr->name, name) == 0 ? samples[i]->typePtr : type;
        Tcl_DecrRefCount(samples[i]);
    }
#endif
    return type;
}

#endif
