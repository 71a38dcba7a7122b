/* The life of an object, and a Tcl_ObjType of the program's own. */
#include <pthread.h>

#include "check.h"

/* A type whose value is one digit, and which logs the digits that it frees. */
static const Tcl_ObjType digit_type;
static char freed[32];
static int strings_made, length_when_freed;

static void make_digit(Tcl_Obj *obj, long digit) {
    if (obj->typePtr && obj->typePtr->freeIntRepProc) {
        obj->typePtr->freeIntRepProc(obj);
    }
    obj->internalRep.longValue = digit;
    obj->typePtr = &digit_type;
}

static void free_digit(Tcl_Obj *obj) {
    freed[strlen(freed)] = '0' + obj->internalRep.longValue;
    length_when_freed = obj->length;
}

static void duplicate_digit(Tcl_Obj *source, Tcl_Obj *copy) {
    CHECK_TYPE(copy, NULL);
    make_digit(copy, source->internalRep.longValue);
}

static void print_digit(Tcl_Obj *obj) {
    obj->bytes = ckalloc(2);
    obj->length = sprintf(obj->bytes, "%c", (int) ('0' + obj->internalRep.longValue));
    strings_made++;
}

static int parse_digit(Tcl_Interp *interp, Tcl_Obj *obj) {
    const char *text = Tcl_GetString(obj);
    if (obj->length != 1 || text[0] < '0' || text[0] > '9') {
        Tcl_SetResult(interp, "not a digit", TCL_STATIC);
        return TCL_ERROR;
    }
    make_digit(obj, text[0] - '0');
    return TCL_OK;
}

static const Tcl_ObjType digit_type = {
    "digit", free_digit, duplicate_digit, print_digit, .setFromAnyProc = parse_digit,
};
static const Tcl_ObjType bare_type = {.name = "bare"};

static Tcl_Obj *digit(int value) {
    Tcl_Obj *obj = Tcl_NewObj();
    Tcl_InvalidateStringRep(obj);
    make_digit(obj, value);
    return obj;
}

#define LIST(...) Tcl_NewListObj(COUNT(((Tcl_Obj *[]) {__VA_ARGS__})), (Tcl_Obj *[]) {__VA_ARGS__})

static void check_freed(const char *digits) {
    CHECK_STR(freed, digits);
    memset(freed, 0, sizeof freed);
}

static void a_new_object_is_empty_and_unowned(void) {
    Tcl_Obj *obj = Tcl_NewObj(), *other = Tcl_NewStringObj("", 0);
    CHECK(obj->refCount == 0 && obj->length == 0 && obj->typePtr == NULL);
    CHECK_STR(obj->bytes, "");
    CHECK(obj->bytes == other->bytes);
    Tcl_DecrRefCount(obj);
    Tcl_DecrRefCount(other);
}

static void the_last_reference_frees(void) {
    Tcl_Obj *obj = digit(7);
    Tcl_IncrRefCount(obj);
    CHECK(!Tcl_IsShared(obj) && !Tcl_DbIsShared(obj, __FILE__, __LINE__));
    Tcl_DbIncrRefCount(obj, __FILE__, __LINE__);
    CHECK(Tcl_IsShared(obj) && Tcl_DbIsShared(obj, __FILE__, __LINE__));
    Tcl_DecrRefCount(obj);
    CHECK_OBJ(obj, "7");
    check_freed("");
    Tcl_DbDecrRefCount(obj, __FILE__, __LINE__);
    check_freed("7");
    CHECK_INT(length_when_freed, -1);
}

static void the_string_is_made_once(void) {
    Tcl_Obj *obj = hold(digit(3)), *copy = hold(Tcl_DuplicateObj(obj));
    strings_made = 0;
    CHECK_TYPE(copy, "digit");
    CHECK(copy->bytes == NULL);
    CHECK_OBJ(copy, "3");
    CHECK_OBJ(copy, "3");
    CHECK_INT(strings_made, 1);
    release(obj);
    release(copy);
    check_freed("33");
}

static void changing_type_frees_the_old_form(Tcl_Interp *interp) {
    Tcl_Obj *obj = hold(digit(5));
    Tcl_Size length;
    CHECK_INT(Tcl_ListObjLength(interp, obj, &length), TCL_OK);
    check_freed("5");
    CHECK_INT(Tcl_ConvertToType(interp, obj, &digit_type), TCL_OK);
    CHECK_INT(Tcl_ConvertToType(interp, obj, &digit_type), TCL_OK);
    check_freed("");
    Tcl_AppendToObj(obj, "x", 1);
    check_freed("5");
    CHECK(length_when_freed >= 0);
    CHECK_INT(Tcl_ConvertToType(interp, obj, &digit_type), TCL_ERROR);
    CHECK_RESULT(interp, "not a digit");
    CHECK_OBJ(obj, "5x");
    release(obj);
}

static void a_type_may_lack_every_function(Tcl_Interp *interp) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj("text", -1));
    CHECK_INT(Tcl_ConvertToType(interp, obj, &bare_type), TCL_ERROR);
    CHECK_RESULT(interp, "can't convert value to type bare");
    CHECK_ERROR_CODE(interp, "TCL API_ABUSE");
    obj->typePtr = &bare_type;
    obj->internalRep.twoPtrValue.ptr2 = obj;
    Tcl_Obj *copy = hold(Tcl_DuplicateObj(obj));
    CHECK(copy->typePtr == &bare_type && copy->internalRep.twoPtrValue.ptr2 == obj);
    CHECK(copy->bytes != obj->bytes);
    CHECK_OBJ(copy, "text");
    Tcl_InvalidateStringRep(copy);
    CHECK_PANICS(Tcl_GetString(copy), "UpdateStringProc should not be invoked for type bare");
    release(obj);
    release(copy);
}

static void print_nothing(Tcl_Obj *obj) {
    (void) obj;
}

static void a_type_must_make_a_string(void) {
    static const Tcl_ObjType broken_type = {"broken", .updateStringProc = print_nothing};
    Tcl_Obj obj = {.refCount = 1, .typePtr = &broken_type};
    CHECK_PANICS(Tcl_GetString(&obj),
                 "UpdateStringProc for type 'broken' failed to create a valid string rep");
}

static void registering_types(Tcl_Interp *interp) {
    static const Tcl_ObjType successor = {.name = "digit"};
    Tcl_Obj *names = hold(Tcl_NewStringObj("first", -1)), **elements;
    Tcl_Size count;
    int known = 0;
    CHECK(Tcl_GetObjType("digit") == NULL);
    Tcl_RegisterObjType(&digit_type);
    CHECK(Tcl_GetObjType("digit") == &digit_type);
    Tcl_RegisterObjType(&successor);
    CHECK(Tcl_GetObjType("digit") == &successor);

    CHECK_INT(Tcl_AppendAllObjTypes(interp, names), TCL_OK);
    CHECK(names->typePtr == Tcl_GetObjType("list"));
    Tcl_ListObjGetElements(NULL, names, &count, &elements);
    for (int i = 1; i < count; i++) {
        const char *name = Tcl_GetString(elements[i]);
        CHECK_STR(Tcl_GetObjType(name)->name, name);
        known += !strcmp(name, "digit") + !strcmp(name, "list") + !strcmp(name, "string");
    }
    CHECK_INT(known, 3);
    Tcl_SetStringObj(names, "{", -1);
    CHECK_INT(Tcl_AppendAllObjTypes(interp, names), TCL_ERROR);
    release(names);
}

static void nested_objects_are_freed_last_first(void) {
    Tcl_Obj *list = hold(LIST(digit(1), LIST(digit(2), digit(3)), digit(4)));
    CHECK_OBJ(list, "1 {2 3} 4");
    release(list);
    check_freed("4321");
}

static void *free_a_deep_list(void *unused) {
    Tcl_Obj *list = digit(9);
    for (int depth = 0; depth < 20000; depth++) {
        list = LIST(list);
    }
    release(hold(list));
    return unused;
}

static void freeing_does_not_recurse(void) {
    pthread_attr_t small_stack;
    pthread_t thread;
    pthread_attr_init(&small_stack);
    pthread_attr_setstacksize(&small_stack, 128 * 1024);
    CHECK(pthread_create(&thread, &small_stack, free_a_deep_list, NULL) == 0);
    pthread_join(thread, NULL);
    check_freed("9");
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    a_new_object_is_empty_and_unowned();
    the_last_reference_frees();
    the_string_is_made_once();
    changing_type_frees_the_old_form(interp);
    a_type_may_lack_every_function(interp);
    a_type_must_make_a_string();
    registering_types(interp);
    nested_objects_are_freed_last_first();
    freeing_does_not_recurse();
    Tcl_DeleteInterp(interp);
    return check_report();
}
