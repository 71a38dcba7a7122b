/*
 * The classes and mappings of every Tcl_UniChar. Those that Unicode changed after libtcl 8.6.13's
 * tables were made are listed here, and must be exactly as listed in each library.
 */
#include <stdlib.h>

#include "transcript.h"

enum { CHANGED_CODE_POINTS = BY_ABI(24, 0), LAST_CODE = BY_ABI(0xFFFF, 0x10FFFF) };

static int (*const class_tests[])(int) = {
    Tcl_UniCharIsAlnum, Tcl_UniCharIsAlpha, Tcl_UniCharIsControl, Tcl_UniCharIsDigit,
    Tcl_UniCharIsGraph, Tcl_UniCharIsLower, Tcl_UniCharIsPrint, Tcl_UniCharIsPunct,
    Tcl_UniCharIsSpace, Tcl_UniCharIsUpper, Tcl_UniCharIsWordChar,
};

/* A bit for each test, in that order. */
enum { ALNUM = 1, ALPHA = 2, GRAPH = 16, LOWER = 32, PRINT = 64, PUNCT = 128, UPPER = 512, WORD = 1024 };

enum {
    UNASSIGNED = 0,
    SIGN = GRAPH | PRINT,
    PUNCTUATION = SIGN | PUNCT,
    LETTER = SIGN | ALNUM | ALPHA | WORD,
    CAPITAL = LETTER | UPPER,
    SMALL_LETTER = LETTER | LOWER,
};

typedef struct {
    int first, last, old_classes, new_classes;
    /* The letter's other case, which only the new tables have. */
    int partner;
} Change;

static const Change changes[] = {
    {0x019B, 0x019B, SMALL_LETTER, SMALL_LETTER, 0xA7DC},
    {0x0264, 0x0264, SMALL_LETTER, SMALL_LETTER, 0xA7CB},
    {0x0897, 0x0897, UNASSIGNED, SIGN, 0},
    {0x1B4E, 0x1B4F, UNASSIGNED, PUNCTUATION, 0},
    {0x1B7F, 0x1B7F, UNASSIGNED, PUNCTUATION, 0},
    {0x1C89, 0x1C89, UNASSIGNED, CAPITAL, 0x1C8A},
    {0x1C8A, 0x1C8A, UNASSIGNED, SMALL_LETTER, 0x1C89},
    {0x2427, 0x2429, UNASSIGNED, SIGN, 0},
    {0x2FFC, 0x2FFF, UNASSIGNED, SIGN, 0},
    {0x31E4, 0x31E5, UNASSIGNED, SIGN, 0},
    {0x31EF, 0x31EF, UNASSIGNED, SIGN, 0},
    {0xA7CB, 0xA7CB, UNASSIGNED, CAPITAL, 0x0264},
    {0xA7CC, 0xA7CC, UNASSIGNED, CAPITAL, 0xA7CD},
    {0xA7CD, 0xA7CD, UNASSIGNED, SMALL_LETTER, 0xA7CC},
    {0xA7DA, 0xA7DA, UNASSIGNED, CAPITAL, 0xA7DB},
    {0xA7DB, 0xA7DB, UNASSIGNED, SMALL_LETTER, 0xA7DA},
    {0xA7DC, 0xA7DC, UNASSIGNED, CAPITAL, 0x019B},
};

static int classes_of(int code) {
    int classes = 0;
    for (size_t i = 0; i < sizeof class_tests / sizeof class_tests[0]; i++) {
        classes |= class_tests[i](code) << i;
    }
    return classes;
}

static const Change *change_of(int code) {
    for (size_t i = 0; !TCL9 && i < sizeof changes / sizeof changes[0]; i++) {
        if (changes[i].first <= code && code <= changes[i].last) {
            return &changes[i];
        }
    }
    return NULL;
}

static int is_as_listed(int code, const Change *change, int new_tables) {
    int classes = new_tables ? change->new_classes : change->old_classes;
    int partner = new_tables && change->partner ? change->partner : code;
    int upper = classes & LOWER ? partner : code, lower = classes & UPPER ? partner : code;
    return classes_of(code) == classes && Tcl_UniCharToUpper(code) == upper &&
           Tcl_UniCharToTitle(code) == upper && Tcl_UniCharToLower(code) == lower;
}

static void say_answers(int code) {
    say_int("classes", classes_of(code));
    say_int("upper", Tcl_UniCharToUpper(code));
    say_int("lower", Tcl_UniCharToLower(code));
    say_int("title", Tcl_UniCharToTitle(code));
}

int main(void) {
    /* Arguments that are not units. */
    static const int outside[] = {-1, -191, 0x10020, 0x10041, 0x10061, 0x10428, 0x110041, 0x200061};
    int as_listed = 0, new_tables;
    Tcl_FindExecutable(NULL);
    new_tables = Tcl_UniCharIsPrint(0x2FFC);
    for (int code = 0; code <= LAST_CODE; code++) {
        const Change *change = change_of(code);
        /* Most of the higher planes is empty. */
        if (code > 0xFFFF && classes_of(code) == UNASSIGNED && Tcl_UniCharToUpper(code) == code) {
            continue;
        }
        say_int("code", code);
        if (!change) {
            say_answers(code);
        } else if (is_as_listed(code, change, new_tables)) {
            as_listed++;
        } else {
            fprintf(stderr, "U+%04X is not as listed\n", code);
        }
        say_end();
    }
    for (size_t i = 0; i < sizeof outside / sizeof outside[0]; i++) {
        say_int("code", outside[i]);
        say_answers(outside[i]);
        say_end();
    }
    return as_listed == CHANGED_CODE_POINTS ? EXIT_SUCCESS : EXIT_FAILURE;
}
