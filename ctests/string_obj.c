/* String objects, as bytes and as Tcl_UniChars. */
#include "check.h"

#define EURO "\xE2\x82\xAC"

static const Tcl_UniChar SAMPLE[] = {'x', 0x20AC, 0, 'y'};

static void setting(Tcl_Obj *obj) {
    Tcl_Size length;
    Tcl_SetStringObj(obj, "a\0bc", 3);
    CHECK_BYTES(Tcl_GetStringFromObj(obj, &length), 4, "a\0b\0");
    CHECK_INT(length, 3);
    Tcl_SetStringObj(obj, "a\0bc", -1);
    CHECK_OBJ(obj, "a");
    CHECK_TYPE(obj, NULL);
    CHECK(Tcl_GetStringFromObj(obj, NULL) == Tcl_GetString(obj));
    Tcl_SetStringObj(obj, NULL, -1);
    CHECK_OBJ(obj, "");
}

#if TCL9
#define append_with_va_list Tcl_AppendStringsToObj
#else
static void append_with_va_list(Tcl_Obj *obj, ...) {
    va_list strings;
    va_start(strings, obj);
    Tcl_AppendStringsToObjVA(obj, strings);
    va_end(strings);
}
#endif

static void appending(Tcl_Obj *obj) {
    Tcl_Obj *tail = hold(Tcl_NewStringObj("!", -1));
    Tcl_AppendToObj(obj, "abc", 2);
    CHECK_TYPE(obj, "string");
    Tcl_AppendStringsToObj(obj, "1", "2", "3", "", "4", "5", "6", "7", NULL);
    append_with_va_list(obj, "8", "9", NULL);
    Tcl_AppendObjToObj(obj, tail);
    CHECK_OBJ(obj, "ab123456789!");
    CHECK_INT(tail->refCount, 1);
    release(tail);
}

static void appending_itself(Tcl_Obj *obj) {
    Tcl_SetStringObj(obj, "x" EURO, -1);
    for (int i = 0; i < 4; i++) {
        Tcl_AppendObjToObj(obj, obj);
        Tcl_AppendToObj(obj, obj->bytes, obj->length);
    }
    CHECK_INT(Tcl_GetCharLength(obj), 512);
    for (int i = 0; i < 2; i++) {
        Tcl_AppendObjToObj(obj, obj);
        Tcl_AppendUnicodeToObj(obj, Tcl_GetUnicode(obj), -1);
    }
    CHECK_INT(Tcl_GetCharLength(obj), 8192);
    CHECK_INT(strspn(Tcl_GetString(obj), "x" EURO), 4 * 4096);
}

static void appending_up_to_a_limit(Tcl_Obj *obj) {
    Tcl_AppendLimitedToObj(obj, "fits|", -1, 5, NULL);
    Tcl_AppendLimitedToObj(obj, "far too long", -1, 6, NULL);
    Tcl_AppendLimitedToObj(obj, "|" EURO EURO EURO, -1, 7, "~");
    CHECK_OBJ(obj, "fits|far...|" EURO "~");
}

static void setting_the_length(Tcl_Obj *obj) {
    Tcl_SetObjLength(obj, 6);
    memcpy(obj->bytes, "abcdef", 6);
    CHECK_OBJ(obj, "abcdef");
    CHECK(Tcl_AttemptSetObjLength(obj, 2));
    CHECK(!Tcl_AttemptSetObjLength(obj, -1));
    CHECK_OBJ(obj, "ab");
    CHECK_PANICS(Tcl_SetObjLength(obj, -1),
                 "Tcl_SetObjLength: " BY_ABI("negative length requested", "length requested is negative")
                 ": -1 (integer overflow?)");
}

static void indexing(Tcl_Obj *obj) {
    Tcl_SetStringObj(obj, "x" EURO "yz", -1);
    CHECK_INT(Tcl_GetCharLength(obj), 4);
    CHECK_INT(Tcl_GetUniChar(obj, 1), 0x20AC);
    CHECK_INT(Tcl_GetUniChar(obj, -1), BY_ABI(0xFFFD, -1));
    Tcl_Obj *middle = Tcl_GetRange(obj, 1, 2);
    CHECK_INT(middle->refCount, 0);
    CHECK_OBJ(middle, EURO "y");
    release(hold(middle));
}

static void units_get_their_bytes_lazily(Tcl_Obj *obj) {
    Tcl_Obj *made = hold(Tcl_NewUnicodeObj(SAMPLE, -1));
    Tcl_Size count;
    CHECK(made->bytes == NULL);
    CHECK_OBJ(made, "x" EURO);
    release(made);

    Tcl_SetUnicodeObj(obj, SAMPLE, 3);
    CHECK_OBJ(obj, "x" EURO "\xC0\x80");
    Tcl_AppendUnicodeToObj(obj, SAMPLE + 3, 1);
    CHECK(obj->bytes == NULL);
    CHECK(memcmp(Tcl_GetUnicodeFromObj(obj, &count), SAMPLE, sizeof SAMPLE) == 0);
    CHECK_INT(count, 4);
    Tcl_SetObjLength(obj, 2);
    CHECK_OBJ(obj, "x" EURO);
    Tcl_InvalidateStringRep(obj);
    CHECK(obj->bytes == NULL);
    CHECK_OBJ(obj, "x" EURO);
}

static void concatenating(Tcl_Obj *obj) {
    Tcl_SetStringObj(obj, " a  {b\n", -1);
    Tcl_Obj *joined = hold(Tcl_ConcatObj(2, (Tcl_Obj *[]) {obj, obj}));
    CHECK_OBJ(joined, "a  {b a  {b");
    release(joined);
}

static void a_shared_object_cannot_change(Tcl_Obj *obj) {
    hold(obj);
    CHECK_PANICS(Tcl_SetStringObj(obj, "a", 1), "Tcl_SetStringObj called with shared object");
    CHECK_PANICS(Tcl_AppendToObj(obj, "a", 1), "Tcl_AppendLimitedToObj called with shared object");
    CHECK_PANICS(Tcl_AppendStringsToObj(obj, "a", NULL),
                 "Tcl_AppendStringsToObj called with shared object");
    CHECK_PANICS(Tcl_SetObjLength(obj, 1), "Tcl_SetObjLength called with shared object");
    CHECK_PANICS(Tcl_AttemptSetObjLength(obj, 1),
                 "Tcl_AttemptSetObjLength called with shared object");
    CHECK_PANICS(Tcl_SetUnicodeObj(obj, SAMPLE, 1), "Tcl_SetUnicodeObj called with shared object");
    CHECK_PANICS(Tcl_AppendUnicodeToObj(obj, SAMPLE, 1),
                 "Tcl_AppendUnicodeToObj called with shared object");
    release(obj);
}

int main(int argc, char **argv) {
    void (*const tests[])(Tcl_Obj *) = {
        setting,
        appending,
        appending_itself,
        appending_up_to_a_limit,
        setting_the_length,
        indexing,
        units_get_their_bytes_lazily,
        concatenating,
        a_shared_object_cannot_change,
    };
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    for (int i = 0; i < COUNT(tests); i++) {
        Tcl_Obj *obj = hold(Tcl_NewObj());
        tests[i](obj);
        release(obj);
    }
    return check_report();
}
