/*
 * The text from dlerror lasts until the next call to the dynamic loader. tclval looks for its host
 * at its first call, and binds each export at that export's first, and must not end it.
 */
#include <dlfcn.h>

#include "check.h"

static char expected[500];

static void fail_to_open(void) {
    CHECK(dlopen("/nonexistent/a library with a long name.so", RTLD_NOW) == NULL);
}

static const char *fresh_text(void) {
    fail_to_open();
    const char *text = dlerror();
    snprintf(expected, sizeof expected, "%s", text);
    return text;
}

int main(void) {
    Tcl_DString string;
    const char *text = fresh_text();
    Tcl_Obj *obj = hold(Tcl_NewStringObj(text, -1));
    CHECK_STR(obj->bytes, expected);
    CHECK_STR(text, expected);

    Tcl_FindExecutable(NULL);
    Tcl_SetStringObj(obj, fresh_text(), -1);
    CHECK_STR(obj->bytes, expected);
    release(obj);

    Tcl_DStringInit(&string);
    CHECK_STR(Tcl_DStringAppend(&string, fresh_text(), -1), expected);
    Tcl_DStringFree(&string);

    /* An error that has not been fetched yet stays too, and none is made up. */
    fail_to_open();
    CHECK_INT(Tcl_NumUtfChars("abc", -1), 3);
    CHECK_STR(dlerror(), expected);
    CHECK(Tcl_StringCaseMatch("abc", "a*", 0));
    CHECK_STR(dlerror(), NULL);
    return check_report();
}
