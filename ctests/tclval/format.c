/* Sizes that libtcl wraps around, and a value that is formatted into itself. */
#include "check.h"

static void huge_sizes_are_refused(void) {
    static const char *const formats[] = {
        "%.2147483647f", "%#.4294967296g", "%99999999999999999999999s", "%.99999999999999999999999d",
#if TCL9
        "%9223372036854775806d", "%.9223372036854775806x", "a%9223372036854775807c", "%*d",
#else
        "%4294967297d", "%.4294967298d", "%.2147483648x", "a%2147483647c", "%*d",
#endif
    };
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Obj *objv[] = {hold(Tcl_NewWideIntObj(-TCL_SIZE_MAX - 1)), hold(Tcl_NewIntObj(1))};
    for (int i = 0; i < COUNT(formats); i++) {
        CHECK(Tcl_Format(interp, formats[i], 2, objv) == NULL);
        CHECK_RESULT(interp, "max size for a Tcl value exceeded");
        CHECK_ERROR_CODE(interp, "TCL FORMAT OVERFLOW");
        Tcl_ResetResult(interp);
    }
    CHECK(Tcl_Format(interp, BY_ABI("%4294967297$d", "%99999999999999999999999$d"), 2, objv) == NULL);
    CHECK_ERROR_CODE(interp, "TCL FORMAT INDEXRANGE");
    release(objv[0]);
    release(objv[1]);
    Tcl_DeleteInterp(interp);
}

static void huge_precisions_that_fit_are_honoured(void) {
    Tcl_Obj *half = hold(Tcl_NewDoubleObj(0.5));
    Tcl_Obj *text = hold(Tcl_Format(NULL, "%1$.4294967297s %1$.2000000000g %1$.70000e", 1, &half));
    CHECK(!strncmp(Tcl_GetString(text), "0.5 0.5 5.", 10));
    CHECK_INT(strspn(text->bytes + 10, "0"), 70000);
    CHECK_STR(text->bytes + 70010, "e-01");
    release(text);
    release(half);
}

static void a_value_can_be_its_own_format_and_argument(void) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj("<%s>", -1));
    CHECK_INT(Tcl_AppendFormatToObj(NULL, obj, Tcl_GetString(obj), 1, &obj), TCL_OK);
    CHECK_OBJ(obj, "<%s><<%s>>");
    Tcl_AppendPrintfToObj(obj, "%40s%s", "", Tcl_GetString(obj));
    CHECK_STR(Tcl_GetString(obj) + 50, "<%s><<%s>>");
    release(obj);
}

int main(void) {
    huge_sizes_are_refused();
    huge_precisions_that_fit_are_honoured();
    a_value_can_be_its_own_format_and_argument();
    return check_report();
}
