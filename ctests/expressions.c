/* The expression parser: tokens, precedence and errors. */
#include "tokens.h"

static Tcl_Interp *interp;

static const char *tokens_of(const char *expression) {
    Tcl_Parse parse;
    Tcl_ResetResult(interp);
    return Tcl_ParseExpr(interp, expression, -1, &parse) == TCL_OK ? shown(&parse) : "error";
}

static void values(void) {
    CHECK_STR(tokens_of(" ((0x1F)) "), "sub1<0x1F> text<0x1F>");
    CHECK_STR(tokens_of("tr"), "sub1<tr> text<tr>");
    CHECK_STR(tokens_of("{}"), "sub1<{}> text<>");
    CHECK_STR(tokens_of("[a; b]"), "sub1<[a; b]> command<[a; b]>");
    CHECK_STR(tokens_of("\"$a(b)\""), "sub3<\"$a(b)\"> var2<$a(b)> text<a> text<b>");
    CHECK_STR(tokens_of("\"a$b\""), "sub4<\"a$b\"> word3<\"a$b\"> text<a> var1<$b> text<b>");
}

static void operations(void) {
    CHECK_STR(tokens_of("(1+2)*3"),
              "sub9<(1+2)*3> op<*> sub5<1+2> op<+> sub1<1> text<1> sub1<2> text<2> sub1<3> text<3>");
    CHECK_STR(tokens_of("-1**2"), "sub7<-1**2> op<**> sub3<-1> op<-> sub1<1> text<1> sub1<2> text<2>");
    CHECK_STR(tokens_of("1?2:3"), "sub7<1?2:3> op<?> sub1<1> text<1> sub1<2> text<2> sub1<3> text<3>");
    CHECK_STR(tokens_of("rand( )"), "sub1<rand( )> op<rand>");
    CHECK_STR(tokens_of("inform (1,2)"), "sub5<inform (1,2)> op<inform> sub1<1> text<1> sub1<2> text<2>");
    CHECK_STR(tokens_of("1eq2"), "sub5<1eq2> op<eq> sub1<1> text<1> sub1<2> text<2>");
}

static void what_tcl_9_changed(void) {
    CHECK_STR(tokens_of("1 lt 2"), BY_ABI("error", "sub5<1 lt 2> op<lt> sub1<1> text<1> sub1<2> text<2>"));
    CHECK_STR(tokens_of("1_000"), BY_ABI("error", "sub1<1_000> text<1_000>"));
    CHECK_STR(tokens_of("08"), BY_ABI("error", "sub1<08> text<08>"));
    CHECK_STR(tokens_of("1 # one"), BY_ABI("error", "sub1<1> text<1>"));
    CHECK_STR(tokens_of("$a(\")"), BY_ABI("sub3<$a(\")> var2<$a(\")> text<a> text<\">", "error"));
}

static void errors(void) {
    static const struct {
        const char *expression, *message, *code;
        int type;
    } cases[] = {
        {" ", "empty expression\nin expression \" \"", "TCL PARSE EXPR EMPTY", TCL_PARSE_SYNTAX},
        {"1 2", "missing operator at _@_\nin expression \"1 _@_2\"", "TCL PARSE EXPR MISSING",
         TCL_PARSE_SYNTAX},
        {"(1", "unbalanced open paren\nin expression \"(1\"", "TCL PARSE EXPR UNBALANCED",
         TCL_PARSE_MISSING_PAREN},
        {"[a {b}c]", "extra characters after close-brace\nin expression \"[a {b}c]\"", "NONE",
         TCL_PARSE_BRACE_EXTRA},
        {"0b2",
         "invalid bareword \"0b2\"\nin expression \"0b2\";\n"
         "should be \"$0b2\" or \"{0b2}\" or \"0b2(...)\" or ... (invalid binary number?)",
         "TCL PARSE EXPR BADNUMBER BINARY", TCL_PARSE_BAD_NUMBER},
        {"$first + $second + $third = $fourth + $fifth + $sixth",
         "incomplete operator \"=\"\nin expression \"...st + $second + $third = $fourth + $fifth + $s...\"",
         "TCL PARSE EXPR PARTOP", TCL_PARSE_SYNTAX},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        Tcl_Parse parse;
        Tcl_ResetResult(interp);
        CHECK_INT(Tcl_ParseExpr(interp, cases[i].expression, -1, &parse), TCL_ERROR);
        CHECK_RESULT(interp, cases[i].message);
        CHECK_ERROR_CODE(interp, cases[i].code);
        CHECK_INT(parse.errorType, cases[i].type);
        CHECK(parse.tokenPtr == parse.staticTokens);
    }
}

static void the_error_info_names_the_expression(void) {
    CHECK_STR(tokens_of("1 +"), "error");
    CHECK_STR(Tcl_GetVar2(interp, "errorInfo", NULL, TCL_GLOBAL_ONLY),
              "missing operand at _@_\nin expression \"1 +_@_\"\n    (parsing expression \"1 +\")");
}

static void a_count_ends_the_expression(void) {
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseExpr(interp, "12 +", 1, &parse), TCL_OK);
    CHECK_STR(shown(&parse), "sub1<1> text<1>");
    CHECK_INT(Tcl_ParseExpr(NULL, NULL, 0, &parse), TCL_ERROR);
}

static void stray_bytes_in_a_message(void) {
    CHECK_STR(tokens_of("`\x80\x80\x80\x80\x80\x80"), "error");
    CHECK_RESULT(interp, "invalid character \"`\"\nin expression \"`" BY_ABI("\x80\x80", "€") "\"");
}

int main(void) {
    interp = Tcl_CreateInterp();
    values();
    operations();
    what_tcl_9_changed();
    errors();
    stray_bytes_in_a_message();
    the_error_info_names_the_expression();
    a_count_ends_the_expression();
    Tcl_DeleteInterp(interp);
    return check_report();
}
