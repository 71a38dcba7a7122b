/* Conversion both ways: valid and malformed text, in pieces, into short buffers and with limits. */
#include "conversion.h"
#include "text.h"
#include "transcript.h"

enum { ROOM = 4 * TEXT_CAPACITY + 16, NO_LIMIT = -1 };

typedef struct {
    const char *name;
    enum { UTF_8, UTF_16, SINGLE_BYTE } form;
    int is_big_endian;
    Tcl_Encoding token;
} Encoding;

static Encoding encodings[] = {
    {"utf-8", UTF_8, 0, NULL},           {"unicode", UTF_16, 0, NULL},
    {"iso8859-1", SINGLE_BYTE, 0, NULL}, {"ascii", SINGLE_BYTE, 0, NULL},
    {"cp1252", SINGLE_BYTE, 0, NULL},    {"iso8859-7", SINGLE_BYTE, 0, NULL},
#if TCL_MAJOR_VERSION >= 9
    {"utf-16", UTF_16, 0, NULL},         {"utf-16le", UTF_16, 0, NULL},
    {"utf-16be", UTF_16, 1, NULL},
#endif
};
static const int profiles[] = PROFILES;

typedef struct {
    const Encoding *encoding;
    Direction direction;
    int profile;
} Conversion;

static Tcl_Interp *interp;

static int reads_utf_16(Conversion conversion) {
    return conversion.encoding->form == UTF_16 && conversion.direction == TO_TCL;
}

/* libtcl 8.6 destroys a 4-byte character of which a piece has three bytes, where tclval waits. */
static int ends_in_three_of_four(const char *bytes, int length) {
    const unsigned char *end = (const unsigned char *) bytes + length;
    return !TCL9 && length >= 3 && end[-3] >= 0xF0 && (end[-2] & 0xC0) == 0x80 && (end[-1] & 0xC0) == 0x80;
}

/* Returns the status, and adds the bytes read to `*at`. */
static int probe_piece(Conversion conversion, const char *bytes, int length, int flags,
                       Tcl_EncodingState *state, int room, int limit, int *at) {
    /* libtcl may read on after a cut character, so NULs follow the piece. */
    static char source[TEXT_CAPACITY + 4], output[ROOM];
    int read = -1, written = -1, chars = limit;
    int is_terminated = conversion.direction == FROM_TCL || !(flags & TCL_ENCODING_NO_TERMINATE);
    int nul = conversion.direction == FROM_TCL && conversion.encoding->form == UTF_16 ? 2 : is_terminated;
    memset((char *) memcpy(source, bytes, length) + length, 0, 4);
    flags |= conversion.profile | (limit == NO_LIMIT ? 0 : TCL_ENCODING_CHAR_LIMIT);
    say_int("piece", length);
    say_int("flags", flags);
    say_int("room", room);
    say_int("limit", limit);
    memset(output, '#', room + 1);
    int status = PIECE_FUNCTION(conversion.direction)(NULL, conversion.encoding->token, source, length, flags,
                                                      state, output, room, &read, &written, &chars);
    say_int("status", status);
    say_int("read", read);
    say_int("chars", chars);
    say_briefly("out", output, written + nul);
    say_bytes("beyond", output + room, 1);
    *at += read;
    return status;
}

static void say_case(Conversion conversion, const Text *text) {
    say_str(conversion.direction == TO_TCL ? "from" : "to", conversion.encoding->name);
    say_bytes("in", text->bytes, text->length);
}

/* Cuts the text at random, and goes on from wherever each call stopped. */
static void probe_stream(Conversion conversion, const Text *text) {
    static const int scales[] = {3, 8, 20, 100, TEXT_CAPACITY};
    int piece_scale = RANDOM_PICK(scales), room_scale = RANDOM_PICK(scales), limit_scale = RANDOM_PICK(scales);
    int is_limited = conversion.direction == TO_TCL && random_one_in(3);
    int flags = TCL_ENCODING_START | (random_one_in(2) ? TCL_ENCODING_NO_TERMINATE : 0);
    Tcl_EncodingState state = (Tcl_EncodingState) 0xD83D;
    say_case(conversion, text);
    for (int at = 0, end = 0, calls = 0; at < text->length && calls < 40; calls++) {
        end += random_below(piece_scale + 1);
        while (end < text->length && conversion.encoding->form == UTF_8 &&
               ends_in_three_of_four(text->bytes, end)) {
            end++;
        }
        end = end < text->length ? end : text->length;
        int status = probe_piece(conversion, text->bytes + at, end - at,
                                 flags | (end == text->length ? TCL_ENCODING_END : 0), &state,
                                 2 + random_below(3 * room_scale), is_limited ? random_below(limit_scale) : NO_LIMIT,
                                 &at);
        at += status == TCL_CONVERT_SYNTAX || status == TCL_CONVERT_UNKNOWN ? 1 + reads_utf_16(conversion) : 0;
        end = end > at ? end : at;
        flags &= ~TCL_ENCODING_START;
    }
    say_end();
}

static void probe_string(Conversion conversion, const Text *text, Tcl_Size length) {
    int nul = conversion.direction == FROM_TCL && conversion.encoding->form == UTF_16 ? 2 : 1;
    Tcl_DString string;
    char *result = STRING_FUNCTION(conversion.direction)(conversion.encoding->token, text->bytes, length, &string);
    say_int("length", length);
    say_int("own", result == string.string);
    say_briefly("string", string.string, string.length + nul);
    Tcl_DStringFree(&string);
#if TCL_MAJOR_VERSION >= 9
    Tcl_Size fault = -2;
    int status = (conversion.direction == TO_TCL ? Tcl_ExternalToUtfDStringEx : Tcl_UtfToExternalDStringEx)(
        interp, conversion.encoding->token, text->bytes, length, conversion.profile, &string,
        random_one_in(2) ? &fault : NULL);
    say_int("status", status);
    say_int("fault", fault);
    say_briefly("string", string.string, string.length + nul);
    Tcl_DStringFree(&string);
    if (status != TCL_OK) {
        say_error(interp);
    }
#endif
}

static void probe_whole(Conversion conversion, const Text *text, Tcl_Size length) {
    int at = 0;
    say_case(conversion, text);
    probe_piece(conversion, text->bytes, text->length, 0, NULL, 4 * text->length + 8, NO_LIMIT, &at);
    /* libtcl 8.6 spoils a 4-byte character for a code page if the string grows just then. */
    if (TCL9 || conversion.encoding->form != SINGLE_BYTE || conversion.direction == TO_TCL || text->length < 190) {
        probe_string(conversion, text, length);
    }
    say_end();
}

static Conversion random_conversion(const Encoding *encoding) {
    Direction direction = random_below(2);
    return (Conversion) {encoding, direction, RANDOM_PICK(profiles)};
}

static void probe_short(const Text *text) {
    for (Direction direction = TO_TCL; direction <= FROM_TCL; direction++) {
        for (size_t i = 0; i < sizeof profiles / sizeof *profiles; i++) {
            Conversion conversion = {&encodings[0], direction, profiles[i]};
            Tcl_EncodingState state;
            int at = 0;
            say_case(conversion, text);
            probe_piece(conversion, text->bytes, text->length, WHOLE, &state, 20, NO_LIMIT, &at);
            if (!ends_in_three_of_four(text->bytes, text->length)) {
                probe_piece(conversion, text->bytes, text->length, TCL_ENCODING_START, &state, 20, NO_LIMIT, &at);
            }
            say_end();
        }
    }
}

static void add_unit(Text *text, const Encoding *encoding, int unit) {
    text_repeat(text, encoding->is_big_endian ? unit >> 8 : unit, 1);
    text_repeat(text, encoding->is_big_endian ? unit : unit >> 8, 1);
}

/* libtcl 9 miscounts, or writes outside its buffer, after a high surrogate that has no partner. */
static void random_utf_16(Text *text, const Encoding *encoding, int max_length) {
    static const int units[] = {'a', 'z', 0, 0x7F, 0xE9, 0x800, 0xFEFF, 0xFFFF, 0xD83D, 0xDBFF, 0xDC00, 0xDE00};
    text_clear(text);
    for (int count = random_below(max_length / 4); count > 0; count--) {
        int unit = RANDOM_PICK(units);
        add_unit(text, encoding, unit);
        if ((unit & 0xFC00) == 0xD800 && (TCL9 || !random_one_in(4))) {
            add_unit(text, encoding, 0xDC00 + random_below(0x400));
        }
    }
    text_repeat(text, 'a', random_one_in(4));
    text->bytes[text->length + 1] = text->bytes[text->length + 2] = '\0';
}

static void probe_random(const Encoding *encoding, int max_length) {
    Conversion conversion = random_conversion(encoding);
    Text text;
    if (reads_utf_16(conversion)) {
        random_utf_16(&text, encoding, max_length);
    } else {
        text_random(&text, max_length, WITH_CHARACTERS | WITH_MALFORMED | WITH_NUL);
    }
    probe_whole(conversion, &text, random_one_in(5) ? -1 : text.length);
    probe_stream(conversion, &text);
}

/* The blocks that tclval scans are 64 bytes. */
static void every_piece_at_every_offset(const char *const *pieces, int count) {
    for (int offset = 56; offset <= 130; offset++) {
        for (int i = 0; i < count; i++) {
            Text text;
            text_clear(&text);
            while (random_below(20) && text.length + 3 <= offset) {
                text_add(&text, "\xE6\x97\xA5");
            }
            text_repeat(&text, 'a', offset - text.length);
            text_add(&text, pieces[i]);
            text_repeat(&text, 'z', random_one_in(3) ? 0 : random_below(70));
            probe_whole(random_conversion(&encodings[0]), &text, text.length);
        }
    }
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        if (!(encodings[i].token = Tcl_GetEncoding(interp, encodings[i].name))) {
            fprintf(stderr, "no encoding %s\n", encodings[i].name);
            return 1;
        }
    }
    FOR_EVERY_TEXT("\0a\x80\x8F\x90\xA0\xBF\xC0\xC1\xC2\xE0\xED\xF0\xF4\xF5", 3, probe_short);
    FOR_EVERY_TEXT("a\x80\x90\xF0\xF4", 4, probe_short);
    every_piece_at_every_offset(CHARACTER_PIECES, sizeof CHARACTER_PIECES / sizeof(char *));
    every_piece_at_every_offset(MALFORMED_PIECES, sizeof MALFORMED_PIECES / sizeof(char *));
    for (int round = random_rounds(4000); round > 0; round--) {
        probe_random(&encodings[0], 24);
        probe_random(&encodings[0], 700);
        probe_random(&RANDOM_PICK(encodings), 24);
        probe_random(&RANDOM_PICK(encodings), 400);
    }
    return 0;
}
