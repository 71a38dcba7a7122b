/* Where the two dialects part, Tcl 9's strings, and bad arguments to the functions for both. */
#include <stdint.h>

#include "check.h"

/* A string literal as a pointer and a length. */
#define TEXT(literal) literal, sizeof(literal) - 1
#define SMILE "\xf0\x9f\x98\x80"

static Tcl_Interp *interp;
static TclVal_String result;
static TclVal_Error error;

#define CHECK_GIVES(call, literal)                         \
    do {                                                   \
        CHECK_INT(call, TCLVAL_OK);                        \
        CHECK_BYTES(result.bytes, result.length, literal); \
        TclVal_Free(result.bytes);                         \
    } while (0)

/* The name of the variable that starts `script`, or the error. */
static const char *variable(int dialect, const char *script) {
    static char name[64];
    Tcl_Parse parse;
    if (TclVal_ParseCommand(dialect, interp, script, -1, 0, &parse) != TCL_OK) {
        return Tcl_GetStringResult(interp);
    }
    snprintf(name, sizeof name, "%.*s", (int) parse.tokenPtr[2].size, parse.tokenPtr[2].start);
    Tcl_FreeParse(&parse);
    return name;
}

static void variables(void) {
    static const char invalid[] = "invalid character in array index";
    static const char *const cases[][3] = {
        {"${a{b}c}", "a{b", "a{b}c"},
        {"${a\\}b}", "a\\", "a\\}b"},
        {"${{{{}", "{{{", "missing close-brace for variable name"},
        {"$a(b(c))", "a", invalid},
        {"$a(\"b\")", "a", invalid},
        {"$a([x $b({})])", "a", invalid},
        {"$a(b(c", "missing )", invalid},
        {"$a(\\(\\\"[x (]$b(c)${d})", "a", "a"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        CHECK_STR(variable(TCLVAL_TCL86, cases[i][0]), cases[i][1]);
        CHECK_STR(variable(TCLVAL_TCL9, cases[i][0]), cases[i][2]);
    }
}

static void backslashes(void) {
    CHECK_GIVES(TclVal_SubstBackslashes(TCLVAL_TCL86, TEXT("a\0\\U1F600"), &result, NULL), "a\0\xef\xbf\xbd");
    CHECK_GIVES(TclVal_SubstBackslashes(TCLVAL_TCL9, TEXT("a\0\\U1F600"), &result, NULL), "a\0" SMILE);
    /* The result is longer than the text. */
    CHECK_GIVES(TclVal_SubstBackslashes(TCLVAL_TCL9, TEXT("\\\x80\\\x80"), &result, NULL), "\xe2\x82\xac\xe2\x82\xac");
    CHECK_GIVES(TclVal_SubstBackslashes(TCLVAL_TCL9, NULL, 0, &result, NULL), "");
}

static int order(const char *first, size_t first_length, const char *second, size_t second_length) {
    int sign = 2;
    CHECK_INT(TclVal_StringCompare(first, first_length, second, second_length, &sign, NULL), TCLVAL_OK);
    return sign;
}

static void strings(void) {
    CHECK_GIVES(TclVal_StringRange(TEXT("a" SMILE "\0\xe9z"), 1, 3, &result, NULL), SMILE "\xc0\x80\xc3\xa9");
    CHECK_GIVES(TclVal_StringRange(TEXT("ab"), 2, 0, &result, NULL), "");
    CHECK_GIVES(TclVal_StringConcat(TEXT("\xc3"), TEXT("\xa9"), &result, NULL), "\xc3\x83\xc2\xa9");
    CHECK_GIVES(TclVal_StringConcat(TEXT("\xed\xa0\xbd"), TEXT("\xed\xb8\x80"), &result, NULL), "\xed\xa0\xbd\xed\xb8\x80");
    CHECK_INT(order(TEXT("\0"), TEXT("\xc0\x80")), 0);
    CHECK_INT(order(TEXT("\x80"), TEXT("\xe2\x82\xac")), 0);
    CHECK_INT(order(TEXT("\xc0\x80"), TEXT("\x01")), -1);
    CHECK_INT(order(TEXT(SMILE), TEXT("\xef\xbf\xbf")), 1);
    CHECK_INT(order(NULL, 0, TEXT("\0")), -1);
}

static void unknown_dialect(void) {
    Tcl_Parse parse;
    size_t read, written;
    char value[4];
    memset(&parse, 0xff, sizeof parse);
    CHECK_INT(TclVal_ParseCommand(9, interp, "a", 1, 0, &parse), TCL_ERROR);
    CHECK_RESULT(interp, "unknown dialect 9: must be 86 or 90");
    CHECK_INT(parse.errorType, TCL_PARSE_SYNTAX);
    CHECK_INT(parse.numTokens, 0);
    Tcl_FreeParse(&parse);
    CHECK_INT(TclVal_ParseCommand(0, NULL, "a", 1, 0, &parse), TCL_ERROR);
    CHECK_INT(TclVal_SubstBackslashes(87, TEXT("a"), &result, &error), TCLVAL_UNKNOWN_DIALECT);
    CHECK_STR(error.message, "unknown dialect 87: must be 86 or 90");
    CHECK_INT(TclVal_DecodeBackslash(-1, TEXT("\\n"), &read, value, &written, NULL), TCLVAL_UNKNOWN_DIALECT);
}

static void bad_arguments(void) {
    size_t count;
    int code;
    char value[4];
    CHECK_INT(TclVal_StringIndex(TEXT(SMILE), 1, &code, &error), TCLVAL_BAD_ARGUMENT);
    CHECK_STR(error.message, "index is past the end of the string");
    CHECK_INT(TclVal_StringRange(TEXT(SMILE), 0, 2, &result, &error), TCLVAL_BAD_ARGUMENT);
    CHECK_STR(error.message, "range passes the end of the string");
    CHECK_INT(TclVal_StringRange(TEXT("ab"), 1, SIZE_MAX, &result, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_StringLength(NULL, 1, &count, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_StringLength("a", SIZE_MAX, &count, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_StringConcat(TEXT("a"), TEXT("b"), NULL, NULL), TCLVAL_BAD_ARGUMENT);
    CHECK_INT(TclVal_DecodeBackslash(TCLVAL_TCL9, TEXT("n"), &count, value, &count, &error), TCLVAL_BAD_ARGUMENT);
    CHECK_STR(error.message, "text does not start with a backslash");
}

int main(void) {
    interp = Tcl_CreateInterp();
    variables();
    backslashes();
    strings();
    unknown_dialect();
    bad_arguments();
    Tcl_DeleteInterp(interp);
    return check_report();
}
