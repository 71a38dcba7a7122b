/* The macros that code written for Tcl's tcl.h expects. tclval.h includes this file. */
#ifndef TCLVAL_MACROS_H
#define TCLVAL_MACROS_H

/* The version of Tcl whose ABI this is. TclVal_Version gives tclval's own. */
#define TCL_VERSION "8.6"
#define TCL_PATCH_LEVEL "8.6.13"
#define TCL_ALPHA_RELEASE 0
#define TCL_BETA_RELEASE 1
#define TCL_RELEASE_LEVEL TCL_FINAL_RELEASE

/* Calls go straight to tclval, with or without USE_TCL_STUBS, so only the version needs checking. */
#define Tcl_InitStubs(interp, version, exact) Tcl_PkgInitStubsCheck(interp, version, exact)

/* Reference counts. Giving up the last reference frees the object. */
#define Tcl_IncrRefCount(objPtr) (++(objPtr)->refCount)
#define Tcl_IsShared(objPtr) ((objPtr)->refCount > 1)
#define Tcl_DecrRefCount(objPtr)                \
    do {                                        \
        Tcl_Obj *tclvalReleased = (objPtr);     \
        if (--tclvalReleased->refCount <= 0) {  \
            TclFreeObj(tclvalReleased);         \
        }                                       \
    } while (0)

/* Tcl_Alloc and its kin, for pointers of any type. */
#define ckalloc(size) ((void *) Tcl_Alloc((unsigned) (size)))
#define ckrealloc(block, size) ((void *) Tcl_Realloc((char *) (block), (unsigned) (size)))
#define ckfree(block) Tcl_Free((char *) (block))
#define attemptckalloc(size) ((void *) Tcl_AttemptAlloc((unsigned) (size)))
#define attemptckrealloc(block, size) ((void *) Tcl_AttemptRealloc((char *) (block), (unsigned) (size)))

/* What Tcl_SetResult does with a string: keeps it, copies it, or later gives it to Tcl_Free. */
#define TCL_STATIC ((Tcl_FreeProc *) 0)
#define TCL_VOLATILE ((Tcl_FreeProc *) 1)
#define TCL_DYNAMIC ((Tcl_FreeProc *) 3)

/* The text of a dynamic string, which keeps owning it, and its length in bytes. */
#define Tcl_DStringValue(dsPtr) ((dsPtr)->string)
#define Tcl_DStringLength(dsPtr) ((dsPtr)->length)
#define Tcl_DStringTrunc Tcl_DStringSetLength

/* Hash entries. A key of any pointer type may be passed; the table owns the keys that it copies. */
#define Tcl_FindHashEntry(tablePtr, key) (Tcl_FindHashEntry)(tablePtr, (const char *) (key))
#define Tcl_CreateHashEntry(tablePtr, key, newPtr) (Tcl_CreateHashEntry)(tablePtr, (const char *) (key), newPtr)
#define Tcl_GetHashValue(entryPtr) ((entryPtr)->clientData)
#define Tcl_SetHashValue(entryPtr, value) ((entryPtr)->clientData = (ClientData) (value))
#define Tcl_GetHashKey(tablePtr, entryPtr)                                                   \
    ((tablePtr)->keyType == TCL_ONE_WORD_KEYS || (tablePtr)->keyType == TCL_CUSTOM_PTR_KEYS \
         ? (void *) (entryPtr)->key.oneWordValue                                             \
         : (void *) (entryPtr)->key.string)

/* The most digits that a printed double has. */
#define TCL_MAX_PREC 17

/* A customary size for a buffer that holds a short result. */
#define TCL_RESULT_SIZE 200

/* Wide integers. */
#define TCL_WIDE_INT_TYPE long long
#define TCL_LL_MODIFIER "ll"
#define Tcl_WideAsLong(value) ((long) (Tcl_WideInt) (value))
#define Tcl_WideAsDouble(value) ((double) (Tcl_WideInt) (value))
#define Tcl_LongAsWide(value) ((Tcl_WideInt) (long) (value))
#define Tcl_DoubleAsWide(value) ((Tcl_WideInt) (double) (value))

/* Short forms and old names. */
#define Tcl_EvalObj(interp, objPtr) Tcl_EvalObjEx(interp, objPtr, 0)
#define Tcl_GlobalEvalObj(interp, objPtr) Tcl_EvalObjEx(interp, objPtr, TCL_EVAL_GLOBAL)
#define Tcl_Ckalloc Tcl_Alloc
#define Tcl_Ckrealloc Tcl_Realloc
#define Tcl_Ckfree Tcl_Free
#define Tcl_Return Tcl_SetResult
#define Tcl_TildeSubst Tcl_TranslateFileName

/* Declarations. */
#define TCL_DECLARE_MUTEX(name) static Tcl_Mutex name;
#define TCL_FORMAT_PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))
#define DLLEXPORT __attribute__((visibility("default")))
#define DLLIMPORT
#ifndef TCL_STORAGE_CLASS
#define TCL_STORAGE_CLASS
#endif
#ifndef EXTERN
#ifdef __cplusplus
#define EXTERN extern "C" TCL_STORAGE_CLASS
#else
#define EXTERN extern TCL_STORAGE_CLASS
#endif
#endif
#ifndef STRINGIFY
#define STRINGIFY(text) STRINGIFY1(text)
#define STRINGIFY1(text) #text
#endif
#ifndef JOIN
#define JOIN(left, right) JOIN1(left, right)
#define JOIN1(left, right) left##right
#endif

/* Spellings from before standard C. */
#ifndef CONST
#define CONST const
#endif
#ifndef VOID
#define VOID void
#endif
#ifndef INLINE
#define INLINE
#endif
#define CONST84 const
#define CONST84_RETURN const
#define CONST86 const
#define _ANSI_ARGS_(parameters) parameters

/*
 * For source that is written for Tcl 9 too. Such source often defines these itself where
 * TCL_SIZE_MAX is missing, or in any case; the pragma lets it repeat the typedef in C99.
 */
#pragma GCC system_header
#include <limits.h>
#ifndef TCL_SIZE_MAX
#define TCL_SIZE_MAX INT_MAX
#ifndef Tcl_Size
typedef int Tcl_Size;
#endif
#endif
#ifndef TCL_SIZE_MODIFIER
#define TCL_SIZE_MODIFIER ""
#endif
#ifndef TCL_INDEX_NONE
#define TCL_INDEX_NONE (-1)
#endif
#ifndef Tcl_GetSizeIntFromObj
#define Tcl_GetSizeIntFromObj Tcl_GetIntFromObj
#endif

#endif
