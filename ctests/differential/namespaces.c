/* Random making, using and deleting of namespaces, and of the commands and variables in them. */
#include "namespaces.h"
#include "random.h"

static const char *const spaces[] = {"m", "n", "::m", "::n", "m::n", "::m:::n", "n::m", "m::", "::n::", ":m", "", "::"};
static const char *const qualifiers[] = {"", "", "", "::", "m::", "n::", "::m::", "::n::", "m:::n::", "::n::m::"};
static const char *const tails[] = {"qa", "qa", "qb", ""};

static Tcl_Interp *the_interp;
static int nesting;
/* What one namespace holds goes in no set order, so only a sum of it is shown. */
static int farewells;
/* Objects that name commands, and are used again and again. */
static Tcl_Obj *callers[sizeof qualifiers / sizeof *qualifiers];

static void step(void);

static void sometimes_meddle(int odds) {
    if (nesting < 3 && random_one_in(odds)) {
        nesting++;
        say(" (");
        for (int count = random_between(1, 4); count > 0; count--) {
            Tcl_ResetResult(the_interp);
            step();
        }
        say(")");
        nesting--;
    }
}

COMMAND(meddle) {
    say_int("called", (intptr_t) data);
    say_namespace("current", Tcl_GetCurrentNamespace(interp));
    /* libtcl crashes on a usage message that follows another evaluation. */
    if (random_one_in(8)) {
        Tcl_WrongNumArgs(interp, objc, objv, "more");
        return TCL_ERROR;
    }
    sometimes_meddle(data ? 4 : 1);
    Tcl_ResetResult(interp);
    return TCL_OK;
}

static void count_farewell(ClientData data) {
    farewells += (int) (intptr_t) data;
}

static char *count_unset(ClientData data, Tcl_Interp *interp, const char *name, const char *index, int flags) {
    (void) data, (void) interp;
    farewells += 1000 * (flags + (int) strlen(name) + (index ? 20 : 0));
    return NULL;
}

/* NULL stands for the current namespace. */
static Tcl_Namespace *some_namespace(void) {
    const char *name = RANDOM_PICK(spaces);
    say_str("of", name);
    return Tcl_FindNamespace(the_interp, name, NULL, 0);
}

static int some_flags(void) {
    static const int ways[] = {0, 0, 0, TCL_GLOBAL_ONLY, TCL_NAMESPACE_ONLY};
    int flags = RANDOM_PICK(ways) | (random_one_in(4) ? 0 : TCL_LEAVE_ERR_MSG);
    say_int("flags", flags);
    return flags;
}

static void say_name(char name[64], const char *tail) {
    snprintf(name, 64, "%s%s", RANDOM_PICK(qualifiers), tail);
    say_str("name", name);
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(Tcl_GetString(*(Tcl_Obj *const *) a), Tcl_GetString(*(Tcl_Obj *const *) b));
}

static void list_commands(void) {
    char pattern[64];
    Tcl_Obj **found, *sorted[8];
    Tcl_Size count;
    say_name(pattern, random_one_in(2) ? "q*" : "qa");
    say_int("info", Tcl_VarEval(the_interp, "info comm ", pattern, NULL));
    Tcl_ListObjGetElements(NULL, Tcl_GetObjResult(the_interp), &count, &found);
    for (int i = 0; i < count; i++) {
        sorted[i] = found[i];
    }
    qsort(sorted, count, sizeof *sorted, compare_texts);
    for (int i = 0; i < count; i++) {
        say_obj("found", sorted[i]);
    }
    Tcl_ResetResult(the_interp);
}

static int change_a_namespace(void) {
    const char *name = RANDOM_PICK(spaces);
    Tcl_Namespace *namespace = some_namespace();
    switch (random_below(5)) {
    case 0 ... 1:
        say_str("create", name);
        namespace = Tcl_CreateNamespace(the_interp, name, (ClientData) 100, random_one_in(2) ? count_farewell : NULL);
        break;
    case 2:
        say_str("find", name);
        namespace = Tcl_FindNamespace(the_interp, name, namespace, some_flags());
        break;
    default:
        namespace = namespace ? namespace : Tcl_GetCurrentNamespace(the_interp);
        if (namespace != Tcl_GetGlobalNamespace(the_interp) && random_one_in(3)) {
            say(" delete");
            Tcl_DeleteNamespace(namespace);
        }
        return TCL_OK;
    }
    say_namespace("namespace", namespace);
    return namespace ? TCL_OK : TCL_ERROR;
}

static int share_commands(void) {
    static const char *const exports[] = {"q*", "q*", "qa", "?b", "m::qa", "::qa", ""};
    /* Each matches one command, since libtcl takes several in no set order. */
    static const char *const imports[] = {"qa", "qa", "qb", "q[b]", "none", ""};
    Tcl_Namespace *namespace = some_namespace();
    char pattern[64];
    switch (random_below(8)) {
    case 0 ... 2: {
        const char *export = RANDOM_PICK(exports);
        Tcl_Obj *list = held_text(random_one_in(8) ? "{" : "first");
        say_str("export", export);
        int status = Tcl_Export(the_interp, namespace, export, random_one_in(8));
        say_int("listed", Tcl_AppendExportList(the_interp, namespace, list));
        say_obj("exports", list);
        Tcl_DecrRefCount(list);
        return status;
    }
    case 3:
        say(" forget");
        say_name(pattern, random_one_in(3) ? "q*" : RANDOM_PICK(imports));
        return Tcl_ForgetImport(the_interp, namespace, pattern);
    default: {
        /* libtcl imports to where the namespace's name leads, and can make a loop if that is elsewhere. */
        Tcl_Namespace *target = namespace ? namespace : Tcl_GetCurrentNamespace(the_interp);
        if (Tcl_FindNamespace(the_interp, target->fullName, NULL, 0) != target) {
            return TCL_OK;
        }
        int overwrites = random_one_in(2);
        say_int("import", overwrites);
        say_name(pattern, RANDOM_PICK(imports));
        return Tcl_Import(the_interp, namespace, pattern, overwrites);
    }
    }
}

static int use_a_command(void) {
    static const char *const handlers[] = {"note unknown", "qb", "", "{", NULL};
    static const int ways[] = {0, 0, 0, TCL_EVAL_GLOBAL, TCL_EVAL_INVOKE};
    Tcl_Obj **caller = &RANDOM_PICK(callers);
    char name[64];
    say_name(name, RANDOM_PICK(tails));
    switch (random_below(12)) {
    case 0 ... 2: {
        ClientData data = (ClientData) (intptr_t) random_between(1, 99);
        say_command("created", the_interp, Tcl_CreateObjCommand(the_interp, name, meddle, data, count_farewell));
        return TCL_OK;
    }
    case 3:
        say_int("delete", Tcl_DeleteCommand(the_interp, name));
        return TCL_OK;
    case 4: {
        Tcl_Namespace *context = some_namespace();
        Tcl_Command command = Tcl_FindCommand(the_interp, name, context, some_flags());
        say_command("found", the_interp, command);
        return command ? TCL_OK : TCL_ERROR;
    }
    case 5:
        say_obj("object", *caller);
        say_command("named", the_interp, Tcl_GetCommandFromObj(the_interp, *caller));
        return TCL_OK;
    case 6:
        list_commands();
        return TCL_OK;
    case 7: {
        Tcl_Namespace *namespace = some_namespace();
        const char *text = RANDOM_PICK(handlers);
        Tcl_Obj *handler = text ? held_text(text) : NULL;
        namespace = namespace ? namespace : Tcl_GetCurrentNamespace(the_interp);
        int status = Tcl_SetNamespaceUnknownHandler(the_interp, namespace, handler);
        say_obj("handler", Tcl_GetNamespaceUnknownHandler(the_interp, namespace));
        if (handler) {
            Tcl_DecrRefCount(handler);
        }
        return status;
    }
    default: {
        int flags = RANDOM_PICK(ways);
        say_obj("call", *caller);
        say_int("flags", flags);
        forget_ensembles(the_interp);
        return Tcl_EvalObjv(the_interp, 1, caller, flags);
    }
    }
}

static int use_a_variable(void) {
    static const char *const names[] = {"v", "v", "w", "v(1)", "w(1)", "u"};
    static const char *const levels[] = {"0", "0", "0", "#0", "#0", "1", "#1", "2", "#x", "up", "1x", "-1", ""};
    char name[64], alias[64];
    say_name(name, RANDOM_PICK(names));
    int flags = some_flags();
    switch (random_below(8)) {
    case 0 ... 1:
        say_str("get", Tcl_GetVar2(the_interp, name, NULL, flags));
        return TCL_ERROR;
    case 2 ... 3:
        say_str("set", Tcl_SetVar2(the_interp, name, NULL, "x", flags | TCL_APPEND_VALUE));
        return TCL_ERROR;
    case 4:
        say(" unset");
        return Tcl_UnsetVar2(the_interp, name, NULL, flags);
    case 5:
        flags &= ~TCL_LEAVE_ERR_MSG;
        say_int("trace", (intptr_t) Tcl_VarTraceInfo2(the_interp, name, NULL, flags, count_unset, NULL));
        say_int("next", (intptr_t) Tcl_VarTraceInfo2(the_interp, name, NULL, flags, count_unset, (ClientData) 1));
        ClientData data = (ClientData) (intptr_t) random_between(1, 2);
        return Tcl_TraceVar2(the_interp, name, NULL, flags | TCL_TRACE_UNSETS, count_unset, data);
    default: {
        const char *level = RANDOM_PICK(levels);
        say_str("upvar", level);
        /* Tcl 9.0.1 crashes on an alias of an element whose array has gone, so there the array stays. */
        const char *source = TCL9 && strchr(name, '(') ? "::kept(1)" : name;
        /* An alias outlives the namespace of its variable, and for a second alias libtcl reads that freed namespace. */
        source = strcmp(source, "::u") == 0 ? "::kept(2)" : source;
        say_name(alias, random_one_in(2) ? "u" : RANDOM_PICK(names));
        return Tcl_UpVar2(the_interp, level, source, NULL, alias, flags & ~TCL_LEAVE_ERR_MSG);
    }
    }
}

static int evaluate(void) {
    static const char *const scripts[] = {
        "namespace current", "namespace cu 1", "namespace exists m", "namespace exi ::n", "namespace exists {}",
        "namespace exists", "namespace export", "namespace export qa qb", "namespace exp -clear q*",
        "namespace export a::b", "namespace", "namespace eval m", "namespace ev m list a {b c}",
        "namespace eval n {list\nfail here}", "namespace eval m {status 3}", "namespace eval {} list", "info",
        "info commands a b", "package", "package provide", "package provide p", "package pro p 1.0",
        "package provide p 2", "package provide p x", "set v", "set m::v 1", "variable v", "variable w 1 m::v", "variable v(1)",
        "::meddle",
    };
    const char *space = RANDOM_PICK(spaces), *script = RANDOM_PICK(scripts);
    if (random_one_in(2)) {
        say_str("within", space);
        return Tcl_VarEval(the_interp, "namespace eval {", space, "} ::meddle", NULL);
    }
    say_str("script", script);
    return random_one_in(4) ? Tcl_GlobalEval(the_interp, script) : Tcl_EvalEx(the_interp, script, -1, 0);
}

static void step(void) {
    static int (*const kinds[])(void) = {
        change_a_namespace, share_commands, share_commands, use_a_command, use_a_command, use_a_variable, evaluate,
    };
    say_outcome(the_interp, RANDOM_PICK(kinds)());
    say_int("farewells", farewells);
    farewells = 0;
}

int main(void) {
    const size_t count = sizeof callers / sizeof *callers;
    for (size_t i = 0; i < count; i++) {
        callers[i] = held_text(qualifiers[i]);
        Tcl_AppendToObj(callers[i], "qa", -1);
    }
    for (int round = random_rounds(60); round > 0; round--) {
        the_interp = interp_with_test_commands();
        Tcl_CreateObjCommand(the_interp, "meddle", meddle, NULL, NULL);
        for (int steps = 0; steps < 400; steps++) {
            Tcl_ResetResult(the_interp);
            step();
            say_end();
        }
        Tcl_DeleteInterp(the_interp);
        say_int("at last", farewells % 1000);
        farewells = 0;
        say_end();
    }
    for (size_t i = 0; i < count; i++) {
        Tcl_DecrRefCount(callers[i]);
    }
    return 0;
}
