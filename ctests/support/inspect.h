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

static inline void say_list_fields(const List *list) {
    say_int("owners", list->refCount);
    say_int("count", list->elemCount);
    say_int("capacity", list->maxElemCount);
    say_int("canonical", list->canonicalFlag);
}

static inline void say_state(const char *label, const Tcl_Obj *obj) {
    say_type(label, obj);
    say_int("refs", obj->refCount);
    say_briefly("bytes", obj->bytes, obj->bytes ? obj->length + 1 : 0);
    if (has_type(obj, "string")) {
        say_string_fields(GET_STRING(obj));
    } else if (has_type(obj, "list")) {
        say_list_fields(ListRepPtr(obj));
    }
}

#endif
