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

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    a_table_finds_without_adding();
    any_patch_level_will_do(interp);
    other_versions_still_conflict(interp);
    Tcl_DeleteInterp(interp);
    return check_report();
}
