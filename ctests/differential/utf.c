/* The UTF functions, on valid and malformed text. */
#include "text.h"
#include "transcript.h"

/* Up to the NUL and including it, as a caller does who keeps one Tcl_UniChar for the whole walk. */
static void probe_decoding(const Text *text) {
    Tcl_UniChar unit = 0;
    for (int at = 0; at <= text->length;) {
        int read = Tcl_UtfToUniChar(text->bytes + at, &unit);
        say_int("unit", unit);
        say_int("of", read);
        at += read;
    }
}

static void probe_position(const Text *text, int at) {
    const char *start = text->bytes;
    Tcl_UniChar unit = 0;
    say_int("at", at);
    say_int("next", Tcl_UtfNext(start + at) - start);
    say_int("prev", Tcl_UtfPrev(start + at, start) - start);
    say_int("before", Tcl_NumUtfChars(start, at));
    say_int("after", Tcl_NumUtfChars(start + at, text->length - at));
    say_int("whole", Tcl_UtfCharComplete(start + at, text->length - at));
    say_int("read", Tcl_UtfToUniChar(start + at, &unit));
    say_int("unit", unit);
}

static void probe_index(const Text *text, int index) {
    int unit = Tcl_UniCharAtIndex(text->bytes, index);
    say_int("index", index);
    say_int("offset", Tcl_UtfAtIndex(text->bytes, index) - text->bytes);
    say_int("unit", unit);
}

static void probe_search(const Text *text, int character) {
    const char *first = Tcl_UtfFindFirst(text->bytes, character);
    const char *last = Tcl_UtfFindLast(text->bytes, character);
    say_int("find", character);
    say_int("first", first ? first - text->bytes : -1);
    say_int("last", last ? last - text->bytes : -1);
}

/* To units and back, each time after a prefix that must stay. */
static void probe_round_trip(const char *bytes, int length) {
    Tcl_DString wide, narrow;
    Tcl_DStringInit(&wide);
    Tcl_DStringInit(&narrow);
    Tcl_DStringAppend(&wide, "ABCD", sizeof(Tcl_UniChar));
    Tcl_DStringAppend(&narrow, "C", 1);
    const Tcl_UniChar *units = Tcl_UtfToUniCharDString(bytes, length, &wide);
    int count = wide.length / sizeof *units - 1;
    say_briefly("wide", wide.string, wide.length + sizeof *units);
    say_int("start", (const char *) units - wide.string);
    say_int("len", Tcl_UniCharLen(units));
    const char *again = Tcl_UniCharToUtfDString(units, count, &narrow);
    say_briefly("narrow", narrow.string, narrow.length + 1);
    say_int("start", again - narrow.string);
    Tcl_DStringFree(&wide);
    Tcl_DStringFree(&narrow);
}

static int probe_whole(const Text *text) {
    int count = Tcl_NumUtfChars(text->bytes, -1);
    say_bytes("in", text->bytes, text->length);
    say_int("chars", count);
    say_int("counted", Tcl_NumUtfChars(text->bytes, text->length));
    probe_round_trip(text->bytes, text->length);
    return count;
}

static void probe_short(const Text *text) {
    int count = probe_whole(text);
    probe_decoding(text);
    for (int at = 0; at <= text->length; at++) {
        probe_position(text, at);
    }
    for (int index = 0; index <= count; index++) {
        probe_index(text, index);
    }
    probe_search(text, Tcl_UniCharAtIndex(text->bytes, random_below(count + 1)));
    say_end();
}

static void probe_long(const Text *text) {
    static const int sought[] = {0, 'e', 0x80, 0xC3, 0xE9, 0x20AC, 0xD83D, 0xDE00, 0x1F600, -1};
    int count = probe_whole(text);
    probe_position(text, random_below(text->length + 1));
    probe_index(text, random_between(-1, count));
    probe_search(text, RANDOM_PICK(sought));
    probe_round_trip(text->bytes, random_between(-1, text->length));
    say_end();
}

static void every_piece_at_every_offset(const char *const *pieces, int count) {
    for (int offset = 0; offset <= 130; offset++) {
        for (int i = 0; i < count; i++) {
            Text text;
            text_clear(&text);
            while (i % 2 == offset / 2 % 2 && text.length + 3 <= offset) {
                text_add(&text, "\xE6\x97\xA5");
            }
            text_repeat(&text, 'a', offset - text.length);
            text_add(&text, pieces[i]);
            text_repeat(&text, 'z', random_one_in(3) ? 0 : random_below(70));
            probe_long(&text);
        }
    }
}

/* The two share a prefix, so that the comparison gets somewhere. */
static void probe_comparison(void) {
    Text texts[2];
    Tcl_DString wide[2];
    int count = TEXT_CAPACITY;
    texts[1] = *text_random(&texts[0], 100, WITH_ALL_BUT_NUL);
    for (int i = 0; i < 2; i++) {
        text_add_random(&texts[i], random_below(5), WITH_ALL_BUT_NUL);
        say_str("in", texts[i].bytes);
        Tcl_DStringInit(&wide[i]);
        Tcl_UtfToUniCharDString(texts[i].bytes, -1, &wide[i]);
        int length = wide[i].length / sizeof(Tcl_UniChar);
        count = length < count ? length : count;
    }
    count = random_one_in(4) ? random_below(count + 1) : count;
    say_int("count", count);
    say_int("utf", Tcl_UtfNcmp(texts[0].bytes, texts[1].bytes, count));
#if !TCL9
    say_int("units", Tcl_UniCharNcmp((Tcl_UniChar *) wide[0].string, (Tcl_UniChar *) wide[1].string, count));
#endif
    say_end();
    Tcl_DStringFree(&wide[0]);
    Tcl_DStringFree(&wide[1]);
}

static void encode_every_character(void) {
    for (int character = -2; character <= 0x110100; character += character > 0x10000 ? 251 : 1) {
        char bytes[8];
        say_int("encode", character);
        say_bytes("as", bytes, Tcl_UniCharToUtf(character, bytes));
        say_end();
    }
}

static void complete_every_lead_byte(void) {
    for (int byte = 0; byte < 256; byte++) {
        say_int("lead", byte);
        for (int length = 1; length <= 4; length++) {
            say_int("whole", Tcl_UtfCharComplete((char[]) {byte, '\x90', '\x80', '\x80'}, length));
        }
        say_end();
    }
}

int main(void) {
    /* Under the preload, tclval leaves every call to a Tcl that has not started. */
    Tcl_FindExecutable(NULL);
    FOR_EVERY_TEXT("\0a\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xED\xEF\xF0\xF4\xF5\xFF", 3,
                   probe_short);
    FOR_EVERY_TEXT("a\x80\x90\xBF\xC2\xE0\xF0\xF4", 4, probe_short);
    every_piece_at_every_offset(CHARACTER_PIECES, sizeof CHARACTER_PIECES / sizeof(char *));
    every_piece_at_every_offset(MALFORMED_PIECES, sizeof MALFORMED_PIECES / sizeof(char *));
    for (int round = random_rounds(4000); round > 0; round--) {
        Text text;
        probe_short(text_random(&text, 12, WITH_CHARACTERS | WITH_MALFORMED));
        probe_long(text_random(&text, 600, WITH_CHARACTERS | WITH_MALFORMED | WITH_NUL));
        probe_comparison();
    }
    encode_every_character();
    complete_every_lead_byte();
    return 0;
}
