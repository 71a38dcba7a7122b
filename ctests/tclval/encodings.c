/* Where tclval's encodings, and its indexes into text, depart from libtcl's. */
#include "check.h"
#include "conversion.h"

static const char GRIN[] = "\xF0\x9F\x98\x80";

static void a_cut_character_waits_for_its_rest(Tcl_Encoding utf8) {
    for (Direction direction = TO_TCL; direction <= FROM_TCL; direction++) {
        for (int cut = 1; cut < 4; cut++) {
            Tcl_EncodingState state;
            char text[16];
            int read = -1;
            CHECK_INT(PIECE_FUNCTION(direction)(NULL, utf8, GRIN, cut, TCL_ENCODING_START, &state, text,
                                                sizeof text, &read, NULL, NULL),
                      TCL_CONVERT_MULTIBYTE);
            CHECK_INT(read, 0);
            CHECK_INT(PIECE_FUNCTION(direction)(NULL, utf8, GRIN, 4, 0, &state, text, sizeof text, NULL, NULL, NULL),
                      TCL_OK);
            CHECK_STR(text, direction == TO_TCL && !TCL9 ? "\xED\xA0\xBD\xED\xB8\x80" : GRIN);
        }
    }
}

/* Each source and each buffer is a block of its own, whose ends memcheck watches. */
static void nothing_passes_an_end(const char *name) {
    static const char text[] = "a\xF0\x9F\x98\x80\xED\xA0\xBD\xED\xB8\x80\x3D\xD8\x3D\xD8\xC3\xA9";
    Tcl_Encoding encoding = Tcl_GetEncoding(NULL, name);
    for (int length = 0; length < (int) sizeof text; length++) {
        for (int room = 0; room < 24; room++) {
            char *source = memcpy(malloc(length), text, length), *buffer = malloc(room);
            int read, written;
            PIECE_FUNCTION(room / 2 % 2)(NULL, encoding, source, length, room % 3 ? LENIENT : STRICT, NULL, buffer,
                                         room, &read, &written, NULL);
            CHECK(read <= length && written <= room);
            free(source);
            free(buffer);
        }
    }
    Tcl_FreeEncoding(encoding);
}

static void corrected_answers(void) {
    Tcl_Encoding ukrainian = Tcl_GetEncoding(NULL, "koi8-u"), utf16 = Tcl_GetEncoding(NULL, "unicode");
    char text[16];
    int chars = -1;
    Tcl_ExternalToUtf(NULL, ukrainian, "\xB4", 1, 0, NULL, text, sizeof text, NULL, NULL, NULL);
    CHECK_STR(text, "\xD0\x84");
    CHECK_INT(Tcl_ExternalToUtf(NULL, utf16, "a\0", 2, TCL_ENCODING_CHAR_LIMIT, NULL, text, 16, NULL, NULL, &chars),
              TCL_CONVERT_NOSPACE);
    CHECK_INT(chars, 0);
#if TCL_MAJOR_VERSION >= 9
    CHECK_INT(Tcl_ExternalToUtf(NULL, utf16, "\x3D\xD8" "a\0\x3D\xD8" "b", 7, TCL_ENCODING_PROFILE_REPLACE, NULL, text,
                                sizeof text, NULL, NULL, &chars),
              TCL_OK);
    CHECK_STR(text, "\xEF\xBF\xBD" "a\xEF\xBF\xBD\xEF\xBF\xBD");
    CHECK_INT(chars, 4);
#endif
    Tcl_FreeEncoding(ukrainian);
    Tcl_FreeEncoding(utf16);
}

static void an_index_stops_at_the_end(void) {
    char *text = strdup(GRIN);
    for (int index = BY_ABI(2, 1); index < 9; index++) {
        CHECK_INT(Tcl_UtfAtIndex(text, index) - text, 4);
        CHECK_INT(Tcl_UniCharAtIndex(text, index), 0);
    }
    free(text);
}

int main(void) {
    Tcl_Encoding utf8 = Tcl_GetEncoding(NULL, "utf-8");
    a_cut_character_waits_for_its_rest(utf8);
    Tcl_FreeEncoding(utf8);
    nothing_passes_an_end("utf-8");
    nothing_passes_an_end("unicode");
    nothing_passes_an_end("cp1252");
    corrected_answers();
    an_index_stops_at_the_end();
    return check_report();
}
