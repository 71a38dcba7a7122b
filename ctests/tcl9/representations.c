/* The functions that Tcl 9 has for the two forms of an object, and for its reference count. */
#include "check.h"

static int forms_freed;

static void count_freed(Tcl_Obj *obj) {
    (void) obj;
    forms_freed++;
}

static const Tcl_ObjType first_type = {"first", .freeIntRepProc = count_freed};
static const Tcl_ObjType second_type = {"second", .freeIntRepProc = count_freed};

static void storing_and_fetching(Tcl_Obj *obj) {
    CHECK(Tcl_FetchInternalRep(obj, &first_type) == NULL);
    Tcl_StoreInternalRep(obj, &first_type, &(Tcl_ObjInternalRep) {.twoPtrValue = {obj, &obj}});
    CHECK(Tcl_FetchInternalRep(obj, &first_type) == &obj->internalRep);
    CHECK(obj->internalRep.twoPtrValue.ptr1 == obj && obj->internalRep.twoPtrValue.ptr2 == &obj);
    CHECK(Tcl_FetchInternalRep(obj, &second_type) == NULL);
    Tcl_StoreInternalRep(obj, &second_type, &(Tcl_ObjInternalRep) {.wideValue = 2});
    CHECK_INT(forms_freed, 1);
    Tcl_StoreInternalRep(obj, &second_type, NULL);
    CHECK_INT(forms_freed, 2);
    CHECK_TYPE(obj, NULL);
    CHECK_OBJ(obj, "text");
}

static void freeing_the_form_makes_no_string(Tcl_Obj *obj) {
    Tcl_SetWideIntObj(obj, 5);
    Tcl_FreeInternalRep(obj);
    Tcl_FreeInternalRep(obj);
    CHECK(!Tcl_HasStringRep(obj) && obj->typePtr == NULL);
    Tcl_InitStringRep(obj, "five", 4);
    CHECK(Tcl_HasStringRep(obj));
    CHECK_OBJ(obj, "five");
}

static void starting_a_string_keeps_the_type(Tcl_Obj *obj) {
    Tcl_SetWideIntObj(obj, 255);
    char *bytes = Tcl_InitStringRep(obj, NULL, 20);
    CHECK(bytes == obj->bytes && obj->length == 20 && bytes[20] == '\0');
    Tcl_InitStringRep(obj, NULL, sprintf(bytes, "0x%x", 255));
    CHECK_OBJ(obj, "0xff");
    CHECK_TYPE(obj, "int");
}

static void a_string_that_exists_is_only_resized(Tcl_Obj *obj) {
    Tcl_Obj *empty = hold(Tcl_NewObj());
    CHECK_STR(Tcl_InitStringRep(obj, NULL, 2), "te");
    memset(Tcl_InitStringRep(obj, NULL, 600) + 2, 'n', 598);
    CHECK(strncmp(obj->bytes, "ten", 3) == 0 && strlen(obj->bytes) == 600);
    CHECK(Tcl_InitStringRep(obj, NULL, 0) == empty->bytes);
    memcpy(Tcl_InitStringRep(obj, NULL, 3), "new", 3);
    CHECK_OBJ(obj, "new");
    CHECK_OBJ(empty, "");
    release(empty);
}

static void no_memory_for_a_string_gives_null(Tcl_Obj *obj) {
    Tcl_SetWideIntObj(obj, 5);
    CHECK(Tcl_InitStringRep(obj, NULL, (size_t) 1 << 62) == NULL);
    CHECK_OBJ(obj, "5");
}

static void a_dynamic_string_becomes_an_object(Tcl_Obj *unused) {
    static const int lengths[] = {0, 5, 199, 200, 5000};
    Tcl_DString string;
    (void) unused;
    Tcl_DStringInit(&string);
    for (int i = 0; i < COUNT(lengths); i++) {
        Tcl_DStringSetLength(&string, lengths[i]);
        const char *buffer = memset(string.string, 'x', lengths[i]);
        Tcl_Obj *made = Tcl_DStringToObj(&string);
        CHECK(made->refCount == 0 && made->typePtr == NULL && made->length == lengths[i]);
        CHECK_INT(strspn(made->bytes, "x"), lengths[i]);
        CHECK_INT(made->bytes == buffer, lengths[i] >= TCL_DSTRING_STATIC_SIZE);
        CHECK(string.string == string.staticSpace && string.length == 0 && !string.string[0]);
        Tcl_BounceRefCount(made);
    }
}

/* The parentheses bypass the macros. */
static void counting_references_by_function(Tcl_Obj *obj) {
    Tcl_Obj *list = Tcl_NewListObj(1, &obj);
    (Tcl_IncrRefCount)(list);
    CHECK((Tcl_IsShared)(obj) && !(Tcl_IsShared)(list));
    (Tcl_DecrRefCount)(list);
    CHECK(!(Tcl_IsShared)(obj));
}

/* An empty target takes on the type as well. */
static void appending_to_nothing_duplicates(Tcl_Obj *obj) {
    Tcl_Obj *list = hold(Tcl_NewListObj(1, &obj)), *target = hold(Tcl_NewObj());
    Tcl_AppendObjToObj(target, list);
    CHECK_TYPE(target, "list");
    CHECK_OBJ(target, "text");
    release(target);
    release(list);
}

int main(void) {
    void (*const tests[])(Tcl_Obj *) = {
        storing_and_fetching,
        freeing_the_form_makes_no_string,
        starting_a_string_keeps_the_type,
        a_string_that_exists_is_only_resized,
        no_memory_for_a_string_gives_null,
        a_dynamic_string_becomes_an_object,
        counting_references_by_function,
        appending_to_nothing_duplicates,
    };
    CHECK(strncmp(Tcl_InitSubsystems(), "9.0.", 4) == 0);
    for (int i = 0; i < COUNT(tests); i++) {
        Tcl_Obj *obj = hold(Tcl_NewStringObj("text", -1));
        tests[i](obj);
        release(obj);
    }
    return check_report();
}
