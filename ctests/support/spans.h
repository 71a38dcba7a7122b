/* Lists of Tcl 9 in every shape that a host can give them, and a check of the shapes that result. */
#ifndef SPANS_H
#define SPANS_H

#include "tcl_private.h"

#ifdef _WIN32
#define find_symbol(name) (void *) GetProcAddress(GetModuleHandleA("tcl90.dll"), name)
#else
#include <dlfcn.h>
#define find_symbol(name) dlsym(dlopen(NULL, RTLD_NOW), name)
#endif

/* The slots of a store, in order. Dead ones hold elements that lie outside the list's span. */
typedef struct {
    int free_before, dead_before, live, dead_after, free_after;
} Shape;

/* A new list with a span, whose used slots are filled by `new_element`, from 0 for the first live one. */
static inline Tcl_Obj *new_shaped_list(Shape shape, Tcl_Obj *(*new_element)(int position)) {
    int used = shape.dead_before + shape.live + shape.dead_after;
    int allocated = shape.free_before + used + shape.free_after;
    ListStore *store = Tcl_Alloc(LIST_SIZE(allocated));
    ListSpan *span = Tcl_Alloc(sizeof *span);
    Tcl_Obj *list = Tcl_NewObj();
    store->firstUsed = shape.free_before;
    store->numUsed = used;
    store->numAllocated = allocated;
    store->refCount = 1;
    store->flags = 0;
    *span = (ListSpan) {shape.free_before + shape.dead_before, shape.live, 1};
    for (int i = 0; i < used; i++) {
        Tcl_IncrRefCount(store->slots[shape.free_before + i] = new_element(i - shape.dead_before));
    }
    Tcl_InvalidateStringRep(list);
    Tcl_StoreInternalRep(list, Tcl_GetObjType("list"), &(Tcl_ObjInternalRep) {.twoPtrValue = {store, span}});
    return list;
}

/* A new list of part of another's elements, in the same store, as `lrange` makes it. */
static inline Tcl_Obj *new_view(Tcl_Obj *list, Tcl_Size first, Tcl_Size count) {
    ListSpan *span = Tcl_Alloc(sizeof *span);
    Tcl_Obj *view = Tcl_NewObj();
    *span = (ListSpan) {ListObjStart(list) + first, count, 1};
    ListObjStorePtr(list)->refCount++;
    Tcl_InvalidateStringRep(view);
    Tcl_StoreInternalRep(view, list->typePtr, &(Tcl_ObjInternalRep) {.twoPtrValue = {ListObjStorePtr(list), span}});
    return view;
}

/* One of libtcl's functions for its own tests, or NULL if there is no libtcl. */
#define FOR_TESTS(function) \
    (find_symbol("Tcl_CreateChannel") ? (__typeof__(&function)) find_or_abort(#function) : NULL)

static inline void *find_or_abort(const char *name) {
    void *function = find_symbol(name);
    if (!function) {
        abort();
    }
    return function;
}

/* Where there is a libtcl it has its say too, and panics if it disagrees. */
static inline int is_valid_list(Tcl_Obj *list) {
    static void (*validate)(Tcl_Interp *, Tcl_Obj *);
    static int has_looked;
    if (!has_looked++) {
        validate = FOR_TESTS(TclListObjValidate);
    }
    if (validate) {
        validate(NULL, list);
    }
    return is_sound_list(list);
}

#endif
