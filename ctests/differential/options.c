/* Random words looked up in random tables, and the usage messages that name them. */
#include "random.h"
#include "transcript.h"

enum { MOST_ENTRIES = 5, MOST_WORDS = 4 };

static const char *const words[] = {"", "a", "ab", "abc", "abd", "b", "a b", "#a", "#]", "{", "é", "\xc3"};

static Tcl_Interp *interp;

static void look_up(Tcl_Obj *word, const char *const table[]) {
    int index = -1, flags = random_one_in(3) ? TCL_EXACT : 0;
    say_int("flags", flags);
    if (Tcl_GetIndexFromObj(interp, word, table, "some option", flags, &index) != TCL_OK) {
        say_error(interp);
    }
    say_int("index", index);
    say_type("type", word);
}

static void use_random_table(void) {
    static const char *const messages[] = {NULL, "", "name ?value?"};
    const char *table[MOST_ENTRIES + 1] = {NULL};
    Tcl_Obj *objv[MOST_WORDS];
    int objc = random_between(0, MOST_WORDS);
    for (int i = 0, count = random_between(0, MOST_ENTRIES); i < count; i++) {
        say_str("entry", table[i] = RANDOM_PICK(words));
    }
    for (int i = 0; i < objc; i++) {
        objv[i] = Tcl_NewStringObj(RANDOM_PICK(words), -1);
        Tcl_IncrRefCount(objv[i]);
        say_obj("word", objv[i]);
        for (int count = random_below(3); count > 0; count--) {
            look_up(objv[i], table);
        }
    }
    Tcl_WrongNumArgs(interp, objc, objv, RANDOM_PICK(messages));
    say_error(interp);
    say_end();
    for (int i = 0; i < objc; i++) {
        Tcl_DecrRefCount(objv[i]);
    }
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    for (int round = random_rounds(8000); round > 0; round--) {
        use_random_table();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
