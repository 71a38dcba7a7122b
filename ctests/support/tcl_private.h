/* Tcl's private headers, less their habit of renaming the allocator to functions inside libtcl. */
#ifndef TCL_PRIVATE_H
#define TCL_PRIVATE_H

#include <tclInt.h>
#include <tclStringRep.h>

#include "both_abis.h"

#undef Tcl_AttemptAlloc
#undef Tcl_AttemptRealloc
#undef Tcl_Free

/* A list object's block of elements, which other objects may share, and the part that is its own. */
typedef struct {
    const void *store;
    Tcl_Size owners, capacity, count;
    Tcl_Obj **elements;
    int has_canonical_flag;
} ListFields;

static inline ListFields list_fields(const Tcl_Obj *list) {
#if TCL9
    ListStore *store = ListObjStorePtr(list);
    ListFields fields = {store, store->refCount, store->numAllocated,
                         .has_canonical_flag = store->flags & LISTSTORE_CANONICAL};
    ListObjGetElements(list, fields.count, fields.elements);
    return fields;
#else
    List *store = ListRepPtr(list);
    return (ListFields) {store, store->refCount, store->maxElemCount, store->elemCount,
                         &store->elements, store->canonicalFlag};
#endif
}

#if TCL9
/* Whether libtcl 9 can work on this list object. */
static inline int is_sound_list(const Tcl_Obj *list) {
    const ListStore *store = ListObjStorePtr(list);
    const ListSpan *span = ListObjSpanPtr(list);
    Tcl_Size end = store->firstUsed + store->numUsed;
    /* libtcl itself gives an empty abstract list a store with no slots. */
    int has_first_slot = store->firstUsed < store->numAllocated || store->numAllocated == 0;
    return store->refCount > 0 && store->firstUsed >= 0 && store->numUsed >= 0 &&
           has_first_slot && end <= store->numAllocated &&
           (span ? span->refCount > 0 && span->spanStart >= store->firstUsed && span->spanLength >= 0 &&
                       span->spanStart + span->spanLength <= end
                 : store->firstUsed == 0);
}
#endif

#endif
