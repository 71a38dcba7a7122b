/* The classes and the case of single characters. */
#include "check.h"

static void check_class(int (*contains)(int), const Tcl_UniChar *members, const Tcl_UniChar *others) {
    for (; *members; members++) {
        CHECK_INT(contains(*members) ? *members : 0, *members);
    }
    for (; *others; others++) {
        CHECK_INT(contains(*others) ? *others : 0, 0);
    }
}

static void characters_have_classes(void) {
    check_class(Tcl_UniCharIsAlnum, u"a7é日٣", u"_ ²");
    check_class(Tcl_UniCharIsAlpha, u"Zéǅʰ日", u"7_\u0301");
    check_class(Tcl_UniCharIsControl, u"\n\x7f\x85\u200b\ue000", u" a\xd800");
    check_class(Tcl_UniCharIsDigit, u"09٣", u"a²Ⅳ");
    check_class(Tcl_UniCharIsGraph, u"a$€\u0301", u" \n\xa0\xd800");
    check_class(Tcl_UniCharIsLower, u"aßя", u"Aǅª");
    check_class(Tcl_UniCharIsPrint, u"a \xa0\u2028", u"\t\u200b\xffff");
    check_class(Tcl_UniCharIsPunct, u"!_-(«", u"$+^`a");
    check_class(Tcl_UniCharIsSpace, u" \t\v\x85\xa0\u200b\u2028\ufeff", u"a\x1c\u200c");
    check_class(Tcl_UniCharIsUpper, u"AÉЯ", u"aǅ7");
    check_class(Tcl_UniCharIsWordChar, u"a7_é‿", u"- $");
}

static void mappings_are_one_to_one(void) {
    /* A character, and its upper, lower and title case. */
    static const Tcl_UniChar *const cases[] = {
        u"aAaA", u"7777", u"ÉÉéÉ", u"ÿŸÿŸ", u"ßßßß", u"İİiİ", u"ǆǄǆǅ", u"ᾳᾼᾳᾼ", u"აᲐაა",
        u"\xd801\xd801\xd801\xd801",
    };
    for (int i = 0; i < COUNT(cases); i++) {
        CHECK_INT(Tcl_UniCharToUpper(cases[i][0]), cases[i][1]);
        CHECK_INT(Tcl_UniCharToLower(cases[i][0]), cases[i][2]);
        CHECK_INT(Tcl_UniCharToTitle(cases[i][0]), cases[i][3]);
    }
}

int main(void) {
    Tcl_FindExecutable(NULL);
    characters_have_classes();
    mappings_are_one_to_one();
    return check_report();
}
