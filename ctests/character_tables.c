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
    check_class(Tcl_UniCharIsAlnum, UNITS("a7é日٣"), UNITS("_ ²"));
    check_class(Tcl_UniCharIsAlpha, UNITS("Zéǅʰ日"), UNITS("7_\u0301"));
    check_class(Tcl_UniCharIsControl, UNITS("\n\x7f\x85\u200b"), UNITS(" a\xd800"));
    CHECK_INT(Tcl_UniCharIsControl(0xE000), !TCL9);
    check_class(Tcl_UniCharIsDigit, UNITS("09٣"), UNITS("a²Ⅳ"));
    check_class(Tcl_UniCharIsGraph, UNITS("a$€\u0301"), UNITS(" \n\xa0\xd800"));
    check_class(Tcl_UniCharIsLower, UNITS("aßя"), UNITS("Aǅª"));
    check_class(Tcl_UniCharIsPrint, UNITS("a \xa0\u2028"), UNITS("\t\u200b\xffff"));
    check_class(Tcl_UniCharIsPunct, UNITS("!_-(«"), UNITS("$+^`a"));
    check_class(Tcl_UniCharIsSpace, UNITS(" \t\v\x85\xa0\u200b\u2028\ufeff"), UNITS("a\x1c\u200c"));
    check_class(Tcl_UniCharIsUpper, UNITS("AÉЯ"), UNITS("aǅ7"));
    check_class(Tcl_UniCharIsWordChar, UNITS("a7_é‿"), UNITS("- $"));
}

static void mappings_are_one_to_one(void) {
    /* A character, and its upper, lower and title case. */
    static const Tcl_UniChar *const cases[] = {
        UNITS("aAaA"), UNITS("7777"), UNITS("ÉÉéÉ"), UNITS("ÿŸÿŸ"), UNITS("ßßßß"), UNITS("İİiİ"), UNITS("ǆǄǆǅ"), UNITS("ᾳᾼᾳᾼ"), UNITS("აᲐაა"),
        UNITS("\xd801\xd801\xd801\xd801"),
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
