/* An abstract list of Tcl 9, whose elements are the first squares, with any choice of procedures. */
#ifndef SQUARES_H
#define SQUARES_H

#include <stddef.h>
#include <stdlib.h>

#include "both_abis.h"

/* The length is in `size`. `ptr` is NULL, or a list that holds the elements once all were asked for. */
#define SQUARES(obj) ((obj)->internalRep.ptrAndSize)

static inline Tcl_Obj *list_of_squares(Tcl_Size count) {
    Tcl_Obj *list = Tcl_NewListObj(0, NULL);
    Tcl_IncrRefCount(list);
    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewWideIntObj(i * i));
    }
    return list;
}

static void free_squares(Tcl_Obj *obj) {
    if (SQUARES(obj).ptr) {
        Tcl_DecrRefCount((Tcl_Obj *) SQUARES(obj).ptr);
    }
    SQUARES(obj).ptr = NULL;
}

static void duplicate_squares(Tcl_Obj *obj, Tcl_Obj *copy) {
    Tcl_StoreInternalRep(copy, obj->typePtr, &(Tcl_ObjInternalRep) {.ptrAndSize = {NULL, SQUARES(obj).size}});
}

static void print_squares(Tcl_Obj *obj) {
    Tcl_Obj *list = list_of_squares(SQUARES(obj).size);
    const char *text = Tcl_GetString(list);
    Tcl_InitStringRep(obj, text, list->length);
    Tcl_DecrRefCount(list);
}

static Tcl_Size count_squares(Tcl_Obj *obj) {
    return SQUARES(obj).size;
}

static int square_at(Tcl_Interp *interp, Tcl_Obj *obj, Tcl_Size index, Tcl_Obj **element) {
    (void) interp;
    *element = 0 <= index && index < SQUARES(obj).size ? Tcl_NewWideIntObj(index * index) : NULL;
    return TCL_OK;
}

static int refuse_past_two(Tcl_Interp *interp, Tcl_Obj *obj, Tcl_Size index, Tcl_Obj **element) {
    if (index < 2) {
        return square_at(interp, obj, index, element);
    }
    if (interp) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj("too far", -1));
    }
    return TCL_ERROR;
}

static int all_squares(Tcl_Interp *interp, Tcl_Obj *obj, Tcl_Size *count, Tcl_Obj ***elements) {
    if (!SQUARES(obj).ptr) {
        SQUARES(obj).ptr = list_of_squares(SQUARES(obj).size);
    }
    return Tcl_ListObjGetElements(interp, SQUARES(obj).ptr, count, elements);
}

/* Whatever is put in, the list stays one of squares: only its length changes. */
static int replace_squares(Tcl_Interp *interp, Tcl_Obj *obj, Tcl_Size first, Tcl_Size removed,
                           Tcl_Size added, Tcl_Obj *const elements[]) {
    (void) interp, (void) elements;
    free_squares(obj);
    Tcl_InvalidateStringRep(obj);
    SQUARES(obj).size = ((size_t) first % 3 + (size_t) removed % 5 + added) % 9;
    return TCL_OK;
}

#define SQUARES_TYPE(name, ...) {name, free_squares, duplicate_squares, print_squares, NULL, __VA_ARGS__}

enum { WHOLE, INDEXED, COUNTED, FAILING, SHORT_VERSION, OLD_VERSION, KINDS_OF_SQUARES };

static const Tcl_ObjType squares_types[] = {
    [WHOLE] = SQUARES_TYPE("whole", TCL_OBJTYPE_V2(count_squares, square_at, NULL, NULL, all_squares,
                                                   NULL, replace_squares, NULL)),
    [INDEXED] = SQUARES_TYPE("indexed", sizeof(Tcl_ObjType), count_squares, .indexProc = square_at),
    [COUNTED] = SQUARES_TYPE("counted", TCL_OBJTYPE_V1(count_squares)),
    [FAILING] = SQUARES_TYPE("failing", sizeof(Tcl_ObjType), count_squares, .indexProc = refuse_past_two),
    /* A procedure that lies past the version's count of bytes does not exist. */
    [SHORT_VERSION] = SQUARES_TYPE("short", offsetof(Tcl_ObjType, indexProc), count_squares,
                                   refuse_past_two, .getElementsProc = all_squares),
    [OLD_VERSION] = SQUARES_TYPE("old", 0, count_squares, .indexProc = refuse_past_two),
};

static inline Tcl_Obj *new_squares(int kind, Tcl_Size count) {
    Tcl_Obj *obj = Tcl_NewObj();
    Tcl_InvalidateStringRep(obj);
    Tcl_StoreInternalRep(obj, &squares_types[kind], &(Tcl_ObjInternalRep) {.ptrAndSize = {NULL, count}});
    return obj;
}

#endif
