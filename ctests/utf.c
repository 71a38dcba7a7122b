/* Tcl's UTF-8: NUL takes two bytes, and in 8.6 a character past U+FFFF counts as two units. */
#include "check.h"

#define E_ACUTE "\xC3\xA9"
#define EURO "\xE2\x82\xAC"
#define EMOJI "\xF0\x9F\x98\x80"
#define SURROGATES "\xED\xA0\xBD\xED\xB8\x80"
#define NUL "\xC0\x80"

static const char TEXT[] = "x" E_ACUTE EURO "x" E_ACUTE;

static void counting(void) {
    CHECK_INT(Tcl_NumUtfChars(TEXT, -1), 5);
    CHECK_INT(Tcl_NumUtfChars("x\0y" NUL, 5), 4);
    CHECK_INT(Tcl_NumUtfChars(EMOJI, -1), BY_ABI(2, 1));
    /* Each byte of a malformed or unfinished sequence is a character. */
    CHECK_INT(Tcl_NumUtfChars("\x80\xFF\xC1\xBF", -1), 4);
    CHECK_INT(Tcl_NumUtfChars(EURO, 2), 2);
}

static void decoding(void) {
    Tcl_UniChar unit = 0;
    CHECK(Tcl_UtfToUniChar(EURO, &unit) == 3 && unit == 0x20AC);
    CHECK(Tcl_UtfToUniChar(NUL, &unit) == 2 && unit == 0);
    CHECK(Tcl_UtfToUniChar("\xE9x", &unit) == 1 && unit == 0xE9);
#if TCL9
    CHECK(Tcl_UtfToUniChar(EMOJI, &unit) == 4 && unit == 0x1F600);
#else
    CHECK(Tcl_UtfToUniChar(EMOJI, &unit) == 1 && unit == 0xD83D);
    CHECK(Tcl_UtfToUniChar(&EMOJI[1], &unit) == 3 && unit == 0xDE00);
#endif
    CHECK(Tcl_UtfCharComplete("x", 1) && Tcl_UtfCharComplete(EURO, 3));
    CHECK(!Tcl_UtfCharComplete(E_ACUTE, 1) && !Tcl_UtfCharComplete(EURO, 2));
}

static void encoding(void) {
    char bytes[TCL_UTF_MAX];
    CHECK_BYTES(bytes, Tcl_UniCharToUtf('x', bytes), "x");
    CHECK_BYTES(bytes, Tcl_UniCharToUtf(0, bytes), NUL);
    CHECK_BYTES(bytes, Tcl_UniCharToUtf(0x20AC, bytes), EURO);
    CHECK_BYTES(bytes, Tcl_UniCharToUtf(0x1F600, bytes), BY_ABI("\xEF\xBF\xBD", EMOJI));
}

static void moving(void) {
    CHECK(Tcl_UtfNext(TEXT + 1) == TEXT + 3);
    CHECK(Tcl_UtfPrev(TEXT + 6, TEXT) == TEXT + 3);
    CHECK(Tcl_UtfPrev(TEXT, TEXT) == TEXT);
    CHECK(Tcl_UtfAtIndex(TEXT, 3) == TEXT + 6);
    CHECK_INT(Tcl_UniCharAtIndex(TEXT, 2), 0x20AC);
}

static void searching(void) {
    CHECK(Tcl_UtfFindFirst(TEXT, 0xE9) == TEXT + 1);
    CHECK(Tcl_UtfFindLast(TEXT, 0xE9) == TEXT + 7);
    CHECK(Tcl_UtfFindFirst(TEXT, 0) == TEXT + 9);
    CHECK(!Tcl_UtfFindFirst(TEXT, 0xC3) && !Tcl_UtfFindLast(TEXT, 'y'));
}

static void comparing(void) {
    CHECK(Tcl_UtfNcmp(E_ACUTE "x", E_ACUTE "y", 1) == 0);
    CHECK(Tcl_UtfNcmp(E_ACUTE "x", E_ACUTE "y", 2) < 0);
    CHECK(Tcl_UtfNcmp(NUL, "\x01", 1) < 0);
    CHECK(Tcl_UtfNcmp("\xEF\xBF\xBF", EMOJI, 1) BY_ABI(>, <) 0);
#if !TCL9
    static const Tcl_UniChar low[] = {'x', 0x00FF, 0}, high[] = {'x', 0x0100, 0};
    CHECK(Tcl_UniCharNcmp(low, high, 1) == 0 && Tcl_UniCharNcmp(low, high, 2) < 0);
#endif
}

static void converting_whole_strings(void) {
    const int count = BY_ABI(3, 2);
    Tcl_DString wide, narrow;
    Tcl_DStringInit(&wide);
    Tcl_DStringInit(&narrow);
    const Tcl_UniChar *units = Tcl_UtfToUniCharDString(E_ACUTE EMOJI, -1, &wide);
    CHECK_INT(Tcl_UniCharLen(units), count);
    CHECK(memcmp(units, UNITS("é😀"), (count + 1) * sizeof *units) == 0);
    CHECK_STR(Tcl_UniCharToUtfDString(units, count + 1, &narrow), E_ACUTE BY_ABI(SURROGATES, EMOJI) NUL);
    Tcl_DStringFree(&wide);
    Tcl_DStringFree(&narrow);
}

int main(void) {
    /* Under the preload, tclval leaves every call to a Tcl that has not started. */
    Tcl_FindExecutable(NULL);
    counting();
    decoding();
    encoding();
    moving();
    searching();
    comparing();
    converting_whole_strings();
    return check_report();
}
