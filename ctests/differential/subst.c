/* Tcl_SubstObj on random text, with every choice of substitutions. */
#include "outcome.h"
#include "random.h"

static const char *const pieces[] = {
    "text", " ", "\n", ";", "\"", "{", "}", "(", ")", "]", "[", "$", "\\", "#", "\xc3\xa9", "\\n", "\\\n  ", "\\x41", "\\$", "\\[",
    "$a", "${a}", "$empty", "$unset", "${", "$array(1)", "$array($one)", "$array([note 1])", "$array(", "$array(2)", "$::a",
    "$array([status 3])", "$array([status 4])", "[note x]", "[note 1; note 2]", "[]", "[note $a", "[note y;", "[note [note z]]",
    "[status 2]", "[status 3]", "[status 4]", "[status 7]", "[fail why]", "[note 1\nfail [note 2]]", "[unknown_command]", "[set a b]",
};

int main(void) {
    Tcl_Interp *interp = interp_with_test_commands();
    Tcl_Eval(interp, "set empty {}; set one 1; set array(1) element; set array() none");
    for (int round = random_rounds(10000); round > 0; round--) {
        Tcl_Obj *text = Tcl_NewObj();
        int flags = random_one_in(2) ? TCL_SUBST_ALL : random_below(TCL_SUBST_ALL);
        Tcl_IncrRefCount(text);
        for (int left = random_below(6); left > 0; left--) {
            Tcl_AppendToObj(text, RANDOM_PICK(pieces), -1);
        }
        Tcl_SetVar(interp, "a", "value", 0);
        Tcl_ResetResult(interp);
        say_obj("text", text);
        say_int("flags", flags);
        Tcl_Obj *value = Tcl_SubstObj(interp, text, flags);
        if (value) {
            say_obj("value", value);
            say_int("is the result", value == Tcl_GetObjResult(interp));
        } else {
            say_error(interp);
        }
        say_end();
        Tcl_DecrRefCount(text);
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
