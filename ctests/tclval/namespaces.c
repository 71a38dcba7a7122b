/* Namespaces and ensembles where libtcl crashes or overflows its stack, and what only a real Tcl has. */
#include "check.h"

#include <pthread.h>

static int echo(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data;
    Tcl_SetObjResult(interp, objv[objc - 1]);
    return TCL_OK;
}

static int usage_after_evaluating(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) objc;
    Tcl_Eval(interp, "tools echo inner");
    Tcl_WrongNumArgs(interp, 1, objv, "more");
    return TCL_ERROR;
}

static int quit(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) objc, (void) objv;
    Tcl_DeleteInterp(interp);
    return TCL_OK;
}

static Tcl_Interp *interp_with_tools(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_CreateObjCommand(interp, "tools::echo", echo, NULL, NULL);
    Tcl_CreateObjCommand(interp, "tools::usage", usage_after_evaluating, NULL, NULL);
    Tcl_CreateObjCommand(interp, "tools::quit", quit, NULL, NULL);
    CHECK_INT(Tcl_Eval(interp, "namespace eval tools {namespace export *; namespace ensemble create}"), TCL_OK);
    return interp;
}

static void what_needs_a_real_tcl(Tcl_Interp *interp) {
    CHECK_INT(Tcl_Eval(interp, "namespace children ::"), TCL_ERROR);
    CHECK_RESULT(interp, "\"namespace children\" is not available in tclval without a real Tcl");
    CHECK_ERROR_CODE(interp, "TCLVAL UNAVAILABLE");
    CHECK_INT(Tcl_Eval(interp, "namespace ens configure tools"), TCL_ERROR);
    CHECK_RESULT(interp, "\"namespace ensemble configure\" is not available in tclval without a real Tcl");
    CHECK_INT(Tcl_Eval(interp, "info com"), TCL_ERROR);
    CHECK_INT(Tcl_Eval(interp, "package require Tk"), TCL_ERROR);
    CHECK_RESULT(interp, "\"package require\" is not available in tclval without a real Tcl");
    CHECK_INT(Tcl_Eval(interp, "::proc p {} {}"), TCL_ERROR);
    CHECK_RESULT(interp, "invalid command name \"::proc\": not available in tclval without a real Tcl");
    CHECK_ERROR_CODE(interp, "TCL LOOKUP COMMAND ::proc");
}

static void misused_ensembles(Tcl_Interp *interp) {
    Tcl_Obj *no_words = hold(Tcl_NewStringObj("empty {}", -1));
    CHECK_INT(Tcl_SetEnsembleMappingDict(interp, Tcl_FindCommand(interp, "tools", NULL, 0), no_words), TCL_ERROR);
    CHECK_RESULT(interp, "ensemble target is not a fully-qualified command");
    release(no_words);
    CHECK_INT(Tcl_SetEnsembleFlags(interp, Tcl_FindCommand(interp, "list", NULL, 0), 0), TCL_ERROR);
    CHECK_INT(Tcl_Eval(interp, "tools usage"), TCL_ERROR);
    CHECK_RESULT(interp, "wrong # args: should be \"::tools::usage more\"");
    CHECK_INT(Tcl_Eval(interp, "namespace ensemble create -command loop -map {on {loop on}}; loop on"), TCL_ERROR);
    CHECK_RESULT(interp, "too many nested evaluations (infinite loop?)");
}

static int farewells;

static void delete_parent(ClientData parent) {
    farewells++;
    Tcl_DeleteNamespace(parent);
}

static void deletion_from_inside(Tcl_Interp *interp) {
    Tcl_Namespace *parent = Tcl_CreateNamespace(interp, "parent", NULL, NULL);
    Tcl_Namespace *child = Tcl_CreateNamespace(interp, "parent::child", NULL, NULL);
    Tcl_CreateObjCommand(interp, "parent::child::last", echo, parent, delete_parent);
    Tcl_DeleteNamespace(child);
    CHECK_INT(farewells, 1);
    CHECK(Tcl_FindNamespace(interp, "parent", NULL, 0) == NULL);
    CHECK_INT(Tcl_Eval(interp_with_tools(), "namespace eval a {namespace eval b {tools quit; list}}"), TCL_ERROR);
}

static void a_name_outlives_its_interpreter(void) {
    Tcl_Obj *name = hold(Tcl_NewStringObj("tools::echo", -1));
    Tcl_Interp *first = interp_with_tools();
    CHECK_INT(Tcl_EvalObjv(first, 1, &name, 0), TCL_OK);
    Tcl_DeleteInterp(first);
    Tcl_Interp *second = Tcl_CreateInterp();
    CHECK_INT(Tcl_EvalObjv(second, 1, &name, 0), TCL_ERROR);
    Tcl_DeleteInterp(second);
    release(name);
}

static void *long_chains(void *unused) {
    enum { LENGTH = 2000 };
    Tcl_Interp *interp = interp_with_tools();
    Tcl_Obj *deep = hold(Tcl_NewObj());
    char name[32] = "::tools", earlier[48];
    for (int link = 0; link < LENGTH; link++) {
        Tcl_AppendToObj(deep, "::d", -1);
        snprintf(earlier, sizeof earlier, "%s::echo", name);
        snprintf(name, sizeof name, "::n%d", link);
        Tcl_Namespace *next = Tcl_CreateNamespace(interp, name, NULL, NULL);
        Tcl_Export(interp, next, "echo", 0);
        Tcl_Import(interp, next, earlier, 0);
    }
    CHECK(Tcl_CreateNamespace(interp, Tcl_GetString(deep), NULL, NULL) != NULL);
    CHECK(Tcl_FindCommand(interp, earlier, NULL, 0) != NULL);
    Tcl_DeleteCommand(interp, "tools::echo");
    CHECK(Tcl_FindCommand(interp, earlier, NULL, 0) == NULL);
    release(deep);
    Tcl_DeleteInterp(interp);
    return unused;
}

int main(void) {
    pthread_attr_t small_stack;
    pthread_t thread;
    Tcl_Interp *interp = interp_with_tools();
    what_needs_a_real_tcl(interp);
    misused_ensembles(interp);
    deletion_from_inside(interp);
    a_name_outlives_its_interpreter();
    Tcl_DeleteInterp(interp);
    pthread_attr_init(&small_stack);
    pthread_attr_setstacksize(&small_stack, 128 * 1024);
    CHECK(pthread_create(&thread, &small_stack, long_chains, NULL) == 0 && pthread_join(thread, NULL) == 0);
    return check_report();
}
