/* What differs between patch levels of one version, and must follow the Tcl at hand. */
#include "tcl_private.h"
#include "transcript.h"

/* What a table's createProc is given in place of a flag, so that it only looks the key up. */
static int *only_find(void) {
    int major, patch;
    Tcl_GetVersion(&major, NULL, &patch, NULL);
    return major >= 9 && patch >= 4 ? (int *) -1 : NULL;
}

static void find_without_adding(void) {
    Tcl_HashTable table;
    Tcl_Obj *key = Tcl_NewStringObj("key", -1);
    int is_new;
    Tcl_IncrRefCount(key);
    Tcl_InitObjHashTable(&table);
    say_int("absent", table.createProc(&table, (char *) key, only_find()) == NULL);
    say_int("entries", table.numEntries);
    Tcl_HashEntry *entry = Tcl_CreateHashEntry(&table, key, &is_new);
    say_int("found", table.createProc(&table, (char *) key, only_find()) == entry);
    say_end();
    Tcl_DeleteHashTable(&table);
    Tcl_DecrRefCount(key);
}

static void pass_the_longest_list(Tcl_Interp *interp) {
    Tcl_Obj *list = Tcl_NewStringObj("a b", -1);
    Tcl_IncrRefCount(list);
    say_int("status", Tcl_ListObjReplace(interp, list, 1, 0, LIST_MAX, &list));
    say_obj("error", Tcl_GetObjResult(interp));
    say_obj("list", list);
    say_end();
    Tcl_DecrRefCount(list);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    find_without_adding();
    pass_the_longest_list(interp);
    Tcl_DeleteInterp(interp);
    return 0;
}
