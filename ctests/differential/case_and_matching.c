/* Case conversion, comparison and glob matching, on random text. */
#include "random.h"
#include "transcript.h"

enum { ROOM = 1024 };

/* Characters whose mappings shrink, grow or are unusual, and broken sequences. */
static const char *const letters[] = {
    "a", "A", "z", "Z", "_", "i", "k", "sixteen or more ASCII bytes", "é", "É", "ÿ", "µ", "ß", "ı", "İ",
    "ſ", "\xe2\x84\xaa", "Ⱥ", "ⱥ", "ǆ", "ǅ", "я", "Я", "ა", "Ა", "ᾳ", "日", "\xc0\x80", "\xe9", "\xc9",
    "\xa9", "\xe6\x97", "\xed\xa0\x81", "\xed\xb0\x80", "\xed\xb0\xa8", "\xff",
    /* libtcl 8.6 crashes when it converts these, so they come last. */
    "\xf0\x90\x90\x80", "\xf0\x90\x90\xa8", "\xf0\x90\x90",
};
enum { LETTERS = sizeof letters / sizeof letters[0], CONVERTIBLE_LETTERS = LETTERS - BY_ABI(3, 0) };

static void fill(char *text, const char *const pieces[], int choices, int count) {
    for (*text = '\0'; count > 0; count--) {
        strcat(text, pieces[random_below(choices)]);
    }
}

#if TCL9
/* Tcl 9 has no such functions on units. */
#define compare_units(left, right, count)
#define match_units(pattern, text)
#else
static const Tcl_UniChar *to_units(const char *text, Tcl_DString *units) {
    Tcl_DStringInit(units);
    return Tcl_UtfToUniCharDString(text, -1, units);
}

static void compare_units(const char *left, const char *right, int count) {
    Tcl_DString left_units, right_units;
    say_int("units", Tcl_UniCharNcasecmp(to_units(left, &left_units), to_units(right, &right_units), count));
    Tcl_DStringFree(&left_units);
    Tcl_DStringFree(&right_units);
}

static void match_units(const char *pattern, const char *text) {
    Tcl_DString pattern_buffer, text_buffer;
    const Tcl_UniChar *pattern_units = to_units(pattern, &pattern_buffer);
    const Tcl_UniChar *text_units = to_units(text, &text_buffer);
    say_int("units", Tcl_UniCharCaseMatch(text_units, pattern_units, 0));
    say_int("nocase", Tcl_UniCharCaseMatch(text_units, pattern_units, 1));
    Tcl_DStringFree(&pattern_buffer);
    Tcl_DStringFree(&text_buffer);
}
#endif

static void say_converted(const char *label, Tcl_Size (*convert)(char *), const char *text) {
    char copy[ROOM];
    int length = convert(strcpy(copy, text));
    say_bytes(label, copy, length + 1);
}

static void convert_random_text(void) {
    char text[ROOM];
    fill(text, letters, CONVERTIBLE_LETTERS, random_below(12));
    say_str("text", text);
    say_converted("upper", Tcl_UtfToUpper, text);
    say_converted("lower", Tcl_UtfToLower, text);
    say_converted("title", Tcl_UtfToTitle, text);
    say_end();
}

static void compare_random_texts(void) {
    char left[ROOM], right[ROOM];
    Tcl_Size count;
    fill(left, letters, CONVERTIBLE_LETTERS, random_below(4));
    Tcl_UtfToUpper(strcpy(right, left));
    strcat(left, RANDOM_PICK(letters));
    strcat(right, RANDOM_PICK(letters));
    count = Tcl_NumUtfChars(left, -1);
    count = count < Tcl_NumUtfChars(right, -1) ? count : Tcl_NumUtfChars(right, -1);
    count -= random_one_in(4);

    say_str("left", left);
    say_str("right", right);
    say_int("count", count);
    say_int("bytes", Tcl_UtfNcasecmp(left, right, count));
    compare_units(left, right, count);
    say_end();
}

static void match(const char *pattern, const char *text) {
    say_str("pattern", pattern);
    say_str("text", text);
    say_int("bytes", Tcl_StringMatch(text, pattern));
    say_int("nocase", Tcl_StringCaseMatch(text, pattern, 1));
    match_units(pattern, text);
    say_end();
}

#define FILL(text, pieces, count) fill(text, pieces, sizeof pieces / sizeof pieces[0], count)

static void match_random_syntax(void) {
    static const char *const tokens[] = {
        "*", "*", "*", "*", "?", "[", "]", "-", "\\", "a", "b", "B", "[ab-]", "[a-b]", "-]",
    };
    static const char *const characters[] = {"a", "a", "b", "b", "A", "]", "-", "_", "*", "\\", "["};
    char pattern[ROOM], text[ROOM];
    FILL(pattern, tokens, random_below(8));
    FILL(text, characters, random_below(7));
    match(pattern, text);
}

static void match_random_letters(void) {
    static const char *const shapes[] = {"%s", "*%s", "*%s*", "?%s", "*\\%s?", "*[%s]*", "*[%s-%s]*"};
    char pattern[ROOM], text[ROOM];
    const char *first = RANDOM_PICK(letters);
    sprintf(pattern, RANDOM_PICK(shapes), first, RANDOM_PICK(letters));
    FILL(text, letters, random_below(3));
    strcat(text, random_one_in(2) ? first : RANDOM_PICK(letters));
    match(pattern, text);
}

/* Long literals that nearly fit in many places. */
static void match_repetitive_text(void) {
    static const char *const runs[] = {"aaaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaaa", "a", "b", "A"};
    static const char *const endings[] = {"", "", "*", "*b", "?", "\\b", "\\", "[ab]*", "**a*"};
    char pattern[ROOM] = "*", text[ROOM];
    FILL(pattern + 1, runs, random_between(2, 5));
    FILL(text, runs, random_below(8));
    strcat(text, random_one_in(2) ? pattern + 1 : "");
    FILL(text + strlen(text), runs, random_below(3));
    match(strcat(pattern, RANDOM_PICK(endings)), text);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    for (int round = random_rounds(10000); round > 0; round--) {
        convert_random_text();
        compare_random_texts();
        match_random_letters();
        match_repetitive_text();
        for (int i = 0; i < 8; i++) {
            match_random_syntax();
        }
    }
    return 0;
}
