/* Values of Tcl 9 whose sizes do not fit in an `int`. Each case needs gigabytes. */
#include "capped.h"

static const Tcl_Size LONG_RUN = 3000000000;

/* Three elements, of which the first is too long for an `int`, and the others lie beyond one. */
#define ENDING " a} b\\{ {}"

static Tcl_Obj *huge_list_text(void) {
    return add(add(text("{"), "x", LONG_RUN), ENDING, 1);
}

static void check_huge_list_text(const char *bytes) {
    CHECK(bytes[0] == '{' && strspn(bytes + 1, "x") == (size_t) LONG_RUN);
    CHECK_STR(bytes + 1 + LONG_RUN, ENDING);
}

CASE(splitting_and_merging_3_gigabytes) {
    Tcl_Obj *list = huge_list_text();
    const char **words;
    Tcl_Size count = 0;
    CHECK_INT(Tcl_SplitList(interp, list->bytes, &count, &words), TCL_OK);
    release(list);
    CHECK_INT(count, 3);
    CHECK_INT(strlen(words[0]), LONG_RUN + 2);
    CHECK_STR(words[1], "b{");
    check_huge_list_text(Tcl_Merge(count, words));
}

CASE(a_list_object_of_3_gigabytes) {
    Tcl_Obj *list = huge_list_text();
    int narrow;
    CHECK_INT(length_of(list), 3);
    CHECK_INT(element_of(list, 0)->length, LONG_RUN + 2);
    CHECK_OBJ(element_of(list, 1), "b{");
    Tcl_InvalidateStringRep(list);
    check_huge_list_text(Tcl_GetString(list));
    CHECK_INT(list->length, 1 + LONG_RUN + strlen(ENDING));
    CHECK_PANICS((TclGetStringFromObj)(list, &narrow),
                 "Tcl_GetStringFromObj with 'int' lengthPtr cannot handle such long strings. "
                 "Please use 'Tcl_Size'");
}

CASE(appending_to_3_gigabytes) {
    Tcl_Obj *obj = text("{"), *piece = repeated("x", MILLION), *ending = text(ENDING);
    while (obj->length < LONG_RUN) {
        Tcl_AppendToObj(obj, piece->bytes, piece->length);
    }
    Tcl_AppendObjToObj(obj, ending);
    check_huge_list_text(obj->bytes);
    CHECK_INT(Tcl_GetCharLength(obj), obj->length);
    CHECK_INT(Tcl_GetUniChar(obj, LONG_RUN + 2), 'a');
    CHECK_OBJ(Tcl_GetRange(obj, LONG_RUN, LONG_RUN + 2), "x a");
    release(obj);

    Tcl_DString string;
    Tcl_DStringInit(&string);
    while (string.length < LONG_RUN) {
        Tcl_DStringAppend(&string, piece->bytes, piece->length);
    }
    Tcl_DStringAppendElement(&string, "a b");
    obj = Tcl_DStringToObj(&string);
    CHECK_INT(strspn(obj->bytes, "x"), LONG_RUN);
    CHECK_STR(obj->bytes + LONG_RUN, " {a b}");
}

CASE(a_list_of_more_than_2_to_the_31_elements) {
    const Tcl_Size count = (Tcl_Size) INT_MAX + 10;
    Tcl_Obj *word = text("a"), *last = text("z"), *list = list_of(word, count);
    int narrow;
    CHECK_INT(word->refCount, count + 1);
    CHECK_INT(Tcl_ListObjReplace(interp, list, count - 2, 2, 1, &last), TCL_OK);
    CHECK_INT(length_of(list), count - 1);
    CHECK(element_of(list, count - 3) == word && element_of(list, count - 2) == last);
    CHECK_INT((TclListObjLength)(interp, list, &narrow), TCL_ERROR);
    CHECK_RESULT(interp, "List too large to be processed");
    release(list);
    CHECK_INT(word->refCount, 1);
}
