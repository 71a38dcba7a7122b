/* Random making, changing, calling and deleting of commands. */
#include "outcome.h"
#include "random.h"

#include <stdint.h>

static const char *const names[] = {
    "a", "::a", "b", ":b", "n::a", "::n:::a", "n::m::b", "n::", "", "a:b", "unknown",
};

static Tcl_Interp *the_interp;
static int nesting;

static void use_a_command(void);

static void sometimes_meddle(void) {
    if (nesting < 2 && random_one_in(4)) {
        nesting++;
        say(" (");
        use_a_command();
        say(")");
        nesting--;
    }
}

static int with_strings(ClientData data, Tcl_Interp *interp, int argc, const char *argv[]) {
    say_int("strings", (intptr_t) data);
    for (int i = 0; i <= argc; i++) {
        say_str("argv", argv[i]);
    }
    Tcl_SetResult(interp, "from strings", TCL_STATIC);
    return TCL_OK;
}

COMMAND(with_objects) {
    say_int("objects", (intptr_t) data);
    sometimes_meddle();
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, Tcl_NewListObj(objc, objv));
    return random_one_in(5) ? TCL_ERROR : TCL_OK;
}

static int afterwards(ClientData data[], Tcl_Interp *interp, int status) {
    say_int("afterwards", (intptr_t) data[0] + (intptr_t) data[3]);
    say_int("status", status);
    return data[0] && status == TCL_OK ? Tcl_NREvalObj(interp, Tcl_NewStringObj("note again", -1), 0) : status;
}

COMMAND(deferring) {
    static const char *const scripts[] = {"note later", "fail later", "status 3", ""};
    Tcl_NRAddCallback(interp, afterwards, NULL, NULL, NULL, data);
    Tcl_NRAddCallback(interp, afterwards, (ClientData) 10, NULL, NULL, data);
    int status = Tcl_NREvalObj(interp, Tcl_NewStringObj(RANDOM_PICK(scripts), -1), 0);
    say(" deferred");
    return status;
}

COMMAND(completing) {
    say(" completing");
    return Tcl_NRCallObjProc(interp, deferring, data, objc, objv);
}

static void on_delete(ClientData data) {
    if (!Tcl_InterpDeleted(the_interp)) {
        say_int("deleted", (intptr_t) data);
    }
}

static void create(const char *name) {
    ClientData data = (ClientData) (intptr_t) random_below(3);
    Tcl_CmdDeleteProc *delete = random_one_in(4) ? NULL : on_delete;
    Tcl_CmdInfo info;
    int kind = random_below(3);
    Tcl_Command token = kind == 0   ? Tcl_CreateCommand(the_interp, name, with_strings, data, delete)
                        : kind == 1 ? Tcl_CreateObjCommand(the_interp, name, with_objects, data, delete)
                                    : Tcl_NRCreateCommand(the_interp, name, completing, deferring, data, delete);
    say_int("create", kind);
    say_str("short", Tcl_GetCommandName(the_interp, token));
    Tcl_GetCommandInfoFromToken(token, &info);
    for (Tcl_Namespace *within = info.namespacePtr; within; within = within->parentPtr) {
        say_str(within->name, within->fullName);
    }
    if (random_one_in(8)) {
        say_int("token", Tcl_DeleteCommandFromToken(the_interp, token));
    }
}

static void use_info(const char *name) {
    const char *argv[] = {name, "x y", NULL};
    Tcl_CmdInfo info;
    if (!Tcl_GetCommandInfo(the_interp, name, &info)) {
        say_int("absent", Tcl_SetCommandInfo(the_interp, name, &info));
        return;
    }
    say_int("native", info.isNativeObjectProc);
    say_int("data", (intptr_t) info.deleteData);
    if (random_one_in(2)) {
        /* In Tcl 9 a command on objects has no procedure on strings. */
        say_int("called", info.proc ? info.proc(info.clientData, the_interp, 2, argv) : -1);
        return;
    }
    if (random_one_in(2)) {
        info.objProc = info.proc == with_strings && random_one_in(2) ? NULL : with_objects;
        info.objClientData = (ClientData) 7;
    }
    info.deleteData = (ClientData) 8;
    say_int("changed", Tcl_SetCommandInfo(the_interp, name, &info));
}

static void use_a_command(void) {
    const char *name = RANDOM_PICK(names);
    say_str("name", name);
    switch (random_below(8)) {
    case 0 ... 1:
        create(name);
        break;
    case 2:
        say_int("delete", Tcl_DeleteCommand(the_interp, name));
        break;
    case 3 ... 4:
        Tcl_ResetResult(the_interp);
        use_info(name);
        break;
    default:
        say_outcome(the_interp, Tcl_VarEval(the_interp, "{", name, "} 1 {2 3}", NULL));
    }
}

int main(void) {
    for (int round = random_rounds(20); round > 0; round--) {
        the_interp = interp_with_test_commands();
        for (int step = 0; step < 400; step++) {
            use_a_command();
            say_end();
        }
        Tcl_DeleteInterp(the_interp);
    }
    return 0;
}
