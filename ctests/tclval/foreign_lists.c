/* The TclVal_ functions on lists. Texts and messages are those of libtcl 8.6.13 and Tcl 9. */
#include "check.h"

#include <stdint.h>

#define S(literal) ((TclVal_String) {"" literal, sizeof(literal) - 1})
#define SPAN(literal) "" literal, sizeof(literal) - 1
#define STRINGS(...) (TclVal_String[]) {__VA_ARGS__}, COUNT(((TclVal_String[]) {__VA_ARGS__}))

static TclVal_String result;
static TclVal_Error error;

/* `call` is to succeed, and leave `expected` and a NUL in `result`. */
#define CHECK_GIVES(call, expected)                                  \
    do {                                                             \
        CHECK_INT(call, TCLVAL_OK);                                  \
        CHECK_BYTES(result.bytes, result.length + 1, expected "\0"); \
        TclVal_Free(result.bytes);                                   \
    } while (0)

#define CHECK_FAILS(call, status, at, text) \
    do {                                    \
        CHECK_INT(call, status);            \
        CHECK_INT(error.code, status);      \
        CHECK_INT(error.offset, at);        \
        CHECK_STR(error.message, text);     \
    } while (0)

static void merge(void) {
    CHECK_GIVES(TclVal_Merge(STRINGS(S("get_nets"), S("clk$1")), &result, NULL), "get_nets {clk$1}");
    CHECK_GIVES(TclVal_Merge(STRINGS(S("#c"), S("#c"), S("")), &result, NULL), "{#c} #c {}");
    CHECK_GIVES(TclVal_Merge(STRINGS(S("\"a\"b"), S("a\"b"), S("x]")), &result, NULL), "{\"a\"b} a\\\"b x\\]");
    CHECK_GIVES(TclVal_Merge(STRINGS(S("a\0b"), S("\0 "), {NULL, 0}), &result, NULL), "a\0b {\0 } {}");
    CHECK_GIVES(TclVal_Merge(NULL, 0, &result, NULL), "");
}

static void merge_a_line(void) {
    CHECK_GIVES(TclVal_MergeLine(TCLVAL_TCL86, STRINGS(S("puts"), S("a b")), &result, NULL), "puts {a b}");
    CHECK_GIVES(TclVal_MergeLine(TCLVAL_TCL86, STRINGS(S("#\r\n"), S("[\0" "1\\\032]")), &result, NULL),
                "\\#\\r\\n \\[\\u00001\\\\\\u001a\\]");
    CHECK_GIVES(TclVal_MergeLine(TCLVAL_TCL86, STRINGS(S("é#😀a")), &result, NULL), "\\u00e9#\\ud83d\\ude00a");
    CHECK_GIVES(TclVal_MergeLine(TCLVAL_TCL9, STRINGS(S("é#😀a")), &result, NULL), "\\u00e9#\\U0001f600a");
    CHECK_INT(TclVal_MergeLine(0, NULL, 0, &result, NULL), TCLVAL_UNKNOWN_DIALECT);
    CHECK_GIVES(TclVal_MergeCommand(STRINGS(S("a b"), S("é😀a")), &result, NULL),
                "{a b} \\u00e9[::encoding convertfrom utf-8 \\xf0\\x9f\\x98\\x80]a");
}

static void quote(void) {
    CHECK_GIVES(TclVal_Quote(SPAN("d[7]"), &result, NULL), "{d[7]}");
    CHECK_GIVES(TclVal_Quote(SPAN("dir\\"), &result, NULL), "dir\\\\");
    CHECK_GIVES(TclVal_Quote(SPAN("a}{b"), &result, NULL), "a\\}\\{b");
    CHECK_GIVES(TclVal_Quote(SPAN("#"), &result, NULL), "{#}");
    CHECK_GIVES(TclVal_Quote(NULL, 0, &result, NULL), "{}");
}

static void quote_with_braces_only(void) {
    CHECK_GIVES(TclVal_QuoteBraces(SPAN("plain"), &result, NULL), "{plain}");
    CHECK_GIVES(TclVal_QuoteBraces(SPAN("{a} \\} \\\\"), &result, NULL), "{{a} \\} \\\\}");
    CHECK_FAILS(TclVal_QuoteBraces(SPAN("dir\\"), &result, &error), TCLVAL_UNBRACEABLE, 3,
                "braces cannot hold a final backslash");
    CHECK_FAILS(TclVal_QuoteBraces(SPAN("a}{b"), &result, &error), TCLVAL_UNBRACEABLE, 1,
                "braces cannot hold an unmatched close brace");
    CHECK_FAILS(TclVal_QuoteBraces(SPAN("{} {{}\\}"), &result, &error), TCLVAL_UNBRACEABLE, 3,
                "braces cannot hold an unmatched open brace");
    CHECK_FAILS(TclVal_QuoteBraces(SPAN("a\\\nb"), &result, &error), TCLVAL_UNBRACEABLE, 1,
                "braces cannot hold backslash-newline");
}

/* Splits `list` both in one call and step by step. */
static void check_split(int dialect, TclVal_String list, const TclVal_String *expected, size_t expected_count) {
    TclVal_String *elements;
    TclVal_Element element;
    size_t count, offset = 0;
    CHECK_INT(TclVal_SplitList(dialect, list.bytes, list.length, &elements, &count, NULL), TCLVAL_OK);
    CHECK_INT(count, expected_count);
    for (size_t i = 0; i < count && i < expected_count; i++) {
        char value[32];
        size_t length;
        check_bytes(CHECK_AT("element"), elements[i].bytes, elements[i].length + 1, expected[i].bytes,
                    expected[i].length + 1);
        CHECK_INT(TclVal_NextElement(list.bytes, list.length, &offset, &element, NULL), TCLVAL_OK);
        CHECK_INT(TclVal_ElementValue(dialect, &element, value, sizeof value, &length, NULL), TCLVAL_OK);
        check_bytes(CHECK_AT("value"), value, length, expected[i].bytes, expected[i].length);
    }
    CHECK_INT(TclVal_NextElement(list.bytes, list.length, &offset, &element, NULL), TCLVAL_END);
    TclVal_Free(elements);
}

static void split(void) {
    check_split(TCLVAL_TCL86, S("{/t/a b.txt} /t/c.txt /t/d\\{\\ e.txt"),
                STRINGS(S("/t/a b.txt"), S("/t/c.txt"), S("/t/d{ e.txt")));
    check_split(TCLVAL_TCL86, S(" a\0b \"\\0\" {} {a\\\n  b}\n"),
                STRINGS(S("a\0b"), S("\xc0\x80"), S(""), S("a\\\n  b")));
    check_split(TCLVAL_TCL86, S(" \t"), NULL, 0);
    check_split(TCLVAL_TCL86, (TclVal_String) {NULL, 0}, NULL, 0);
    check_split(TCLVAL_TCL86, S("\\U1F600"), STRINGS(S("\xef\xbf\xbd")));
    check_split(TCLVAL_TCL9, S("\\U1F600"), STRINGS(S("\xf0\x9f\x98\x80")));
    /* Values that are longer than their text. */
    check_split(TCLVAL_TCL9, S("a \\\x80\\\x80\\\x80\\\x80 \\\x80"), STRINGS(S("a"), S("€€€€"), S("€")));
}

static void step_without_copying(void) {
    static const char list[] = "{a b} c\\td {";
    TclVal_Element element;
    char value[2];
    size_t offset = 0, length;
    CHECK_INT(TclVal_NextElement(list, sizeof list - 1, &offset, &element, NULL), TCLVAL_OK);
    CHECK(element.literal && element.text.bytes == list + 1 && element.text.length == 3);
    CHECK_INT(TclVal_NextElement(list, sizeof list - 1, &offset, &element, NULL), TCLVAL_OK);
    CHECK(!element.literal);
    CHECK_FAILS(TclVal_ElementValue(TCLVAL_TCL86, &element, value, sizeof value, &length, &error),
                TCLVAL_SHORT_BUFFER, 0, "buffer is too small");
    CHECK_INT(length, 3);
    CHECK_INT(TclVal_ElementValue(TCLVAL_TCL86, &element, NULL, 0, &length, NULL), TCLVAL_SHORT_BUFFER);
    CHECK_FAILS(TclVal_NextElement(list, sizeof list - 1, &offset, &element, &error), TCLVAL_UNMATCHED_BRACE, 11,
                "unmatched open brace in list");
    CHECK_INT(offset, 10);
}

static void refuse_what_is_no_list(void) {
    TclVal_String *elements = NULL;
    size_t count = 7;
    CHECK_FAILS(TclVal_SplitList(TCLVAL_TCL86, SPAN("a {b"), &elements, &count, &error), TCLVAL_UNMATCHED_BRACE, 2,
                "unmatched open brace in list");
    CHECK_STR(error.errorCode, "TCL VALUE LIST BRACE");
    CHECK_FAILS(TclVal_SplitList(TCLVAL_TCL9, SPAN("\"a"), &elements, &count, &error), TCLVAL_UNMATCHED_QUOTE, 0,
                "unmatched open quote in list");
    CHECK_FAILS(TclVal_SplitList(TCLVAL_TCL86, SPAN("rule {log \"}\"}"), &elements, &count, &error), TCLVAL_JUNK, 12,
                "list element in braces followed by \"\"}\" instead of space");
    CHECK_STR(error.errorCode, "TCL VALUE LIST JUNK");
    CHECK(elements == NULL && count == 7);
}

static void refuse_bad_arguments(void) {
    TclVal_String *elements;
    TclVal_Element element;
    size_t count, offset = 2;
    CHECK_FAILS(TclVal_SplitList(85, SPAN("a"), &elements, &count, &error), TCLVAL_UNKNOWN_DIALECT, 0,
                "unknown dialect 85: must be 86 or 90");
    CHECK_INT(TclVal_SplitList(TCLVAL_TCL86, NULL, 1, &elements, &count, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_SplitList(TCLVAL_TCL86, "a", SIZE_MAX, &elements, &count, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_SplitList(TCLVAL_TCL86, SPAN("a"), NULL, &count, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_NextElement(SPAN("a"), &offset, &element, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_ElementValue(TCLVAL_TCL86, NULL, NULL, 0, &count, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_Merge(NULL, 1, &result, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_Merge(STRINGS(S("a"), {NULL, 1}), &result, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_Quote(SPAN("a"), NULL, NULL), TCLVAL_BAD_ARGUMENT);
    TclVal_Free(NULL);
}

/* A million views of the same 256 MB make a list that no address space holds. */
static void run_out_of_memory(void) {
    enum { VIEWS = 1 << 20, SIZE = 1 << 28 };
    char *bytes = malloc(SIZE);
    TclVal_String *views = malloc(VIEWS * sizeof *views);
    for (int i = 0; i < VIEWS; i++) {
        views[i] = (TclVal_String) {bytes, SIZE};
    }
    CHECK_FAILS(TclVal_Merge(views, VIEWS, &result, &error), TCLVAL_NO_MEMORY, 0, "out of memory");
    free(views);
    free(bytes);
}

int main(void) {
    merge();
    merge_a_line();
    quote();
    quote_with_braces_only();
    split();
    step_without_copying();
    refuse_what_is_no_list();
    refuse_bad_arguments();
    run_out_of_memory();
    return check_report();
}
