/* Uses of a struct that is all zeros which libtcl does not survive. It counts as empty. */
#include "check.h"

static void searches(void) {
    static Tcl_DictSearch dict_search;
    static Tcl_HashSearch hash_search;
    int done = 0;
    Tcl_DictObjNext(&dict_search, NULL, NULL, &done);
    CHECK_INT(done, 1);
    Tcl_DictObjDone(&dict_search);
    CHECK(Tcl_NextHashEntry(&hash_search) == NULL);
}

static void dynamic_strings(void) {
    static Tcl_DString string, element, sublist, result;
    CHECK_STR(Tcl_DStringAppend(&string, "", 0), "");
    CHECK_STR(Tcl_DStringAppendElement(&element, "#"), "{#}");
    Tcl_DStringStartSublist(&sublist);
    CHECK_STR(sublist.string, "{");
    Tcl_DStringFree(&string);
    Tcl_DStringFree(&element);
    Tcl_DStringFree(&sublist);

    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_DStringResult(interp, &result);
    CHECK_RESULT(interp, "");
    Tcl_DeleteInterp(interp);
}

static void appending_to_a_parse(void) {
    static Tcl_Parse parsed, refused;
    CHECK_INT(Tcl_ParseBraces(NULL, "{a}", -1, &parsed, 1, NULL), TCL_OK);
    CHECK_INT(parsed.numTokens, 1);
    Tcl_FreeParse(&parsed);
    CHECK_INT(Tcl_ParseBraces(NULL, "{a", -1, &refused, 1, NULL), TCL_ERROR);
}

int main(void) {
    searches();
    dynamic_strings();
    appending_to_a_parse();
    return check_report();
}
