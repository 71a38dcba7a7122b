/* Objects as binary data. */
#include "check.h"

#define CHECK_ARRAY(obj, literal)                                           \
    do {                                                                    \
        Tcl_Size length = -1;                                               \
        const unsigned char *bytes = Tcl_GetByteArrayFromObj(obj, &length); \
        CHECK_BYTES(bytes, length, literal);                                \
    } while (0)

static Tcl_Obj *held_array(const char *bytes, int length) {
    return hold(Tcl_NewByteArrayObj((const unsigned char *) bytes, length));
}

static void each_byte_is_a_character(void) {
    Tcl_Obj *obj = held_array("a\0\x7F\x80\xFF", 5);
    CHECK_TYPE(obj, "bytearray");
    CHECK_INT(Tcl_GetCharLength(obj), 5);
    CHECK(obj->bytes == NULL);
    CHECK_OBJ(obj, "a\xC0\x80\x7F\xC2\x80\xC3\xBF");
    CHECK_ARRAY(obj, "a\0\x7F\x80\xFF");
    release(obj);
}

#if TCL9
static void a_wide_character_is_no_byte(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Obj *obj = hold(Tcl_NewStringObj("a\xC4\x80", -1));
    Tcl_Size length = 77;
    CHECK(Tcl_GetBytesFromObj(interp, obj, &length) == NULL && length == 77);
    CHECK_RESULT(interp, "expected byte sequence but character 1 was '\xC4\x80' (U+000100)");
    CHECK_ERROR_CODE(interp, "TCL VALUE BYTES");
    CHECK(Tcl_GetBytesFromObj(NULL, obj, &length) == NULL && Tcl_SetByteArrayLength(obj, 2) == NULL);
    CHECK_TYPE(obj, NULL);
    CHECK(Tcl_SetByteArrayLength(obj, 1) != NULL);
    CHECK_ARRAY(obj, "a");
    release(obj);
    Tcl_DeleteInterp(interp);
}
#endif

/* Tcl 8.6 keeps the low byte of any character. */
static void characters_become_bytes_and_the_string_stays(void) {
    const char *text = "\xC3\xA9" BY_ABI("\xE2\x82\xAC", "\xC2\xAC") "\xC0\x80\xFE";
    Tcl_Obj *obj = hold(Tcl_NewStringObj(text, -1));
    CHECK_ARRAY(obj, "\xE9\xAC\0\xFE");
    CHECK_TYPE(obj, "bytearray");
    CHECK_STR(obj->bytes, text);
    release(obj);
}

static void the_caller_may_write_the_bytes(void) {
    Tcl_Obj *obj = held_array(NULL, 3);
    memcpy(Tcl_GetByteArrayFromObj(obj, NULL), "abc", 3);
    CHECK_OBJ(obj, "abc");
    Tcl_Obj *copy = hold(Tcl_DuplicateObj(obj));
    memcpy(Tcl_SetByteArrayLength(obj, 5) + 3, "de", 2);
    CHECK_OBJ(obj, "abcde");
    Tcl_SetByteArrayLength(obj, 1);
    CHECK_OBJ(obj, "a");
    CHECK_ARRAY(copy, "abc");
    release(copy);
    release(obj);
}

static void setting_replaces_any_value(void) {
    Tcl_Obj *element = hold(Tcl_NewObj()), *obj = hold(Tcl_NewListObj(1, &element));
    Tcl_SetByteArrayObj(obj, (const unsigned char *) "\0b", 2);
    CHECK(element->refCount == 1 && obj->bytes == NULL);
    CHECK_ARRAY(obj, "\0b");
#if TCL9
    CHECK_PANICS(Tcl_SetByteArrayObj(obj, (const unsigned char *) "refused", -1),
                 "negative length specified or max size of a Tcl value exceeded");
#else
    Tcl_SetByteArrayObj(obj, (const unsigned char *) "ignored", -1);
    CHECK_OBJ(obj, "");
#endif
    release(obj);
    release(element);
}

static void appending_keeps_arrays_pure(void) {
    Tcl_Obj *obj = held_array("\0", 1), *tail = held_array("\xFF", 1);
    Tcl_AppendObjToObj(obj, tail);
    Tcl_AppendObjToObj(obj, obj);
    CHECK(obj->bytes == NULL && tail->bytes == NULL);
    CHECK_ARRAY(obj, "\0\xFF\0\xFF");
    release(tail);
    release(obj);
}

static void changing_a_shared_array_is_a_panic(void) {
    Tcl_Obj *obj = hold(held_array("a", 1));
    CHECK_PANICS(Tcl_SetByteArrayObj(obj, NULL, 0), "Tcl_SetByteArrayObj called with shared object");
    CHECK_PANICS(Tcl_SetByteArrayLength(obj, 0), "Tcl_SetByteArrayLength called with shared object");
    release(obj);
    release(obj);
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    each_byte_is_a_character();
    characters_become_bytes_and_the_string_stays();
#if TCL9
    a_wide_character_is_no_byte();
#endif
    the_caller_may_write_the_bytes();
    setting_replaces_any_value();
    appending_keeps_arrays_pure();
    changing_a_shared_array_is_a_panic();
    return check_report();
}
