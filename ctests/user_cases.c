/* Values that programs get wrong when they quote or split Tcl lists by themselves. */
#include "check.h"

/* Checks that the words merge to `expected`, both ways, and that it splits back to them. */
static void check_list(const char *expected, const char *const *words) {
    Tcl_Obj *list = hold(Tcl_NewObj());
    const char **elements;
    Tcl_Size count = 0, split_count;
    for (; words[count]; count++) {
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewStringObj(words[count], -1));
    }
    CHECK_OBJ(list, expected);
    release(list);

    char *merged = Tcl_Merge(count, words);
    CHECK_STR(merged, expected);
    CHECK_INT(Tcl_SplitList(NULL, merged, &split_count, &elements), TCL_OK);
    CHECK_INT(split_count, count);
    for (int i = 0; i < count && i < split_count; i++) {
        CHECK_STR(elements[i], words[i]);
    }
    Tcl_Free((char *) elements);
    Tcl_Free(merged);
}

#define CHECK_LIST(expected, ...) check_list(expected, (const char *[]) {__VA_ARGS__, NULL})

static void commands_for_tools(void) {
    CHECK_LIST("get_nets {clk$1}", "get_nets", "clk$1");
    CHECK_LIST("place_pin {d[7]}", "place_pin", "d[7]");
    CHECK_LIST("program {C:\\tmp\\new\\a.hex}", "program", "C:\\tmp\\new\\a.hex");
    CHECK_LIST("dir\\\\", "dir\\");
    CHECK_LIST("a\\}\\{b", "a}{b");
    CHECK_LIST("{\"a\"b} a\\\"b x\\] #c", "\"a\"b", "a\"b", "x]", "#c");
    CHECK_LIST("{#c} #c", "#c", "#c");
    CHECK_LIST("vlog {}", "vlog", "");
}

static void nul_in_a_value(void) {
    CHECK_LIST("a\300\200b c", "a\300\200b", "c");
    CHECK_INT(Tcl_NumUtfChars("a\300\200b", -1), 3);
}

static void dropped_file_names(void) {
    const char **names;
    Tcl_Size count;
    CHECK_INT(Tcl_SplitList(NULL, "{/t/a b.txt} /t/c.txt /t/d\\{\\ e.txt", &count, &names), TCL_OK);
    CHECK_INT(count, 3);
    CHECK_STR(names[0], "/t/a b.txt");
    CHECK_STR(names[1], "/t/c.txt");
    CHECK_STR(names[2], "/t/d{ e.txt");
    Tcl_Free((char *) names);
}

static void backslash_newline_stays_in_braces(void) {
    const char **elements;
    Tcl_Size count;
    CHECK_INT(Tcl_SplitList(NULL, "{a\\\n  b}", &count, &elements), TCL_OK);
    CHECK_INT(count, 1);
    CHECK_STR(elements[0], "a\\\n  b");
    Tcl_Free((char *) elements);
}

static void not_lists(Tcl_Interp *interp) {
    const char **elements;
    Tcl_Size count;
    CHECK_INT(Tcl_SplitList(interp, "rule {log \"}\"}", &count, &elements), TCL_ERROR);
    CHECK_RESULT(interp, "list element in braces followed by \"\"}\" instead of space");
    CHECK_INT(Tcl_SplitList(interp, "a {b", &count, &elements), TCL_ERROR);
    CHECK_RESULT(interp, "unmatched open brace in list");
    CHECK_ERROR_CODE(interp, "TCL VALUE LIST BRACE");
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    commands_for_tools();
    nul_in_a_value();
    dropped_file_names();
    backslash_newline_stays_in_braces();
    not_lists(interp);
    Tcl_DeleteInterp(interp);
    return check_report();
}
