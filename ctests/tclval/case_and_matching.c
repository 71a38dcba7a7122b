/* Text that crashes libtcl's case conversion, and patterns that stall or crash its matcher. */
#include "check.h"

#define EMOJI "\xf0\x9f\xa5\xb1"

static void check_conversion(Tcl_Size (*convert)(char *), const char *text, const char *expected) {
    char *copy = strdup(text);
    CHECK_INT(convert(copy), strlen(expected));
    CHECK_STR(copy, expected);
    free(copy);
}

static void four_byte_characters_pass_through_whole(void) {
    check_conversion(Tcl_UtfToLower, "A" EMOJI, "a" EMOJI);
    check_conversion(Tcl_UtfToUpper, "ı" EMOJI EMOJI "z", "I" EMOJI EMOJI "Z");
    check_conversion(Tcl_UtfToTitle, EMOJI "Z", EMOJI "z");
    /* Deseret has case, but Tcl 8.6's tables end at U+FFFF. */
    check_conversion(Tcl_UtfToLower, "𐐀", BY_ABI("𐐀", "𐐨"));
    check_conversion(Tcl_UtfToUpper, "a\xf0\x9f\xa5", "A\xf0\x9f\xa5");
}

/* `before`, then `count` times `piece`, then `after`. */
static Tcl_Obj *repeated(const char *before, const char *piece, int count, const char *after) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj(before, -1));
    while (count-- > 0) {
        Tcl_AppendToObj(obj, piece, -1);
    }
    Tcl_AppendToObj(obj, after, -1);
    return obj;
}

/* Matches in every way, and releases both. */
static void check_match(Tcl_Obj *pattern, Tcl_Obj *text, int expected) {
    for (int nocase = 0; nocase <= 1; nocase++) {
        CHECK_INT(Tcl_StringCaseMatch(Tcl_GetString(text), Tcl_GetString(pattern), nocase), expected);
#if !TCL9
        CHECK_INT(Tcl_UniCharCaseMatch(Tcl_GetUnicode(text), Tcl_GetUnicode(pattern), nocase), expected);
#endif
    }
    release(pattern);
    release(text);
}

/* In quadratic time, these would outlast the timeout under valgrind. */
static void many_stars_and_long_literals_are_linear(void) {
    enum { N = 50000 };
    check_match(repeated("", "*a", N, ""), repeated("", "a", N, ""), 1);
    check_match(repeated("", "*a", N, "b"), repeated("", "a", 2 * N, ""), 0);
    check_match(repeated("*", "a", N, "b*"), repeated("", "a", 2 * N, "bc"), 1);
    check_match(repeated("*", "a", N, ""), repeated("", "a", 2 * N, "b"), 0);
}

static void sets_that_end_in_two_places_are_not_exponential(void) {
    check_match(repeated("", "*[ab-]*]", 50, "c"), repeated("", "ab]", 100, ""), 0);
    check_match(repeated("", "*[ab-]*]", 50, "c"), repeated("", "ab]", 100, "c"), 1);
}

int main(void) {
    four_byte_characters_pass_through_whole();
    many_stars_and_long_literals_are_linear();
    sets_that_end_in_two_places_are_not_exponential();
    return check_report();
}
