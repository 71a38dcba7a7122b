/* Adds to the transcript what each function of list syntax makes of one string. */
#ifndef LIST_PROBES_H
#define LIST_PROBES_H

#include "tcl_private.h"
#include "text.h"
#include "transcript.h"

/* Returns whether `text` is a list. */
static inline int probe_split(Tcl_Interp *interp, const char *text) {
    const char **elements;
    Tcl_Size count;
    if (Tcl_SplitList(interp, text, &count, &elements) != TCL_OK) {
        say_error(interp);
        return 0;
    }
    say_int("split", count);
    for (int i = 0; i < count; i++) {
        say_briefly("", elements[i], strlen(elements[i]));
    }
    say(elements[count] ? " unterminated" : "");
    Tcl_Free((char *) elements);
    return 1;
}

/* Parses an object, and then has it make its string anew. `interp` may be NULL. */
static inline void probe_list_obj(Tcl_Interp *interp, const char *bytes, Tcl_Size length) {
    Tcl_Obj *list = Tcl_NewStringObj(bytes, length), **elements;
    Tcl_Size count;
    Tcl_IncrRefCount(list);
    if (Tcl_ListObjGetElements(interp, list, &count, &elements) != TCL_OK) {
        say_type("refused", list);
        if (interp) {
            say_error(interp);
        }
    } else if (list->typePtr) {
        say_int("count", count);
        say_int("room", list_fields(list).capacity);
        Tcl_InvalidateStringRep(list);
        bytes = Tcl_GetStringFromObj(list, &length);
        say_briefly("list", bytes, length);
    }
    Tcl_DecrRefCount(list);
}

static inline void probe_find_elements(const char *bytes, int length) {
    const char *end = bytes + length, *element, *next = bytes;
    Tcl_Size size;
    int literal;
    do {
        if (TclFindElement(NULL, next, end - next, &element, &next, &size, &literal) != TCL_OK) {
            say(" unfound");
            return;
        }
        say_int("at", element - bytes);
        say_int("size", size);
        say(literal ? " literal" : "");
    } while (next < end);
}

/* A negative `length` takes the functions for NUL-terminated strings. */
static inline void probe_quoting(const char *bytes, int length) {
    static const int options[] = {
        0, TCL_DONT_USE_BRACES, TCL_DONT_QUOTE_HASH, TCL_DONT_USE_BRACES | TCL_DONT_QUOTE_HASH,
    };
    int mode = -1;
    int size = length < 0 ? Tcl_ScanElement(bytes, &mode)
                          : Tcl_ScanCountedElement(bytes, length, &mode);
    char *quoted = malloc(size + 1);
    say_int("scan", size);
    say_int("mode", mode);
    for (int i = 0; i < 4; i++) {
        int flags = mode | options[i];
        int written = length < 0 ? Tcl_ConvertElement(bytes, quoted, flags)
                                 : Tcl_ConvertCountedElement(bytes, length, quoted, flags);
        say_briefly("", quoted, written);
        say(quoted[written] ? " unterminated" : "");
    }
    free(quoted);
}

/* Twice, since only a first element has its `#` quoted. */
static inline void probe_merge(const char *text) {
    char *list = Tcl_Merge(2, (const char *[]) {text, text});
    say_briefly("merge", list, strlen(list));
    Tcl_Free(list);
}

static inline void probe_list_of(const char *bytes, Tcl_Size length) {
    Tcl_Obj *element = Tcl_NewStringObj(bytes, length);
    Tcl_Obj *list = Tcl_NewListObj(2, (Tcl_Obj *[]) {element, element});
    Tcl_IncrRefCount(list);
    bytes = Tcl_GetStringFromObj(list, &length);
    say_briefly("pair", bytes, length);
    Tcl_DecrRefCount(list);
}

/* Uses the string both as the start of a list and as an element to append. */
static inline void probe_append_element(const char *bytes, int length) {
    Tcl_DString list;
    Tcl_DStringInit(&list);
    Tcl_DStringAppend(&list, bytes, length);
    Tcl_DStringAppendElement(&list, "#");
    Tcl_DStringAppendElement(&list, bytes);
    say_briefly("append", list.string + length, list.length - length);
    say_int("space", TclNeedSpace(bytes, bytes + length));
    Tcl_DStringFree(&list);
}

/* Writes the whole line for `bytes`, which has a NUL at `length` and may hold others. */
static inline void probe_list_syntax(Tcl_Interp *interp, const char *bytes, int length) {
    int holds_nul = (int) strlen(bytes) < length;
    say_bytes("in", bytes, length);
    if (!overruns_libtcl(bytes, length)) {
        probe_split(interp, bytes);
        probe_list_obj(holds_nul ? interp : NULL, bytes, length);
    }
    probe_find_elements(bytes, length);
    probe_quoting(bytes, length);
    probe_merge(bytes);
    probe_list_of(bytes, length);
    probe_append_element(bytes, length);
    say_end();
}

#endif
