/* Text that a string has cut off or outgrown is still there, and may be appended to it. */
#include "check.h"

#define OLD_TEXT "0123456789abcdefghijklmnopqrstuvwxyzABCDEF"

static void a_string_with_its_terminator(void) {
    for (int length = 3; length <= 450; length += 147) {
        Tcl_DString string;
        Tcl_DStringInit(&string);
        Tcl_DStringSetLength(&string, length);
        memset(string.string, 'x', length);
        Tcl_DStringAppend(&string, string.string, string.length + 1);
        CHECK_INT(string.length, 2 * length + 1);
        CHECK_INT(strspn(string.string, "x"), 2 * length);
        CHECK_BYTES(string.string + 2 * length, 2, "\0\0");
        Tcl_DStringFree(&string);
    }
}

/* Every length, since each range of lengths is copied in its own way. */
static void text_that_was_cut_off(void) {
    for (int length = 1; length <= 40; length++) {
        char expected[sizeof OLD_TEXT] = "";
        memcpy(expected, &OLD_TEXT[2], length);

        Tcl_DString string;
        Tcl_DStringInit(&string);
        Tcl_DStringAppend(&string, OLD_TEXT, -1);
        Tcl_DStringSetLength(&string, 0);
        CHECK_STR(Tcl_DStringAppend(&string, string.string + 2, length), expected);
        Tcl_DStringFree(&string);

        Tcl_Obj *obj = hold(Tcl_NewStringObj(OLD_TEXT, -1));
        Tcl_SetObjLength(obj, 0);
        Tcl_AppendToObj(obj, obj->bytes + 2, length);
        CHECK_OBJ(obj, expected);
        release(obj);
    }
}

static void the_inline_space_after_it_is_outgrown(void) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    const char *kept = Tcl_DStringAppend(&string, OLD_TEXT, -1);
    char filler[TCL_DSTRING_STATIC_SIZE] = {0};
    Tcl_DStringAppend(&string, filler, sizeof filler);
    CHECK_STR(kept, OLD_TEXT);
    for (int i = 0; i < 2 * TCL_DSTRING_STATIC_SIZE; i++) {
        Tcl_DStringStartSublist(&string);
    }
    Tcl_DStringSetLength(&string, 5000);
    CHECK_STR(kept, OLD_TEXT);
    Tcl_DStringFree(&string);
}

/* The same length and the same braces at the end, but now they are part of a word. */
static void sublists_that_were_cut_off(void) {
    enum { DEPTH = 2 * TCL_DSTRING_STATIC_SIZE };
    Tcl_DString string;
    Tcl_DStringInit(&string);
    for (int i = 0; i < DEPTH; i++) {
        Tcl_DStringStartSublist(&string);
    }
    Tcl_DStringSetLength(&string, 0);
    for (int i = 0; i < DEPTH; i++) {
        Tcl_DStringAppend(&string, i == 0 ? "a" : "{", 1);
    }
    CHECK_STR(Tcl_DStringAppendElement(&string, "b") + DEPTH, " b");
    Tcl_DStringFree(&string);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    a_string_with_its_terminator();
    text_that_was_cut_off();
    the_inline_space_after_it_is_outgrown();
    sublists_that_were_cut_off();
    return check_report();
}
