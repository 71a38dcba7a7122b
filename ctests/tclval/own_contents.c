/* A value may be given its own contents, which libtcl often reads after it has freed them. */
#include "check.h"

static Tcl_Obj **elements_of(Tcl_Obj *list) {
    Tcl_Obj **elements;
    Tcl_Size count;
    Tcl_ListObjGetElements(NULL, list, &count, &elements);
    return elements;
}

static void lists(void) {
    Tcl_Obj *list = hold(Tcl_NewStringObj("a {b c} d", -1));
    Tcl_ListObjAppendList(NULL, list, list);
    CHECK_OBJ(list, "a {b c} d a {b c} d");
    Tcl_ListObjReplace(NULL, list, 0, 4, 2, elements_of(list) + 1);
    CHECK_OBJ(list, "{b c} d {b c} d");
    Tcl_ListObjReplace(NULL, list, 1, 0, 2, elements_of(list) + 2);
    CHECK_OBJ(list, "{b c} {b c} d d {b c} d");
    Tcl_SetListObj(list, 2, elements_of(list) + 3);
    CHECK_OBJ(list, "d {b c}");
    /* The array belongs to an element that the call deletes. */
    Tcl_ListObjReplace(NULL, list, 1, 1, 2, elements_of(elements_of(list)[1]));
    CHECK_OBJ(list, "d b c");
    release(list);
}

static void strings(void) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj("abcdef", -1));
    Tcl_SetStringObj(obj, obj->bytes + 2, 3);
    CHECK_OBJ(obj, "cde");
    Tcl_AppendStringsToObj(obj, obj->bytes, "-", NULL);
    CHECK_OBJ(obj, "cdecde-");
    Tcl_AppendLimitedToObj(obj, obj->bytes, obj->length, 5, "~");
    CHECK_OBJ(obj, "cdecde-cdec~");
    Tcl_SetUnicodeObj(obj, Tcl_GetUnicode(obj) + 5, 3);
    CHECK_OBJ(obj, "e-c");
    release(obj);
}

static void dynamic_strings(void) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    Tcl_DStringAppend(&string, "a", 1);
    Tcl_DStringAppendElement(&string, string.string);
    CHECK_STR(Tcl_DStringAppendElement(&string, string.string), "a a {a a}");
    for (int i = 0; i < 8; i++) {
        int length = string.length;
        Tcl_DStringAppendElement(&string, string.string);
        CHECK_INT(string.length, 2 * length + 3);
        CHECK(memcmp(string.string, string.string + length + 2, length) == 0);
    }
    Tcl_DStringFree(&string);
}

static void results(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_SetResult(interp, "a b", TCL_STATIC);
    Tcl_AppendElement(interp, Tcl_GetStringResult(interp));
    Tcl_AppendResult(interp, Tcl_GetStringResult(interp), NULL);
    CHECK_RESULT(interp, "a b {a b}a b {a b}");
    Tcl_DeleteInterp(interp);
}

/* The string's internal form still records the room that its discarded bytes had. */
static void appending_to_an_invalidated_string(void) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj("some room", -1));
    Tcl_SetObjLength(obj, 0);
    Tcl_GetUnicode(obj);
    Tcl_InvalidateStringRep(obj);
    Tcl_AppendToObj(obj, "abc", 3);
    CHECK_OBJ(obj, "abc");
    release(obj);
}

/* libtcl 8.6 says 4 here, and 3 for the same bytes in a new object. Tcl 9 respells the halves. */
static void a_character_may_form_where_the_copies_meet(void) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj("\xA9\xC3", -1));
    CHECK_INT(Tcl_GetCharLength(obj), 2);
    Tcl_AppendObjToObj(obj, obj);
    CHECK_INT(Tcl_GetCharLength(obj), BY_ABI(3, 4));
    release(obj);
}

int main(void) {
    lists();
    strings();
    dynamic_strings();
    results();
    appending_to_an_invalidated_string();
    a_character_may_form_where_the_copies_meet();
    return check_report();
}
