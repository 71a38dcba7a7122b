/* The sweep's cases for calling commands. There is one command for each item. */
#include "sweep.h"

static int CountWords(void *data, Tcl_Interp *unused, int objc, Tcl_Obj *const objv[]) {
    (void)data, (void)unused, (void)objv;
    Note(objc);
    return TCL_OK;
}

/* Calls each command by the word that `spelling` makes of its number, after the ensemble's name if `inEnsemble`. */
static void CallEach(const char *spelling, int inEnsemble) {
    static Tcl_Obj *ensemble;
    if (!ensemble) {
        for (int i = 0; i < count; i++) {
            sprintf(room, "::shop::stock::%d_count", i);
            Tcl_CreateObjCommand(interp, room, CountWords, NULL, NULL);
        }
        Tcl_Eval(interp, "namespace eval shop::stock {namespace export *; namespace ensemble create}");
        ensemble = Hold(Tcl_NewStringObj("::shop::stock", -1));
    }
    EACH(item) {
        if (isChecking) {
            Tcl_SetStringObj(item->obj, room, sprintf(room, spelling, (int)(item - items)));
        }
        Tcl_Obj *words[] = {ensemble, item->obj, ensemble};
        Note(Tcl_EvalObjv(interp, 2 + inEnsemble, words + !inEnsemble, 0));
    }
}

SIZES(Tcl_EvalObjv, qualified) {
    CallEach("::shop::stock::%d_count", 0);
}

SIZES(Tcl_EvalObjv, ensemble) {
    CallEach("%d_count", 1);
}

SIZES(Tcl_EvalObjv, abbreviated) {
    CallEach("%d_c", 1);
}
