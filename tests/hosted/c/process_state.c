/* An extension with one command: process_state LOCALE nearest|down|up|zero|flush */
#include <fenv.h>
#include <locale.h>

#include <tcl.h>

/* A program that is linked with -ffast-math starts so. */
static void take_tiny_numbers_for_zero(void) {
#ifdef __x86_64__
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#else
    __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1 << 24);
#endif
}

static int set_state(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    static const char *const modes[] = {"nearest", "down", "up", "zero", "flush", NULL};
    static const int roundings[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    int mode;
    (void) data;
    if (objc != 3) {
        Tcl_WrongNumArgs(interp, 1, objv, "locale mode");
        return TCL_ERROR;
    }
    if (Tcl_GetIndexFromObj(interp, objv[2], modes, "mode", 0, &mode) != TCL_OK) {
        return TCL_ERROR;
    }
    if (!setlocale(LC_ALL, Tcl_GetString(objv[1]))) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("there is no locale %s", Tcl_GetString(objv[1])));
        return TCL_ERROR;
    }
    fesetenv(FE_DFL_ENV);
    if ((size_t) mode < sizeof roundings / sizeof *roundings) {
        fesetround(roundings[mode]);
    } else {
        take_tiny_numbers_for_zero();
    }
    return TCL_OK;
}

int State_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "process_state", set_state, NULL, NULL);
    return TCL_OK;
}
