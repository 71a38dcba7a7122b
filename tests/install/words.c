/* Source for both versions of Tcl, which says whose header and library it got. */
#include <tcl.h>

#ifndef TCLVAL_MACROS_H
#error "this is another tcl.h than tclval's"
#endif

static int words_command(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    Tcl_Size count;
    (void) data;
    if (Tcl_ListObjLength(interp, objv[objc - 1], &count) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("%" TCL_SIZE_MODIFIER "d words in Tcl " TCL_VERSION, count));
    return TCL_OK;
}

DLLEXPORT int Words_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "words", words_command, NULL, NULL);
    return TCL_OK;
}

#ifndef USE_TCL_STUBS
int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    int failed = Words_Init(interp) || Tcl_EvalEx(interp, "words {a {b c} d}", TCL_INDEX_NONE, 0);
    puts(Tcl_GetStringResult(interp));
    Tcl_DeleteInterp(interp);
    return failed;
}
#endif
