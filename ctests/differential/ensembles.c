/* Random making, changing, calling and deleting of ensembles, also from inside their own calls. */
#include "namespaces.h"
#include "random.h"

static const char *const ensembles[] = {"::e", "::e", "::f", "::f", "::n::e", "g"};
static const char *const spaces[] = {"::m", "::n"};
static const char *const targets[] = {"::m::add", "::m::address", "::m::b", "::n::add", "::n::two words", "::b"};

typedef int Getter(Tcl_Interp *, Tcl_Command, Tcl_Obj **);
typedef int Setter(Tcl_Interp *, Tcl_Command, Tcl_Obj *);
static const struct {
    const char *option;
    Getter *get;
    Setter *set;
    const char *values[8];
} properties[] = {
    {"-map", Tcl_GetEnsembleMappingDict, Tcl_SetEnsembleMappingDict,
     {"add ::m::add b {::m::b 1 2}", "add {::f add} b ::f in {::f x b}", "{two words} ::b b {::missing 1}",
      "add add", "odd", "add {{a}b}", "", NULL}},
    {"-subcommands", Tcl_GetEnsembleSubcommandList, Tcl_SetEnsembleSubcommandList,
     {"add", "b add address b", "b in", "{", "", "", NULL, NULL}},
    {"-parameters", Tcl_GetEnsembleParameterList, Tcl_SetEnsembleParameterList,
     {"one", "one  {and two}", "\"", "", "", NULL, NULL, NULL}},
    {"-unknown", Tcl_GetEnsembleUnknownHandler, Tcl_SetEnsembleUnknownHandler,
     {"::handle", "::handle {an extra}", "handle", "::missing", "{a}b", "", NULL, NULL}},
};

static Tcl_Interp *the_interp;
static int nesting;

static void step(void);

static void sometimes_meddle(void) {
    if (nesting < 2 && random_one_in(4)) {
        nesting++;
        say(" (");
        step();
        say(")");
        nesting--;
    }
    Tcl_ResetResult(the_interp);
}

COMMAND(target) {
    say_str("target", data);
    outcome_note(NULL, interp, objc, objv);
    /* libtcl crashes on a usage message that follows another evaluation. */
    if (random_one_in(2)) {
        Tcl_WrongNumArgs(interp, random_between(1, objc), objv, random_one_in(2) ? "more" : NULL);
        return TCL_ERROR;
    }
    sometimes_meddle();
    Tcl_SetObjResult(interp, objv[0]);
    return random_one_in(8) ? TCL_BREAK : TCL_OK;
}

COMMAND(handle) {
    static const char *const answers[] = {"", "", "::m::add", "add 1", "::b 1 2", "{"};
    static const int statuses[] = {TCL_ERROR, TCL_RETURN, TCL_BREAK, TCL_CONTINUE, 7};
    say(" handler");
    outcome_note(NULL, interp, objc, objv);
    sometimes_meddle();
    Tcl_SetObjResult(interp, Tcl_NewStringObj(RANDOM_PICK(answers), -1));
    return random_one_in(4) ? RANDOM_PICK(statuses) : TCL_OK;
}

static Tcl_Namespace *some_namespace(void) {
    const char *name = RANDOM_PICK(spaces);
    Tcl_Namespace *found = Tcl_FindNamespace(the_interp, name, NULL, 0);
    say_str("of", name);
    return found ? found : Tcl_CreateNamespace(the_interp, name, NULL, NULL);
}

/* After an ensemble has called itself too often, libtcl looks the next command up in its namespace. */
static const char *some_value(int which, const char *name) {
    const char *value = RANDOM_PICK(properties[which].values);
    return value && strstr(value, "::f") && strcmp(name, "::f") == 0 ? "" : value;
}

static int create_by_script(const char *name) {
    static const char *const others[] = {
        "", "", "", "-prefixes no", "-pre maybe", "-p 1", "-x 1", "-map", "-map {a {}}", "-map {b {add 1}}",
    };
    int which = random_below(4);
    const char *value = some_value(which, name);
    char script[256];
    snprintf(script, sizeof script, "namespace eval %s [list namespace ens cr %s %s %s $value %s]",
             RANDOM_PICK(spaces), *name ? "-command" : "", name, properties[which].option, RANDOM_PICK(others));
    say_str("script", script);
    say_str("value", Tcl_SetVar(the_interp, "value", value ? value : "", TCL_GLOBAL_ONLY));
    return Tcl_EvalEx(the_interp, script, -1, 0);
}

static int configure(Tcl_Command command, const char *name) {
    int which = random_below(4), flags = -1;
    const char *text = some_value(which, name);
    Tcl_Obj *value = text ? held_text(text) : NULL, *now = NULL;
    Tcl_Namespace *namespace = NULL;
    say_str(properties[which].option, text);
    int status = properties[which].set(the_interp, command, value);
    if (value) {
        Tcl_DecrRefCount(value);
    }
    say_int("got", properties[which].get(random_one_in(2) ? the_interp : NULL, command, &now));
    say_obj("now", now);
    /* Tcl 9.0.1 crashes on setting the flags of a command that is no ensemble. */
    if (Tcl_GetEnsembleFlags(NULL, command, &flags) == TCL_OK && random_one_in(4)) {
        say_int("set", Tcl_SetEnsembleFlags(the_interp, command, random_below(4)));
    }
    say_int("got", Tcl_GetEnsembleFlags(NULL, command, &flags));
    say_int("flags", flags);
    say_int("got", Tcl_GetEnsembleNamespace(NULL, command, &namespace));
    say_namespace("namespace", namespace);
    return status;
}

static int call(const char *name) {
    static const char *const words[] = {"add", "add", "ad", "addr", "b", "b", "i", "two words", "t", "", "x"};
    Tcl_Obj *call = Tcl_NewListObj(0, NULL), **objv;
    Tcl_Size objc;
    Tcl_CmdInfo info;
    Tcl_IncrRefCount(call);
    Tcl_ListObjAppendElement(NULL, call, Tcl_NewStringObj(name, -1));
    for (int count = random_below(5); count > 0; count--) {
        Tcl_ListObjAppendElement(NULL, call, Tcl_NewStringObj(RANDOM_PICK(words), -1));
    }
    say_obj("call", call);
    Tcl_ListObjGetElements(NULL, call, &objc, &objv);
    forget_ensembles(the_interp);
    int status = random_one_in(2) ? Tcl_EvalEx(the_interp, Tcl_GetString(call), -1, 0)
                 : nesting == 0 && random_one_in(4) && Tcl_GetCommandInfo(the_interp, name, &info)
                     ? info.objProc(info.objClientData, the_interp, (int) objc, objv)
                     : Tcl_EvalObjv(the_interp, objc, objv, 0);
    Tcl_DecrRefCount(call);
    return status;
}

static int act(void) {
    static const char *const exports[] = {"*", "*", "add*", "b"};
    const char *name = RANDOM_PICK(ensembles), *command = RANDOM_PICK(targets);
    Tcl_Command token = Tcl_FindCommand(the_interp, random_one_in(12) ? command : name, NULL, 0);
    say_str("name", name);
    switch (random_below(32)) {
    case 0 ... 1:
        token = Tcl_CreateEnsemble(the_interp, name, some_namespace(), random_one_in(3) ? 0 : TCL_ENSEMBLE_PREFIX);
        say_command("created", the_interp, token);
        return TCL_OK;
    case 2 ... 3:
        return create_by_script(random_one_in(4) ? "" : name);
    case 4 ... 6:
        say_str("make", command);
        Tcl_CreateObjCommand(the_interp, command, target, (ClientData) command, NULL);
        return TCL_OK;
    case 7 ... 8:
        return Tcl_Export(the_interp, some_namespace(), RANDOM_PICK(exports), random_one_in(3));
    case 9 ... 12:
        return token ? configure(token, name) : TCL_OK;
    case 13: {
        Tcl_Obj *wanted = held_text(random_one_in(4) ? command : random_one_in(3) ? "::m::e" : name);
        say_int("is", token && Tcl_IsEnsemble(token));
        say_command("found", the_interp, Tcl_FindEnsemble(the_interp, wanted, random_one_in(4) ? 0 : TCL_LEAVE_ERR_MSG));
        Tcl_DecrRefCount(wanted);
        return TCL_ERROR;
    }
    case 14:
        if (random_one_in(nesting ? 2 : 6)) {
            Tcl_DeleteNamespace(some_namespace());
        } else if (random_one_in(2)) {
            say_int("delete", Tcl_DeleteCommand(the_interp, random_one_in(2) ? name : command));
        }
        return TCL_OK;
    case 15:
        return Tcl_Import(the_interp, some_namespace(), "::n::e", 1);
    default:
        return call(random_one_in(8) ? "m" : random_one_in(12) ? "m::e" : name);
    }
}

static void step(void) {
    Tcl_ResetResult(the_interp);
    say_outcome(the_interp, act());
}

int main(void) {
    for (int round = random_rounds(60); round > 0; round--) {
        the_interp = Tcl_CreateInterp();
        Tcl_CreateObjCommand(the_interp, "handle", handle, NULL, NULL);
        for (int steps = 0; steps < 400; steps++) {
            step();
            say_end();
        }
        Tcl_DeleteInterp(the_interp);
    }
    return 0;
}
