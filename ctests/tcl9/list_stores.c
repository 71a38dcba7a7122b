/* Lists that are a span of a store, which other lists may share. */
#include "check.h"
#include "spans.h"

static Tcl_Obj *number(int value) {
    return Tcl_NewIntObj(value);
}

static Tcl_Obj *held_list(Shape shape) {
    return hold(new_shaped_list(shape, number));
}

static void replace(Tcl_Obj *list, Tcl_Size first, Tcl_Size count, const char *word) {
    Tcl_Obj *element = word ? Tcl_NewStringObj(word, -1) : NULL;
    CHECK_INT(Tcl_ListObjReplace(NULL, list, first, count, word != NULL, &element), TCL_OK);
    CHECK(is_valid_list(list));
}

static void a_list_is_only_its_span(void) {
    Tcl_Obj *list = held_list((Shape) {2, 2, 4, 2, 2}), **elements, *element;
    Tcl_Size count;
    CHECK_INT(Tcl_ListObjGetElements(NULL, list, &count, &elements), TCL_OK);
    CHECK_INT(count, 4);
    CHECK_OBJ(elements[0], "0");
    CHECK(Tcl_ListObjIndex(NULL, list, 3, &element) == TCL_OK && element == elements[3]);
    CHECK(Tcl_ListObjIndex(NULL, list, 4, &element) == TCL_OK && element == NULL);
    CHECK(Tcl_ListObjIndex(NULL, list, -1, &element) == TCL_OK && element == NULL);

    Tcl_Obj *outer = hold(Tcl_NewListObj(1, &list)), *joined = hold(Tcl_ConcatObj(2, (Tcl_Obj *[]) {list, list}));
    CHECK_OBJ(outer, "{0 1 2 3}");
    CHECK_OBJ(joined, "0 1 2 3 0 1 2 3");
    /* The flag would speak for every list in the store. */
    CHECK(!list_fields(list).has_canonical_flag);
    CHECK(Tcl_DictObjSize(NULL, list, &count) == TCL_OK && count == 2);
    release(joined);
    release(outer);
    release(list);
}

static void dead_elements_are_released(void) {
    Tcl_Obj *list = held_list((Shape) {0, 1, 2, 1, 1});
    Tcl_Obj *before = hold(list_fields(list).elements[-1]), *after = hold(list_fields(list).elements[2]);
    Tcl_ListObjAppendElement(NULL, list, Tcl_NewStringObj("z", -1));
    CHECK(is_valid_list(list));
    CHECK_OBJ(list, "0 1 z");
    CHECK_INT(after->refCount, 1);
    release(list);
    CHECK_INT(before->refCount, 1);
    release(before);
    release(after);
}

static void the_owners_of_a_store_do_not_see_each_others_changes(void) {
    Tcl_Obj *list = held_list((Shape) {4, 0, 3, 0, 4});
    Tcl_Obj *twin = hold(Tcl_DuplicateObj(list)), *view = hold(new_view(list, 1, 1));
    CHECK(ListObjStorePtr(twin) == ListObjStorePtr(list) && ListObjSpanPtr(twin) == ListObjSpanPtr(list));
    replace(list, 0, 0, "a");
    replace(twin, 0, 0, "b");
    replace(view, 0, 0, "c");
    replace(list, 9, 0, "x");
    replace(twin, 9, 0, "y");
    replace(view, 9, 0, "z");
    CHECK_OBJ(list, "a 0 1 2 x");
    CHECK_OBJ(twin, "b 0 1 2 y");
    CHECK_OBJ(view, "c 1 z");
    release(list);
    release(twin);
    release(view);
}

static void deleting_at_the_front_of_a_long_list_copies_nothing(void) {
    Tcl_Obj *list = held_list((Shape) {0, 0, 1000, 0, 0}), *twin = hold(Tcl_DuplicateObj(list));
    Tcl_Obj **elements = list_fields(list).elements;
    replace(list, 0, 1, NULL);
    CHECK(list_fields(list).elements == elements + 1 && list_fields(twin).count == 1000);
    release(twin);
    replace(list, 0, 2, NULL);
    CHECK(list_fields(list).elements == elements + 3 && list_fields(list).count == 997);
    release(list);
}

static void prepending_uses_the_room_at_the_front(void) {
    Tcl_Obj *list = held_list((Shape) {2, 0, 1000, 0, 0}), *twin = hold(Tcl_DuplicateObj(list));
    Tcl_Obj **elements = list_fields(list).elements;
    replace(list, 0, 0, "shared");
    CHECK(list_fields(list).elements == elements - 1 && list_fields(twin).elements == elements);
    release(twin);
    replace(list, 0, 0, "alone");
    CHECK(list_fields(list).elements == elements - 2);
    release(list);
}

/* A list with a span counts as canonical, and would be evaluated as one command. */
static void a_parsed_string_never_stays_with_a_span(void) {
    Tcl_Obj *script = hold(Tcl_NewObj());
    for (int i = 0; i < 200; i++) {
        Tcl_AppendToObj(script, "a; ", -1);
    }
    Tcl_Obj *element;
    Tcl_ListObjIndex(NULL, script, 0, &element);
    CHECK(!ListObjIsCanonical(script));
    Tcl_Obj *rest = hold(Tcl_DuplicateObj(script));
    replace(rest, 0, 1, NULL);
    CHECK(rest->bytes == NULL && strncmp(Tcl_GetString(rest), "{a;} {a;}", 9) == 0);
    CHECK(!ListObjIsCanonical(script));
    release(rest);
    release(script);
}

static void scalars_are_lists_of_one_without_changing(void) {
    Tcl_Obj *scalars[] = {hold(Tcl_NewIntObj(7)), hold(Tcl_NewDoubleObj(7))}, *element;
    for (int i = 0; i < COUNT(scalars); i++) {
        const Tcl_ObjType *type = scalars[i]->typePtr;
        Tcl_Size count;
        CHECK(Tcl_ListObjLength(NULL, scalars[i], &count) == TCL_OK && count == 1);
        CHECK(scalars[i]->typePtr == type && scalars[i]->bytes == NULL);
        Tcl_ListObjIndex(NULL, scalars[i], 0, &element);
        CHECK_TYPE(scalars[i], "list");
        release(scalars[i]);
    }
}

/* Standalone, where libtcl cannot make one, this is a list of the same shape. */
static void a_span_that_libtcl_made(void) {
    Tcl_Obj *(*make)(size_t, size_t, size_t) = FOR_TESTS(TclListTestObj);
    Tcl_Obj *list = make ? hold(make(3, 5, 2)) : held_list((Shape) {5, 0, 3, 0, 2});
    CHECK(ListObjStart(list) == 5 && list_fields(list).capacity == 10);
    for (int i = 0; i < 6; i++) {
        replace(list, 0, 0, "a");
        replace(list, TCL_SIZE_MAX, 0, "z");
    }
    CHECK_OBJ(list, "a a a a a a 0 1 2 z z z z z z");
    release(list);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    a_list_is_only_its_span();
    dead_elements_are_released();
    the_owners_of_a_store_do_not_see_each_others_changes();
    deleting_at_the_front_of_a_long_list_copies_nothing();
    prepending_uses_the_room_at_the_front();
    a_parsed_string_never_stays_with_a_span();
    scalars_are_lists_of_one_without_changing();
    a_span_that_libtcl_made();
    return check_report();
}
