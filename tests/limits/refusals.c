/* Misuse, sizes past Tcl's limits, and memory that runs out. None of these needs much of it. */
#include "capped.h"

#define TOO_MANY_UNITS "max length for a Tcl unicode value (" BY_ABI("2147483638", "2305843009213693943") " chars) exceeded"
#define CHECK_REFUSES_SHARED(function, ...) \
    CHECK_PANICS(function(__VA_ARGS__), #function " called with shared object")

/* Stands for input that must be refused by its size alone. */
static void *untouchable(void) {
    return guarded_page().end;
}

CASE(an_object_with_no_value_left) {
    Tcl_Obj *untyped = Tcl_NewStringObj("a", 1);
    Tcl_InvalidateStringRep(untyped);
    CHECK_PANICS(Tcl_GetString(untyped), "object has neither a string nor an internal representation");
}

CASE(negative_sizes) {
    Tcl_Obj *obj = text("whole");
    CHECK_PANICS(Tcl_Merge(-1, NULL), "Tcl_Merge called with negative argc (-1)");
    CHECK_PANICS(Tcl_SetObjLength(obj, -1),
                 "Tcl_SetObjLength: " BY_ABI("negative length requested", "length requested is negative")
                 ": -1 (integer overflow?)");
    CHECK_INT(Tcl_AttemptSetObjLength(obj, -1), 0);
    CHECK_OBJ(obj, "whole");
}

CASE(changing_a_shared_object) {
    Tcl_Obj *shared = hold(text("a b")), *word = text("c");
    CHECK_PANICS(Tcl_AppendToObj(shared, "c", 1), "Tcl_AppendLimitedToObj called with shared object");
    CHECK_REFUSES_SHARED(Tcl_SetStringObj, shared, "c", 1);
    CHECK_REFUSES_SHARED(Tcl_SetObjLength, shared, 1);
    CHECK_REFUSES_SHARED(Tcl_AttemptSetObjLength, shared, 1);
    CHECK_REFUSES_SHARED(Tcl_SetListObj, shared, 1, &word);
    CHECK_PANICS(Tcl_ListObjAppendElement(NULL, shared, word),
                 BY_ABI("Tcl_ListObjAppendElement", "TclListObjAppendElements") " called with shared object");
    CHECK_REFUSES_SHARED(Tcl_ListObjAppendList, NULL, shared, word);
    CHECK_REFUSES_SHARED(Tcl_ListObjReplace, NULL, shared, 0, 1, 0, NULL);
    CHECK_REFUSES_SHARED(Tcl_DictObjPut, NULL, shared, word, word);
    CHECK_REFUSES_SHARED(Tcl_SetByteArrayLength, shared, 1);
    CHECK_REFUSES_SHARED(Tcl_SetDoubleObj, shared, 1);
}

CASE(changing_a_dict_during_a_search) {
    Tcl_Obj *dict = text("a 1 b 2");
    Tcl_DictSearch search;
    int done;
    Tcl_DictObjFirst(interp, dict, &search, NULL, NULL, &done);
    for (int i = 0; i < 10000; i++) {
        Tcl_DictObjPut(interp, dict, Tcl_NewIntObj(i), Tcl_NewObj());
    }
    CHECK_PANICS(Tcl_DictObjNext(&search, NULL, NULL, &done),
                 "concurrent dictionary modification and search");
}

CASE(too_many_elements) {
    Tcl_Obj *list = text("a b");
    CHECK_PANICS(Tcl_NewListObj(MOST_ELEMENTS + 1, untouchable()), TOO_MANY_ELEMENTS);
    CHECK_PANICS(Tcl_SetListObj(list, TCL_SIZE_MAX, untouchable()), TOO_MANY_ELEMENTS);
    const Tcl_Size counts[] = {MOST_ELEMENTS - 1, MOST_ELEMENTS + 1, TCL_SIZE_MAX};
    for (int i = 0; i < COUNT(counts); i++) {
        CHECK_INT(Tcl_ListObjReplace(interp, list, 0, 0, counts[i], untouchable()), TCL_ERROR);
        CHECK_RESULT(interp, TOO_MANY_ELEMENTS);
        CHECK_OBJ(list, "a b");
    }
}

CASE(appending_too_many_bytes) {
    Tcl_Obj *obj = text("a");
    Tcl_DString string;
    Tcl_DStringInit(&string);
    Tcl_DStringAppend(&string, "a", 1);
    CHECK_PANICS(Tcl_DStringAppend(&string, untouchable(), TCL_SIZE_MAX), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_AppendToObj(obj, untouchable(), TCL_SIZE_MAX), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_NewUnicodeObj(untouchable(), TCL_SIZE_MAX), TOO_MANY_UNITS);
    Tcl_GetUnicode(obj);
    CHECK_PANICS(Tcl_AppendUnicodeToObj(obj, untouchable(), TCL_SIZE_MAX), TOO_MANY_UNITS);
}

/* The braces are too long only once they are quoted. */
CASE(merging_too_many_bytes) {
    const char *words[3 * KB];
    Tcl_Obj *letters = repeated("a", MB), *braces = repeated("{", MB);
    for (int i = 0; i < COUNT(words); i++) {
        words[i] = i < KB + 1 ? braces->bytes : letters->bytes;
    }
    CHECK_TOO_LONG(Tcl_Merge(COUNT(words) - KB, words + KB), TOO_MANY_BYTES);
    CHECK_TOO_LONG(Tcl_Merge(KB + 1, words), TOO_MANY_BYTES);
    CHECK_TOO_LONG(Tcl_GetString(list_of(braces, KB + 1)), TOO_MANY_BYTES);
}

/* One megabyte, 4,096 times over: a sum in 32 bits would come to almost nothing. */
CASE(joining_too_many_bytes) {
    enum { PARTS = 4096 };
    Tcl_Obj *part = repeated("a", MB), *list = list_of(part, PARTS), *dict = hold(Tcl_NewDictObj());
    Tcl_Obj *objs[PARTS];
    const char *texts[PARTS];
    for (int i = 0; i < PARTS; i++) {
        objs[i] = part;
        texts[i] = part->bytes;
        Tcl_DictObjPut(NULL, dict, Tcl_NewIntObj(i), part);
    }
    CHECK_TOO_LONG(Tcl_GetString(list), TOO_MANY_BYTES);
    CHECK_TOO_LONG(Tcl_GetString(dict), TOO_MANY_BYTES);
    CHECK_TOO_LONG(Tcl_Concat(PARTS, texts), "Tcl_Concat: max size of Tcl value exceeded");
    CHECK_TOO_LONG(Tcl_ConcatObj(PARTS, objs), TOO_MANY_BYTES);
}

CASE(running_out_of_memory_is_a_panic) {
    Tcl_Obj *obj = text("a");
    Tcl_DString string;
    Tcl_DStringInit(&string);
    CHECK_PANICS(Tcl_Alloc(GB), "unable to alloc 1073741824 bytes");
    CHECK_PANICS(Tcl_Realloc(Tcl_Alloc(1), GB), "unable to realloc 1073741824 bytes");
    CHECK_PANICS(Tcl_NewListObj(GB / 8, NULL),
                 "list creation failed: unable to alloc " BY_ABI("1073741840", "1073741864") " bytes");
    CHECK_PANICS(Tcl_NewByteArrayObj(NULL, GB), "unable to alloc " BY_ABI("1073741832", "1073741840") " bytes");
    CHECK_PANICS(Tcl_SetObjLength(obj, GB), "unable to realloc 1073741825 bytes");
    CHECK_PANICS(Tcl_DStringSetLength(&string, GB),
                 "unable to alloc " BY_ABI("1073741825", "1610612737") " bytes");
}

#define FOR_EVER(statement) for (long i = 0;; i++) statement

CASE(growing_for_ever_ends_in_a_panic) {
    Tcl_Obj *obj = text(""), *word = text("a"), *dict = hold(Tcl_NewDictObj());
    Tcl_HashTable table;
    int is_new;
    Tcl_InitHashTable(&table, TCL_ONE_WORD_KEYS);
    CHECK_RUNS_OUT_OF_MEMORY(FOR_EVER(Tcl_NewObj()));
    CHECK_RUNS_OUT_OF_MEMORY(FOR_EVER(Tcl_DictObjPut(NULL, dict, Tcl_NewLongObj(i), word)));
    CHECK_RUNS_OUT_OF_MEMORY(FOR_EVER(Tcl_CreateHashEntry(&table, i, &is_new)));
    CHECK_RUNS_OUT_OF_MEMORY(size_of(repeated("{} ", 4 * MILLION)));
    word = repeated("a", 1000);
    CHECK_RUNS_OUT_OF_MEMORY(FOR_EVER(Tcl_AppendObjToObj(obj, word)));
}

CASE(a_failed_attempt_leaves_the_value_whole) {
    Tcl_Obj *bytes = text("whole"), *units = text("who");
    char *block = strcpy(Tcl_Alloc(6), "whole");
    CHECK(Tcl_AttemptAlloc(GB) == NULL && Tcl_AttemptAlloc(BY_ABI(UINT_MAX, TCL_SIZE_MAX)) == NULL);
    CHECK(Tcl_AttemptRealloc(block, GB) == NULL);
    CHECK_STR(block, "whole");

    Tcl_GetUnicode(units);
    Tcl_AppendToObj(units, "le", 2);
    Tcl_Obj *values[] = {bytes, units};
    for (int i = 0; i < COUNT(values); i++) {
        CHECK_INT(Tcl_AttemptSetObjLength(values[i], GB), 0);
        CHECK_INT(Tcl_AttemptSetObjLength(values[i], TCL_SIZE_MAX), 0);
        Tcl_AppendToObj(values[i], "some", -1);
        CHECK_OBJ(values[i], "wholesome");
    }
}

static void check_list_creation_failed(int status) {
    static const char start[] = "list " BY_ABI("creation", "construction") " failed: unable to alloc ";
    CHECK_INT(status, TCL_ERROR);
    CHECK(strncmp(Tcl_GetStringResult(interp), start, strlen(start)) == 0);
    Tcl_ResetResult(interp);
}

CASE(a_list_that_does_not_fit_is_an_error) {
    Tcl_Obj *words = repeated("a ", 10 * MILLION), *list = text("a b");
    const char **argv;
    Tcl_Size count;
    check_list_creation_failed(Tcl_SplitList(interp, words->bytes, &count, &argv));
    check_list_creation_failed(Tcl_ListObjLength(interp, words, &count));
    CHECK_SAME(words, repeated("a ", 10 * MILLION));
    check_list_creation_failed(Tcl_ListObjReplace(interp, list, 0, 0, GB / 8, untouchable()));
    CHECK_OBJ(list, "a b");

    /* The words inside an element need no room of their own. */
    words->bytes[0] = '{';
    words->bytes[words->length - 1] = '}';
    CHECK_INT(length_of(words), 1);
}

/* A replacement that removes elements first copies its array, which is as large as the list. */
CASE(a_replacement_that_does_not_fit_is_an_error) {
    Tcl_Obj *list = text("a b"), **elements;
    Tcl_Size count;
    Tcl_ListObjGetElements(NULL, list_of(text("c"), 5 * MILLION), &count, &elements);
    check_list_creation_failed(Tcl_ListObjReplace(interp, list, 0, 1, count, elements));
    CHECK_OBJ(list, "a b");
}

/* The work on each of these takes more memory than the value itself. */
CASE(running_out_of_working_memory_is_a_panic) {
    Tcl_Obj *script = repeated("[\"", 20 * MILLION), *deep = text("a b");
    CHECK_RUNS_OUT_OF_MEMORY(Tcl_CommandComplete(script->bytes));
    release(script);
    for (int i = 0; i < MILLION / 2; i++) {
        deep = Tcl_NewListObj(1, &deep);
    }
    CHECK_RUNS_OUT_OF_MEMORY(Tcl_GetString(deep));
}
