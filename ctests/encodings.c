/* Finding and defining encodings, and what a conversion promises. */
#include "check.h"
#include "conversion.h"

/* An encoding in which each byte is its character plus `shift`. It ignores any limit on characters. */
typedef struct {
    int shift, frees, last_flags, last_length;
} Cipher;

static int shift_bytes(Cipher *cipher, int by, const char *src, int length, int flags, char *dst, int room,
                       int *counts[3]) {
    int count = 0;
    for (; count < length && count + TCL_UTF_MAX <= room; count++) {
        dst[count] = src[count] + by;
    }
    *counts[0] = *counts[1] = *counts[2] = count;
    cipher->last_flags = flags;
    cipher->last_length = length;
    return count < length ? TCL_CONVERT_NOSPACE : TCL_OK;
}

#define CIPHER_PROC(name, sign)                                                                          \
    static int name(void *data, const char *src, int length, int flags, Tcl_EncodingState *state,        \
                    char *dst, int room, int *read, int *written, int *chars) {                          \
        Cipher *cipher = data;                                                                           \
        *state = NULL;                                                                                   \
        return shift_bytes(cipher, sign cipher->shift, src, length, flags, dst, room,                    \
                           (int *[]) {read, written, chars});                                            \
    }
CIPHER_PROC(decipher, -)
CIPHER_PROC(encipher, +)

static void count_free(void *data) {
    ((Cipher *) data)->frees++;
}

static Tcl_Encoding define(const char *name, Cipher *cipher, int nul_length) {
    return Tcl_CreateEncoding(&(Tcl_EncodingType) {name, decipher, encipher, count_free, cipher, nul_length});
}

#define CHECK_CONVERTS(direction, encoding, source, expected)                   \
    do {                                                                        \
        Tcl_DString string;                                                     \
        STRING_FUNCTION(direction)(encoding, source, sizeof(source) - 1, &string); \
        CHECK_BYTES(string.string, string.length, expected);                    \
        Tcl_DStringFree(&string);                                               \
    } while (0)

static int is_listed(Tcl_Interp *interp, const char *name) {
    Tcl_Obj **names;
    Tcl_Size count = 0;
    int times = 0;
    Tcl_GetEncodingNames(interp);
    Tcl_ListObjGetElements(NULL, Tcl_GetObjResult(interp), &count, &names);
    while (count-- > 0) {
        times += strcmp(Tcl_GetString(names[count]), name) == 0;
    }
    return times;
}

static void finding(Tcl_Interp *interp) {
    Tcl_Encoding first = Tcl_GetEncoding(interp, "cp1252"), second = NULL;
    Tcl_Obj *name = hold(Tcl_NewStringObj("cp1252", -1));
    CHECK_INT(Tcl_GetEncodingFromObj(interp, name, &second), TCL_OK);
    CHECK(first && first == second);
    Tcl_FreeEncoding(second);
    CHECK_STR(Tcl_GetEncodingName(first), "cp1252");
    Tcl_FreeEncoding(first);
    Tcl_FreeEncoding(NULL);
    CHECK_INT(is_listed(interp, "utf-8"), 1);
    CHECK_INT(is_listed(interp, "koi8-r"), 1);

    CHECK(!Tcl_GetEncoding(NULL, "UTF-8"));
    CHECK(!Tcl_GetEncoding(interp, "no such"));
    CHECK_RESULT(interp, "unknown encoding \"no such\"");
    CHECK_ERROR_CODE(interp, "TCL LOOKUP ENCODING {no such}");
    Tcl_SetStringObj(name, "", 0);
    CHECK_INT(Tcl_GetEncodingFromObj(interp, name, &second), TCL_ERROR);
    CHECK_RESULT(interp, "unknown encoding \"\"");
    release(name);
}

static void the_system_encoding(Tcl_Interp *interp) {
    CHECK_STR(Tcl_GetEncodingName(NULL), "koi8-r");
    CHECK_INT(Tcl_SetSystemEncoding(interp, "cp1252"), TCL_OK);
    CHECK_CONVERTS(TO_TCL, NULL, "\x80", "\xE2\x82\xAC");
    CHECK_INT(Tcl_SetSystemEncoding(interp, "none"), TCL_ERROR);
    CHECK_RESULT(interp, "unknown encoding \"none\"");
    Tcl_Encoding system = Tcl_GetEncoding(interp, NULL);
    CHECK_STR(Tcl_GetEncodingName(system), "cp1252");
    Tcl_FreeEncoding(system);
    CHECK_INT(Tcl_SetSystemEncoding(interp, "utf-8"), TCL_OK);
    CHECK_CONVERTS(FROM_TCL, NULL, "\xC0\x80\xC3\xA9", "\0\xC3\xA9");
    CHECK_INT(Tcl_SetSystemEncoding(interp, NULL), TCL_OK);
    CHECK_STR(Tcl_GetEncodingName(NULL), "iso8859-1");
}

static void no_source(void) {
    Tcl_Encoding utf8 = Tcl_GetEncoding(NULL, "utf-8");
    for (Direction direction = TO_TCL; direction <= FROM_TCL; direction++) {
        Tcl_DString string;
        char text[8] = "x";
        CHECK_STR(STRING_FUNCTION(direction)(utf8, NULL, -1, &string), "");
        Tcl_DStringFree(&string);
        CHECK_INT(PIECE_FUNCTION(direction)(NULL, utf8, NULL, 5, 0, NULL, text, 8, NULL, NULL, NULL), TCL_OK);
        CHECK_STR(text, "");
        /* Only a host's channels are told otherwise. */
        CHECK_INT(PIECE_FUNCTION(direction)(NULL, utf8, "\xC3\xA9", 2, TCL_ENCODING_START,
                                            &(Tcl_EncodingState) {NULL}, text, 2, NULL, NULL, NULL),
                  TCL_CONVERT_NOSPACE);
    }
    Tcl_FreeEncoding(utf8);
}

static void lifetime_of_a_definition(Tcl_Interp *interp) {
    Cipher old = {.shift = 1}, new = {.shift = 2};
    Tcl_Encoding first = define("cipher", &old, 1), again = Tcl_GetEncoding(NULL, "cipher");
    CHECK(first == again);
    Tcl_FreeEncoding(again);
    Tcl_Encoding second = define("cipher", &new, 1);
    CHECK_INT(is_listed(interp, "cipher"), 1);
    CHECK_CONVERTS(FROM_TCL, first, "HAL", "IBM");
    CHECK_INT(old.frees, 0);
    Tcl_FreeEncoding(first);
    CHECK_INT(old.frees, 1);

    CHECK_INT(Tcl_SetSystemEncoding(interp, "cipher"), TCL_OK);
    Tcl_FreeEncoding(second);
    CHECK_CONVERTS(TO_TCL, NULL, "cde", "abc");
    CHECK_INT(new.frees, 0);
    Tcl_SetSystemEncoding(interp, NULL);
    CHECK_INT(new.frees, 1);
    CHECK(!Tcl_GetEncoding(NULL, "cipher"));
    CHECK_INT(is_listed(interp, "cipher"), 0);
}

static void calls_to_a_definition(void) {
    Cipher cipher = {.shift = 1};
    Tcl_Encoding wide = define("wide", &cipher, 2);
    char text[1001] = "########";
    int read, chars = 2;
    CHECK_INT(Tcl_UtfToExternal(NULL, wide, "ab", -1, LENIENT, NULL, text, 20, NULL, NULL, NULL), TCL_OK);
    CHECK_BYTES(text, 5, "bc\0\0#");
    CHECK_INT(cipher.last_flags, WHOLE | LENIENT);
    Tcl_ExternalToUtf(NULL, wide, "b\0\0c\0\0", -1, 0, NULL, text, 20, NULL, NULL, NULL);
    CHECK_INT(cipher.last_length, 4);
    CHECK_INT(Tcl_ExternalToUtf(NULL, wide, "bcdef", 5, TCL_ENCODING_CHAR_LIMIT, NULL, text, 20, &read, NULL, &chars),
              TCL_CONVERT_NOSPACE);
    CHECK_STR(text, "ab");
    CHECK(read == 2 && chars == 2);
#if TCL_MAJOR_VERSION >= 9
    CHECK_INT(Tcl_GetEncodingNulLength(wide), 2);
    CHECK_INT(Tcl_GetEncodingNulLength(NULL), 1);
#endif

    Tcl_DString string;
    Tcl_UtfToExternalDString(wide, memset(text, 'a', 1000), 1000, &string);
    CHECK(string.length == 1000 && strspn(string.string, "b") == 1000 && string.string[1001] == 0);
    Tcl_DStringFree(&string);
    Tcl_FreeEncoding(wide);
}

/* It takes the name from the one that is built in, and lasts until Tcl_Finalize. */
static void a_utf8_of_ones_own(void) {
    static Cipher cipher = {.shift = 1};
    static Tcl_Encoding own;
    Tcl_Encoding usual = Tcl_GetEncoding(NULL, "utf-8");
    own = define("utf-8", &cipher, 1);
    CHECK_CONVERTS(FROM_TCL, own, "HAL", "IBM");
    CHECK_CONVERTS(FROM_TCL, usual, "HAL", "HAL");
    Tcl_FreeEncoding(usual);
    Tcl_Finalize();
    CHECK_INT(cipher.frees, 1);
}

int main(int argc, char **argv) {
    (void) argc;
    setenv("LC_ALL", "ru_RU.KOI8-R", 1);
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = Tcl_CreateInterp();
    finding(interp);
    the_system_encoding(interp);
    no_source();
    lifetime_of_a_definition(interp);
    calls_to_a_definition();
    Tcl_DeleteInterp(interp);
    a_utf8_of_ones_own();
    return check_report();
}
