/* What code that was built for a later patch level than tclval's asks of it. */
#include "check.h"

#define TCL_HASH_FIND ((int *) -1)
#define LATER TCL_VERSION ".18"

static void a_table_finds_without_adding(void) {
    Tcl_HashTable table;
    int is_new;
    Tcl_InitHashTable(&table, TCL_STRING_KEYS);
    CHECK(table.createProc(&table, "key", TCL_HASH_FIND) == NULL);
    CHECK_INT(table.numEntries, 0);
    Tcl_HashEntry *entry = Tcl_CreateHashEntry(&table, "key", &is_new);
    CHECK(table.createProc(&table, "key", TCL_HASH_FIND) == entry);
    Tcl_DeleteHashTable(&table);
}

static void any_patch_level_will_do(Tcl_Interp *interp) {
    CHECK_STR(Tcl_InitStubs(interp, LATER, 0), TCL_PATCH_LEVEL);
    CHECK_STR(Tcl_PkgRequire(interp, "Tcl", LATER, 0), TCL_PATCH_LEVEL);
    CHECK_STR(Tcl_PkgRequire(interp, "Tcl", LATER "-", 0), TCL_PATCH_LEVEL);
    CHECK_STR(Tcl_PkgRequire(interp, "Tcl", LATER "-10", 0), TCL_PATCH_LEVEL);
}

static void other_versions_still_conflict(Tcl_Interp *interp) {
    CHECK(Tcl_InitStubs(interp, LATER, 1) == NULL);
    CHECK_RESULT(interp, "version conflict for package \"Tcl\": have " TCL_PATCH_LEVEL ", need exactly " LATER);
    CHECK(Tcl_InitStubs(interp, BY_ABI("8.7", "9.1"), 0) == NULL);
    CHECK(Tcl_InitStubs(interp, TCL_VERSION ".0-" TCL_PATCH_LEVEL, 0) == NULL);
    Tcl_PkgProvide(interp, "other", TCL_PATCH_LEVEL);
    CHECK(Tcl_PkgRequire(interp, "other", LATER, 0) == NULL);
}

static Tcl_Size use_one_word(void *data, Tcl_Interp *interp, Tcl_Size objc, Tcl_Obj *const *objv, void *place) {
    (void) data, (void) interp, (void) objc;
    *(Tcl_Obj **) place = objv[0];
    return 1;
}

/* As the manual says. 8.6.13 takes the answer for the number of words that are left. */
static void an_options_function_says_how_many_words_it_used(Tcl_Interp *interp) {
    Tcl_Obj *command = hold(Tcl_NewStringObj("command -use a b c", -1)), **words, **left, *used = NULL;
    Tcl_ArgvInfo table[] = {{TCL_ARGV_GENFUNC, "-use", use_one_word, &used, "", NULL}, TCL_ARGV_TABLE_END};
    Tcl_Size count;
    Tcl_ListObjGetElements(NULL, command, &count, &words);
    CHECK_INT(Tcl_ParseArgsObjv(interp, table, &count, words, &left), TCL_OK);
    CHECK(used == words[2] && count == 3 && left[1] == words[3] && left[2] == words[4]);
    ckfree(left);
    release(command);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    a_table_finds_without_adding();
    any_patch_level_will_do(interp);
    other_versions_still_conflict(interp);
    an_options_function_says_how_many_words_it_used(interp);
    Tcl_DeleteInterp(interp);
    return check_report();
}
