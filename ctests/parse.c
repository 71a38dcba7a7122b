/* The script parser: tokens, comments, expansion, errors and append mode. */
#include "tokens.h"

static Tcl_Interp *interp;

static const char *tokens_of(const char *script) {
    Tcl_Parse parse;
    return Tcl_ParseCommand(interp, script, -1, 0, &parse) == TCL_OK ? shown(&parse) : "error";
}

static void words(void) {
    CHECK_STR(tokens_of("a {b c} \"d\""),
              "simple1<a> text<a> simple1<{b c}> text<b c> simple1<\"d\"> text<d>");
    CHECK_STR(tokens_of("{} \"\""), "simple1<{}> text<> simple1<\"\"> text<>");
    CHECK_STR(tokens_of("a\\x41[b [c]]]"), "word4<a\\x41[b [c]]]> text<a> bs<\\x41> command<[b [c]]> text<]>");
    CHECK_STR(tokens_of("{a\\\n  b}"), "word3<{a\\\n  b}> text<a> bs<\\\n  > text<b>");
    CHECK_STR(tokens_of("a\\\nb"), "simple1<a> text<a> simple1<b> text<b>");
}

static void variables(void) {
    CHECK_STR(tokens_of("$a::b:c"), "word3<$a::b:c> var1<$a::b> text<a::b> text<:c>");
    CHECK_STR(tokens_of("$a($i,)"), "word5<$a($i,)> var4<$a($i,)> text<a> var1<$i> text<i> text<,>");
    CHECK_STR(tokens_of("$()"), "word3<$()> var2<$()> text<> text<>");
    CHECK_STR(tokens_of("$"), "simple1<$> text<$>");
    /* In 8.6, neither braces nor parentheses nest. */
    CHECK_STR(tokens_of("${a{b}c}"), BY_ABI("word3<${a{b}c}> var1<${a{b}> text<a{b> text<c}>",
                                            "word2<${a{b}c}> var1<${a{b}c}> text<a{b}c>"));
    CHECK_STR(tokens_of("$a(b(c))"),
              BY_ABI("word4<$a(b(c))> var2<$a(b(c)> text<a> text<b(c> text<)>", "error"));
}

static void expansion(void) {
    CHECK_STR(tokens_of("{*}{a {b c}}"), "simple1<a> text<a> simple1<{b c}> text<b c>");
    CHECK_STR(tokens_of("{*}{}"), "");
    CHECK_STR(tokens_of("{*}$a"), "expand2<{*}$a> var1<$a> text<a>");
    CHECK_STR(tokens_of("{*}{a\\ b}"), "expand1<{*}{a\\ b}> text<a\\ b>");
    CHECK_STR(tokens_of("{*}{a \"b}"), "expand1<{*}{a \"b}> text<a \"b>");
    CHECK_STR(tokens_of("{*};"), "simple1<{*}> text<*>");
    CHECK_STR(tokens_of("{*}{*}a"), "error");
}

static void comments_and_terminators(void) {
    const char *script = " # one \\\n two\n\n#three\n  a b] c; d";
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseCommand(interp, script, -1, 0, &parse), TCL_OK);
    CHECK_BYTES(parse.commentStart, parse.commentSize, "# one \\\n two\n\n#three\n");
    CHECK_BYTES(parse.commandStart, parse.commandSize, "a b] c;");
    CHECK_INT(parse.numWords, 3);
    Tcl_FreeParse(&parse);

    CHECK_INT(Tcl_ParseCommand(interp, script, -1, 1, &parse), TCL_OK);
    CHECK_BYTES(parse.commandStart, parse.commandSize, "a b]");
    CHECK_INT(*parse.term, ']');
    Tcl_FreeParse(&parse);
}

static void tcl_9_lets_a_comment_spill_into_the_next_command(void) {
    CHECK_INT(Tcl_CommandComplete("# a \\\n\nb\n"), !TCL9);
    CHECK(Tcl_CommandComplete("# a \\\n\nb\nc\n"));
    CHECK_STR(tokens_of("[#\\\n\na]]"), BY_ABI("word2<[#\\\n\na]]> command<[#\\\n\na]> text<]>",
                                              "word1<[#\\\n\na]]> command<[#\\\n\na]]>"));
}

static void errors(void) {
    static const struct {
        const char *script, *message;
        int type, incomplete, term;
    } cases[] = {
        {"a \"b\"c", "extra characters after close-quote", TCL_PARSE_QUOTE_EXTRA, 0, 5},
        {"a [{b}c]", "extra characters after close-brace", TCL_PARSE_BRACE_EXTRA, 0, 6},
        {"a {b", "missing close-brace", TCL_PARSE_MISSING_BRACE, 1, 2},
        {"a {b #{", "missing close-brace: possible unbalanced brace in comment", TCL_PARSE_MISSING_BRACE, 1, 2},
        {"a [b [c]", "missing close-bracket", TCL_PARSE_MISSING_BRACKET, 1, 2},
        {"a $b(c", "missing )", TCL_PARSE_MISSING_PAREN, 1, 4},
        {"a b c d e f g h i j k l \"m", "missing \"", TCL_PARSE_MISSING_QUOTE, 1, 24},
        {"a ${b", "missing close-brace for variable name", TCL_PARSE_MISSING_VAR_BRACE, 1, 3},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        Tcl_Parse parse;
        CHECK_INT(Tcl_ParseCommand(interp, cases[i].script, -1, 0, &parse), TCL_ERROR);
        CHECK_RESULT(interp, cases[i].message);
        CHECK_INT(parse.errorType, cases[i].type);
        CHECK_INT(parse.incomplete, cases[i].incomplete);
        CHECK_INT(parse.term - cases[i].script, cases[i].term);
        CHECK(parse.tokenPtr == parse.staticTokens);
        CHECK_INT(Tcl_CommandComplete(cases[i].script), !cases[i].incomplete);
    }
}

static void no_text(void) {
    Tcl_Parse parse;
    /* 9.0.1 reads a byte even of no text. tclval/parse_limits.c has that case for both ABIs. */
    CHECK_INT(Tcl_ParseCommand(interp, BY_ABI(NULL, ""), 0, 0, &parse), TCL_OK);
    CHECK_INT(parse.numWords, 0);
    CHECK_INT(Tcl_ParseCommand(interp, NULL, 3, 0, &parse), TCL_ERROR);
    CHECK_RESULT(interp, "can't parse a NULL pointer");
    CHECK_INT(Tcl_ParseBraces(interp, "", -1, &parse, 0, NULL), TCL_ERROR);
    CHECK_INT(Tcl_ParseQuotedString(interp, "\"a\"", 0, &parse, 0, NULL), TCL_ERROR);
    CHECK_INT(Tcl_ParseVarName(interp, NULL, 1, &parse, 0), TCL_ERROR);
    CHECK(Tcl_CommandComplete(""));
    CHECK(!Tcl_CommandComplete("a \\\n"));
    CHECK(Tcl_CommandComplete("a \\\\\n"));
}

static void appending(void) {
    const char *text = "{a}\"b$c\"$d(e) rest", *next;
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseBraces(interp, text, -1, &parse, 0, &next), TCL_OK);
    CHECK_INT(Tcl_ParseQuotedString(interp, next, -1, &parse, 1, &next), TCL_OK);
    CHECK_INT(Tcl_ParseVarName(interp, next, -1, &parse, 1), TCL_OK);
    CHECK_STR(shown(&parse), "text<a> text<b> var1<$c> text<c> var2<$d(e)> text<d> text<e>");
}

/* libtcl's expression parser grows the array itself, as this does. */
static void appending_to_an_array_that_the_caller_grew(void) {
    const char *text = "$a";
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseVarName(interp, text, -1, &parse, 0), TCL_OK);
    parse.tokensAvailable = 31;
    parse.tokenPtr = (Tcl_Token *) Tcl_Alloc(parse.tokensAvailable * sizeof(Tcl_Token));
    memcpy(parse.tokenPtr, parse.staticTokens, parse.numTokens * sizeof(Tcl_Token));
    for (int i = 1; i < 500; i++) {
        Tcl_ParseVarName(interp, text, -1, &parse, 1);
    }
    CHECK_INT(parse.numTokens, 1000);
    CHECK(parse.tokensAvailable >= 1000);
    for (int i = 0; i < parse.numTokens; i++) {
        CHECK(parse.tokenPtr[i].start == text + i % 2);
    }
    Tcl_Free((char *) parse.tokenPtr);
}

int main(void) {
    interp = Tcl_CreateInterp();
    words();
    variables();
    expansion();
    comments_and_terminators();
    tcl_9_lets_a_comment_spill_into_the_next_command();
    errors();
    no_text();
    appending();
    appending_to_an_array_that_the_caller_grew();
    Tcl_DeleteInterp(interp);
    return check_report();
}
