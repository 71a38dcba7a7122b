/* Types that answer as lists by procedures of their own. */
#include "check.h"
#include "squares.h"

static Tcl_Interp *interp;

static void a_huge_list_is_never_made(void) {
    Tcl_Obj *obj = hold(new_squares(INDEXED, 3000000000)), *element;
    Tcl_Size count;
    int narrow_count;
    CHECK(Tcl_ListObjLength(interp, obj, &count) == TCL_OK && count == 3000000000);
    CHECK_INT(Tcl_ListObjIndex(interp, obj, count - 1, &element), TCL_OK);
    CHECK_INT(element->refCount, 0);
    CHECK_OBJ(element, "8999999994000000001");
    Tcl_BounceRefCount(element);
    CHECK_INT(TclListObjLength(interp, obj, &narrow_count), TCL_ERROR);
    CHECK_RESULT(interp, "List too large to be processed");
    CHECK_INT(Tcl_GetIntFromObj(interp, obj, &narrow_count), TCL_ERROR);
    CHECK_RESULT(interp, "expected integer but got a list");
    CHECK_TYPE(obj, "indexed");
    CHECK(obj->bytes == NULL);
    release(obj);
}

static void a_type_with_every_procedure_stays(void) {
    Tcl_Obj *obj = hold(new_squares(WHOLE, 4)), **elements;
    Tcl_Size count;
    CHECK(Tcl_ListObjGetElements(interp, obj, &count, &elements) == TCL_OK && count == 4);
    CHECK_OBJ(elements[3], "9");
    CHECK_INT(Tcl_ListObjReplace(interp, obj, 1, 2, 0, NULL), TCL_OK);
    CHECK_TYPE(obj, "whole");
    CHECK_OBJ(obj, "0 1 4");
    release(obj);
}

static void appending_makes_a_list(void) {
    static const int kinds[] = {WHOLE, INDEXED, COUNTED, SHORT_VERSION, OLD_VERSION};
    for (int i = 0; i < COUNT(kinds); i++) {
        Tcl_Obj *obj = hold(new_squares(kinds[i], 3)), *first;
        CHECK_INT(Tcl_ListObjAppendElement(interp, obj, Tcl_NewStringObj("a b", -1)), TCL_OK);
        CHECK_TYPE(obj, "list");
        /* Elements come from the procedure if there is one, and else from the string. */
        Tcl_ListObjIndex(interp, obj, 0, &first);
        CHECK_TYPE(first, kinds[i] == WHOLE || kinds[i] == INDEXED ? "int" : NULL);
        CHECK_OBJ(obj, "0 1 4 {a b}");
        release(obj);
    }
}

static void a_failure_leaves_the_value(void) {
    Tcl_Obj *obj = hold(new_squares(FAILING, 3)), *element;
    CHECK_INT(Tcl_ListObjIndex(interp, obj, 2, &element), TCL_ERROR);
    CHECK_RESULT(interp, "too far");
    CHECK_TYPE(obj, "failing");
    release(obj);
}

int main(void) {
    interp = Tcl_CreateInterp();
    a_huge_list_is_never_made();
    a_type_with_every_procedure_stays();
    appending_makes_a_list();
    a_failure_leaves_the_value();
    Tcl_DeleteInterp(interp);
    return check_report();
}
