/* Random return options, on their way out of evaluations and into saved states. */
#include "outcome.h"
#include "random.h"

static const char *const options[] = {
    "-code error", "-code error", "-code 1", "-code ok", "-code return", "-code break", "-code 7", "-code err",
    "-level 0", "-level 0", "-level 0", "-level 1", "-level 2", "-level -1", "-level x", "-errorcode {A B}",
    "-errorcode \\{", "-errorinfo {given\ninfo}", "-errorinfo {}", "-errorline 9", "-errorline x",
    "-errorstack {CALL a}", "-errorstack odd", "-errorstack \\{", "-mine 1", "-mine 2", "other {}",
    "-options {-code 1 -inner 1}", "-options {-options {-level 0} -mine 3}", "-options odd",
    "-options {-options odd}", "odd", "{",
};

/* Shows every option, in order, but for a stack that names bytecodes. */
static void say_options(Tcl_Interp *interp, int status) {
    Tcl_Obj *all = Tcl_GetReturnOptions(interp, status), **words;
    Tcl_Size count = 0;
    Tcl_IncrRefCount(all);
    Tcl_ListObjGetElements(NULL, all, &count, &words);
    say_int("status", status);
    say_obj("result", Tcl_GetObjResult(interp));
    for (int i = 0; i < count; i += 2) {
        const char *name = Tcl_GetString(words[i]);
        if (strcmp(name, "-errorstack") != 0 || strcmp(Tcl_GetString(words[i + 1]), "CALL a") == 0) {
            say_obj(name, words[i + 1]);
        }
    }
    Tcl_DecrRefCount(all);
}

COMMAND(finish) {
    Tcl_Obj *given = Tcl_NewObj();
    for (int count = random_below(5); count > 0; count--) {
        Tcl_AppendStringsToObj(given, RANDOM_PICK(options), " ", NULL);
    }
    say_obj("given", given);
    Tcl_SetObjResult(interp, Tcl_NewStringObj("message", -1));
    return Tcl_SetReturnOptions(interp, given);
}

static int evaluate(Tcl_Interp *interp) {
    static const char *const scripts[] = {
        "finish", "list\nfinish", "run finish", "\n\nnote [finish]", "run {\nrun finish}", "keep", "fail now", "list",
    };
    const char *script = RANDOM_PICK(scripts);
    say_str("script", script);
    return random_one_in(3) ? Tcl_EvalObjEx(interp, Tcl_NewStringObj(script, -1), 0) : Tcl_EvalEx(interp, script, -1, 0);
}

/* Ends as one script does, whatever another does after it. */
COMMAND(keep) {
#if !TCL9
    if (random_one_in(4)) {
        Tcl_SavedResult saved;
        evaluate(interp);
        Tcl_SaveResult(interp, &saved);
        say_obj("left", Tcl_GetObjResult(interp));
        evaluate(interp);
        random_one_in(4) ? Tcl_DiscardResult(&saved) : Tcl_RestoreResult(interp, &saved);
        return TCL_OK;
    }
#endif
    Tcl_InterpState state = Tcl_SaveInterpState(interp, evaluate(interp));
    int status = evaluate(interp);
    if (random_one_in(4)) {
        Tcl_DiscardInterpState(state);
        return status;
    }
    return Tcl_RestoreInterpState(interp, state);
}

static int step(Tcl_Interp *interp) {
    static const char script[] = "first\nsecond one\nthird";
    switch (random_below(8)) {
    case 0:
        return finish(NULL, interp, 0, NULL);
    case 1:
        return keep(NULL, interp, 0, NULL);
    case 2:
        say_int("finished", finish(NULL, interp, 0, NULL));
        Tcl_SetErrorLine(interp, 40);
        Tcl_LogCommandInfo(interp, script, script + 6, random_one_in(2) ? 6 : -1);
        return TCL_ERROR;
    default:
        return evaluate(interp);
    }
}

int main(void) {
    Tcl_Interp *interp = interp_with_test_commands();
    Tcl_CreateObjCommand(interp, "finish", finish, NULL, NULL);
    Tcl_CreateObjCommand(interp, "keep", keep, NULL, NULL);
    for (int round = random_rounds(20000); round > 0; round--) {
        Tcl_ResetResult(interp);
        say_options(interp, step(interp));
        say_str("errorInfo", Tcl_GetVar(interp, "errorInfo", 0));
        say_str("errorCode", Tcl_GetVar(interp, "errorCode", 0));
        say_end();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
