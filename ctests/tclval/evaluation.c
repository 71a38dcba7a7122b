/* Evaluation where libtcl panics, overflows its stack or answers wrongly. */
#include "check.h"

#include <pthread.h>

static int interps_gone;

static void count_gone(ClientData data, Tcl_Interp *interp) {
    (void) data, (void) interp;
    interps_gone++;
}

static int quit(ClientData release, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    int gone_before = interps_gone;
    Tcl_DeleteInterp(interp);
    if (release) {
        Tcl_Release(interp);
    }
    Tcl_SetObjResult(interp, objv[objc - 1]);
    CHECK_INT(interps_gone, gone_before);
    return TCL_OK;
}

static char *quit_in_trace(ClientData data, Tcl_Interp *interp, const char *name, const char *index, int flags) {
    (void) data, (void) name, (void) index, (void) flags;
    Tcl_DeleteInterp(interp);
    return NULL;
}

static Tcl_Interp *doomed_interp(int is_preserved) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_CallWhenDeleted(interp, count_gone, NULL);
    Tcl_CreateObjCommand(interp, "quit", quit, is_preserved ? interp : NULL, NULL);
    Tcl_SetVar(interp, "fatal", "value", 0);
    Tcl_TraceVar(interp, "fatal", TCL_TRACE_READS | TCL_TRACE_WRITES, quit_in_trace, NULL);
    if (is_preserved) {
        Tcl_Preserve(interp);
    }
    return interp;
}

static void an_interpreter_deleted_while_in_use(void) {
    CHECK_INT(Tcl_Eval(doomed_interp(0), "quit"), TCL_OK);
    CHECK_INT(Tcl_Eval(doomed_interp(0), "list [expand {list `[quit a]}] [list b]; list c"), TCL_ERROR);
    CHECK_INT(Tcl_Eval(doomed_interp(1), "list [quit]"), TCL_ERROR);
    CHECK_INT(Tcl_Eval(doomed_interp(0), "list $fatal"), TCL_ERROR);
    CHECK_STR(Tcl_GetVar(doomed_interp(0), "fatal", 0), NULL);
    CHECK_STR(Tcl_SetVar(doomed_interp(0), "fatal", "new", 0), NULL);
    CHECK_STR(Tcl_ParseVar(doomed_interp(0), "$fatal", NULL), NULL);
    CHECK_INT(interps_gone, 7);
}

static void arguments_that_the_call_itself_frees(Tcl_Interp *interp) {
    Tcl_Eval(interp, "set script {unset script; list survived}");
    CHECK_INT(Tcl_Eval(interp, Tcl_GetVar(interp, "script", 0)), TCL_OK);
    CHECK_RESULT(interp, "survived");
    Tcl_Eval(interp, "list list again");
    CHECK_INT(Tcl_Eval(interp, Tcl_GetStringResult(interp)), TCL_OK);
    CHECK_RESULT(interp, "again");
    CHECK_STR(Tcl_GetVar(interp, Tcl_GetStringResult(interp), TCL_LEAVE_ERR_MSG), NULL);
    CHECK_RESULT(interp, "can't read \"again\": no such variable");
    Tcl_SetResult(interp, strcpy(Tcl_Alloc(8), "absent"), TCL_DYNAMIC);
    CHECK_STR(Tcl_PkgPresent(interp, Tcl_GetStringResult(interp), NULL, 0), NULL);
    CHECK_ERROR_CODE(interp, "TCL LOOKUP PACKAGE absent");
}

static void what_libtcl_gets_wrong(Tcl_Interp *interp) {
    Tcl_SetVar(interp, "old", "value", 0);
    CHECK_STR(Tcl_SetVar(interp, "old", "a b", TCL_LIST_ELEMENT), "{a b}");
    Tcl_PkgProvide(interp, "odd", "unchecked");
    CHECK_STR(Tcl_PkgRequire(interp, "odd", "1", 0), NULL);
    CHECK_RESULT(interp, "expected version number but got \"unchecked\"");
}

static void a_background_error_goes_to_stderr(Tcl_Interp *interp) {
    char text[100] = "";
    int ends[2], saved = dup(STDERR_FILENO);
    CHECK(pipe(ends) == 0 && Tcl_Eval(interp, "lost") == TCL_ERROR);
    dup2(ends[1], STDERR_FILENO);
    Tcl_BackgroundError(interp);
    dup2(saved, STDERR_FILENO);
    close(ends[1]);
    CHECK(read(ends[0], text, sizeof text - 1) > 0);
    CHECK_STR(text, "invalid command name \"lost\"\n    while executing\n\"lost\"\n");
    CHECK_RESULT(interp, "");
}

static int eval_nested(Tcl_Interp *interp, const char *start, const char *open, const char *close, int depth) {
    Tcl_Obj *script = Tcl_NewStringObj(start, -1);
    for (int i = 0; i < 2 * depth; i++) {
        Tcl_AppendToObj(script, i < depth ? open : close, -1);
    }
    Tcl_AppendToObj(script, strchr(start, '{') ? "}" : "", -1);
    return Tcl_EvalObjEx(interp, script, 0);
}

static void *deep_scripts(void *interp) {
    Tcl_Eval(interp, "set a() {}");
    CHECK_INT(eval_nested(interp, "list ", "$a(", ")", 100000), TCL_OK);
    CHECK_RESULT(interp, "{}");
    CHECK_INT(eval_nested(interp, "expand {list x `", "$a(", ")", 10000), TCL_OK);
    CHECK_RESULT(interp, "x");
    CHECK_INT(eval_nested(interp, "list ", "[", "]", 1500), TCL_ERROR);
    CHECK_ERROR_CODE(interp, "TCL LIMIT STACK");
    CHECK_INT(eval_nested(interp, "list ", "[", "", 100000), TCL_ERROR);
    CHECK_RESULT(interp, "missing close-bracket");
    CHECK_INT(Tcl_Eval(interp, "list [list still usable]"), TCL_OK);
    return NULL;
}

static void on_a_small_stack(void *(*test)(void *), Tcl_Interp *interp) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 128 * 1024);
    CHECK(pthread_create(&thread, &attributes, test, interp) == 0 && pthread_join(thread, NULL) == 0);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    an_interpreter_deleted_while_in_use();
    arguments_that_the_call_itself_frees(interp);
    what_libtcl_gets_wrong(interp);
    a_background_error_goes_to_stderr(interp);
    on_a_small_stack(deep_scripts, interp);
    Tcl_DeleteInterp(interp);
    return check_report();
}
