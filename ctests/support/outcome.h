/* For transcripts of evaluation: how a script ended, and commands for scripts to call. */
#ifndef OUTCOME_H
#define OUTCOME_H

#include "transcript.h"

#include <stdlib.h>

/* Shows the status, the result and the return options, but for the stack, which names bytecodes. */
static inline void say_outcome(Tcl_Interp *interp, int status) {
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, status), **words;
    static const char *const names[] = {"-code", "-level", "-errorcode", "-errorinfo", "-errorline"};
    Tcl_Size count = 0;
    say_int("status", status);
    say_obj("result", Tcl_GetObjResult(interp));
    Tcl_IncrRefCount(options);
    Tcl_ListObjGetElements(NULL, options, &count, &words);
    for (size_t name = 0; name < sizeof names / sizeof *names; name++) {
        for (int i = 0; i < count; i += 2) {
            if (strcmp(Tcl_GetString(words[i]), names[name]) == 0) {
                say_obj(names[name], words[i + 1]);
            }
        }
    }
    Tcl_DecrRefCount(options);
}

#define COMMAND(name)                                                                            \
    static int name(__attribute__((unused)) ClientData data, __attribute__((unused)) Tcl_Interp *interp, \
                    __attribute__((unused)) int objc, __attribute__((unused)) Tcl_Obj *const objv[])

/* `note ?word ...?` shows its words, and returns the last. */
COMMAND(outcome_note) {
    for (int i = 1; i < objc; i++) {
        say_obj("note", objv[i]);
    }
    Tcl_SetObjResult(interp, objv[objc - 1]);
    return TCL_OK;
}

/* `types ?word ...?` returns the types of its words. */
COMMAND(outcome_types) {
    for (int i = 1; i < objc; i++) {
        Tcl_AppendElement(interp, objv[i]->typePtr ? objv[i]->typePtr->name : "none");
    }
    return TCL_OK;
}

/* `status number` ends with that status. */
COMMAND(outcome_status) {
    return atoi(Tcl_GetString(objv[objc - 1]));
}

/* `fail word` is an error with a code and some info. */
COMMAND(outcome_fail) {
    Tcl_SetObjResult(interp, objv[objc - 1]);
    Tcl_SetErrorCode(interp, "TEST", Tcl_GetString(objv[objc - 1]), NULL);
    Tcl_AddErrorInfo(interp, "\n    (failing on purpose)");
    return TCL_ERROR;
}

/* `run script` evaluates it. */
COMMAND(outcome_run) {
    return Tcl_EvalEx(interp, Tcl_GetString(objv[objc - 1]), -1, 0);
}

static inline Tcl_Interp *interp_with_test_commands(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_CreateObjCommand(interp, "note", outcome_note, NULL, NULL);
    Tcl_CreateObjCommand(interp, "types", outcome_types, NULL, NULL);
    Tcl_CreateObjCommand(interp, "status", outcome_status, NULL, NULL);
    Tcl_CreateObjCommand(interp, "fail", outcome_fail, NULL, NULL);
    Tcl_CreateObjCommand(interp, "run", outcome_run, NULL, NULL);
    return interp;
}

#endif
