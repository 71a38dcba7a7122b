/* Expressions at sizes where recursion would overflow the stack, and quadratic work outlast the timeout. */
#include "capped.h"

/* Gives the number of tokens, or -1 after an error, and releases the expression. */
static Tcl_Size tokens_in(Tcl_Obj *expression) {
    Tcl_Parse parse;
    Tcl_Size count = -1;
    Tcl_ResetResult(interp);
    if (Tcl_ParseExpr(interp, expression->bytes, expression->length, &parse) == TCL_OK) {
        count = parse.numTokens;
        CHECK_INT(parse.tokenPtr->numComponents, count - 1);
        Tcl_FreeParse(&parse);
    }
    release(expression);
    return count;
}

CASE(a_million_levels) {
    CHECK_INT(tokens_in(nested("(", "1", ")", MILLION)), 2);
    CHECK_INT(tokens_in(nested("-", "1", "", MILLION)), 2 * MILLION + 2);
    CHECK_INT(tokens_in(nested("f(", "1", ")", MILLION)), 2 * MILLION + 2);
    CHECK_INT(tokens_in(nested("$a(", "1", ")", MILLION)), 2 * MILLION + 2);
    CHECK_INT(tokens_in(nested("[", "", "]", MILLION)), 2);
    CHECK_INT(tokens_in(nested("(", "1", "", MILLION)), -1);
    CHECK_ERROR_CODE(interp, "TCL PARSE EXPR UNBALANCED");
}

CASE(long_chains) {
    enum { N = MILLION / 2 };
    CHECK_INT(tokens_in(nested("", "1", "+1", N)), 4 * N + 2);
    CHECK_INT(tokens_in(nested("", "1", "**1", N)), 4 * N + 2);
    CHECK_INT(tokens_in(nested("1?", "1", ":1", N)), 6 * N + 2);
    CHECK_INT(tokens_in(nested("1?1:", "1", "", N)), 6 * N + 2);
    CHECK_INT(tokens_in(add(nested("", "f(1", ",\"a\\n\"", N), ")", 1)), 4 * N + 4);
    /* Up to its end, this is one run of letters and digits. */
    CHECK_INT(tokens_in(nested("", "1", "eq1", N)), 4 * N + 2);
}

CASE(long_lexemes) {
    enum { N = 5 * MILLION };
    CHECK_INT(tokens_in(repeated("7", N)), 2);
    CHECK_INT(tokens_in(add(nested("", "true", " ", N), "?1:0", 1)), 8);
    CHECK_INT(tokens_in(add(repeated("a", N), "()", 1)), 2);
    CHECK_INT(tokens_in(nested("", "1.5", "_", N)), -1);
    CHECK_INT(tokens_in(nested("#\n", "1", "", N)), BY_ABI(-1, 2));
}

static void check_too_large(Tcl_Obj *expression) {
    CHECK_INT(tokens_in(expression), -1);
    CHECK_ERROR_CODE(interp, "TCL PARSE EXPR NOMEM");
}

CASE(running_out_of_memory_is_an_error) {
    check_too_large(nested("(", "1", ")", 4 * MILLION));
    check_too_large(nested("", "1", "+1", 4 * MILLION));
    check_too_large(add(nested("", "\"", "$a", 4 * MILLION), "\"", 1));
}

/* The text is NULs in braces, which take address space but no memory. */
CASE(text_of_two_gigabytes) {
    const Tcl_Size size = BY_ABI(INT_MAX, (Tcl_Size) INT_MAX + KB);
    char *text = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    Tcl_Parse parse;
    text[0] = '{';
    memcpy(text + size - 4, "} -1", 4);

    CHECK_INT(Tcl_ParseExpr(interp, text, size, &parse), TCL_OK);
    CHECK_INT(parse.tokenPtr[0].size, size);
    CHECK_INT(parse.tokenPtr[1].start - text, size - 2);
    CHECK_INT(parse.tokenPtr[3].size, size - 5);

    CHECK_INT(Tcl_ParseCommand(interp, text, size, 0, &parse), TCL_OK);
    CHECK_INT(parse.commandSize, size);
    CHECK_INT(parse.tokenPtr[1].size, size - 5);
    CHECK_INT(parse.tokenPtr[2].start - text, size - 2);
}
