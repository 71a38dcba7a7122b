/* Converting and ignoring case, and glob patterns. */
#include "check.h"

#define EMOJI "\xf0\x9f\x98\x80"
#define EMOJI_AS_PAIR "\xed\xa0\xbd\xed\xb8\x80"

/* Converts in a block of the exact size, so that valgrind sees any overrun. */
static void check_conversion(Tcl_Size (*convert)(char *), const char *text, const char *expected) {
    char *copy = strdup(text);
    CHECK_INT(convert(copy), strlen(expected));
    CHECK_STR(copy, expected);
    free(copy);
}

static void case_is_converted_in_place(void) {
    check_conversion(Tcl_UtfToUpper, "", "");
    check_conversion(Tcl_UtfToTitle, "", "");
    check_conversion(Tcl_UtfToUpper, "longer than one chunk: `az{ é я", "LONGER THAN ONE CHUNK: `AZ{ É Я");
    check_conversion(Tcl_UtfToLower, "@AZ[ É Я", "@az[ é я");
    check_conversion(Tcl_UtfToTitle, "ǆUNGLA ǄA", "ǅungla ǆa");
    check_conversion(Tcl_UtfToUpper, "ß" EMOJI_AS_PAIR "\xc0\x80", "ß" EMOJI_AS_PAIR "\xc0\x80");
}

static void text_may_shrink_but_never_grows(void) {
    check_conversion(Tcl_UtfToUpper, "ıſ and then a long run of ascii", "IS AND THEN A LONG RUN OF ASCII");
    check_conversion(Tcl_UtfToLower, "ȺB", "Ⱥb");
    check_conversion(Tcl_UtfToUpper, "\xe9t\xe9", "\xe9T\xe9");
}

/* Tcl 8.6 can read three continuation bytes after a high surrogate as a low one, and writes one. */
static void stray_bytes_after_a_high_surrogate(void) {
    Tcl_Size (*const conversions[])(char *) = {Tcl_UtfToUpper, Tcl_UtfToLower, Tcl_UtfToTitle};
    for (int i = 0; i < COUNT(conversions); i++) {
        char text[] = "\xED\xA0\x95\x95\x95\xBE";
        CHECK_INT(conversions[i](text), 6);
        CHECK_STR(text, "\xED\xA0\x95" BY_ABI("\xED\xB5\xBE", "\x95\x95\xBE"));
    }
}

static void comparisons_ignore_case(void) {
    CHECK_INT(Tcl_UtfNcasecmp("École", "éCOLE", 5), 0);
    CHECK_INT(Tcl_UtfNcasecmp("abX", "ABy", 2), 0);
    CHECK_INT(Tcl_UtfNcasecmp("abX", "ABz", 3), -2);
    CHECK_INT(Tcl_UtfNcasecmp("a", "b", 0), 0);
    CHECK(Tcl_UtfNcasecmp("_", "A", 1) < 0);
    CHECK(Tcl_UtfNcasecmp("\xc0\x80", "\x01", 1) < 0);
#if !TCL9
    CHECK_INT(Tcl_UniCharNcasecmp(u"Я\0b", u"я\0A", 2), 0);
    CHECK_INT(Tcl_UniCharNcasecmp(u"Я\0b", u"я\0A", 3), 1);
#endif
}

static void patterns_match(void) {
    static const struct {
        const char *pattern, *text;
        int matches;
    } cases[] = {
        {"", "", 1}, {"", "a", 0}, {"**", "", 1}, {"?", "", 0}, {"*.c", "a.c.c", 1},
        {"*.c", "a.cc", 0}, {"a*b*c", "abcbc", 1}, {"?", "é", 1}, {"\\*", "*", 1}, {"\\*", "a", 0},
        {"a\\", "a\\", 0}, {"[a-c]", "b", 1}, {"[c-a]", "b", 1}, {"[à-ü]", "é", 1},
        /* A set knows no negation and no escapes, and need not be closed. */
        {"[^a]", "b", 0}, {"[\\]", "\\", 1}, {"[]]", "]", 0}, {"[ab", "a", 1}, {"[a-", "a", 0},
        /* It ends at the first bracket after the member that matched. */
        {"[ab-]c]", "ac]", 1}, {"[ab-]c]", "b", 1}, {"*[ab-]*x]", "ab", 1},
        /* However it is spelled, a pair of surrogates is one character in Tcl 8.6. */
        {"?", EMOJI, 1}, {EMOJI, EMOJI_AS_PAIR, !TCL9},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        if (!CHECK(Tcl_StringMatch(cases[i].text, cases[i].pattern) == cases[i].matches)) {
            fprintf(stderr, "    %s against %s\n", cases[i].pattern, cases[i].text);
        }
    }
}

static void patterns_can_ignore_case(void) {
    CHECK_INT(Tcl_StringCaseMatch("ÉCOLE", "*é[a-d]o*", 0), 0);
    CHECK_INT(Tcl_StringCaseMatch("ÉCOLE", "*é[a-d]o*", TCL_MATCH_NOCASE), 1);
#if !TCL9
    CHECK_INT(Tcl_UniCharCaseMatch(u"ÉCOLE", u"*é[a-d]o*", 0), 0);
    CHECK_INT(Tcl_UniCharCaseMatch(u"ÉCOLE", u"*é[a-d]o*", TCL_MATCH_NOCASE), 1);
    CHECK_INT(Tcl_UniCharCaseMatch(u"😀", u"??", 0), 1);
#endif
}

int main(void) {
    Tcl_FindExecutable(NULL);
    case_is_converted_in_place();
    text_may_shrink_but_never_grows();
    stray_bytes_after_a_high_surrogate();
    comparisons_ignore_case();
    patterns_match();
    patterns_can_ignore_case();
    return check_report();
}
