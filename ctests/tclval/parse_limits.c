/* Scripts on which libtcl's parser overflows its stack, reads too far or panics. */
#include <limits.h>
#include <pthread.h>
#include <stdint.h>

#include "check.h"

enum { LEVELS = 1000000, STACK_SIZE = 256 * 1024 };

/* Repeats `pattern` by doubling, which is quick under valgrind too. */
static void fill(char *text, size_t size, const char *pattern) {
    memcpy(text, pattern, strlen(pattern));
    for (size_t done = strlen(pattern); done < size; done *= 2) {
        memcpy(text + done, text, done < size - done ? done : size - done);
    }
}

/* Nests `open` and `close`, which make `levels` levels together, and parses that whole and cut off. */
static void check_nest(const char *open, const char *close, int levels, int tokens, int error_type) {
    int repeats = LEVELS / levels;
    int half = repeats * strlen(open), size = half + repeats * strlen(close);
    char *script = calloc(size + 1, 1);
    Tcl_Parse parse;
    fill(script, half, open);
    fill(script + half, size - half, close);

    CHECK_INT(Tcl_ParseCommand(NULL, script, size, 0, &parse), TCL_OK);
    CHECK_INT(parse.numTokens, tokens);
    CHECK_INT(parse.tokenPtr[1].size, size);
    CHECK_INT(parse.tokenPtr[1].numComponents, tokens - 2);
    Tcl_FreeParse(&parse);
    CHECK(Tcl_CommandComplete(script));

    script[half] = '\0';
    CHECK_INT(TclVal_ParseCommand(TCLVAL_TCL9, NULL, script, half, 0, &parse), TCL_ERROR);
    CHECK_INT(parse.errorType, error_type);
    CHECK_INT(parse.term - script, half - 1);
    CHECK(!Tcl_CommandComplete(script));
    free(script);
}

static void *check_nests(void *unused) {
    check_nest("[", "]", 1, 2, TCL_PARSE_MISSING_BRACKET);
    check_nest("$a(", ")", 1, 2 * LEVELS + 2, TCL_PARSE_MISSING_PAREN);
    check_nest("[b \"$a(", ")\"]", 3, 2, TCL_PARSE_MISSING_PAREN);
    return unused;
}

/* libtcl reads the byte after the end here, and takes it for the closing quote. */
static void a_quote_past_the_end_closes_nothing(void) {
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseCommand(NULL, "\"ab\"", 3, 0, &parse), TCL_ERROR);
    CHECK_INT(parse.errorType, TCL_PARSE_MISSING_QUOTE);
}

/* Claims a full array of the largest size, which the parser must neither grow nor touch. */
static void one_token_too_many_is_an_error(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseVarName(interp, "$a", -1, &parse, 0), TCL_OK);
    parse.tokenPtr = (Tcl_Token *) Tcl_Alloc(sizeof(Tcl_Token));
    parse.numTokens = parse.tokensAvailable = BY_ABI(UINT_MAX, SIZE_MAX) / sizeof(Tcl_Token);
    CHECK_INT(Tcl_ParseVarName(interp, "$a", -1, &parse, 1), TCL_ERROR);
    CHECK_RESULT(interp, "max # of tokens for a Tcl parse (" BY_ABI("178956970", "576460752303423487") ") exceeded");
    CHECK_INT(parse.errorType, TCL_PARSE_SYNTAX);
    CHECK(parse.tokenPtr == parse.staticTokens);
    Tcl_DeleteInterp(interp);
}

static void no_text_is_no_command(void) {
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseCommand(NULL, NULL, 0, 0, &parse), TCL_OK);
    CHECK_INT(parse.numWords, 0);
}

int main(void) {
    pthread_attr_t small_stack;
    pthread_t thread;
    pthread_attr_init(&small_stack);
    pthread_attr_setstacksize(&small_stack, STACK_SIZE);
    CHECK_INT(pthread_create(&thread, &small_stack, check_nests, NULL), 0);
    pthread_join(thread, NULL);
    a_quote_past_the_end_closes_nothing();
    one_token_too_many_is_an_error();
    no_text_is_no_command();
    return check_report();
}
