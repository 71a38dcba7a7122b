/* Clean-up code often meets a struct that was cleared and never set up. */
#include "check.h"

static void a_parse(void) {
    static Tcl_Parse parse;
    Tcl_FreeParse(&parse);
    Tcl_FreeParse(&parse);
    CHECK_INT(parse.numTokens, 0);
}

static void a_hash_table(void) {
    static Tcl_HashTable table;
    Tcl_HashSearch search;
    CHECK(Tcl_FirstHashEntry(&table, &search) == NULL);
    Tcl_DeleteHashTable(&table);
    CHECK_INT(table.numEntries, 0);
}

static void a_dynamic_string(void) {
    static Tcl_DString freed, appended, lengthened;
    Tcl_DStringFree(&freed);
    CHECK_STR(freed.string, "");
    CHECK_STR(Tcl_DStringAppend(&appended, "abc", -1), "abc");
    Tcl_DStringFree(&appended);
    Tcl_DStringSetLength(&lengthened, 3);
    CHECK(lengthened.length == 3 && lengthened.string[3] == '\0');
    Tcl_DStringFree(&lengthened);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    a_parse();
    a_hash_table();
    a_dynamic_string();
    return check_report();
}
