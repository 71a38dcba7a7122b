/* Looking words up in tables, and usage messages. */
#include "check.h"

static const char *const colours[] = {"green", "grey", "red", "reddish", NULL};

static Tcl_Interp *interp;

/* The index of `word` among the colours, or -1. */
static int look_up(const char *word, int flags) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj(word, -1));
    int index = -1;
    int status = Tcl_GetIndexFromObj(interp, obj, colours, "colour", flags, &index);
    CHECK_INT(status, index < 0 ? TCL_ERROR : TCL_OK);
    CHECK_TYPE(obj, index < 0 ? NULL : "index");
    CHECK_OBJ(obj, word);
    release(obj);
    return index;
}

static void words_may_be_abbreviated(void) {
    CHECK_INT(look_up("gree", 0), 0);
    CHECK_INT(look_up("red", 0), 2);
    CHECK_INT(look_up("redd", 0), 3);
    CHECK_INT(look_up("grey", TCL_EXACT), 1);
}

static void failures_list_the_choices(void) {
    CHECK_INT(look_up("gre", 0), -1);
    CHECK_RESULT(interp, "ambiguous colour \"gre\": must be green, grey, red, or reddish");
    CHECK_INT(look_up("gree", TCL_EXACT), -1);
    CHECK_RESULT(interp, "bad colour \"gree\": must be green, grey, red, or reddish");
    CHECK_ERROR_CODE(interp, "TCL LOOKUP INDEX colour gree");
}

static void tables_may_hold_structs(void) {
    static const struct {
        const char *name;
        double length;
    } units[] = {{"inch", 25.4}, {"foot", 304.8}, {NULL, 0}};
    Tcl_Obj *obj = hold(Tcl_NewStringObj("f", -1)), *copy;
    int index = -1;
    CHECK_INT(Tcl_GetIndexFromObjStruct(interp, obj, units, sizeof units[0], "unit", 0, &index), TCL_OK);
    CHECK_INT(index, 1);
    /* What the object remembers holds for one table only. */
    CHECK_INT(Tcl_GetIndexFromObj(NULL, obj, colours, "colour", 0, &index), TCL_ERROR);

    copy = hold(Tcl_DuplicateObj(obj));
    release(obj);
    Tcl_InvalidateStringRep(copy);
    CHECK_OBJ(copy, "foot");
    release(copy);
}

static void usage_spells_out_abbreviations(void) {
    Tcl_Obj *words[] = {
        hold(Tcl_NewStringObj("paint", -1)),
        hold(Tcl_NewStringObj("gree", -1)),
        hold(Tcl_NewStringObj("the door", -1)),
    };
    int index;
    Tcl_GetIndexFromObj(interp, words[1], colours, "colour", 0, &index);
    Tcl_WrongNumArgs(interp, 3, words, "?coats?");
    CHECK_RESULT(interp, "wrong # args: should be \"paint green {the door} ?coats?\"");
    CHECK_ERROR_CODE(interp, "TCL WRONGARGS");
    Tcl_WrongNumArgs(interp, 1, words, NULL);
    CHECK_RESULT(interp, "wrong # args: should be \"paint\"");
    for (int i = 0; i < COUNT(words); i++) {
        release(words[i]);
    }
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    words_may_be_abbreviated();
    failures_list_the_choices();
    tables_may_hold_structs();
    usage_spells_out_abbreviations();
    Tcl_DeleteInterp(interp);
    return check_report();
}
