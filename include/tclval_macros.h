/* The macros that code written for Tcl's tcl.h expects. tclval.h and tclval9.h include this file. */
#ifndef TCLVAL_MACROS_H
#define TCLVAL_MACROS_H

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

/* What Tcl_SetResult does with a string: keeps it, copies it, or later gives it to Tcl_Free. */
#define TCL_STATIC ((Tcl_FreeProc *) 0)
#define TCL_VOLATILE ((Tcl_FreeProc *) 1)
#define TCL_DYNAMIC ((Tcl_FreeProc *) 3)

/* The text of a dynamic string, which keeps owning it, and its length in bytes. */
#define Tcl_DStringValue(dsPtr) ((dsPtr)->string)
#define Tcl_DStringLength(dsPtr) ((dsPtr)->length)

/* Hash entries. The table owns the keys that it copies. */
#define Tcl_GetHashValue(entryPtr) ((entryPtr)->clientData)
#define Tcl_SetHashValue(entryPtr, value) ((entryPtr)->clientData = (ClientData) (value))
#define Tcl_GetHashKey(tablePtr, entryPtr)                                                   \
    ((tablePtr)->keyType == TCL_ONE_WORD_KEYS || (tablePtr)->keyType == TCL_CUSTOM_PTR_KEYS \
         ? (void *) (entryPtr)->key.oneWordValue                                             \
         : (void *) (entryPtr)->key.string)

/* The usual entries of a table of Tcl_ArgvInfo. */
#define TCL_ARGV_AUTO_HELP {TCL_ARGV_HELP, "-help", NULL, NULL, "Print summary of command-line options and abort", NULL}
#define TCL_ARGV_AUTO_REST {TCL_ARGV_REST, "--", NULL, NULL, "Marks the end of the options", NULL}
#define TCL_ARGV_TABLE_END {TCL_ARGV_END, NULL, NULL, NULL, NULL, NULL}

/* The most digits that a printed double has. */
#define TCL_MAX_PREC 17

/* Wide integers. */
#define TCL_WIDE_INT_TYPE long long
#define TCL_LL_MODIFIER "ll"
#define Tcl_WideAsLong(value) ((long) (Tcl_WideInt) (value))
#define Tcl_WideAsDouble(value) ((double) (Tcl_WideInt) (value))
#define Tcl_LongAsWide(value) ((Tcl_WideInt) (long) (value))
#define Tcl_DoubleAsWide(value) ((Tcl_WideInt) (double) (value))

/* Short forms. */
#define Tcl_EvalObj(interp, objPtr) Tcl_EvalObjEx(interp, objPtr, 0)
#define Tcl_GlobalEvalObj(interp, objPtr) Tcl_EvalObjEx(interp, objPtr, TCL_EVAL_GLOBAL)

/* Declarations. */
#define TCL_DECLARE_MUTEX(name) static Tcl_Mutex name;
#if defined(_WIN32)
#define DLLEXPORT __declspec(dllexport)
#define DLLIMPORT __declspec(dllimport)
#elif defined(__GNUC__)
#define DLLEXPORT __attribute__((visibility("default")))
#define DLLIMPORT
#else
#define DLLEXPORT
#define DLLIMPORT
#endif
#ifdef __GNUC__
#define TCL_FORMAT_PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))
#else
#define TCL_FORMAT_PRINTF(format, first)
#endif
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

#define CONST86 const

/* Text for Windows' own functions, as UTF-16. Both initialise dsPtr, and len counts bytes. */
#ifdef _WIN32
#ifndef _TCHAR_DEFINED
#define _TCHAR_DEFINED
#ifdef _UNICODE
typedef wchar_t TCHAR;
#else
typedef char TCHAR;
#endif
#endif
#if TCL_MAJOR_VERSION >= 9
#define Tcl_WinUtfToTChar(string, len, dsPtr) \
    (Tcl_DStringInit(dsPtr), (TCHAR *) Tcl_UtfToChar16DString(string, len, dsPtr))
#define Tcl_WinTCharToUtf(string, len, dsPtr) \
    (Tcl_DStringInit(dsPtr), Tcl_Char16ToUtfDString((const unsigned short *) (string), (len) < 0 ? -1 : (len) / 2, dsPtr))
#else
TCLVAL_API TCHAR *Tcl_WinUtfToTChar(const char *string, int len, Tcl_DString *dsPtr);
TCLVAL_API char *Tcl_WinTCharToUtf(const TCHAR *string, int len, Tcl_DString *dsPtr);
#endif
#endif

#if TCL_MAJOR_VERSION >= 9

/* The version of Tcl whose ABI this is. TclVal_Version gives tclval's own. */
#define TCL_VERSION "9.0"
#define TCL_PATCH_LEVEL "9.0.1"

/* Sizes. */
#define TCL_SIZE_MAX ((Tcl_Size) (SIZE_MAX >> 1))
#define TCL_SIZE_MODIFIER "t"
#define TCL_T_MODIFIER "t"
#define TCL_Z_MODIFIER "z"
#define TCL_INDEX_NONE ((Tcl_Size) -1)
#define TCL_AUTO_LENGTH ((Tcl_Size) -1)
#define TCL_HASH_TYPE size_t
#define TCL_IO_FAILURE ((Tcl_Size) -1)

/* For Tcl_LinkVar. */
#define TCL_LINK_LONG (sizeof(long) == sizeof(int) ? TCL_LINK_INT : TCL_LINK_WIDE_INT)
#define TCL_LINK_ULONG (sizeof(long) == sizeof(int) ? TCL_LINK_UINT : TCL_LINK_WIDE_UINT)

#ifndef MODULE_SCOPE
#define MODULE_SCOPE extern
#endif

/* The end of a Tcl_ObjType: for a plain type, for one that knows its length as a list, and for an abstract list. */
#define TCL_OBJTYPE_V0 0, 0, 0, 0, 0, 0, 0, 0, 0
#define TCL_OBJTYPE_V1(length) offsetof(Tcl_ObjType, indexProc), length, 0, 0, 0, 0, 0, 0, 0
#define TCL_OBJTYPE_V2(length, index, slice, reverse, getElements, setElement, replace, in) \
    sizeof(Tcl_ObjType), length, index, slice, reverse, getElements, setElement, replace, in

/* Frees an object, or NULL, that nothing has taken a reference to. */
#define Tcl_BounceRefCount(objPtr)                            \
    do {                                                      \
        Tcl_Obj *tclvalBounced = (objPtr);                    \
        if (tclvalBounced && tclvalBounced->refCount == 0) {  \
            TclFreeObj(tclvalBounced);                        \
        }                                                     \
    } while (0)

/* These learn the size of what they store from the pointer. */
#define Tcl_GetIndexFromObjStruct(interp, objPtr, tablePtr, offset, msg, flags, indexPtr) \
    (Tcl_GetIndexFromObjStruct)(interp, objPtr, tablePtr, offset, msg, (flags) | (int) (2 * sizeof *(indexPtr)), indexPtr)
#define Tcl_GetBooleanFromObj(interp, objPtr, boolPtr) \
    Tcl_GetBoolFromObj(interp, objPtr, (int) sizeof *(boolPtr) & ~1, (char *) (boolPtr))
#define Tcl_GetBoolean(interp, src, boolPtr) Tcl_GetBool(interp, src, (int) sizeof *(boolPtr) & ~1, (char *) (boolPtr))

/* What 8.6 has as functions. */
#define Tcl_NewIntObj(value) Tcl_NewWideIntObj((int) (value))
#define Tcl_NewLongObj(value) Tcl_NewWideIntObj((long) (value))
#define Tcl_NewBooleanObj(value) Tcl_NewWideIntObj((value) != 0)
#define Tcl_SetIntObj(objPtr, value) Tcl_SetWideIntObj(objPtr, (int) (value))
#define Tcl_SetLongObj(objPtr, value) Tcl_SetWideIntObj(objPtr, (long) (value))
#define Tcl_SetBooleanObj(objPtr, value) Tcl_SetWideIntObj(objPtr, (value) != 0)
#define Tcl_GetByteArrayFromObj(objPtr, lengthPtr) Tcl_GetBytesFromObj(NULL, objPtr, lengthPtr)
#define Tcl_GetUnicode(objPtr) Tcl_GetUnicodeFromObj(objPtr, (Tcl_Size *) NULL)
#define Tcl_StringMatch(text, pattern) Tcl_StringCaseMatch(text, pattern, 0)
#define Tcl_GetIndexFromObj(interp, objPtr, tablePtr, msg, flags, indexPtr) \
    Tcl_GetIndexFromObjStruct(interp, objPtr, tablePtr, sizeof(char *), msg, flags, indexPtr)
#define Tcl_FindHashEntry(tablePtr, key) (tablePtr)->findProc(tablePtr, (const char *) (key))
#define Tcl_CreateHashEntry(tablePtr, key, newPtr) (tablePtr)->createProc(tablePtr, (const char *) (key), newPtr)
#define Tcl_GetStringResult(interp) Tcl_GetString(Tcl_GetObjResult(interp))
#define Tcl_AddErrorInfo(interp, message) Tcl_AddObjErrorInfo(interp, message, -1)
#define Tcl_AddObjErrorInfo(interp, message, length) Tcl_AppendObjToErrorInfo(interp, Tcl_NewStringObj(message, length))
#define Tcl_BackgroundError(interp) Tcl_BackgroundException(interp, TCL_ERROR)
#define Tcl_Eval(interp, script) Tcl_EvalEx(interp, script, -1, 0)
#define Tcl_GlobalEval(interp, script) Tcl_EvalEx(interp, script, -1, TCL_EVAL_GLOBAL)
#define Tcl_GetVar(interp, name, flags) Tcl_GetVar2(interp, name, NULL, flags)
#define Tcl_SetVar(interp, name, value, flags) Tcl_SetVar2(interp, name, NULL, value, flags)
#define Tcl_UnsetVar(interp, name, flags) Tcl_UnsetVar2(interp, name, NULL, flags)
#define Tcl_TraceVar(interp, name, flags, proc, data) Tcl_TraceVar2(interp, name, NULL, flags, proc, data)
#define Tcl_VarTraceInfo(interp, name, flags, proc, data) Tcl_VarTraceInfo2(interp, name, NULL, flags, proc, data)
#define Tcl_UpVar(interp, frame, name, alias, flags) Tcl_UpVar2(interp, frame, name, NULL, alias, flags)
#define Tcl_UntraceVar(interp, name, flags, proc, data) Tcl_UntraceVar2(interp, name, NULL, flags, proc, data)
#define Tcl_SetResult(interp, result, freeProc)                                       \
    do {                                                                              \
        Tcl_Interp *tclvalInterp = (interp);                                          \
        const char *tclvalText = (result);                                            \
        Tcl_FreeProc *tclvalFree = (freeProc);                                        \
        /* The string of the old result goes with its object. */                      \
        int tclvalOwns = tclvalText != Tcl_GetObjResult(tclvalInterp)->bytes;         \
        Tcl_SetObjResult(tclvalInterp, Tcl_NewStringObj(tclvalText, -1));             \
        if (tclvalOwns && tclvalText && tclvalFree && tclvalFree != TCL_VOLATILE) {   \
            (tclvalFree == TCL_DYNAMIC ? Tcl_Free : tclvalFree)((void *) tclvalText); \
        }                                                                             \
    } while (0)

/* With TCL_8_API, a count may be stored through a pointer to an int. */
#ifdef TCL_8_API
#define TCLVAL_EITHER(twin, countPtr, ...) \
    (sizeof *(countPtr) <= sizeof(int) ? (Tcl##twin)(__VA_ARGS__) : (Tcl_##twin)(__VA_ARGS__))
#define TCLVAL_COUNT(countPtr) ((Tcl_Size *) (void *) (countPtr))
#define Tcl_GetStringFromObj(objPtr, n) TCLVAL_EITHER(GetStringFromObj, n, objPtr, TCLVAL_COUNT(n))
#define Tcl_GetUnicodeFromObj(objPtr, n) TCLVAL_EITHER(GetUnicodeFromObj, n, objPtr, TCLVAL_COUNT(n))
#define Tcl_GetBytesFromObj(interp, objPtr, n) TCLVAL_EITHER(GetBytesFromObj, n, interp, objPtr, TCLVAL_COUNT(n))
#define Tcl_ListObjLength(interp, objPtr, n) TCLVAL_EITHER(ListObjLength, n, interp, objPtr, TCLVAL_COUNT(n))
#define Tcl_DictObjSize(interp, objPtr, n) TCLVAL_EITHER(DictObjSize, n, interp, objPtr, TCLVAL_COUNT(n))
#define Tcl_SplitList(interp, list, n, argvPtr) TCLVAL_EITHER(SplitList, n, interp, list, TCLVAL_COUNT(n), argvPtr)
#define Tcl_ParseArgsObjv(interp, table, n, objv, remObjv) \
    TCLVAL_EITHER(ParseArgsObjv, n, interp, table, TCLVAL_COUNT(n), objv, remObjv)
#define Tcl_ListObjGetElements(interp, objPtr, n, objvPtr) \
    TCLVAL_EITHER(ListObjGetElements, n, interp, objPtr, TCLVAL_COUNT(n), objvPtr)
#endif

/* Other names. */
#define ckalloc Tcl_Alloc
#define ckrealloc Tcl_Realloc
#define ckfree Tcl_Free
#define attemptckalloc Tcl_AttemptAlloc
#define attemptckrealloc Tcl_AttemptRealloc
#define Tcl_PackageInitProc Tcl_LibraryInitProc

#else /* Tcl 8.6 */

/* The version of Tcl whose ABI this is. TclVal_Version gives tclval's own. */
#define TCL_VERSION "8.6"
#define TCL_PATCH_LEVEL "8.6.13"

/* Tcl_Alloc and its kin, for pointers of any type. */
#define ckalloc(size) ((void *) Tcl_Alloc((unsigned) (size)))
#define ckrealloc(block, size) ((void *) Tcl_Realloc((char *) (block), (unsigned) (size)))
#define ckfree(block) Tcl_Free((char *) (block))
#define attemptckalloc(size) ((void *) Tcl_AttemptAlloc((unsigned) (size)))
#define attemptckrealloc(block, size) ((void *) Tcl_AttemptRealloc((char *) (block), (unsigned) (size)))

/* A key of any pointer type may be passed. */
#define Tcl_FindHashEntry(tablePtr, key) (Tcl_FindHashEntry)(tablePtr, (const char *) (key))
#define Tcl_CreateHashEntry(tablePtr, key, newPtr) (Tcl_CreateHashEntry)(tablePtr, (const char *) (key), newPtr)

/* For Tcl_LinkVar. */
#define TCL_LINK_LONG 11
#define TCL_LINK_ULONG 12

/* Old names. */
#define Tcl_DStringTrunc Tcl_DStringSetLength
#define Tcl_Ckalloc Tcl_Alloc
#define Tcl_Ckrealloc Tcl_Realloc
#define Tcl_Ckfree Tcl_Free
#define Tcl_Return Tcl_SetResult
#define Tcl_TildeSubst Tcl_TranslateFileName

/* Spellings from before standard C. */
#ifndef CONST
#define CONST const
#endif
#ifndef VOID
#define VOID void
#ifdef _WIN32
/* windows.h leaves these out where VOID is defined. */
typedef char CHAR;
typedef short SHORT;
typedef long LONG;
#endif
#endif
#ifndef INLINE
#define INLINE
#endif
#define CONST84 const
#define CONST84_RETURN const
#define _ANSI_ARGS_(parameters) parameters

/*
 * For source that is written for Tcl 9 too. Such source often defines these itself where
 * TCL_SIZE_MAX is missing, or in any case; the pragma lets it repeat the typedef in C99.
 */
#ifdef __GNUC__
#pragma GCC system_header
#endif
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
#ifndef Tcl_NewSizeIntObj
#define Tcl_NewSizeIntObj Tcl_NewIntObj
#endif
#ifndef Tcl_GetSizeIntFromObj
#define Tcl_GetSizeIntFromObj Tcl_GetIntFromObj
#endif

#endif /* TCL_MAJOR_VERSION */

#endif
