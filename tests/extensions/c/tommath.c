/* An extension that passes big integers in and out. It asks for the patch level of its headers. */
#include <tcl.h>
#include <tclTomMath.h>

/* `negate integer` */
static int negate(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    mp_int number;
    (void) data;
    if (Tcl_GetBignumFromObj(interp, objv[objc - 1], &number) != TCL_OK || mp_neg(&number, &number) != MP_OKAY) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_NewBignumObj(&number));
    return TCL_OK;
}

/* `unsigned integer` passes it through C's unsigned 64-bit type. */
static int through_unsigned(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    mp_int number;
    unsigned char bytes[8];
    size_t count;
    Tcl_WideUInt value = 0;
    (void) data;
    if (Tcl_GetBignumFromObj(interp, objv[objc - 1], &number) != TCL_OK) {
        return TCL_ERROR;
    }
    int fits = mp_to_ubin(&number, bytes, sizeof bytes, &count) == MP_OKAY;
    for (size_t i = 0; fits && i < count; i++) {
        value = value << 8 | bytes[i];
    }
    mp_set_u64(&number, value);
    Tcl_SetObjResult(interp, Tcl_NewBignumObj(&number));
    return fits ? TCL_OK : TCL_ERROR;
}

/* `square integer` */
static int square(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    mp_int number;
    (void) data;
    if (Tcl_GetBignumFromObj(interp, objv[objc - 1], &number) != TCL_OK) {
        return TCL_ERROR;
    }
    if (mp_mul(&number, &number, &number) != MP_OKAY) {
        mp_clear(&number);
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_NewBignumObj(&number));
    return TCL_OK;
}

int Tommath_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_PATCH_LEVEL, 0) || !Tcl_TomMath_InitStubs(interp, TCL_PATCH_LEVEL)) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "negate", negate, NULL, NULL);
    Tcl_CreateObjCommand(interp, "unsigned", through_unsigned, NULL, NULL);
    Tcl_CreateObjCommand(interp, "square", square, NULL, NULL);
    return TCL_OK;
}
