/* List objects: lazy strings, sharing, and what Tcl's own macros see of them. */
#include "check.h"
#include "tcl_private.h"

static Tcl_Interp *interp;

static Tcl_Obj *word(const char *text) {
    return Tcl_NewStringObj(text, -1);
}

static Tcl_Obj *element_at(Tcl_Obj *list, int index) {
    Tcl_Obj *element = list;
    CHECK_INT(Tcl_ListObjIndex(interp, list, index, &element), TCL_OK);
    return element;
}

static void a_new_list_gets_its_string_lazily(void) {
    Tcl_Obj *element = word("#a b");
    Tcl_Obj *list = hold(Tcl_NewListObj(2, (Tcl_Obj *[]) {element, element}));
    CHECK_TYPE(list, "list");
    CHECK_INT(element->refCount, 2);
    CHECK(list->bytes == NULL && !list_fields(list).has_canonical_flag);
    CHECK_OBJ(list, "{#a b} {#a b}");
    CHECK(list_fields(list).has_canonical_flag);
    release(list);
}

static void parsing_keeps_the_string_until_an_edit(void) {
    Tcl_Obj *list = hold(word(" a  \"b c\" d\\x41")), **elements;
    Tcl_Size count;
    CHECK_INT(Tcl_ListObjGetElements(interp, list, &count, &elements), TCL_OK);
    CHECK_INT(count, 3);
    CHECK_OBJ(elements[1], "b c");
    CHECK(element_at(list, 2) == elements[2]);
    CHECK(element_at(list, 3) == NULL && element_at(list, -1) == NULL);
    CHECK_OBJ(list, " a  \"b c\" d\\x41");
    CHECK_INT(Tcl_ListObjReplace(interp, list, 0, 0, 0, NULL), TCL_OK);
    CHECK_OBJ(list, "a {b c} dA");
    release(list);
}

static void an_empty_list_has_no_type(void) {
    Tcl_Obj *list = hold(Tcl_NewListObj(0, NULL)), **elements = &list;
    Tcl_Size count = -1;
    CHECK_INT(Tcl_ListObjGetElements(interp, list, &count, &elements), TCL_OK);
    CHECK(count == 0 && (elements == NULL) == !TCL9);
    CHECK_TYPE(list, BY_ABI(NULL, "list"));
    Tcl_SetListObj(list, 1, (Tcl_Obj *[]) {word("")});
    CHECK_OBJ(list, "{}");
    Tcl_SetListObj(list, 0, NULL);
    CHECK_TYPE(list, NULL);
    CHECK_OBJ(list, "");
    release(list);
}

static void capacity_grows_by_a_factor(void) {
    Tcl_Obj *list = hold(Tcl_NewListObj(5, NULL));
    for (int count = 0; count < 6; count++) {
        CHECK_INT(list_fields(list).count, count);
        CHECK_INT(list_fields(list).capacity, 5);
        Tcl_ListObjAppendElement(interp, list, word("x"));
    }
    CHECK_INT(list_fields(list).capacity, BY_ABI(12, 9));
    release(list);
}

static void replacing(void) {
    static const struct {
        Tcl_Size first, count, inserted;
        const char *expected;
    } cases[] = {
        {1, 1, 2, "a x y c"}, {0, 2, 0, "c"},       {-4, 1, 1, "x b c"},
        {9, 1, 1, "a b c x"}, {1, -1, 1, "a x b c"}, {1, TCL_SIZE_MAX, 1, "a x"},
    };
    Tcl_Obj *inserted[] = {hold(word("x")), hold(word("y"))};
    for (int i = 0; i < COUNT(cases); i++) {
        Tcl_Obj *list = hold(word("a b c"));
        Tcl_ListObjReplace(interp, list, cases[i].first, cases[i].count, cases[i].inserted, inserted);
        CHECK_OBJ(list, cases[i].expected);
        release(list);
    }
    CHECK(inserted[0]->refCount == 1 && inserted[1]->refCount == 1);
    release(inserted[0]);
    release(inserted[1]);
}

static void duplicates_share_until_one_changes(void) {
    Tcl_Obj *list = hold(word("a b")), *first = element_at(list, 0);
    Tcl_Obj *copy = hold(Tcl_DuplicateObj(list));
    CHECK(list_fields(copy).store == list_fields(list).store);
    CHECK(list_fields(list).owners == 2 && first->refCount == 1);
    CHECK_INT(Tcl_ListObjAppendList(interp, copy, list), TCL_OK);
    CHECK(list_fields(list).owners == 1 && first->refCount == 3);
    CHECK_OBJ(copy, "a b a b");
    CHECK_INT(list_fields(list).count, 2);
    release(list);
    release(copy);
}

static void concatenating_pure_lists_makes_no_string(void) {
    Tcl_Obj *list = hold(Tcl_NewListObj(1, (Tcl_Obj *[]) {word("a b")}));
    Tcl_Obj *joined = hold(Tcl_ConcatObj(2, (Tcl_Obj *[]) {list, list}));
    CHECK(list->bytes == NULL && joined->bytes == NULL);
    CHECK_OBJ(joined, "{a b} {a b}");
    release(joined);
    release(list);
}

static void a_malformed_list_stays_as_it_was(void) {
    Tcl_Obj *bad = hold(word("a b {c")), *good = hold(word("d")), *element, **elements;
    Tcl_Size count;
    Tcl_GetCharLength(bad);
    CHECK_INT(Tcl_ListObjLength(NULL, bad, &count), TCL_ERROR);
    CHECK_INT(Tcl_ListObjIndex(NULL, bad, 0, &element), TCL_ERROR);
    CHECK_INT(Tcl_ListObjGetElements(NULL, bad, &count, &elements), TCL_ERROR);
    CHECK_INT(Tcl_ListObjAppendElement(NULL, bad, good), TCL_ERROR);
    CHECK_INT(Tcl_ListObjReplace(NULL, bad, 0, 1, 1, &good), TCL_ERROR);
    CHECK_INT(Tcl_ListObjAppendList(interp, good, bad), TCL_ERROR);
    CHECK_RESULT(interp, "unmatched open brace in list");
    CHECK_ERROR_CODE(interp, "TCL VALUE LIST BRACE");
    CHECK_TYPE(bad, "string");
    CHECK_OBJ(bad, "a b {c");
    CHECK_OBJ(good, "d");
    CHECK_INT(good->refCount, 1);
    release(bad);
    release(good);
}

static void too_many_elements(void) {
    const char *message = "max length of a Tcl list " BY_ABI("(536870909 elements) ", "") "exceeded";
    Tcl_Obj *list = hold(word("a"));
    CHECK_INT(Tcl_ListObjReplace(interp, list, 0, 0, LIST_MAX, &list), TCL_ERROR);
    CHECK_RESULT(interp, message);
    CHECK_OBJ(list, "a");
    CHECK_PANICS(Tcl_NewListObj(LIST_MAX + 1, NULL), message);
    release(list);
}

static void a_shared_list_cannot_change(void) {
    Tcl_Obj *list = hold(hold(word("a")));
    CHECK_PANICS(Tcl_SetListObj(list, 0, NULL), "Tcl_SetListObj called with shared object");
    CHECK_PANICS(Tcl_ListObjAppendElement(NULL, list, list),
                 BY_ABI("Tcl_ListObjAppendElement", "TclListObjAppendElements") " called with shared object");
    CHECK_PANICS(Tcl_ListObjAppendList(NULL, list, list),
                 "Tcl_ListObjAppendList called with shared object");
    CHECK_PANICS(Tcl_ListObjReplace(NULL, list, 0, 0, 0, NULL),
                 "Tcl_ListObjReplace called with shared object");
    release(list);
    release(list);
}

int main(void) {
    interp = Tcl_CreateInterp();
    a_new_list_gets_its_string_lazily();
    parsing_keeps_the_string_until_an_edit();
    an_empty_list_has_no_type();
    capacity_grows_by_a_factor();
    replacing();
    duplicates_share_until_one_changes();
    concatenating_pure_lists_makes_no_string();
    a_malformed_list_stays_as_it_was();
    too_many_elements();
    a_shared_list_cannot_change();
    Tcl_DeleteInterp(interp);
    return check_report();
}
