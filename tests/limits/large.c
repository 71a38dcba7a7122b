/* Values at Tcl's limits and just past them. Each case needs gigabytes. */
#include "capped.h"

enum { WORDS = 430 * MILLION };

/* The block takes more than the 4 GiB that a size given to Tcl_Alloc can say. */
CASE(splitting_430_million_words) {
    const char **words;
    int count = 0, right = 0;
    CHECK_INT(Tcl_SplitList(interp, repeated("a ", WORDS)->bytes, &count, &words), TCL_OK);
    for (int i = 0; i < count; i++) {
        right += words[i][0] == 'a' && words[i][1] == '\0';
    }
    CHECK_INT(right, WORDS);
    CHECK(words[count] == NULL);
    Tcl_Free((char *) words);
}

CASE(splitting_430_million_words_is_too_much_for_the_host) {
    const char **words;
    int count;
    CHECK_INT(Tcl_SplitList(interp, repeated("a ", WORDS)->bytes, &count, &words), TCL_ERROR);
    CHECK(Tcl_StringMatch(Tcl_GetStringResult(interp), "list creation failed: unable to alloc 43* bytes"));
}

CASE(a_dynamic_string_grows_to_the_limit) {
    Tcl_Obj *piece = repeated("a", MB);
    Tcl_DString string;
    Tcl_DStringInit(&string);
    while (string.length < INT_MAX) {
        int room = INT_MAX - string.length;
        Tcl_DStringAppend(&string, piece->bytes, room < MB ? room : MB);
        CHECK(string.spaceAvl >= string.length);
    }
    CHECK_INT(strspn(string.string, "a"), INT_MAX);
    CHECK_PANICS(Tcl_DStringAppend(&string, "a", 1), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_DStringAppendElement(&string, ""), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_DStringStartSublist(&string), TOO_MANY_BYTES);
}

CASE(a_string_grows_to_the_limit) {
    Tcl_Obj *piece = repeated("a", MB), *obj = text("");
    while (obj->length < INT_MAX) {
        int room = INT_MAX - obj->length;
        Tcl_AppendToObj(obj, piece->bytes, room < MB ? room : MB);
    }
    CHECK_INT(strspn(obj->bytes, "a"), INT_MAX);
    CHECK_INT(Tcl_GetCharLength(obj), INT_MAX);
    CHECK_PANICS(Tcl_AppendToObj(obj, "a", 1), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_AppendObjToObj(obj, obj), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_AppendToObj(obj, obj->bytes, obj->length), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_GetUnicode(obj), "max length for a Tcl unicode value (2147483638 chars) exceeded");
}

CASE(the_string_of_a_list_grows_to_the_limit) {
    Tcl_Obj *list = list_of(repeated("a", MB - 1), 2 * KB);
    CHECK_INT(strlen(Tcl_GetString(list)), INT_MAX);
    CHECK_INT(list->length, INT_MAX);
    Tcl_ListObjReplace(NULL, list, 0, 1, 1, (Tcl_Obj *[]) {repeated("a", MB)});
    CHECK_PANICS(Tcl_GetString(list), TOO_MANY_BYTES);
}

CASE(quoting_takes_a_value_past_the_limit) {
    Tcl_Obj *braces = repeated("{", GB);
    const char *words[] = {braces->bytes};
    int mode;
    CHECK_PANICS(Tcl_GetString(list_of(braces, 1)), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_Merge(1, words), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_ScanElement(braces->bytes, &mode), TOO_MANY_BYTES);
}

CASE(encoding_takes_a_value_past_the_limit) {
    Tcl_Obj *array = Tcl_NewByteArrayObj(NULL, GB);
    Tcl_UniChar *units = memset(Tcl_GetByteArrayFromObj(array, NULL), 0xEE, GB);
    CHECK_PANICS(Tcl_GetString(array), TOO_MANY_BYTES);
    CHECK_PANICS(Tcl_AppendObjToObj(array, array), TOO_MANY_BYTES);
    Tcl_Obj *string = Tcl_NewUnicodeObj(units, GB / 2);
    Tcl_AppendUnicodeToObj(string, units, GB / 4);
    CHECK_PANICS(Tcl_GetString(string), TOO_MANY_BYTES);
}

CASE(a_list_grows_to_the_limit) {
    Tcl_Obj *list = text(""), *word = text("a");
    while (Tcl_ListObjAppendElement(interp, list, word) == TCL_OK) {
    }
    CHECK_RESULT(interp, TOO_MANY_ELEMENTS);
    CHECK_INT(length_of(list), MOST_ELEMENTS);
    CHECK_INT(Tcl_ListObjAppendList(NULL, list, list), TCL_ERROR);
    CHECK_INT(word->refCount, MOST_ELEMENTS + 1);
}

CASE(a_text_with_too_many_elements) {
    Tcl_Obj *words = repeated("a ", MOST_ELEMENTS + 1);
    CHECK_INT(length_of(words), -1);
    CHECK_RESULT(interp, TOO_MANY_ELEMENTS);
    CHECK_INT(words->length, 2 * (MOST_ELEMENTS + 1));
}
