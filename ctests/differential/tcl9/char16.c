/* Tcl 9's functions on 16-bit units, on valid and malformed text. */
#include "text.h"
#include "transcript.h"

static void probe_decoding(const Text *text) {
    unsigned short unit = 0;
    for (int at = 0; at <= text->length;) {
        int read = Tcl_UtfToChar16(text->bytes + at, &unit);
        say_int("unit", unit);
        say_int("of", read);
        at += read;
    }
}

static void probe_round_trip(const Text *text) {
    /* Cleared, since libtcl joins a lone low surrogate to whatever it finds in the room. */
    Tcl_DString wide, narrow = {0};
    Tcl_DStringInit(&wide);
    Tcl_DStringInit(&narrow);
    Tcl_DStringAppend(&wide, "AB", 2);
    const unsigned short *units = Tcl_UtfToChar16DString(text->bytes, random_between(-1, text->length), &wide);
    say_bytes("wide", wide.string, wide.length + sizeof *units);
    say_int("len", Tcl_Char16Len(units));
    Tcl_Char16ToUtfDString(units, random_one_in(2) ? -1 : wide.length / 2 - 1, &narrow);
    say_bytes("narrow", narrow.string, narrow.length + 1);
    Tcl_DStringFree(&wide);
    Tcl_DStringFree(&narrow);
}

static void probe_object(const Text *text, int count) {
    Tcl_Obj *obj = random_one_in(8) ? Tcl_NewByteArrayObj((const unsigned char *) text->bytes, text->length)
                                    : Tcl_NewStringObj(text->bytes, text->length);
    int first = random_between(-1, count + 1), last = random_between(-2, count + 1);
    Tcl_Obj *range = TclGetRange(obj, first, last);
    say_int("length", TclGetCharLength(obj));
    say_int("first", first);
    say_int("last", last);
    say_int("character", TclGetUniChar(obj, first));
    say_type("type", range);
    say_obj("range", range);
    say_type("source", obj);
    Tcl_BounceRefCount(range);
    Tcl_BounceRefCount(obj);
}

static void probe(const Text *text) {
    int count = TclNumUtfChars(text->bytes, -1);
    say_bytes("in", text->bytes, text->length);
    say_int("units", count);
    say_int("counted", TclNumUtfChars(text->bytes, random_below(text->length + 1)));
    for (int index = -1; index <= count; index++) {
        say_int("at", TclUtfAtIndex(text->bytes, index) - text->bytes);
    }
    probe_decoding(text);
    probe_round_trip(text);
    probe_object(text, count);
    say_end();
}

static void probe_comparison(void) {
    static const char *const ends[] = {"a", "B", "é", "É", "\x80", "\xef\xbf\xbf", "\xed\xa0\x81", "\xed\xb0\x80", "𐐀", "𐐨", "😀"};
    Text texts[2];
    int count = TEXT_CAPACITY;
    texts[1] = *text_random(&texts[0], 6, WITH_CHARACTERS);
    for (int i = 0; i < 2; i++) {
        text_add(&texts[i], RANDOM_PICK(ends));
        say_str("in", texts[i].bytes);
        int units = TclNumUtfChars(texts[i].bytes, -1);
        count = units < count ? units : count;
    }
    say_int("order", TclUtfNcmp(texts[0].bytes, texts[1].bytes, count));
    say_int("nocase", TclUtfNcasecmp(texts[0].bytes, texts[1].bytes, count));
    say_end();
}

static void combine_surrogates(void) {
    char bytes[32] = "", *end = bytes + 1;
    for (int i = 0; i < 4; i++) {
        int choices[] = {0xD800 + random_below(0x400), 0xDC00 + random_below(0x400), random_below(0x120000)};
        int character = random_one_in(5) ? -1 : RANDOM_PICK(choices) | (random_one_in(5) ? 0 : TCL_COMBINE);
        say_int("write", character);
        end += Tcl_UniCharToUtf(character, end);
    }
    say_bytes("bytes", bytes, end - bytes + 2);
    say_end();
}

int main(void) {
    Tcl_FindExecutable(NULL);
    FOR_EVERY_TEXT("a\x80\x90\xBF\xC2\xED\xF0\xF4", 4, probe);
    for (int round = random_rounds(6000); round > 0; round--) {
        Text text;
        probe(text_random(&text, 14, WITH_CHARACTERS | WITH_MALFORMED));
        probe_comparison();
        combine_surrogates();
    }
    return 0;
}
