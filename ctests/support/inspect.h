/* Shows all that C code can see of an object, private fields included, without changing it. */
#ifndef INSPECT_H
#define INSPECT_H

#include "tcl_private.h"
#include "transcript.h"

static inline int has_type(const Tcl_Obj *obj, const char *name) {
    return obj->typePtr && strcmp(obj->typePtr->name, name) == 0;
}

static inline void say_string_fields(const String *string) {
    say_int("numChars", string->numChars);
    say_int("allocated", string->allocated);
    say_int("maxChars", string->maxChars);
    if (string->hasUnicode) {
        say_briefly("unicode", string->unicode, (string->numChars + 1) * sizeof(Tcl_UniChar));
    }
}

/* Where a list of Tcl 9 lies in its store, and which store that is, is each library's own choice. */
static inline void say_list_fields(const Tcl_Obj *list) {
    ListFields fields = list_fields(list);
    say_int("count", fields.count);
#if TCL9
    say_int("sound", is_sound_list(list));
    say_int("canonical", ListObjIsCanonical(list));
#else
    say_int("owners", fields.owners);
    say_int("capacity", fields.capacity);
    say_int("canonical", fields.has_canonical_flag);
#endif
}

static inline void say_state(const char *label, const Tcl_Obj *obj) {
    say_type(label, obj);
    say_int("refs", obj->refCount);
    say_briefly("bytes", obj->bytes, obj->bytes ? obj->length + 1 : 0);
    if (has_type(obj, "string")) {
        say_string_fields(GET_STRING(obj));
    } else if (has_type(obj, "list")) {
        say_list_fields(obj);
    }
}

#endif
