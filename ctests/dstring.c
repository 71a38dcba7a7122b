/* Dynamic strings. */
#include "check.h"

static void appending(Tcl_DString *string) {
    CHECK_STR(Tcl_DStringValue(string), "");
    CHECK_STR(Tcl_DStringAppend(string, "abc", -1), "abc");
    CHECK_STR(Tcl_DStringAppend(string, "def", 1), "abcd");
    Tcl_DStringAppend(string, "\0e", 2);
    CHECK_BYTES(Tcl_DStringValue(string), Tcl_DStringLength(string) + 1, "abcd\0e\0");
}

static void outgrowing_the_inline_space(Tcl_DString *string) {
    for (int i = 1; i < TCL_DSTRING_STATIC_SIZE; i++) {
        Tcl_DStringAppend(string, "x", 1);
    }
    CHECK(string->string == string->staticSpace);
    Tcl_DStringAppend(string, "x", 1);
    CHECK(string->string != string->staticSpace);
    CHECK_INT(string->spaceAvl, BY_ABI(400, 301));
    CHECK_INT(strspn(string->string, "x"), TCL_DSTRING_STATIC_SIZE);
}

static void appending_itself(Tcl_DString *string) {
    Tcl_DStringAppend(string, "ab", 2);
    for (int i = 0; i < 12; i++) {
        Tcl_DStringAppend(string, string->string, string->length);
    }
    CHECK_INT(strspn(string->string, "ab"), 8192);
}

static void setting_the_length(Tcl_DString *string) {
    Tcl_DStringAppend(string, "abcdef", -1);
    Tcl_DStringSetLength(string, 2);
    CHECK_STR(string->string, "ab");
    Tcl_DStringSetLength(string, 1000);
    CHECK(string->length == 1000 && string->string[1000] == '\0');
    CHECK_BYTES(string->string, 2, "ab");
    Tcl_DStringSetLength(string, -5);
    CHECK_INT(string->length, 0);
}

static void building_a_nested_list(Tcl_DString *string) {
    CHECK_STR(Tcl_DStringAppendElement(string, "#a"), "{#a}");
    Tcl_DStringAppendElement(string, "#b");
    Tcl_DStringStartSublist(string);
    Tcl_DStringStartSublist(string);
    Tcl_DStringAppendElement(string, "#c");
    Tcl_DStringAppendElement(string, "d e");
    Tcl_DStringEndSublist(string);
    Tcl_DStringAppendElement(string, "");
    Tcl_DStringEndSublist(string);
    CHECK_STR(Tcl_DStringAppendElement(string, "}"), "{#a} #b {{{#c} {d e}} {}} \\}");
}

static void an_escaped_space_separates_nothing(Tcl_DString *string) {
    Tcl_DStringAppend(string, "a ", -1);
    CHECK_STR(Tcl_DStringAppendElement(string, "#{ "), "a #\\{\\ ");
    CHECK_STR(Tcl_DStringAppendElement(string, "b"), "a #\\{\\  b");
}

int main(void) {
    /* Under the preload, tclval leaves every call to a Tcl that has not started. */
    Tcl_FindExecutable(NULL);
    void (*const tests[])(Tcl_DString *) = {
        appending,          outgrowing_the_inline_space, appending_itself,
        setting_the_length, building_a_nested_list,      an_escaped_space_separates_nothing,
    };
    Tcl_DString string;
    Tcl_DStringInit(&string);
    for (int i = 0; i < COUNT(tests); i++) {
        tests[i](&string);
        Tcl_DStringFree(&string);
        CHECK(string.length == 0 && string.string == string.staticSpace && !string.string[0]);
    }
    return check_report();
}
