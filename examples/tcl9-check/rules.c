#include "rules.h"

#include <string.h>

#include "roles.h"

/* Reports a difference at `place`, and returns the message for the caller to go on with. */
static Tcl_Obj *found(Checker *checker, const Text *text, const char *place, const char *verb) {
    const char *doubt = text->doubtful ? "cannot tell whether this is code; if so, " : "";
    Tcl_Obj *message = Tcl_ObjPrintf("%sTcl 9 %s", doubt, verb);
    report_add(checker->report, text_origin(text, place), text->doubtful ? TROUBLE : FOUND, message);
    return message;
}

/* Quotes a part of `text` as the file spells it, and goes on with `more`. */
static void quote(Tcl_Obj *message, const Text *text, const char *start, const char *end, const char *more) {
    append_excerpt(message, text_origin(text, start), text_origin(text, end));
    Tcl_AppendToObj(message, more, -1);
}

static void rejected(Checker *checker, const Text *text, const char *start, const char *end, const char *why) {
    Tcl_Obj *message = found(checker, text, start, "rejects ");
    quote(message, text, start, end, ": ");
    Tcl_AppendToObj(message, why, -1);
}

/* Frees `script`. If Tcl 9 does not accept it, the interpreter holds the reason. */
static bool tcl9_accepts(Tcl_Interp *interp, Tcl_DString *script) {
    Tcl_Parse parse;
    int code = TclVal_ParseCommand(TCLVAL_TCL9, interp, Tcl_DStringValue(script),
                                   Tcl_DStringLength(script), 0, &parse);
    Tcl_FreeParse(&parse);
    Tcl_DStringFree(script);
    return code == TCL_OK;
}

/* The substitutions in the index are left out, since each gets its own turn. */
static void copy_variable(Tcl_DString *copy, const Tcl_Token *variable) {
    const char *copied = variable->start;
    Tcl_DStringInit(copy);
    for (const Tcl_Token *part = variable + 1; part < token_after(variable); part = token_after(part)) {
        if (part->type != TCL_TOKEN_TEXT) {
            Tcl_DStringAppend(copy, copied, part->start - copied);
            Tcl_DStringAppend(copy, "-", 1);
            copied = part->start + part->size;
        }
    }
    Tcl_DStringAppend(copy, copied, variable->start + variable->size - copied);
}

void check_variable(Checker *checker, const Text *text, const Tcl_Token *variable) {
    const Tcl_Token *name = variable + 1;
    const char *brace = variable->start + 1, *after;
    Tcl_DString copy;
    Tcl_Parse parse;
    copy_variable(&copy, variable);
    if (tcl9_accepts(checker->interp, &copy)) {
        return;
    }
    /* Tcl 9 ends a braced name where it would end a braced word, which may be further on. */
    if (*brace == '{' && Tcl_ParseBraces(NULL, brace, text->end - brace, &parse, 0, &after) == TCL_OK) {
        Tcl_FreeParse(&parse);
        Tcl_Obj *message = found(checker, text, variable->start, "reads the variable \"");
        quote(message, text, name->start, after - 1, "\" where 8.6 reads \"");
        quote(message, text, name->start, name->start + name->size, "\"");
    } else {
        rejected(checker, text, variable->start, variable->start + variable->size,
                 Tcl_GetStringResult(checker->interp));
    }
}

void check_unclosed_index(Checker *checker, const Text *text, const char *dollar) {
    const char *place = memchr(dollar, '(', text->end - dollar);
    /* It cannot be known what a later substitution belongs to. */
    while (++place < text->end && !strchr("$[", *place)) {
        if (strchr("(\"{}", *place)) {
            rejected(checker, text, dollar, place + 1, "invalid character in array index");
            return;
        }
        place += *place == '\\' && place + 1 < text->end;
    }
}

static bool names_a_function(int dialect, const Tcl_Token *operator) {
    Tcl_DString call;
    Tcl_Parse parse;
    Tcl_DStringInit(&call);
    Tcl_DStringAppend(&call, operator->start, operator->size);
    int code = TclVal_ParseExpr(dialect, NULL, Tcl_DStringAppend(&call, "()", -1), -1, &parse);
    Tcl_FreeParse(&parse);
    Tcl_DStringFree(&call);
    return code == TCL_OK;
}

void check_operator(Checker *checker, const Text *text, const Tcl_Token *operator) {
    if (names_a_function(TCLVAL_TCL86, operator) && !names_a_function(TCLVAL_TCL9, operator)) {
        Tcl_Obj *message = found(checker, text, operator->start, "cannot call a function named \"");
        quote(message, text, operator->start, operator->start + operator->size, "\"");
    }
}
