/* Expressions in either dialect, and those that libtcl gets wrong. */
#include "tokens.h"

static Tcl_Interp *interp;

static const char *tokens_in(int dialect, const char *expression, Tcl_Size length) {
    Tcl_Parse parse;
    Tcl_ResetResult(interp);
    return TclVal_ParseExpr(dialect, interp, expression, length, &parse) == TCL_OK ? shown(&parse) : "error";
}

static void the_dialect_is_the_callers(void) {
    Tcl_Parse parse;
    CHECK_STR(tokens_in(TCLVAL_TCL86, "${a{b}", -1), "sub2<${a{b}> var1<${a{b}> text<a{b>");
    CHECK_STR(tokens_in(TCLVAL_TCL9, "${a{b}", -1), "error");
    CHECK_STR(tokens_in(TCLVAL_TCL86, "0d1_9", -1), "error");
    CHECK_STR(tokens_in(TCLVAL_TCL9, "0d1_9", -1), "sub1<0d1_9> text<0d1_9>");

    /* In Tcl 9.0.1, this comment keeps the bracket from closing. */
    CHECK_STR(tokens_in(TCLVAL_TCL9, "[#\\\n\n]", -1), "sub1<[#\\\n\n]> command<[#\\\n\n]>");

    CHECK_INT(TclVal_ParseExpr(7, interp, "1", -1, &parse), TCL_ERROR);
    CHECK(strstr(Tcl_GetStringResult(interp), "dialect 7"));
    CHECK_INT(parse.errorType, TCL_PARSE_SYNTAX);
    Tcl_FreeParse(&parse);
}

/* Tcl 9.0.1 takes the comment for the operator, and the operator for the operand. */
static void tokens_follow_a_comment(void) {
    CHECK_STR(tokens_in(TCLVAL_TCL9, "1 #c\n+2", -1), "sub5<1 #c\n+2> op<+> sub1<1> text<1> sub1<2> text<2>");
}

/* libtcl looks at the byte after the end, and takes the word for a function. */
static void a_parenthesis_past_the_end_opens_nothing(void) {
    CHECK_STR(tokens_in(TCLVAL_TCL86, "true(", 4), "sub1<true> text<true>");
}

/* The message replaces the text that the error info must quote. */
static void the_expression_may_be_the_result(void) {
    Tcl_Parse parse;
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, Tcl_NewStringObj("1 +", -1));
    CHECK_INT(Tcl_ParseExpr(interp, Tcl_GetStringResult(interp), -1, &parse), TCL_ERROR);
    CHECK(strstr(Tcl_GetVar2(interp, "errorInfo", NULL, TCL_GLOBAL_ONLY), "(parsing expression \"1 +\")"));
}

int main(void) {
    interp = Tcl_CreateInterp();
    the_dialect_is_the_callers();
    tokens_follow_a_comment();
    a_parenthesis_past_the_end_opens_nothing();
    the_expression_may_be_the_result();
    Tcl_DeleteInterp(interp);
    return check_report();
}
