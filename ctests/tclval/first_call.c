/* No function needs a set-up call: each of these is the first that its process makes. */
#include "check.h"

static void split(void) {
    const char **elements;
    Tcl_Size count;
    CHECK_INT(Tcl_SplitList(NULL, "a {b c}", &count, &elements), TCL_OK);
    CHECK_STR(elements[1], "b c");
    Tcl_Free((char *) elements);
}

static void merge(void) {
    char *list = Tcl_Merge(2, (const char *[]) {"a", "b c"});
    CHECK_STR(list, "a {b c}");
    Tcl_Free(list);
}

static void find_a_type(void) {
    CHECK_STR(Tcl_GetObjType("list")->name, "list");
}

static void print_a_double(void) {
    Tcl_Obj *tiny = hold(Tcl_NewDoubleObj(1e-300));
    CHECK_OBJ(tiny, "1e-300");
    release(tiny);
}

static void make_an_empty_list(void) {
    Tcl_Obj *list = hold(Tcl_NewListObj(0, NULL));
    CHECK_OBJ(list, "");
    release(list);
}

static void create_an_interp(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    CHECK_RESULT(interp, "");
    Tcl_DeleteInterp(interp);
}

int main(void) {
    void (*const first_calls[])(void) = {
        split, merge, find_a_type, print_a_double, make_an_empty_list, create_an_interp,
    };
    for (int i = 0; i < COUNT(first_calls); i++) {
        int status = -1;
        if (fork() == 0) {
            first_calls[i]();
            return check_report();
        }
        wait(&status);
        CHECK_INT(status, 0);
    }
    return check_report();
}
