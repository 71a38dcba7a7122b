/* Abstract lists with each choice of procedures, among the other values in random edits. */
#include "list_edits.h"
#include "squares.h"
#include "string_edits.h"

static Tcl_Obj *new_abstract(Step *step) {
    int count = random_below(7);
    (void) step;
    say_int("squares", count);
    return new_squares(random_below(KINDS_OF_SQUARES), count);
}

static Tcl_Obj *as_dict(Step *step) {
    Tcl_Size size;
    if (is_safe_to_parse(step->target) && say_status(step, Tcl_DictObjSize(step->interp, step->target, &size))) {
        say_int("size", size);
    }
    return NULL;
}

static Tcl_Obj *as_number(Step *step) {
    int narrow;
    double real;
    say_status(step, random_one_in(2) ? Tcl_GetIntFromObj(step->interp, step->target, &narrow)
                                      : Tcl_GetDoubleFromObj(step->interp, step->target, &real));
    return NULL;
}

#define ABSTRACT_EDITS                                                                     \
    EDIT(new_abstract, READS), EDIT(new_abstract, READS), EDIT(new_abstract, READS),       \
        EDIT(new_abstract, READS), EDIT(as_dict, READS), EDIT(as_number, READS)

int main(void) {
    static const Edit lists[] = {COMMON_EDITS, LIST_EDITS, ABSTRACT_EDITS};
    static const Edit everything[] = {COMMON_EDITS, LIST_EDITS, STRING_EDITS, ABSTRACT_EDITS, ABSTRACT_EDITS};
    RUN_EPISODES(600, lists);
    RUN_EPISODES(300, everything);
    return 0;
}
