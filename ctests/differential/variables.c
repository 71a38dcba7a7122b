/* Random uses of a few variables, whose traces use them too. */
#include "outcome.h"
#include "random.h"

#include <stdint.h>

typedef enum { WATCH, REFUSE, REFUSE_DYNAMIC, REFUSE_OBJECT, MEDDLE, BEHAVIOURS } Behaviour;

static int nesting;

static void use_a_variable(Tcl_Interp *interp);

static char *on_use(ClientData data, Tcl_Interp *interp, const char *name, const char *index, int flags) {
    say_int("(trace", (intptr_t) data);
    say_str("name", name);
    say_str("index", index);
    say_int("flags", flags);
    if ((intptr_t) data == MEDDLE && nesting < 3 && !Tcl_InterpDeleted(interp)) {
        nesting++;
        use_a_variable(interp);
        nesting--;
    }
    say(")");
    switch ((intptr_t) data) {
    case REFUSE:
        return "refused";
    case REFUSE_DYNAMIC:
        return strcpy(Tcl_Alloc(8), "dynamic");
    case REFUSE_OBJECT: {
        Tcl_Obj *message = Tcl_NewStringObj("object", -1);
        Tcl_IncrRefCount(message);
        return (char *) message;
    }
    default:
        return NULL;
    }
}

static void change_a_trace(Tcl_Interp *interp, const char *name, const char *index, int adds) {
    static const int events[] = {
        TCL_TRACE_READS, TCL_TRACE_WRITES, TCL_TRACE_UNSETS,
        TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS,
    };
    intptr_t behaviour = random_one_in(2) ? MEDDLE : random_below(BEHAVIOURS);
    int flags = RANDOM_PICK(events) | (behaviour == REFUSE_DYNAMIC ? TCL_TRACE_RESULT_DYNAMIC : 0)
                | (behaviour == REFUSE_OBJECT ? TCL_TRACE_RESULT_OBJECT : 0);
    /* The elements of an array go in no set order, so only one of them watches for that. */
    if ((index && strcmp(index, "1") != 0) || strstr(name, "()")) {
        flags = (flags & ~TCL_TRACE_UNSETS) | TCL_TRACE_READS;
    }
    /* If only its array watches for that, libtcl goes on calling the traces of an element that is unset. */
    if ((index || strchr(name, ')')) && behaviour == MEDDLE && !(flags & TCL_TRACE_UNSETS)) {
        behaviour = WATCH;
    }
    say_int(adds ? "trace" : "untrace", flags);
    if (adds) {
        say_int("status", Tcl_TraceVar2(interp, name, index, flags, on_use, (ClientData) behaviour));
    } else {
        Tcl_UntraceVar2(interp, name, index, flags, on_use, (ClientData) behaviour);
    }
}

static void use_a_variable(Tcl_Interp *interp) {
    static const char *const names[] = {
        "a", "a", "a", "a", "::a", "a(1)", "a()", "b", "b", ":::b", "a(", "ns::a", "ns:::a", "none::a",
    };
    static const char *const indexes[] = {NULL, NULL, NULL, "1", "1", "(2)"};
    static const char *const values[] = {"", "x", "y z", "{", "#"};
    static const int ways_to_set[] = {
        0, 0, TCL_APPEND_VALUE, TCL_APPEND_VALUE | TCL_LIST_ELEMENT, TCL_TRACE_READS,
    };
    const char *name = RANDOM_PICK(names), *index = RANDOM_PICK(indexes);
    int flags = (random_one_in(4) ? 0 : TCL_LEAVE_ERR_MSG) | (random_one_in(4) ? TCL_GLOBAL_ONLY : 0);
    say_str("name", name);
    say_str("index", index);
    say_int("flags", flags);
    switch (random_below(10)) {
    case 0 ... 1:
        say_str("get", Tcl_GetVar2(interp, name, index, flags));
        break;
    case 2 ... 4:
        flags |= RANDOM_PICK(ways_to_set);
        say_int("set", flags);
        say_str("value", Tcl_SetVar2(interp, name, index, RANDOM_PICK(values), flags));
        break;
    case 5 ... 6:
        say_int("unset", Tcl_UnsetVar2(interp, name, index, flags));
        break;
    default:
        change_a_trace(interp, name, index, !random_one_in(3));
    }
}

int main(void) {
    for (int round = random_rounds(60); round > 0; round--) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        Tcl_CreateObjCommand(interp, "ns::note", outcome_note, NULL, NULL);
        for (int step = 0; step < 250; step++) {
            Tcl_ResetResult(interp);
            Tcl_SetResult(interp, "untouched", TCL_STATIC);
            use_a_variable(interp);
            say_outcome(interp, TCL_ERROR);
            say_end();
        }
        /* Variables go in no set order either, so one is left. */
        nesting = 3;
        Tcl_Eval(interp, "unset -nocomplain b a( ns::a");
        Tcl_DeleteInterp(interp);
        nesting = 0;
        say_end();
    }
    return 0;
}
