/* An argument may lie in what the call moves or frees. libtcl reads most of these too late. */
#include "check.h"

static Tcl_Obj *text(const char *bytes) { return Tcl_NewStringObj(bytes, -1); }

static Tcl_Obj **elements_of(Tcl_Obj *list) {
    Tcl_Obj **elements;
    Tcl_Size count;
    Tcl_ListObjGetElements(NULL, list, &count, &elements);
    return elements;
}

/* The value of `key` in a dictionary that keeps its string, and so loses its values as a list. */
static Tcl_Obj *value_in(Tcl_Obj *dict, const char *key) {
    Tcl_Obj *name = hold(text(key)), *value;
    Tcl_DictObjGet(NULL, dict, name, &value);
    release(name);
    return value;
}

static void a_dictionary_that_becomes_a_list(void) {
    Tcl_Obj *obj = hold(text("k {v w}"));
    Tcl_ListObjAppendElement(NULL, obj, value_in(obj, "k"));
    CHECK_OBJ(obj, "k {v w} {v w}");
    Tcl_SetStringObj(obj, "k {v w}", -1);
    Tcl_ListObjAppendList(NULL, obj, value_in(obj, "k"));
    CHECK_OBJ(obj, "k {v w} v w");
    Tcl_Obj *value = value_in(obj, "k");
    Tcl_ListObjReplace(NULL, obj, 0, 3, 1, &value);
    CHECK_OBJ(obj, "{v w} w");
    release(obj);
}

/* The second key and the first value are in no pair of the dictionary. */
static Tcl_Obj **repeat_a_key(Tcl_Obj *list) {
    Tcl_SetStringObj(list, "k {a 1} k {k 2}", -1);
    return elements_of(list);
}

static void a_list_that_becomes_a_dictionary(void) {
    Tcl_Obj *obj = hold(Tcl_NewObj()), *found, **old = repeat_a_key(obj);
    Tcl_DictObjGet(NULL, obj, old[2], &found);
    CHECK_OBJ(found, "k 2");
    old = repeat_a_key(obj);
    Tcl_DictObjPut(NULL, obj, old[2], old[1]);
    CHECK_OBJ(obj, "k {a 1}");
    Tcl_DictObjRemove(NULL, obj, repeat_a_key(obj)[2]);
    CHECK_OBJ(obj, "");
    old = repeat_a_key(obj);
    Tcl_DictObjPutKeyList(NULL, obj, 2, old + 1, old[1]);
    CHECK_OBJ(obj, "k {k 2} {a 1} {k {a 1}}");
    Tcl_DictObjRemoveKeyList(NULL, obj, 1, repeat_a_key(obj) + 2);
    CHECK_OBJ(obj, "");
    release(obj);
}

static void units_that_were_cut_off(void) {
    Tcl_UniChar units[] = {'a', 'b', 'c', 'd', 'e', 'f'};
    Tcl_Obj *obj = hold(Tcl_NewUnicodeObj(units, COUNT(units)));
    const Tcl_UniChar *old = Tcl_GetUnicode(obj);
    Tcl_SetObjLength(obj, 1);
    Tcl_AppendUnicodeToObj(obj, old + 2, 4);
    CHECK_OBJ(obj, "acdef");
    /* The low byte of a unit, as text, while the block of units moves. */
    for (int i = 0; i < 1000; i++) {
        Tcl_AppendToObj(obj, memchr(Tcl_GetUnicode(obj), 'a', sizeof(Tcl_UniChar)), 1);
    }
    CHECK_INT(strspn(Tcl_GetString(obj) + 5, "a"), 1000);
    release(obj);
}

static void converting_a_dynamic_string_onto_itself(void) {
    enum { LENGTH = 300 };
    Tcl_DString string;
    Tcl_DStringInit(&string);
    Tcl_DStringSetLength(&string, LENGTH);
    memset(string.string, 'x', LENGTH);
    Tcl_UniChar *units = Tcl_UtfToUniCharDString(string.string, LENGTH, &string);
    CHECK(units[0] == 'x' && units[LENGTH - 1] == 'x' && units[LENGTH] == 0);
    CHECK_INT(strspn(Tcl_UniCharToUtfDString(units, LENGTH, &string), "x"), LENGTH);

    Tcl_DStringSetLength(&string, 0);
    Tcl_DStringAppend(&string, "a b {c d", -1);
    Tcl_DStringSetLength(&string, 1);
    CHECK_STR(Tcl_DStringAppendElement(&string, string.string + 2), "a b\\ \\{c\\ d");
    Tcl_DStringFree(&string);
}

static void quoting_in_place(void) {
    const char *const cases[][2] = {
        {"two words, and enough for several moves", "{two words, and enough for several moves}"},
        {"a{ b", "a\\{\\ b"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        for (int shift = 0; shift < 5; shift++) {
            char room[100];
            int flags;
            Tcl_ScanElement(strcpy(room + shift, cases[i][0]), &flags);
            Tcl_ConvertElement(room + shift, room + 2, flags);
            CHECK_STR(room + 2, cases[i][1]);
        }
    }
}

static void decoding_an_element_in_place(void) {
    char list[] = "a\\tb\\x41c";
    TclVal_Element element;
    size_t offset = 0, length;
    TclVal_NextElement(list, strlen(list), &offset, &element, NULL);
    TclVal_ElementValue(TCLVAL_TCL86, &element, list + 1, strlen(list), &length, NULL);
    CHECK_BYTES(list + 1, length, "a\tbAc");
}

static char *as_result(Tcl_Interp *interp, const char *bytes) {
    Tcl_SetObjResult(interp, text(bytes));
    return (char *) Tcl_GetStringResult(interp);
}

static void the_result_as_the_result(Tcl_Interp *interp) {
    Tcl_SetResult(interp, as_result(interp, "the old result"), TCL_STATIC);
    CHECK_RESULT(interp, "the old result");
    Tcl_SetResult(interp, (char *) Tcl_GetStringResult(interp) + 4, TCL_STATIC);
    CHECK_RESULT(interp, "old result");

    Tcl_FreeProc *const ways[] = {TCL_STATIC, TCL_VOLATILE, TCL_DYNAMIC};
    for (int i = 0; i < COUNT(ways); i++) {
        Tcl_SetResult(interp, strcpy(Tcl_Alloc(8), "a block"), TCL_DYNAMIC);
        Tcl_SetResult(interp, (char *) Tcl_GetStringResult(interp), ways[i]);
        CHECK_RESULT(interp, "a block");
    }
}

static void the_result_as_words_or_tokens(Tcl_Interp *interp) {
    Tcl_SetObjResult(interp, text("list a {b c}"));
    CHECK_INT(Tcl_EvalObjv(interp, 3, elements_of(Tcl_GetObjResult(interp)), 0), TCL_OK);
    CHECK_RESULT(interp, "a {b c}");
    Tcl_SetVar(interp, "array(key and more)", "found", 0);
    CHECK_STR(Tcl_ParseVar(interp, as_result(interp, "$array([list key] and more)"), NULL), "found");
}

static void the_result_as_a_package(Tcl_Interp *interp) {
    const char *version = Tcl_PkgPresent(interp, "Tcl", NULL, 0);
    CHECK_STR(Tcl_PkgInitStubsCheck(interp, as_result(interp, version), 1), version);
}

static char *note_name(void *seen, Tcl_Interp *interp, const char *name, const char *index, int flags) {
    (void) interp, (void) index, (void) flags;
    strcpy(seen, name);
    return NULL;
}

static void the_old_value_as_the_name(Tcl_Interp *interp) {
    char seen[20] = "";
    const char *name = Tcl_SetVar(interp, "traced", "traced", 0);
    Tcl_TraceVar(interp, name, TCL_TRACE_WRITES | TCL_TRACE_UNSETS, note_name, seen);
    CHECK_STR(Tcl_SetVar(interp, name, "new", 0), "new");
    CHECK_STR(seen, "traced");

    Tcl_Obj *name_obj = Tcl_SetVar2Ex(interp, "traced", NULL, text("traced"), 0);
    CHECK_OBJ(Tcl_ObjSetVar2(interp, name_obj, NULL, text("+"), TCL_APPEND_VALUE), "traced+");
    CHECK_STR(seen, "traced");

    CHECK_INT(Tcl_UnsetVar(interp, Tcl_SetVar(interp, "traced", "traced", 0), 0), TCL_OK);
    CHECK(Tcl_GetVar(interp, "traced", 0) == NULL);
}

int main(void) {
    a_dictionary_that_becomes_a_list();
    a_list_that_becomes_a_dictionary();
    units_that_were_cut_off();
    converting_a_dynamic_string_onto_itself();
    quoting_in_place();
    decoding_an_element_in_place();

    Tcl_Interp *interp = Tcl_CreateInterp();
    the_result_as_the_result(interp);
    the_result_as_words_or_tokens(interp);
    the_result_as_a_package(interp);
    the_old_value_as_the_name(interp);
    Tcl_DeleteInterp(interp);
    return check_report();
}
