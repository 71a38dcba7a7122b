/* Splitting, merging and quoting lists. */
#include "check.h"
#include "tcl_private.h"

static Tcl_Interp *interp;

/* Describes the outcome of a split as `<element><element>`, or as the error message. */
static const char *split(const char *list) {
    static char description[200];
    const char **elements;
    Tcl_Size count;
    if (Tcl_SplitList(interp, list, &count, &elements) != TCL_OK) {
        return Tcl_GetStringResult(interp);
    }
    description[0] = '\0';
    for (int i = 0; i < count; i++) {
        sprintf(strchr(description, '\0'), "<%s>", elements[i]);
    }
    CHECK(elements[count] == NULL);
    Tcl_Free((char *) elements);
    return description;
}

/* Copies a block that Tcl allocated, and frees it. */
static const char *taken(char *block) {
    static char copy[200];
    strcpy(copy, block);
    Tcl_Free(block);
    return copy;
}

#define WORDS(...) COUNT(((const char *[]) {__VA_ARGS__})), (const char *[]) {__VA_ARGS__}
#define MERGE(...) taken(Tcl_Merge(WORDS(__VA_ARGS__)))
#define CONCAT(...) taken(Tcl_Concat(WORDS(__VA_ARGS__)))

static void splitting(void) {
    CHECK_STR(split(""), "");
    CHECK_STR(split(" \t\n\v\f\r"), "");
    CHECK_STR(split("  a \tbc\n"), "<a><bc>");
    CHECK_STR(split("{a {b c}} {} \"d {\" \"\""), "<a {b c}><><d {><>");
    CHECK_STR(split("a{ b\" $c [d] ; #"), "<a{><b\"><$c><[d]><;><#>");
    CHECK_STR(split("a\\tb \"a\\tb\" {a\\tb}"), "<a\tb><a\tb><a\\tb>");
    CHECK_STR(split("{a\\}} \"b\\\"\" c\\ d e\\"), "<a\\}><b\"><c d><e\\>");
    CHECK_STR(split("a\\\n \tb"), "<a b>");
}

static void malformed_lists(void) {
    CHECK_STR(split("a {b {c}"), "unmatched open brace in list");
    CHECK_ERROR_CODE(interp, "TCL VALUE LIST BRACE");
    CHECK_STR(split("a \"b\\\""), "unmatched open quote in list");
    CHECK_ERROR_CODE(interp, "TCL VALUE LIST QUOTE");
    CHECK_STR(split("{a}bc d"), "list element in braces followed by \"bc\" instead of space");
    CHECK_ERROR_CODE(interp, "TCL VALUE LIST JUNK");
    CHECK_STR(split("\"a\"123456789012345678901234"),
              "list element in quotes followed by \"12345678901234567890\" instead of space");
    CHECK_STR(split("{a}\x80\x80\x80\x80\x80\x80"),
              "list element in braces followed by \"" BY_ABI("\x80\x80", "€") "\" instead of space");
}

static void a_failed_split_writes_no_output(void) {
    const char **elements = NULL;
    Tcl_Size count = 77;
    CHECK_INT(Tcl_SplitList(NULL, "a b {", &count, &elements), TCL_ERROR);
    CHECK(count == 77 && elements == NULL);
}

static void a_split_leaves_the_result_alone(void) {
    Tcl_SetResult(interp, "before", TCL_STATIC);
    CHECK_STR(split("a"), "<a>");
    CHECK_RESULT(interp, "before");
}

static void merging(void) {
    CHECK_STR(taken(Tcl_Merge(0, NULL)), "");
    CHECK_STR(MERGE("a", "", "b c", "d{e}"), "a {} {b c} d{e}");
    CHECK_STR(MERGE("{ \t\n\v\f\r[$;"), "\\{\\ \\t\\n\\v\\f\\r\\[\\$\\;");
    CHECK_STR(MERGE("a\\\nb", "a\\\\\nb"), "a\\\\\\nb {a\\\\\nb}");
    CHECK_STR(MERGE("a{b]c}d"), "a{b\\]c}d");
    CHECK_STR(MERGE("#]", "#]"), "{#]} #\\]");
    CHECK_STR(MERGE("#{", "#{"), "\\#\\{ #\\{");
    CHECK_PANICS(Tcl_Merge(-1, NULL), "Tcl_Merge called with negative argc (-1)");
}

static void scanning_and_converting(void) {
    static const struct {
        const char *element;
        int mode, size, options;
        const char *quoted;
    } cases[] = {
        {"abc", 0, 3, 0, "abc"},
        {"", 2, 2, TCL_DONT_USE_BRACES, "{}"},
        {"a b", 2, 5, 0, "{a b}"},
        {"a b", 2, 5, TCL_DONT_USE_BRACES, "a\\ b"},
        {"a{", 4, 3, 0, "a\\{"},
        {"a{]}", 6, 7, 0, "a{\\]}"},
        {"a{]}", 6, 7, TCL_DONT_USE_BRACES, "a\\{\\]\\}"},
        {"#a", 0, 4, 0, "{#a}"},
        {"#a", 0, 4, TCL_DONT_USE_BRACES, "{#a}"},
        {"#a", 0, 4, TCL_DONT_QUOTE_HASH, "#a"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        int mode = -1, size = Tcl_ScanElement(cases[i].element, &mode);
        char *quoted = malloc(size + 1);
        CHECK_INT(mode, cases[i].mode);
        CHECK_INT(size, cases[i].size);
        CHECK_INT(Tcl_ConvertElement(cases[i].element, quoted, mode | cases[i].options),
                  strlen(cases[i].quoted));
        CHECK_STR(quoted, cases[i].quoted);
        free(quoted);
    }
}

static void counted_elements_hold_nul(void) {
    char quoted[8];
    int mode;
    CHECK_INT(Tcl_ScanCountedElement("a\0 b{", 4, &mode), 6);
    CHECK_INT(Tcl_ConvertCountedElement("a\0 b{", 4, quoted, mode), 6);
    CHECK_BYTES(quoted, 6, "{a\0 b}");
    CHECK_INT(Tcl_ScanCountedElement("a\0 b{", -1, &mode), 1);
}

static void finding_one_element(void) {
    const char *list = " {a b}  c\\td ", *element, *next;
    char collapsed[5];
    Tcl_Size size;
    int literal;
    CHECK_INT(TclFindElement(NULL, list, 13, &element, &next, &size, &literal), TCL_OK);
    CHECK(element == list + 2 && size == 3 && next == list + 8 && literal);
    CHECK_INT(TclFindElement(NULL, next, 5, &element, &next, &size, &literal), TCL_OK);
    CHECK(element == list + 8 && size == 4 && next == list + 13 && !literal);
    CHECK_INT(TclCopyAndCollapse(size, element, collapsed), 3);
    CHECK_STR(collapsed, "c\td");
    CHECK_INT(TclFindElement(NULL, list, 13, &element, &next, NULL, NULL), TCL_OK);
    CHECK_INT(TclFindElement(interp, list, 5, &element, &next, NULL, NULL), TCL_ERROR);
    CHECK_RESULT(interp, "unmatched open brace in list");
}

static int needs_space(const char *list) {
    return TclNeedSpace(list, strchr(list, '\0'));
}

static void needing_a_separator(void) {
    CHECK(!needs_space("") && !needs_space("{{") && !needs_space("a {") && !needs_space("a\\\\ "));
    CHECK(needs_space("a") && needs_space("a{") && needs_space("a\\ ") && needs_space("a\\ {"));
}

static void concatenating(void) {
    CHECK_STR(taken(Tcl_Concat(0, NULL)), "");
    CHECK_STR(CONCAT(" a  b\n", "", " ", "\t{c"), "a  b {c");
    CHECK_STR(CONCAT("a\\  ", "b"), "a\\  b");
}

static void backslash_sequences(void) {
    static const struct {
        const char *sequence;
        int read;
        const char *character;
    } cases[] = {
        {"\\a", 2, "\a"},
        {"\\q", 2, "q"},
        {"\\", 1, "\\"},
        {"\\\n \t\n", 4, " "},
        {"\\x414", 4, "A"},
        {"\\xff", 4, "\xC3\xBF"},
        {"\\xg", 2, "x"},
        {"\\u12345", 6, "\xE1\x88\xB4"},
        {"\\ud83d", 6, "\xED\xA0\xBD"},
        {"\\U1F600", 7, BY_ABI("\xEF\xBF\xBD", "\xF0\x9F\x98\x80")},
        {"\\0", 2, "\xC0\x80"},
        {"\\377", 4, "\xC3\xBF"},
        {"\\400", 3, " "},
        {"\\8", 2, "8"},
        {"\\\xC3\xA9", 3, "\xC3\xA9"},
        {"\\\xFF", 2, "\xC3\xBF"},
    };
    int read;
    for (int i = 0; i < COUNT(cases); i++) {
        char character[TCL_UTF_MAX + 1] = "";
        CHECK_INT(Tcl_UtfBackslash(cases[i].sequence, &read, character), strlen(cases[i].character));
        CHECK_STR(character, cases[i].character);
        CHECK_INT(read, cases[i].read);
    }
#if !TCL9
    CHECK_INT(Tcl_Backslash("\\u0141", &read), 'A');
    CHECK_INT(read, 6);
    CHECK_INT(Tcl_Backslash("\\n", NULL), '\n');
#endif
}

int main(void) {
    interp = Tcl_CreateInterp();
    splitting();
    malformed_lists();
    a_failed_split_writes_no_output();
    a_split_leaves_the_result_alone();
    merging();
    scanning_and_converting();
    counted_elements_hold_nul();
    finding_one_element();
    needing_a_separator();
    concatenating();
    backslash_sequences();
    Tcl_DeleteInterp(interp);
    return check_report();
}
