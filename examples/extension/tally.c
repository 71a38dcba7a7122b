/*
 * An extension that needs only tclval's header. `tally ?word ...?` counts words, and returns the
 * counts so far as a dictionary.
 */
#include <tcl.h>

typedef struct {
    Tcl_Obj *counts;
} Tally;

static void count_word(Tally *tally, Tcl_Obj *word) {
    Tcl_Obj *old;
    Tcl_WideInt count = 0;
    /* A value that others hold, such as an earlier result, must not change. */
    if (Tcl_IsShared(tally->counts)) {
        Tcl_Obj *copy = Tcl_DuplicateObj(tally->counts);
        Tcl_IncrRefCount(copy);
        Tcl_DecrRefCount(tally->counts);
        tally->counts = copy;
    }
    if (Tcl_DictObjGet(NULL, tally->counts, word, &old) == TCL_OK && old) {
        Tcl_GetWideIntFromObj(NULL, old, &count);
    }
    Tcl_DictObjPut(NULL, tally->counts, word, Tcl_NewWideIntObj(count + 1));
}

static int tally_command(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    Tally *tally = data;
    for (int i = 1; i < objc; i++) {
        count_word(tally, objv[i]);
    }
    Tcl_SetObjResult(interp, tally->counts);
    return TCL_OK;
}

static void free_tally(ClientData data) {
    Tally *tally = data;
    Tcl_DecrRefCount(tally->counts);
    ckfree(tally);
}

DLLEXPORT int Tally_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
    Tally *tally = ckalloc(sizeof *tally);
    tally->counts = Tcl_NewDictObj();
    Tcl_IncrRefCount(tally->counts);
    Tcl_CreateObjCommand(interp, "tally", tally_command, tally, free_tally);
    return Tcl_PkgProvide(interp, "tally", "1.0");
}
