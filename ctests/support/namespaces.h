/* For transcripts about namespaces and the commands in them. */
#ifndef NAMESPACES_H
#define NAMESPACES_H

#include "outcome.h"

/* `command` may be NULL. */
static inline void say_command(const char *label, Tcl_Interp *interp, Tcl_Command command) {
    Tcl_Obj *name = Tcl_NewObj();
    Tcl_IncrRefCount(name);
    Tcl_GetCommandFullName(interp, command, name);
    say_obj(label, name);
    Tcl_DecrRefCount(name);
}

/* Shows a namespace, which may be NULL, and those around it. */
static inline void say_namespace(const char *label, const Tcl_Namespace *namespace) {
    say_str(label, namespace ? namespace->fullName : NULL);
    for (; namespace; namespace = namespace->parentPtr) {
        say_str("in", namespace->name);
    }
}

/* libtcl keeps pointers to the words of an ensemble's last call, and only a plain call clears them. */
static inline void forget_ensembles(Tcl_Interp *interp) {
    Tcl_EvalEx(interp, "::list", -1, 0);
}

/* A new object, to which the caller has a reference. */
static inline Tcl_Obj *held_text(const char *text) {
    Tcl_Obj *obj = Tcl_NewStringObj(text, -1);
    Tcl_IncrRefCount(obj);
    return obj;
}

#endif
