/* The functions of list objects, as edits for edits.h. */
#ifndef LIST_EDITS_H
#define LIST_EDITS_H

#include "edits.h"

enum { MOST_ELEMENTS = 6 };

typedef struct {
    int count;
    Tcl_Obj *objs[MOST_ELEMENTS];
} Elements;

/* New strings, and the other object unless that would put a list inside itself. */
static inline Elements hold_elements(Step *step, int count) {
    Elements elements = {.count = count};
    for (int i = 0; i < count; i++) {
        Text text;
        text_random(&text, 8, WITH_ALL);
        elements.objs[i] = step->other != step->target && random_one_in(4)
                               ? step->other
                               : Tcl_NewStringObj(text.bytes, text.length);
        Tcl_IncrRefCount(elements.objs[i]);
        say_state("element", elements.objs[i]);
    }
    return elements;
}

static inline void release_elements(const Elements *elements) {
    for (int i = 0; i < elements->count; i++) {
        say_int("refs", elements->objs[i]->refCount);
        Tcl_DecrRefCount(elements->objs[i]);
    }
}

/* With no array, the count only reserves room. */
static inline Tcl_Obj *new_list(Step *step) {
    Elements elements = hold_elements(step, random_below(MOST_ELEMENTS + 1));
    Tcl_Obj *list = Tcl_NewListObj(elements.count, random_one_in(8) ? NULL : elements.objs);
    release_elements(&elements);
    return list;
}

static inline Tcl_Obj *new_list_text(Step *step) {
    static const char *const texts[] = {
        " ", "a", "#a b", " a  b ", "{a b} {} \"c d\"", "k 1 k 2", "a {b {c d}} e\\ f g",
    };
    (void) step;
    return Tcl_NewStringObj(RANDOM_PICK(texts), -1);
}

static inline Tcl_Obj *set_list(Step *step) {
    Elements elements = hold_elements(step, random_below(MOST_ELEMENTS + 1));
    Tcl_SetListObj(step->target, elements.count, elements.objs);
    release_elements(&elements);
    return NULL;
}

static inline Tcl_Obj *list_length(Step *step) {
    Tcl_Size length;
    if (is_safe_to_parse(step->target) &&
        say_status(step, Tcl_ListObjLength(step->interp, step->target, &length))) {
        say_int("length", length);
    }
    return NULL;
}

static inline Tcl_Obj *list_index(Step *step) {
    Tcl_Obj *element = NULL;
    int index = random_between(-1, 4);
    say_state("of", step->other);
    say_int("index", index);
    if (is_safe_to_parse(step->other)) {
        say_status(step, Tcl_ListObjIndex(step->interp, step->other, index, &element));
    }
    return element;
}

static inline Tcl_Obj *list_elements(Step *step) {
    Tcl_Obj **elements;
    Tcl_Size count;
    if (is_safe_to_parse(step->target) &&
        say_status(step, Tcl_ListObjGetElements(step->interp, step->target, &count, &elements))) {
        say_int("array", elements != NULL);
        for (int i = 0; i < count; i++) {
            say_state("element", elements[i]);
        }
    }
    return NULL;
}

static inline Tcl_Obj *append_element(Step *step) {
    Elements elements = hold_elements(step, 1);
    if (is_safe_to_parse(step->target)) {
        say_status(step, Tcl_ListObjAppendElement(step->interp, step->target, elements.objs[0]));
    }
    release_elements(&elements);
    return NULL;
}

/* libtcl reads freed memory when it appends a list to itself. */
static inline Tcl_Obj *append_list(Step *step) {
    say_state("adding", step->other);
    if (step->other != step->target && is_safe_to_parse(step->target) &&
        is_safe_to_parse(step->other)) {
        say_status(step, Tcl_ListObjAppendList(step->interp, step->target, step->other));
    }
    return NULL;
}

static inline Tcl_Obj *replace(Step *step) {
    Elements elements = hold_elements(step, random_one_in(3) ? 0 : random_below(MOST_ELEMENTS + 1));
    Tcl_Size first = random_one_in(9) ? TCL_SIZE_MAX : random_between(-1, 6);
    Tcl_Size count = random_one_in(9) ? TCL_SIZE_MAX : random_between(-1, 3);
    say_int("first", first);
    say_int("count", count);
    if (is_safe_to_parse(step->target)) {
        say_status(step, Tcl_ListObjReplace(step->interp, step->target, first, count,
                                            elements.count, elements.objs));
    }
    release_elements(&elements);
    return NULL;
}

static inline Tcl_Obj *convert_to_list(Step *step) {
    if (is_safe_to_parse(step->target)) {
        say_status(step, Tcl_ConvertToType(step->interp, step->target, Tcl_GetObjType("list")));
    }
    return NULL;
}

#define LIST_EDITS                                                                          \
    EDIT(new_list, READS), EDIT(new_list_text, READS), EDIT(set_list, CHANGES),             \
        EDIT(list_length, READS), EDIT(list_index, READS), EDIT(list_elements, READS),      \
        EDIT(append_element, CHANGES), EDIT(append_list, CHANGES), EDIT(replace, CHANGES),  \
        EDIT(convert_to_list, READS)

#endif
