/* Code that passes an `int` for a count, as for Tcl 8. The header sends it to functions that store one. */
#define TCL_8_API
#include "check.h"

/* A count, and a neighbour that a wide store would overwrite. */
static struct {
    int count, neighbour;
} out;

#define CHECK_STORES(call, expected)        \
    do {                                    \
        out.count = out.neighbour = -7;     \
        CHECK(call);                        \
        CHECK_INT(out.count, expected);     \
        CHECK_INT(out.neighbour, -7);       \
    } while (0)

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Obj *obj = hold(Tcl_NewStringObj("k {é b}", -1)), *bad = hold(Tcl_NewStringObj("{€", -1)), **elements;
    const char **words;
    CHECK_STORES(Tcl_GetStringFromObj(obj, &out.count) == obj->bytes, 8);
    CHECK_STORES(Tcl_GetUnicodeFromObj(obj, &out.count)[3] == 0xE9, 7);
    CHECK_STORES(Tcl_GetBytesFromObj(interp, obj, &out.count)[3] == 0xE9, 7);
    CHECK_STORES(Tcl_DictObjSize(interp, obj, &out.count) == TCL_OK, 1);
    CHECK_STORES(Tcl_ListObjLength(interp, obj, &out.count) == TCL_OK, 2);
    CHECK_STORES(Tcl_ListObjGetElements(interp, obj, &out.count, &elements) == TCL_OK, 2);
    CHECK_OBJ(elements[1], "é b");
    CHECK_STORES(Tcl_SplitList(interp, obj->bytes, &out.count, &words) == TCL_OK, 2);
    CHECK_STR(words[1], "é b");
    Tcl_Free(words);

    CHECK_INT(Tcl_DictObjSize(interp, bad, &out.count), TCL_ERROR);
    CHECK_RESULT(interp, "unmatched open brace in dict");
    CHECK_INT(Tcl_ListObjLength(NULL, bad, &out.count), TCL_ERROR);
    CHECK_INT(Tcl_ListObjGetElements(NULL, bad, &out.count, &elements), TCL_ERROR);
    CHECK_INT(Tcl_SplitList(interp, bad->bytes, &out.count, &words), TCL_ERROR);
    CHECK_RESULT(interp, "unmatched open brace in list");
    CHECK(Tcl_GetBytesFromObj(NULL, bad, &out.count) == NULL);
    release(obj);
    release(bad);
    Tcl_DeleteInterp(interp);
    return check_report();
}
