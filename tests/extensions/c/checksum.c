/* An extension that sets itself up in the usual way, and one of whose commands reads a channel. */
#include <tcl.h>

/* Code for both versions of Tcl gives itself the names that 8.6 lacks. */
#if TCL_MAJOR_VERSION < 9
typedef union Tcl_ObjInternalRep {
    void *otherValuePtr;
} Tcl_ObjInternalRep;
#endif

static int calls;

static int give_sum(Tcl_Interp *interp, Tcl_Obj *text) {
    Tcl_WideInt sum = 0;
    for (const char *next = Tcl_GetString(text); *next; next++) {
        sum += (unsigned char) *next;
    }
    calls++;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(sum));
    return TCL_OK;
}

static int of_text(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data;
    return give_sum(interp, objv[objc - 1]);
}

static int of_channel(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    int mode;
    Tcl_Channel channel = Tcl_GetChannel(interp, Tcl_GetString(objv[objc - 1]), &mode);
    (void) data;
    if (!channel || !(mode & TCL_READABLE) || Tcl_ReadChars(channel, Tcl_GetObjResult(interp), -1, 0) < 0) {
        return TCL_ERROR;
    }
    return give_sum(interp, Tcl_GetObjResult(interp));
}

DLLEXPORT int Checksum_Init(Tcl_Interp *interp) {
    Tcl_Namespace *home = Tcl_CreateNamespace(interp, "::checksum", NULL, NULL);
    Tcl_CreateObjCommand(interp, "::checksum::text", of_text, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::checksum::channel", of_channel, NULL, NULL);
    Tcl_Export(interp, home, "*", 0);
    Tcl_CreateEnsemble(interp, "::checksum", home, TCL_ENSEMBLE_PREFIX);
    Tcl_LinkVar(interp, "::checksum::calls", (char *) &calls, TCL_LINK_INT | TCL_LINK_READ_ONLY);
    return Tcl_Eval(interp, "package provide checksum 1.0");
}
