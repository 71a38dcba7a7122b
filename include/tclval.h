/*
 * tclval: Tcl's value layer, with the C ABI of Tcl 8.6.
 *
 * This header takes the place of tcl.h. After Tcl's real tcl.h, it adds only what that lacks.
 * A new Tcl_Obj has a reference count of 0, and the caller owns it until something takes a reference.
 *
 * `make generate` writes this file from the library's source, with cbindgen.
 */
#if defined(TCL_MAJOR_VERSION) && TCL_MAJOR_VERSION >= 9
#include "tclval9.h"
#endif

#ifndef TCLVAL_H
#define TCLVAL_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(_WIN32) && !defined(STATIC_BUILD)
#define TCLVAL_API extern __declspec(dllimport)
#else
#define TCLVAL_API extern
#endif

#ifndef _TCL
#define _TCL

#ifdef __GNUC__
#define TCL_NORETURN __attribute__((__noreturn__))
#else
#define TCL_NORETURN
#endif

/* ==== Tcl's types and constants ==== */

/* An integer of any size. tclTomMath.h defines it. */
#ifndef MP_INT_DECLARED
#define MP_INT_DECLARED
typedef struct mp_int mp_int;
#endif

typedef struct Tcl_ArgvInfo Tcl_ArgvInfo;
typedef struct Tcl_Encoding_ Tcl_Encoding_;
typedef struct Tcl_EncodingState_ Tcl_EncodingState_;
typedef struct Tcl_EncodingType Tcl_EncodingType;
typedef struct Tcl_HashKeyType Tcl_HashKeyType;
typedef union TclVal_HashKey TclVal_HashKey;
typedef struct Tcl_HashEntry Tcl_HashEntry;
typedef struct Tcl_HashTable Tcl_HashTable;
typedef struct Tcl_HashSearch Tcl_HashSearch;
typedef struct Tcl_InterpState_ Tcl_InterpState_;
typedef struct Tcl_SavedResult Tcl_SavedResult;
typedef struct Tcl_ThreadId_ Tcl_ThreadId_;
typedef struct Tcl_Command_ Tcl_Command_;
typedef struct Tcl_Mutex_ Tcl_Mutex_;
typedef struct Tcl_Condition_ Tcl_Condition_;
typedef struct Tcl_ThreadDataKey_ Tcl_ThreadDataKey_;
typedef struct Tcl_Time Tcl_Time;
typedef struct Tcl_Namespace Tcl_Namespace;
typedef struct Tcl_CmdInfo Tcl_CmdInfo;
typedef struct Tcl_Token Tcl_Token;
typedef struct Tcl_Parse Tcl_Parse;
typedef struct Tcl_Interp Tcl_Interp;
typedef struct Tcl_ObjType Tcl_ObjType;
typedef struct TclVal_TwoPtrValue TclVal_TwoPtrValue;
typedef struct TclVal_PtrAndLongRep TclVal_PtrAndLongRep;
typedef union TclVal_ObjInternalRep TclVal_ObjInternalRep;
typedef struct Tcl_Obj Tcl_Obj;
typedef struct Tcl_DString Tcl_DString;
typedef struct Tcl_Dict_ Tcl_Dict_;
typedef struct Tcl_DictSearch Tcl_DictSearch;

/* The option stores srcPtr as an int. */
#define TCL_ARGV_CONSTANT 15

/* It stores the next word as an int. */
#define TCL_ARGV_INT 16

/* It stores a pointer to the next word's string. */
#define TCL_ARGV_STRING 17

/* It ends the options. Unless dstPtr is NULL, it stores how many words have been left over so far. */
#define TCL_ARGV_REST 18

/* It stores the next word as a double. */
#define TCL_ARGV_FLOAT 19

/* It calls srcPtr, a Tcl_ArgvFuncProc. */
#define TCL_ARGV_FUNC 20

/* It calls srcPtr, a Tcl_ArgvGenFuncProc. */
#define TCL_ARGV_GENFUNC 21

/* It fails with a description of the options. With no keyStr, it is a line of that description. */
#define TCL_ARGV_HELP 22

/* The end of the table. */
#define TCL_ARGV_END 23

/* For a conversion: this piece starts its stream, so the state is not read. */
#define TCL_ENCODING_START 1

/* For a conversion: this piece ends its stream. */
#define TCL_ENCODING_END 2

/* For a conversion: stop at what is invalid or cannot be represented. */
#define TCL_ENCODING_STOPONERROR 4

/* For Tcl_ExternalToUtf: write no NUL after the text. */
#define TCL_ENCODING_NO_TERMINATE 8

/* For Tcl_ExternalToUtf: *dstCharsPtr holds the most characters to write. */
#define TCL_ENCODING_CHAR_LIMIT 16

/* The source ends inside a character. Give the rest again, with what follows it. */
#define TCL_CONVERT_MULTIBYTE -1

/* The next bytes of the source are not valid. */
#define TCL_CONVERT_SYNTAX -2

/* The encoding lacks the next character. */
#define TCL_CONVERT_UNKNOWN -3

/* The buffer, or the limit on characters, has no room for more. */
#define TCL_CONVERT_NOSPACE -4

/* Keys are C strings, which the table copies. */
#define TCL_STRING_KEYS 0

/* Keys are pointers or integers, compared as they are. A larger key type is a number of ints. */
#define TCL_ONE_WORD_KEYS 1

/* A Tcl_HashKeyType describes the keys, and entries hold the keys themselves. */
#define TCL_CUSTOM_TYPE_KEYS -2

/* A Tcl_HashKeyType describes the keys, and entries hold pointers to them. */
#define TCL_CUSTOM_PTR_KEYS -1

/* The version of Tcl_HashKeyType. */
#define TCL_HASH_KEY_TYPE_VERSION 1

/* For Tcl_HashKeyType: the low bits of the hash are poor, so mix it before choosing a bucket. */
#define TCL_HASH_KEY_RANDOMIZE_HASH 1

/* For Tcl_HashKeyType: take the buckets from malloc, not from Tcl_Alloc. */
#define TCL_HASH_KEY_SYSTEM_HASH 2

/* The buckets that a table has before it allocates. */
#define TCL_SMALL_HASH_TABLE 4

/* A command's status: leave the procedure. */
#define TCL_RETURN 2

/* A command's status: leave the loop. */
#define TCL_BREAK 3

/* A command's status: go on with the loop's next round. */
#define TCL_CONTINUE 4

/* Evaluate at the global level. */
#define TCL_EVAL_GLOBAL 131072

/* Evaluate an object as Tcl_EvalEx would its string. */
#define TCL_EVAL_DIRECT 262144

/* For Tcl_EvalObjv: add nothing to the error info. */
#define TCL_EVAL_INVOKE 524288

/* For Tcl_EvalObjv: add nothing to the error info, and return any status as it is. */
#define TCL_EVAL_NOERR 2097152

/* Look for the variable in the global namespace. */
#define TCL_GLOBAL_ONLY 1

/* Look for the variable in the current namespace. */
#define TCL_NAMESPACE_ONLY 2

/* Append to the variable's value. */
#define TCL_APPEND_VALUE 4

/* Store the value as a list element. */
#define TCL_LIST_ELEMENT 8

/* Call the trace before the variable is read. */
#define TCL_TRACE_READS 16

/* Call the trace after the variable is set. */
#define TCL_TRACE_WRITES 32

/* Call the trace after the variable is unset. */
#define TCL_TRACE_UNSETS 64

/* Tells a trace that this is its last call. */
#define TCL_TRACE_DESTROYED 128

/* On failure, leave a message as the interpreter's result. */
#define TCL_LEAVE_ERR_MSG 512

/* Call the trace when Tcl's array command is used. Standalone there is none. */
#define TCL_TRACE_ARRAY 2048

/* The trace's error message is a block from Tcl_Alloc, which it gives up. */
#define TCL_TRACE_RESULT_DYNAMIC 32768

/* The trace's error message is a Tcl_Obj, to which it gives up one reference. */
#define TCL_TRACE_RESULT_OBJECT 65536

/* An ensemble takes the start of a subcommand's name, if it is the start of no other. */
#define TCL_ENSEMBLE_PREFIX 2

/* For Tcl_LinkVar: the variable is an int. */
#define TCL_LINK_INT 1

/* A double. */
#define TCL_LINK_DOUBLE 2

/* An int that Tcl sees as 0 or 1. */
#define TCL_LINK_BOOLEAN 3

/* A char * that is NULL or from Tcl_Alloc. Setting the variable frees it. */
#define TCL_LINK_STRING 4

/* A Tcl_WideInt. */
#define TCL_LINK_WIDE_INT 5

/* A signed char. */
#define TCL_LINK_CHAR 6

/* An unsigned char. */
#define TCL_LINK_UCHAR 7

/* A short. */
#define TCL_LINK_SHORT 8

/* An unsigned short. */
#define TCL_LINK_USHORT 9

/* An unsigned. */
#define TCL_LINK_UINT 10

/* A float. */
#define TCL_LINK_FLOAT 13

/* A Tcl_WideUInt. */
#define TCL_LINK_WIDE_UINT 14

/* Added to a type: Tcl may not set the variable. */
#define TCL_LINK_READ_ONLY 128

/* A customary size for a buffer that holds a short result. */
#define TCL_RESULT_SIZE 200

/* For Tcl_SubstObj: replace [commands] with their results. */
#define TCL_SUBST_COMMANDS 1

/* For Tcl_SubstObj: replace $variables with their values. */
#define TCL_SUBST_VARIABLES 2

/* For Tcl_SubstObj: replace backslash sequences with their characters. */
#define TCL_SUBST_BACKSLASHES 4

/* For Tcl_SubstObj: all three. */
#define TCL_SUBST_ALL 7

/* A word that needs substitution. Its components join to make its value. */
#define TCL_TOKEN_WORD 1

/* A word whose only component is one TCL_TOKEN_TEXT. */
#define TCL_TOKEN_SIMPLE_WORD 2

/* Bytes that stand for themselves. */
#define TCL_TOKEN_TEXT 4

/* One backslash sequence. */
#define TCL_TOKEN_BS 8

/* A command substitution, with its brackets. */
#define TCL_TOKEN_COMMAND 16

/* A variable. Its first component is the name; any others make the array index. */
#define TCL_TOKEN_VARIABLE 32

/* A subexpression: an operator and its operands, or the parts of a value. */
#define TCL_TOKEN_SUB_EXPR 64

/* An operator, or the name of a function. */
#define TCL_TOKEN_OPERATOR 128

/* A word that starts with {*} and can be split only when it is evaluated. */
#define TCL_TOKEN_EXPAND_WORD 256
#define TCL_PARSE_SUCCESS 0
#define TCL_PARSE_QUOTE_EXTRA 1
#define TCL_PARSE_BRACE_EXTRA 2
#define TCL_PARSE_MISSING_BRACE 3
#define TCL_PARSE_MISSING_BRACKET 4
#define TCL_PARSE_MISSING_PAREN 5
#define TCL_PARSE_MISSING_QUOTE 6
#define TCL_PARSE_MISSING_VAR_BRACE 7
#define TCL_PARSE_SYNTAX 8
#define TCL_PARSE_BAD_NUMBER 9

/* How many tokens a Tcl_Parse holds without allocating. */
#define NUM_STATIC_TOKENS 20

/* The version of Tcl whose ABI this is. */
#define TCL_MAJOR_VERSION 8

/* See TCL_MAJOR_VERSION. */
#define TCL_MINOR_VERSION 6

/* The patch level of the libtcl whose answers tclval gives. */
#define TCL_RELEASE_SERIAL 13

/* The most bytes that one Tcl_UniChar takes as text. */
#define TCL_UTF_MAX 3

/* Tells a trace that the interpreter has been deleted. */
#define TCL_INTERP_DESTROYED 256

/* The call succeeded. */
#define TCL_OK 0

/* The call failed. The interpreter, if one was given, holds the message. */
#define TCL_ERROR 1

/* For Tcl_ConvertElement: quote with backslashes, not braces. */
#define TCL_DONT_USE_BRACES 1

/* For Tcl_ConvertElement: the element is not first in its list, so a leading # is harmless. */
#define TCL_DONT_QUOTE_HASH 8

/* The room that Tcl_PrintDouble needs. */
#define TCL_DOUBLE_SPACE 27

/* The room that the text of any integer needs. */
#define TCL_INTEGER_SPACE 24

/* For Tcl_GetIndexFromObj: take no abbreviation. */
#define TCL_EXACT 1

/* For Tcl_StringCaseMatch: ignore case. */
#define TCL_MATCH_NOCASE 1

/* The bytes that a Tcl_DString holds before it allocates. */
#define TCL_DSTRING_STATIC_SIZE 200

/* The release type that Tcl_GetVersion reports. */
#define TCL_FINAL_RELEASE 2

/* A pointer that is handed back to a callback unchanged. */
typedef void *ClientData;

/* Gets the next word, or NULL if there is none. Returns whether it has used that. */
typedef int (Tcl_ArgvFuncProc)(ClientData clientData, Tcl_Obj *objPtr, void *dstPtr);

/* Gets all the words that follow. Returns how many it has used, or a negative number for an error. */
typedef int (Tcl_ArgvGenFuncProc)(ClientData clientData,
                                   Tcl_Interp *interp,
                                   int objc,
                                   Tcl_Obj *const *objv,
                                   void *dstPtr);

/* A reference to an encoding. NULL stands for the system encoding. */
typedef Tcl_Encoding_ *Tcl_Encoding;

/* One word that a conversion keeps between the pieces of a stream. */
typedef Tcl_EncodingState_ *Tcl_EncodingState;

/* Converts as Tcl_ExternalToUtf or Tcl_UtfToExternal does, but writes no NUL. No pointer is NULL
 * and no length is negative. */
typedef int (Tcl_EncodingConvertProc)(ClientData clientData,
                                       const char *src,
                                       int srcLen,
                                       int flags,
                                       Tcl_EncodingState *statePtr,
                                       char *dst,
                                       int dstLen,
                                       int *srcReadPtr,
                                       int *dstWrotePtr,
                                       int *dstCharsPtr);

/* Called when an encoding is no longer in use. */
typedef void (Tcl_EncodingFreeProc)(ClientData clientData);

/* Returns the hash of a key. */
typedef unsigned int (Tcl_HashKeyProc)(Tcl_HashTable *tablePtr, void *keyPtr);

/* Returns 1 if a key equals that of an entry, else 0. */
typedef int (Tcl_CompareHashKeysProc)(void *keyPtr, Tcl_HashEntry *hPtr);

/* Returns a new entry whose key and clientData are set. */
typedef Tcl_HashEntry *(Tcl_AllocHashEntryProc)(Tcl_HashTable *tablePtr, void *keyPtr);

/* Frees an entry and its key. */
typedef void (Tcl_FreeHashEntryProc)(Tcl_HashEntry *hPtr);

/* An interpreter's result and last error, put aside. */
typedef Tcl_InterpState_ *Tcl_InterpState;

/* Tells a running thread from all others. */
typedef Tcl_ThreadId_ *Tcl_ThreadId;

/* Stands for a command until it is deleted. */
typedef Tcl_Command_ *Tcl_Command;

/* A mutex. It starts as NULL, and is made on first use. */
typedef Tcl_Mutex_ *Tcl_Mutex;

/* A condition variable. It starts as NULL, and is made on first use. */
typedef Tcl_Condition_ *Tcl_Condition;

/* Names one block of data in each thread. It starts as NULL. */
typedef Tcl_ThreadDataKey_ *Tcl_ThreadDataKey;

/* A command that takes objects. The first is its name. */
typedef int (Tcl_ObjCmdProc)(ClientData clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const *objv);

/* A command that takes C strings. The first is its name, and a NULL follows the last. */
typedef int (Tcl_CmdProc)(ClientData clientData, Tcl_Interp *interp, int argc, const char **argv);

/* Called when a command is deleted. */
typedef void (Tcl_CmdDeleteProc)(ClientData clientData);

/* Goes on with a command's work. It gets four words of data and the status so far, and returns
 * the new status. */
typedef int (Tcl_NRPostProc)(ClientData *data, Tcl_Interp *interp, int result);

/* Called when a variable is used. It returns NULL, or a message that makes the use fail. */
typedef char *(Tcl_VarTraceProc)(ClientData clientData,
                                  Tcl_Interp *interp,
                                  const char *part1,
                                  const char *part2,
                                  int flags);

/* Called when an interpreter is deleted. */
typedef void (Tcl_InterpDeleteProc)(ClientData clientData, Tcl_Interp *interp);

/* Called when a namespace is deleted. */
typedef void (Tcl_NamespaceDeleteProc)(ClientData clientData);

/* Called when the process or a thread ends its use of Tcl. */
typedef void (Tcl_ExitProc)(ClientData clientData);

/* The function that an extension exports to set itself up in an interpreter. */
typedef int (Tcl_PackageInitProc)(Tcl_Interp *interp);

/* One 16-bit unit of a string. A character above U+FFFF takes two. */
typedef unsigned short Tcl_UniChar;

/* A signed 64-bit integer. */
typedef long long Tcl_WideInt;

/* An unsigned 64-bit integer. */
typedef unsigned long long Tcl_WideUInt;

/* Releases a block that was given to Tcl_SetResult or Tcl_EventuallyFree. */
typedef void (Tcl_FreeProc)(char *blockPtr);

/* Reports a fatal error, given as to printf. It must not return. */
typedef void (Tcl_PanicProc)(const char *format, ...);

/* Releases the internal representation of an object. */
typedef void (Tcl_FreeInternalRepProc)(Tcl_Obj *objPtr);

/* Gives dupPtr a copy of the internal representation of srcPtr, and its type. */
typedef void (Tcl_DupInternalRepProc)(Tcl_Obj *srcPtr, Tcl_Obj *dupPtr);

/* Sets bytes, to a block from Tcl_Alloc, and length from the internal representation. */
typedef void (Tcl_UpdateStringProc)(Tcl_Obj *objPtr);

/* Converts an object to a type, or returns TCL_ERROR. interp may be NULL. */
typedef int (Tcl_SetFromAnyProc)(Tcl_Interp *interp, Tcl_Obj *objPtr);

/* A dictionary, as a search refers to it. */
typedef Tcl_Dict_ *Tcl_Dict;

/* One option of a command. */
struct Tcl_ArgvInfo {
    /* One of the TCL_ARGV_ constants. */
    int type;
    /* Its name, such as -width. */
    const char *keyStr;
    void *srcPtr;
    /* Where its value goes. */
    void *dstPtr;
    const char *helpStr;
    /* For its function. */
    ClientData clientData;
};

/* Describes an encoding to Tcl_CreateEncoding. */
struct Tcl_EncodingType {
    const char *encodingName;
    /* From the encoding to Tcl's text. */
    Tcl_EncodingConvertProc *toUtfProc;
    /* From Tcl's text to the encoding. */
    Tcl_EncodingConvertProc *fromUtfProc;
    /* May be NULL. */
    Tcl_EncodingFreeProc *freeProc;
    ClientData clientData;
    /* The number of zero bytes that end a string. */
    int nullSize;
};

/* A kind of key. */
struct Tcl_HashKeyType {
    /* TCL_HASH_KEY_TYPE_VERSION. */
    int version;
    /* Any of TCL_HASH_KEY_RANDOMIZE_HASH and TCL_HASH_KEY_SYSTEM_HASH. */
    int flags;
    /* NULL if the pointer is its own hash. */
    Tcl_HashKeyProc *hashKeyProc;
    /* NULL if keys are equal when their pointers are. */
    Tcl_CompareHashKeysProc *compareKeysProc;
    /* NULL if an entry from Tcl_Alloc that holds the pointer will do. */
    Tcl_AllocHashEntryProc *allocEntryProc;
    /* NULL if Tcl_Free will do. */
    Tcl_FreeHashEntryProc *freeEntryProc;
};

/* The key of an entry. A string or an array runs on past the end of the structure. */
union TclVal_HashKey {
    char *oneWordValue;
    Tcl_Obj *objPtr;
    int words[1];
    char string[1];
};

/* A key and its value. Use Tcl_GetHashKey, Tcl_GetHashValue and Tcl_SetHashValue. */
struct Tcl_HashEntry {
    /* The next entry of the bucket. */
    struct Tcl_HashEntry *nextPtr;
    Tcl_HashTable *tablePtr;
    /* The hash of the key, a number. */
    void *hash;
    /* The value. */
    ClientData clientData;
    TclVal_HashKey key;
};

/* A hash table. It may point into itself, so it must not be moved or copied. */
struct Tcl_HashTable {
    /* The first entry of each bucket. */
    Tcl_HashEntry **buckets;
    /* Where the buckets are while they fit. */
    Tcl_HashEntry *staticBuckets[TCL_SMALL_HASH_TABLE];
    int numBuckets;
    int numEntries;
    /* The number of entries at which the table grows. */
    int rebuildSize;
    /* How far a mixed hash is shifted before mask picks its bucket. */
    int downShift;
    int mask;
    int keyType;
    /* What the macro Tcl_FindHashEntry calls. */
    Tcl_HashEntry *(*findProc)(struct Tcl_HashTable *tablePtr, const char *key);
    /* What the macro Tcl_CreateHashEntry calls. */
    Tcl_HashEntry *(*createProc)(struct Tcl_HashTable *tablePtr, const char *key, int *newPtr);
    const Tcl_HashKeyType *typePtr;
};

/* The state of a walk over a hash table. Its fields are private. */
struct Tcl_HashSearch {
    Tcl_HashTable *tablePtr;
    int nextIndex;
    Tcl_HashEntry *nextEntryPtr;
};

/* A result that has been put aside. Its fields are private. */
struct Tcl_SavedResult {
    char *result;
    Tcl_FreeProc *freeProc;
    Tcl_Obj *objResultPtr;
    char *appendResult;
    int appendAvl;
    int appendUsed;
    char resultSpace[201];
};

/* A length of time, or the time since the start of 1970. */
struct Tcl_Time {
    long sec;
    long usec;
};

/* A namespace. Its fields are only to be read. */
struct Tcl_Namespace {
    /* The last part of fullName. */
    char *name;
    /* The name from :: on. */
    char *fullName;
    void *clientData;
    Tcl_NamespaceDeleteProc *deleteProc;
    /* NULL for the global namespace. */
    struct Tcl_Namespace *parentPtr;
};

/* How a command is called and deleted. Either of its two functions may be called. */
struct Tcl_CmdInfo {
    /* 1 if proc only passes the call on to objProc, and 0 if it is the other way round. */
    int isNativeObjectProc;
    Tcl_ObjCmdProc *objProc;
    ClientData objClientData;
    Tcl_CmdProc *proc;
    ClientData clientData;
    Tcl_CmdDeleteProc *deleteProc;
    ClientData deleteData;
    /* Tcl_SetCommandInfo ignores it. */
    Tcl_Namespace *namespacePtr;
};

/* A piece of a script. */
struct Tcl_Token {
    /* One of the TCL_TOKEN_ constants. */
    int type;
    const char *start;
    int size;
    /* How many of the following tokens belong to this one, at any depth. */
    int numComponents;
};

/* A parsed command or part of one. It points into itself, so it must not be moved or copied. */
struct Tcl_Parse {
    /* The comments before the command, or NULL. */
    const char *commentStart;
    int commentSize;
    const char *commandStart;
    /* Counts the terminator, so the next command starts this far on. */
    int commandSize;
    int numWords;
    /* staticTokens, or a block from Tcl_Alloc. */
    Tcl_Token *tokenPtr;
    int numTokens;
    int tokensAvailable;
    /* One of the TCL_PARSE_ constants. */
    int errorType;
    /* The text that was given, up to end. */
    const char *string;
    const char *end;
    /* Where errors are reported, or NULL. */
    Tcl_Interp *interp;
    /* The command's terminator, or the place of the error. */
    const char *term;
    /* Nonzero if the text ends before the command does. */
    int incomplete;
    Tcl_Token staticTokens[NUM_STATIC_TOKENS];
};

/* A kind of internal representation. Types are told apart by their address. */
struct Tcl_ObjType {
    /* The name under which Tcl_GetObjType finds the type. */
    const char *name;
    /* NULL if there is nothing to release. */
    Tcl_FreeInternalRepProc *freeIntRepProc;
    /* NULL if a copy of the bits will do. */
    Tcl_DupInternalRepProc *dupIntRepProc;
    /* NULL if objects of the type never lose their string. */
    Tcl_UpdateStringProc *updateStringProc;
    /* NULL if Tcl_ConvertToType cannot make the type. */
    Tcl_SetFromAnyProc *setFromAnyProc;
};

/* An internal representation made of two pointers. */
struct TclVal_TwoPtrValue {
    void *ptr1;
    void *ptr2;
};

/* An internal representation made of a pointer and a number. */
struct TclVal_PtrAndLongRep {
    void *ptr;
    unsigned long value;
};

/* The part of an object whose meaning its type decides. */
union TclVal_ObjInternalRep {
    long longValue;
    double doubleValue;
    void *otherValuePtr;
    Tcl_WideInt wideValue;
    TclVal_TwoPtrValue twoPtrValue;
    TclVal_PtrAndLongRep ptrAndLongRep;
};

/* A value: a string, an internal representation, or both. */
struct Tcl_Obj {
    /* The number of owners. An object with more than one is shared, and must not be changed. */
    int refCount;
    /* The string, ending in NUL, or NULL if it has yet to be made. Read it with Tcl_GetString. */
    char *bytes;
    /* The number of bytes before that NUL. */
    int length;
    /* The type of internalRep, or NULL if there is none. */
    const Tcl_ObjType *typePtr;
    TclVal_ObjInternalRep internalRep;
};

/* A growing string. It may point into itself, so it must not be moved or copied. */
struct Tcl_DString {
    /* The text, ending in NUL. */
    char *string;
    /* The number of bytes before that NUL. */
    int length;
    /* The size of the memory at string. */
    int spaceAvl;
    /* Where the text is while it fits. */
    char staticSpace[TCL_DSTRING_STATIC_SIZE];
};

/* The state of a walk over a dictionary. Its fields are private. */
struct Tcl_DictSearch {
    void *next;
    int epoch;
    Tcl_Dict dictionaryPtr;
};

/* ==== Tcl's functions ==== */

/* ---- Memory that passes between Tcl and its callers ---- */

/* Allocates size bytes, or panics. The caller frees them with Tcl_Free, never with free. */
TCLVAL_API char *Tcl_Alloc(unsigned int size);

/* Like Tcl_Alloc, but returns NULL if there is no room. */
TCLVAL_API char *Tcl_AttemptAlloc(unsigned int size);

/* Resizes a block from Tcl_Alloc, or panics. The block may move; NULL makes a new one. */
TCLVAL_API char *Tcl_Realloc(char *ptr, unsigned int size);

/* Like Tcl_Realloc, but returns NULL and leaves the block as it was if there is no room. */
TCLVAL_API char *Tcl_AttemptRealloc(char *ptr, unsigned int size);

/* Frees a block from Tcl_Alloc, on any thread. NULL is ignored. */
TCLVAL_API void Tcl_Free(char *ptr);

/* ---- Parsing a command's options by a table ---- */

/* Acts on the options among *objcPtr words, of which the first is the command's name. Unless
 * remObjv is NULL, it stores there the name, the words that are no options and a NULL, in a block
 * for Tcl_Free, and their count in *objcPtr. Otherwise such a word is an error. */
TCLVAL_API int Tcl_ParseArgsObjv(Tcl_Interp *interp,
                                 const Tcl_ArgvInfo *argTable,
                                 int *objcPtr,
                                 Tcl_Obj *const *objv,
                                 Tcl_Obj ***remObjv);

/* ---- Integers of any size ---- */

/* Returns a new object, with no references, that holds the value of an mp_int. That is cleared. */
TCLVAL_API Tcl_Obj *Tcl_NewBignumObj(mp_int *value);

/* Gives an unshared object the value of an mp_int. That is cleared. */
TCLVAL_API void Tcl_SetBignumObj(Tcl_Obj *obj, mp_int *value);

/* Reads an object as an integer of any size, and sets up an mp_int with it. The caller clears that. */
TCLVAL_API int Tcl_GetBignumFromObj(Tcl_Interp *interp, Tcl_Obj *obj, mp_int *value);

/* Like Tcl_GetBignumFromObj, but an unshared object may lose its value. */
TCLVAL_API int Tcl_TakeBignumFromObj(Tcl_Interp *interp, Tcl_Obj *obj, mp_int *value);

/* Sets up an mp_int with the whole part of a double. An infinity is an error, and a NaN gives 0. */
TCLVAL_API int Tcl_InitBignumFromDouble(Tcl_Interp *interp, double initval, mp_int *toInit);

/* ---- Objects as binary data ---- */

/* Returns a new byte array with a copy of length bytes. If bytes is NULL, the caller writes them. */
TCLVAL_API Tcl_Obj *Tcl_NewByteArrayObj(const unsigned char *bytes, int length);

/* Like Tcl_NewByteArrayObj, for an existing unshared object. */
TCLVAL_API void Tcl_SetByteArrayObj(Tcl_Obj *objPtr, const unsigned char *bytes, int length);

/* Cuts an unshared byte array, or extends it with bytes that the caller then writes. Returns them
 * all; in Tcl 9, NULL if a character that stays is no byte. */
TCLVAL_API unsigned char *Tcl_SetByteArrayLength(Tcl_Obj *objPtr, int length);

/* ---- Converting case, and comparing without it ---- */

/* Converts a string to upper case in place, and returns its new length, which is never greater. */
TCLVAL_API int Tcl_UtfToUpper(char *src);

/* Like Tcl_UtfToUpper, to lower case. */
TCLVAL_API int Tcl_UtfToLower(char *src);

/* Like Tcl_UtfToLower, but the first character gets title case. */
TCLVAL_API int Tcl_UtfToTitle(char *src);

/* Like Tcl_UtfNcmp, with both strings in lower case. */
TCLVAL_API int Tcl_UtfNcasecmp(const char *s1, const char *s2, unsigned long n);

/* ---- The classes and the case of single characters ---- */

/* Returns the upper case of a character, or the character if it has none. */
TCLVAL_API Tcl_UniChar Tcl_UniCharToUpper(int ch);

/* Returns the lower case of a character, or the character if it has none. */
TCLVAL_API Tcl_UniChar Tcl_UniCharToLower(int ch);

/* Returns the title case of a character, or the character if it has none. */
TCLVAL_API Tcl_UniChar Tcl_UniCharToTitle(int ch);

/* Returns whether a character is a letter or a decimal digit. */
TCLVAL_API int Tcl_UniCharIsAlnum(int ch);

/* Returns whether a character is a letter. */
TCLVAL_API int Tcl_UniCharIsAlpha(int ch);

/* Returns whether a character is a control, format or private-use character. */
TCLVAL_API int Tcl_UniCharIsControl(int ch);

/* Returns whether a character is a decimal digit, of any script. */
TCLVAL_API int Tcl_UniCharIsDigit(int ch);

/* Returns whether a character is printable and not a space. */
TCLVAL_API int Tcl_UniCharIsGraph(int ch);

/* Returns whether a character is a lower-case letter. */
TCLVAL_API int Tcl_UniCharIsLower(int ch);

/* Returns whether a character is printable, as spaces are. */
TCLVAL_API int Tcl_UniCharIsPrint(int ch);

/* Returns whether a character is punctuation, which symbols such as $ are not. */
TCLVAL_API int Tcl_UniCharIsPunct(int ch);

/* Returns whether a character is white space. */
TCLVAL_API int Tcl_UniCharIsSpace(int ch);

/* Returns whether a character is an upper-case letter. */
TCLVAL_API int Tcl_UniCharIsUpper(int ch);

/* Returns whether a character is a letter, a decimal digit or a connector such as _. */
TCLVAL_API int Tcl_UniCharIsWordChar(int ch);

/* ---- What code that is compiled with TCL_MEM_DEBUG calls ---- */

/* Tcl_Alloc, whose panic names file and line. */
TCLVAL_API char *Tcl_DbCkalloc(unsigned int size, const char *file, int line);

/* Tcl_Realloc, whose panic names file and line. */
TCLVAL_API char *Tcl_DbCkrealloc(char *ptr, unsigned int size, const char *file, int line);

/* Tcl_AttemptAlloc. file and line are ignored. */
TCLVAL_API char *Tcl_AttemptDbCkalloc(unsigned int size, const char *file, int line);

/* Tcl_AttemptRealloc. file and line are ignored. */
TCLVAL_API char *Tcl_AttemptDbCkrealloc(char *ptr, unsigned int size, const char *file, int line);

/* Tcl_Free. file and line are ignored. */
TCLVAL_API void Tcl_DbCkfree(char *ptr, const char *file, int line);

/* Tcl_NewObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewObj(const char *file, int line);

/* Tcl_NewStringObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewStringObj(const char *bytes, int length, const char *file, int line);

/* Tcl_NewByteArrayObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewByteArrayObj(const unsigned char *bytes, int length, const char *file, int line);

/* Tcl_NewListObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewListObj(int objc, Tcl_Obj *const *objv, const char *file, int line);

/* Tcl_NewDictObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewDictObj(const char *file, int line);

/* Tcl_NewWideIntObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewWideIntObj(Tcl_WideInt wideValue, const char *file, int line);

/* Tcl_NewDoubleObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewDoubleObj(double doubleValue, const char *file, int line);

/* Tcl_NewBignumObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewBignumObj(mp_int *value, const char *file, int line);

/* Does nothing: there is no memory command to add. */
TCLVAL_API void Tcl_InitMemory(Tcl_Interp *interp);

/* Does nothing: blocks have no guard bytes to check. */
TCLVAL_API void Tcl_ValidateAllMemory(const char *file, int line);

/* Returns TCL_OK and writes no file: there is no record of blocks. */
TCLVAL_API int Tcl_DumpActiveMemory(const char *fileName);

/* ---- Objects as dictionaries ---- */

/* Returns a new empty dictionary. */
TCLVAL_API Tcl_Obj *Tcl_NewDictObj(void);

/* Sets a key in an unshared dictionary, which takes a reference to the value, and to the key if it is new. */
TCLVAL_API int Tcl_DictObjPut(Tcl_Interp *interp, Tcl_Obj *dictPtr, Tcl_Obj *keyPtr, Tcl_Obj *valuePtr);

/* Stores the value of a key, or NULL if there is none. The dictionary keeps its reference. */
TCLVAL_API int Tcl_DictObjGet(Tcl_Interp *interp, Tcl_Obj *dictPtr, Tcl_Obj *keyPtr, Tcl_Obj **valuePtrPtr);

/* Removes a key, if it is there, from an unshared dictionary. */
TCLVAL_API int Tcl_DictObjRemove(Tcl_Interp *interp, Tcl_Obj *dictPtr, Tcl_Obj *keyPtr);

/* Stores the number of keys in a dictionary. */
TCLVAL_API int Tcl_DictObjSize(Tcl_Interp *interp, Tcl_Obj *dictPtr, int *sizePtr);

/* Starts a walk over a dictionary in the order of insertion, and takes its first step as
 * Tcl_DictObjNext does. A walk that is left early must be ended with Tcl_DictObjDone. */
TCLVAL_API int Tcl_DictObjFirst(Tcl_Interp *interp,
                                Tcl_Obj *dictPtr,
                                Tcl_DictSearch *searchPtr,
                                Tcl_Obj **keyPtrPtr,
                                Tcl_Obj **valuePtrPtr,
                                int *donePtr);

/* Stores the next key and value, which stay the dictionary's, or sets *donePtr if there are none.
 * It panics if the dictionary has changed since the walk began. */
TCLVAL_API void Tcl_DictObjNext(Tcl_DictSearch *searchPtr,
                                Tcl_Obj **keyPtrPtr,
                                Tcl_Obj **valuePtrPtr,
                                int *donePtr);

/* Ends a walk. It does no harm to one that has ended. */
TCLVAL_API void Tcl_DictObjDone(Tcl_DictSearch *searchPtr);

/* Like Tcl_DictObjPut, for a path of keys through nested dictionaries. Missing levels are made. */
TCLVAL_API int Tcl_DictObjPutKeyList(Tcl_Interp *interp,
                                     Tcl_Obj *dictPtr,
                                     int keyc,
                                     Tcl_Obj *const *keyv,
                                     Tcl_Obj *valuePtr);

/* Like Tcl_DictObjRemove, for a path of keys through nested dictionaries. A missing level is an error. */
TCLVAL_API int Tcl_DictObjRemoveKeyList(Tcl_Interp *interp, Tcl_Obj *dictPtr, int keyc, Tcl_Obj *const *keyv);

/* ---- Dynamic strings ---- */

/* Makes dsPtr an empty string. The caller ends its use with Tcl_DStringFree. */
TCLVAL_API void Tcl_DStringInit(Tcl_DString *dsPtr);

/* Frees the text, and leaves the string empty and ready for use. */
TCLVAL_API void Tcl_DStringFree(Tcl_DString *dsPtr);

/* Appends length bytes, or a C string if that is negative. Returns the text, which stays the string's. */
TCLVAL_API char *Tcl_DStringAppend(Tcl_DString *dsPtr, const char *bytes, int length);

/* Appends a C string as a list element. Returns the text, which stays the string's. */
TCLVAL_API char *Tcl_DStringAppendElement(Tcl_DString *dsPtr, const char *element);

/* Cuts the string to length bytes, or extends it with bytes that the caller then writes. */
TCLVAL_API void Tcl_DStringSetLength(Tcl_DString *dsPtr, int length);

/* Opens a sublist: the elements up to Tcl_DStringEndSublist become one element. */
TCLVAL_API void Tcl_DStringStartSublist(Tcl_DString *dsPtr);

/* Closes the innermost open sublist. */
TCLVAL_API void Tcl_DStringEndSublist(Tcl_DString *dsPtr);

/* ---- Converting between Tcl's text and an encoding ---- */

/* Converts a piece of a stream from encoding to Tcl's text, as far as that fits in dst with a
 * NUL after it. Returns TCL_OK, or a TCL_CONVERT_ code that says why it stopped early. Stores the
 * bytes read, the bytes written and the characters written. With no statePtr, the piece is the
 * whole stream. interp is not used. */
TCLVAL_API int Tcl_ExternalToUtf(Tcl_Interp *interp,
                                 Tcl_Encoding encoding,
                                 const char *src,
                                 int srcLen,
                                 int flags,
                                 Tcl_EncodingState *statePtr,
                                 char *dst,
                                 int dstLen,
                                 int *srcReadPtr,
                                 int *dstWrotePtr,
                                 int *dstCharsPtr);

/* Like Tcl_ExternalToUtf, the other way. The encoding's NUL always follows the output. */
TCLVAL_API int Tcl_UtfToExternal(Tcl_Interp *interp,
                                 Tcl_Encoding encoding,
                                 const char *src,
                                 int srcLen,
                                 int flags,
                                 Tcl_EncodingState *statePtr,
                                 char *dst,
                                 int dstLen,
                                 int *srcReadPtr,
                                 int *dstWrotePtr,
                                 int *dstCharsPtr);

/* Initialises dsPtr, converts all of src from encoding into it, and returns its text. An
 * invalid byte becomes a character of its own. */
TCLVAL_API char *Tcl_ExternalToUtfDString(Tcl_Encoding encoding, const char *src, int srcLen, Tcl_DString *dsPtr);

/* Like Tcl_ExternalToUtfDString, the other way. A character that encoding lacks becomes ?. */
TCLVAL_API char *Tcl_UtfToExternalDString(Tcl_Encoding encoding, const char *src, int srcLen, Tcl_DString *dsPtr);

/* ---- Finding, defining and naming encodings ---- */

/* Returns a reference to the encoding name, or to the system encoding if that is NULL, for
 * Tcl_FreeEncoding to give up. If there is none it returns NULL, with an error in interp. */
TCLVAL_API Tcl_Encoding Tcl_GetEncoding(Tcl_Interp *interp, const char *name);

/* Like Tcl_GetEncoding with an object's string, but stores the reference and returns a status. */
TCLVAL_API int Tcl_GetEncodingFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr, Tcl_Encoding *encodingPtr);

/* Gives up a reference to an encoding. With the last, one from Tcl_CreateEncoding ends. */
TCLVAL_API void Tcl_FreeEncoding(Tcl_Encoding encoding);

/* Returns the name of an encoding, which lasts as long as that does. */
TCLVAL_API const char *Tcl_GetEncodingName(Tcl_Encoding encoding);

/* Sets the result of interp to the list of the names of all encodings. */
TCLVAL_API void Tcl_GetEncodingNames(Tcl_Interp *interp);

/* Defines an encoding and returns a reference to it. References to one that had its name stay valid. */
TCLVAL_API Tcl_Encoding Tcl_CreateEncoding(const Tcl_EncodingType *typePtr);

/* Chooses the encoding that a NULL Tcl_Encoding stands for. A NULL or empty name is iso8859-1. */
TCLVAL_API int Tcl_SetSystemEncoding(Tcl_Interp *interp, const char *name);

/* Sets up bufPtr with the name of the encoding that the locale asks for, and returns its string. */
TCLVAL_API const char *Tcl_GetEncodingNameFromEnvironment(Tcl_DString *bufPtr);

/* ---- The errors of system calls ---- */

/* Returns errno. */
TCLVAL_API int Tcl_GetErrno(void);

/* Sets errno. */
TCLVAL_API void Tcl_SetErrno(int err);

/* Returns the name of the value in errno, such as ENOENT, or else unknown error. */
TCLVAL_API const char *Tcl_ErrnoId(void);

/* Returns Tcl's message for a value of errno. If Tcl has none, it is that of strerror. */
TCLVAL_API const char *Tcl_ErrnoMsg(int err);

/* Sets the error code to POSIX with the name and the message of errno, and returns the message. */
TCLVAL_API const char *Tcl_PosixError(Tcl_Interp *interp);

/* ---- The expression parser ---- */

/* Parses an expression, which ends at a NUL if numBytes is negative, and does not evaluate it.
 * After TCL_OK, call Tcl_FreeParse; on TCL_ERROR there is nothing to free. */
TCLVAL_API int Tcl_ParseExpr(Tcl_Interp *interp, const char *start, int numBytes, Tcl_Parse *parsePtr);

/* ---- Commands ---- */

/* Makes a command that takes objects, in place of any other of that name, and the namespaces that
 * the name has. Returns NULL if the interpreter has been deleted. */
TCLVAL_API Tcl_Command Tcl_CreateObjCommand(Tcl_Interp *interp,
                                            const char *cmdName,
                                            Tcl_ObjCmdProc *proc,
                                            ClientData clientData,
                                            Tcl_CmdDeleteProc *deleteProc);

/* Like Tcl_CreateObjCommand, for a command that takes C strings. */
TCLVAL_API Tcl_Command Tcl_CreateCommand(Tcl_Interp *interp,
                                         const char *cmdName,
                                         Tcl_CmdProc *proc,
                                         ClientData clientData,
                                         Tcl_CmdDeleteProc *deleteProc);

/* Like Tcl_CreateObjCommand. Evaluation calls nreProc, which may leave work to Tcl_NREvalObj and
 * Tcl_NRAddCallback; Tcl_GetCommandInfo gives proc. */
TCLVAL_API Tcl_Command Tcl_NRCreateCommand(Tcl_Interp *interp,
                                           const char *cmdName,
                                           Tcl_ObjCmdProc *proc,
                                           Tcl_ObjCmdProc *nreProc,
                                           ClientData clientData,
                                           Tcl_CmdDeleteProc *deleteProc);

/* Deletes a command, which may be running. Returns 0, or -1 if there is none of that name. */
TCLVAL_API int Tcl_DeleteCommand(Tcl_Interp *interp, const char *cmdName);

/* Deletes a command, which may be running. Returns 0, or -1 if command is NULL. */
TCLVAL_API int Tcl_DeleteCommandFromToken(Tcl_Interp *interp, Tcl_Command command);

/* Returns the command of that name in contextNsPtr, or in the current namespace if that is NULL,
 * or else in the global one. If there is none it returns NULL, with an error if flags has TCL_LEAVE_ERR_MSG. */
TCLVAL_API Tcl_Command Tcl_FindCommand(Tcl_Interp *interp,
                                       const char *name,
                                       Tcl_Namespace *contextNsPtr,
                                       int flags);

/* Returns the command that an object names, or NULL. The object remembers it. */
TCLVAL_API Tcl_Command Tcl_GetCommandFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr);

/* Describes a command in *infoPtr. Returns 1, or 0 if there is none of that name. */
TCLVAL_API int Tcl_GetCommandInfo(Tcl_Interp *interp, const char *cmdName, Tcl_CmdInfo *infoPtr);

/* Like Tcl_GetCommandInfo. Returns 0 if token is NULL. */
TCLVAL_API int Tcl_GetCommandInfoFromToken(Tcl_Command token, Tcl_CmdInfo *infoPtr);

/* Changes the functions and data of a command. Returns 1, or 0 if there is none of that name. */
TCLVAL_API int Tcl_SetCommandInfo(Tcl_Interp *interp, const char *cmdName, const Tcl_CmdInfo *infoPtr);

/* Like Tcl_SetCommandInfo. Returns 0 if token is NULL. */
TCLVAL_API int Tcl_SetCommandInfoFromToken(Tcl_Command token, const Tcl_CmdInfo *infoPtr);

/* Returns the name of a command without its namespace. The command owns the string. */
TCLVAL_API const char *Tcl_GetCommandName(Tcl_Interp *interp, Tcl_Command command);

/* Appends the name of a command, from :: on, to an object. */
TCLVAL_API void Tcl_GetCommandFullName(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *objPtr);

/* ---- Ensembles ---- */

/* Makes a command whose subcommands are those that a namespace exports. name is relative to that
 * namespace, and NULL stands for the current one. flags is TCL_ENSEMBLE_PREFIX or 0. */
TCLVAL_API Tcl_Command Tcl_CreateEnsemble(Tcl_Interp *interp,
                                          const char *name,
                                          Tcl_Namespace *namespacePtr,
                                          int flags);

/* Returns the ensemble that a command is or imports. If there is none it returns NULL, with an error
 * if flags has TCL_LEAVE_ERR_MSG. */
TCLVAL_API Tcl_Command Tcl_FindEnsemble(Tcl_Interp *interp, Tcl_Obj *cmdNameObj, int flags);

/* Returns 1 if a command is an ensemble or imports one, and 0 if not. */
TCLVAL_API int Tcl_IsEnsemble(Tcl_Command token);

/* Stores the namespace of an ensemble. As with its other properties, interp may be NULL, and
 * it is an error if the command is no ensemble. */
TCLVAL_API int Tcl_GetEnsembleNamespace(Tcl_Interp *interp, Tcl_Command token, Tcl_Namespace **namespacePtrPtr);

/* Stores the flags of an ensemble. */
TCLVAL_API int Tcl_GetEnsembleFlags(Tcl_Interp *interp, Tcl_Command token, int *flagsPtr);

/* Sets the flags of an ensemble. */
TCLVAL_API int Tcl_SetEnsembleFlags(Tcl_Interp *interp, Tcl_Command token, int flags);

/* Sets the dictionary from each subcommand to the words that it stands for, of which the first starts
 * with ::. NULL removes it. */
TCLVAL_API int Tcl_SetEnsembleMappingDict(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj *mapDict);

/* Stores what Tcl_SetEnsembleMappingDict has set, or NULL. The ensemble owns it. */
TCLVAL_API int Tcl_GetEnsembleMappingDict(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj **mapDictPtr);

/* Sets the list of subcommands. With NULL they are the keys of the map, or else the exports. */
TCLVAL_API int Tcl_SetEnsembleSubcommandList(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj *subcmdList);

/* Stores what Tcl_SetEnsembleSubcommandList has set, or NULL. The ensemble owns it. */
TCLVAL_API int Tcl_GetEnsembleSubcommandList(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj **subcmdListPtr);

/* Sets the names of the words that come before the subcommand. NULL means none. */
TCLVAL_API int Tcl_SetEnsembleParameterList(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj *paramList);

/* Stores what Tcl_SetEnsembleParameterList has set, or NULL. The ensemble owns it. */
TCLVAL_API int Tcl_GetEnsembleParameterList(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj **paramListPtr);

/* Sets the start of the command that is asked about an unknown subcommand. NULL removes it. */
TCLVAL_API int Tcl_SetEnsembleUnknownHandler(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj *unknownList);

/* Stores what Tcl_SetEnsembleUnknownHandler has set, or NULL. The ensemble owns it. */
TCLVAL_API int Tcl_GetEnsembleUnknownHandler(Tcl_Interp *interp, Tcl_Command token, Tcl_Obj **unknownListPtr);

/* ---- Where an error came from, and how an evaluation ended ---- */

/* Appends an object's string to the error info, and frees the object if it has no references. */
TCLVAL_API void Tcl_AppendObjToErrorInfo(Tcl_Interp *interp, Tcl_Obj *objPtr);

/* Adds to the error info that the error came through a command of script, and sets the error line. */
TCLVAL_API void Tcl_LogCommandInfo(Tcl_Interp *interp, const char *script, const char *command, int length);

/* Returns a new dictionary that describes an evaluation which returned result: -code, -level,
 * and after an error -errorcode, -errorinfo, -errorline and -errorstack. */
TCLVAL_API Tcl_Obj *Tcl_GetReturnOptions(Tcl_Interp *interp, int result);

/* Does what return -options does, and returns the status for the command to return. It frees the
 * dictionary if that has no references. */
TCLVAL_API int Tcl_SetReturnOptions(Tcl_Interp *interp, Tcl_Obj *options);

/* Returns the line, in the script last evaluated, of the command that failed. */
TCLVAL_API int Tcl_GetErrorLine(Tcl_Interp *interp);

/* Sets the line that Tcl_GetErrorLine returns. */
TCLVAL_API void Tcl_SetErrorLine(Tcl_Interp *interp, int lineNum);

/* Reports a status that has no caller to go to, unless it is TCL_OK, and resets the result. Standalone,
 * it writes the error info to stderr. */
TCLVAL_API void Tcl_BackgroundException(Tcl_Interp *interp, int code);

/* Returns a copy of the result, the return options and status. The caller passes it once to
 * Tcl_RestoreInterpState or Tcl_DiscardInterpState. */
TCLVAL_API Tcl_InterpState Tcl_SaveInterpState(Tcl_Interp *interp, int status);

/* Brings a saved state back, frees it, and returns its status. */
TCLVAL_API int Tcl_RestoreInterpState(Tcl_Interp *interp, Tcl_InterpState state);

/* Frees a saved state. */
TCLVAL_API void Tcl_DiscardInterpState(Tcl_InterpState state);

/* ---- Evaluation ---- */

/* Evaluates a script, which ends at a NUL if numBytes is negative. Returns the status of its
 * last command, whose result the interpreter holds. */
TCLVAL_API int Tcl_EvalEx(Tcl_Interp *interp, const char *script, int numBytes, int flags);

/* Joins C strings, up to a NULL, and evaluates them as Tcl_Eval does. */
TCLVAL_API int Tcl_VarEval(Tcl_Interp *interp, ...);

/* Evaluates an object, and frees it if it has no references. A list that was built as one is a
 * single command, with no substitutions. */
TCLVAL_API int Tcl_EvalObjEx(Tcl_Interp *interp, Tcl_Obj *objPtr, int flags);

/* Calls the command that the objects are the words of. */
TCLVAL_API int Tcl_EvalObjv(Tcl_Interp *interp, int objc, Tcl_Obj *const *objv, int flags);

/* Makes the substitutions that flags names in an object's string, as subst does. Returns the
 * interpreter's result, which holds the value, or NULL after an error. */
TCLVAL_API Tcl_Obj *Tcl_SubstObj(Tcl_Interp *interp, Tcl_Obj *objPtr, int flags);

/* Makes the substitutions of count tokens, the components of a word, and makes their value the result. */
TCLVAL_API int Tcl_EvalTokensStandard(Tcl_Interp *interp, Tcl_Token *tokenPtr, int count);

/* Returns the value of the variable whose $ is at start, or NULL with an error, and sets
 * *termPtr just after the reference. The variable owns the string. */
TCLVAL_API const char *Tcl_ParseVar(Tcl_Interp *interp, const char *start, const char **termPtr);

/* Lets the next evaluation return TCL_BREAK, TCL_CONTINUE or any other status, even if it is the outermost. */
TCLVAL_API void Tcl_AllowExceptions(Tcl_Interp *interp);

/* Calls a command's function, and then does the work that it left to Tcl_NREvalObj and Tcl_NRAddCallback. */
TCLVAL_API int Tcl_NRCallObjProc(Tcl_Interp *interp,
                                 Tcl_ObjCmdProc *objProc,
                                 ClientData clientData,
                                 int objc,
                                 Tcl_Obj *const *objv);

/* Has an object evaluated, as by Tcl_EvalObjEx, once the running function has returned. That
 * function returns what this returns. */
TCLVAL_API int Tcl_NREvalObj(Tcl_Interp *interp, Tcl_Obj *objPtr, int flags);

/* Has postProcPtr called once the running function, and the work that it defers after this, is done. */
TCLVAL_API void Tcl_NRAddCallback(Tcl_Interp *interp,
                                  Tcl_NRPostProc *postProcPtr,
                                  ClientData data0,
                                  ClientData data1,
                                  ClientData data2,
                                  ClientData data3);

/* ---- File names ---- */

/* Returns a file name with a leading ~ or ~user expanded, or NULL with an error. The name is
 * in *bufferPtr, which this initialises; after success, call Tcl_DStringFree. */
TCLVAL_API char *Tcl_TranslateFileName(Tcl_Interp *interp, const char *name, Tcl_DString *bufferPtr);

/* ---- Data that lives as long as an interpreter, or as long as it is in use ---- */

/* Stores data under a name, in place of any other. proc, unless NULL, is called when the data or
 * the interpreter is deleted. */
TCLVAL_API void Tcl_SetAssocData(Tcl_Interp *interp,
                                 const char *name,
                                 Tcl_InterpDeleteProc *proc,
                                 ClientData clientData);

/* Returns the data of that name and stores its function in *procPtr, or returns NULL. */
TCLVAL_API ClientData Tcl_GetAssocData(Tcl_Interp *interp, const char *name, Tcl_InterpDeleteProc **procPtr);

/* Removes the data of that name, if there is any, and calls its function. */
TCLVAL_API void Tcl_DeleteAssocData(Tcl_Interp *interp, const char *name);

/* Has proc called when the interpreter is deleted. */
TCLVAL_API void Tcl_CallWhenDeleted(Tcl_Interp *interp, Tcl_InterpDeleteProc *proc, ClientData clientData);

/* Undoes one Tcl_CallWhenDeleted with the same arguments, if there was one. */
TCLVAL_API void Tcl_DontCallWhenDeleted(Tcl_Interp *interp, Tcl_InterpDeleteProc *proc, ClientData clientData);

/* Returns 1 once Tcl_DeleteInterp has been called, and 0 before. */
TCLVAL_API int Tcl_InterpDeleted(Tcl_Interp *interp);

/* Returns whether an interpreter is a safe one. A standalone interpreter never is. */
TCLVAL_API int Tcl_IsSafe(Tcl_Interp *interp);

/* Keeps Tcl_EventuallyFree from freeing a block, or an interpreter from being freed, until Tcl_Release. */
TCLVAL_API void Tcl_Preserve(ClientData data);

/* Undoes one Tcl_Preserve. The last frees the block, if Tcl_EventuallyFree has asked for that. */
TCLVAL_API void Tcl_Release(ClientData clientData);

/* Frees a block with freeProc, which may be TCL_DYNAMIC, as soon as it is not preserved. */
TCLVAL_API void Tcl_EventuallyFree(ClientData clientData, Tcl_FreeProc *freeProc);

/* ---- Linking a variable to one of C, or to another ---- */

/* Keeps a global variable the same as the variable of C at addr. type is one of the TCL_LINK
 * types, to which TCL_LINK_READ_ONLY may be added. */
TCLVAL_API int Tcl_LinkVar(Tcl_Interp *interp, const char *varName, char *addr, int type);

/* Undoes Tcl_LinkVar, if the variable is linked. It keeps its last value. */
TCLVAL_API void Tcl_UnlinkVar(Tcl_Interp *interp, const char *varName);

/* Sets a linked variable to its value in C now, which calls its traces. */
TCLVAL_API void Tcl_UpdateLinkedVar(Tcl_Interp *interp, const char *varName);

/* Makes localName stand for the variable part1, or its element part2, of the level that
 * frameName names as for upvar. Standalone, only namespace eval adds a level. */
TCLVAL_API int Tcl_UpVar2(Tcl_Interp *interp,
                          const char *frameName,
                          const char *part1,
                          const char *part2,
                          const char *localName,
                          int flags);

/* ---- Namespaces ---- */

/* Makes a namespace and those that enclose it, or returns NULL with an error if it is there already.
 * deleteProc, unless NULL, is called when it is deleted. */
TCLVAL_API Tcl_Namespace *Tcl_CreateNamespace(Tcl_Interp *interp,
                                              const char *name,
                                              ClientData clientData,
                                              Tcl_NamespaceDeleteProc *deleteProc);

/* Deletes a namespace with all that is in it. Scripts that are running in it go on until they end. */
TCLVAL_API void Tcl_DeleteNamespace(Tcl_Namespace *nsPtr);

/* Returns the namespace of that name in contextNsPtr, or in the current one if that is NULL.
 * If there is none it returns NULL, with an error if flags has TCL_LEAVE_ERR_MSG. */
TCLVAL_API Tcl_Namespace *Tcl_FindNamespace(Tcl_Interp *interp,
                                            const char *name,
                                            Tcl_Namespace *contextNsPtr,
                                            int flags);

/* Returns the namespace of the innermost namespace eval, or else the global one. */
TCLVAL_API Tcl_Namespace *Tcl_GetCurrentNamespace(Tcl_Interp *interp);

/* Returns the namespace ::. */
TCLVAL_API Tcl_Namespace *Tcl_GetGlobalNamespace(Tcl_Interp *interp);

/* Adds a glob pattern to the commands that a namespace exports. NULL stands for the current namespace. */
TCLVAL_API int Tcl_Export(Tcl_Interp *interp, Tcl_Namespace *nsPtr, const char *pattern, int resetListFirst);

/* Appends the patterns of Tcl_Export to a list. */
TCLVAL_API int Tcl_AppendExportList(Tcl_Interp *interp, Tcl_Namespace *nsPtr, Tcl_Obj *objPtr);

/* Imports the exported commands that a pattern such as ::shop::* names into a namespace. */
TCLVAL_API int Tcl_Import(Tcl_Interp *interp, Tcl_Namespace *nsPtr, const char *pattern, int allowOverwrite);

/* Deletes the imported commands that a pattern names. */
TCLVAL_API int Tcl_ForgetImport(Tcl_Interp *interp, Tcl_Namespace *nsPtr, const char *pattern);

/* Returns the words that a call of an unknown command in a namespace is put after, or NULL if it
 * has the global namespace's. The namespace owns the list. */
TCLVAL_API Tcl_Obj *Tcl_GetNamespaceUnknownHandler(Tcl_Interp *interp, Tcl_Namespace *nsPtr);

/* Sets those words. NULL or an empty list brings back the default. */
TCLVAL_API int Tcl_SetNamespaceUnknownHandler(Tcl_Interp *interp, Tcl_Namespace *nsPtr, Tcl_Obj *handlerPtr);

/* ---- Packages ---- */

/* Records that a package is there, with data for those who require it. It is an error if
 * another version of it is. */
TCLVAL_API int Tcl_PkgProvideEx(Tcl_Interp *interp,
                                const char *name,
                                const char *version,
                                const void *clientData);

/* Tcl_PkgProvideEx with no data. */
TCLVAL_API int Tcl_PkgProvide(Tcl_Interp *interp, const char *name, const char *version);

/* Returns the version of a package and stores its data in *clientDataPtr, or returns NULL with
 * an error. With a NULL version, any will do. Standalone, it must have been provided already. */
TCLVAL_API const char *Tcl_PkgRequireEx(Tcl_Interp *interp,
                                        const char *name,
                                        const char *version,
                                        int exact,
                                        void *clientDataPtr);

/* Tcl_PkgRequireEx without the data. */
TCLVAL_API const char *Tcl_PkgRequire(Tcl_Interp *interp, const char *name, const char *version, int exact);

/* Like Tcl_PkgRequireEx, but never loads the package. */
TCLVAL_API const char *Tcl_PkgPresentEx(Tcl_Interp *interp,
                                        const char *name,
                                        const char *version,
                                        int exact,
                                        void *clientDataPtr);

/* Tcl_PkgPresentEx without the data. */
TCLVAL_API const char *Tcl_PkgPresent(Tcl_Interp *interp, const char *name, const char *version, int exact);

/* What Tcl_InitStubs is without the stub library: returns Tcl's version, or NULL with an error.
 * An exact version of two numbers, such as 8.6, accepts any patch level. */
TCLVAL_API const char *Tcl_PkgInitStubsCheck(Tcl_Interp *interp, const char *version, int exact);

/* ---- Putting a result aside in Tcl 8.6 ---- */

/* Moves the result to *statePtr, and leaves it empty. Tcl_SaveInterpState keeps the error too. */
TCLVAL_API void Tcl_SaveResult(Tcl_Interp *interp, Tcl_SavedResult *statePtr);

/* Forgets the last error, and makes what Tcl_SaveResult put aside the result again. */
TCLVAL_API void Tcl_RestoreResult(Tcl_Interp *interp, Tcl_SavedResult *statePtr);

/* Frees what Tcl_SaveResult put aside. */
TCLVAL_API void Tcl_DiscardResult(Tcl_SavedResult *statePtr);

/* ---- Threads and time ---- */

/* Returns what tells the running thread from all others. */
TCLVAL_API Tcl_ThreadId Tcl_GetCurrentThread(void);

/* Stores the time since the start of 1970. */
TCLVAL_API void Tcl_GetTime(Tcl_Time *timeBuf);

/* Waits for a mutex and locks it. */
TCLVAL_API void Tcl_MutexLock(Tcl_Mutex *mutexPtr);

/* Unlocks a mutex. */
TCLVAL_API void Tcl_MutexUnlock(Tcl_Mutex *mutexPtr);

/* Frees a mutex and sets it to NULL. */
TCLVAL_API void Tcl_MutexFinalize(Tcl_Mutex *mutexPtr);

/* Lets go of a mutex until the condition is notified or, unless timePtr is NULL, that time has
 * passed. It may also return for no reason. */
TCLVAL_API void Tcl_ConditionWait(Tcl_Condition *condPtr, Tcl_Mutex *mutexPtr, const Tcl_Time *timePtr);

/* Wakes all threads that wait for a condition. */
TCLVAL_API void Tcl_ConditionNotify(Tcl_Condition *condPtr);

/* Frees a condition and sets it to NULL. */
TCLVAL_API void Tcl_ConditionFinalize(Tcl_Condition *condPtr);

/* Returns the running thread's block for a key. It starts as size zeros, and is freed with the thread. */
TCLVAL_API void *Tcl_GetThreadData(Tcl_ThreadDataKey *keyPtr, int size);

/* ---- Variables and their traces ---- */

/* Returns the value of the variable part1, or of its element part2, or NULL. The variable owns it. */
TCLVAL_API Tcl_Obj *Tcl_GetVar2Ex(Tcl_Interp *interp, const char *part1, const char *part2, int flags);

/* Like Tcl_GetVar2Ex, with the name in objects. */
TCLVAL_API Tcl_Obj *Tcl_ObjGetVar2(Tcl_Interp *interp, Tcl_Obj *part1Ptr, Tcl_Obj *part2Ptr, int flags);

/* Like Tcl_GetVar2Ex, returning the string of the value. */
TCLVAL_API const char *Tcl_GetVar2(Tcl_Interp *interp, const char *part1, const char *part2, int flags);

/* Sets the variable part1, or its element part2. Returns the value that it then has and owns,
 * or NULL. A new value with no references is freed if it is not kept. */
TCLVAL_API Tcl_Obj *Tcl_SetVar2Ex(Tcl_Interp *interp,
                                  const char *part1,
                                  const char *part2,
                                  Tcl_Obj *newValuePtr,
                                  int flags);

/* Like Tcl_SetVar2Ex, with the name in objects. */
TCLVAL_API Tcl_Obj *Tcl_ObjSetVar2(Tcl_Interp *interp,
                                   Tcl_Obj *part1Ptr,
                                   Tcl_Obj *part2Ptr,
                                   Tcl_Obj *newValuePtr,
                                   int flags);

/* Like Tcl_SetVar2Ex, with the values as C strings. */
TCLVAL_API const char *Tcl_SetVar2(Tcl_Interp *interp,
                                   const char *part1,
                                   const char *part2,
                                   const char *newValue,
                                   int flags);

/* Removes a variable or an element, with its traces. Returns TCL_ERROR if there is none. */
TCLVAL_API int Tcl_UnsetVar2(Tcl_Interp *interp, const char *part1, const char *part2, int flags);

/* Has proc called on the uses of a variable that flags names. The variable need not exist. */
TCLVAL_API int Tcl_TraceVar2(Tcl_Interp *interp,
                             const char *part1,
                             const char *part2,
                             int flags,
                             Tcl_VarTraceProc *proc,
                             ClientData clientData);

/* Undoes one Tcl_TraceVar2 with the same arguments, if there was one. */
TCLVAL_API void Tcl_UntraceVar2(Tcl_Interp *interp,
                                const char *part1,
                                const char *part2,
                                int flags,
                                Tcl_VarTraceProc *proc,
                                ClientData clientData);

/* Returns the data of the newest trace on a variable that calls procPtr, or of the next after the
 * one with prevClientData if that is not NULL. After the last it returns NULL. */
TCLVAL_API ClientData Tcl_VarTraceInfo2(Tcl_Interp *interp,
                                        const char *part1,
                                        const char *part2,
                                        int flags,
                                        Tcl_VarTraceProc *procPtr,
                                        ClientData prevClientData);

/* ---- Tcl_Format and Tcl_ObjPrintf ---- */

/* Returns a new object, with no references, that holds what the format command would give. On
 * failure it returns NULL. */
TCLVAL_API Tcl_Obj *Tcl_Format(Tcl_Interp *interp, const char *format, int objc, Tcl_Obj *const *objv);

/* Like Tcl_Format, appending to an unshared object. On failure it appends nothing. */
TCLVAL_API int Tcl_AppendFormatToObj(Tcl_Interp *interp,
                                     Tcl_Obj *objPtr,
                                     const char *format,
                                     int objc,
                                     Tcl_Obj *const *objv);

/* Like Tcl_Format, with C values: an int, or a long after l (in Tcl 9 also z and its kin); a double;
 * a C string, whose
 * precision counts bytes. A bad format gives an object that describes the call. */
TCLVAL_API Tcl_Obj *Tcl_ObjPrintf(const char *format, ...);

/* Like Tcl_ObjPrintf, appending to an unshared object. */
TCLVAL_API void Tcl_AppendPrintfToObj(Tcl_Obj *objPtr, const char *format, ...);

/* ---- Glob patterns ---- */

/* Returns whether all of a string matches a pattern of string match. It ignores case unless
 * nocase is 0. */
TCLVAL_API int Tcl_StringCaseMatch(const char *str, const char *pattern, int nocase);

/* ---- Hash tables ---- */

/* Makes an empty table whose keys are TCL_STRING_KEYS, TCL_ONE_WORD_KEYS, or arrays of keyType ints. */
TCLVAL_API void Tcl_InitHashTable(Tcl_HashTable *tablePtr, int keyType);

/* Like Tcl_InitHashTable. If keyType is TCL_CUSTOM_TYPE_KEYS or TCL_CUSTOM_PTR_KEYS, typePtr
 * describes the keys. */
TCLVAL_API void Tcl_InitCustomHashTable(Tcl_HashTable *tablePtr, int keyType, const Tcl_HashKeyType *typePtr);

/* Makes an empty table whose keys are objects, equal when their strings are. It holds a reference
 * to each key. */
TCLVAL_API void Tcl_InitObjHashTable(Tcl_HashTable *tablePtr);

/* Frees the entries of a table, but not their values or the structure itself. */
TCLVAL_API void Tcl_DeleteHashTable(Tcl_HashTable *tablePtr);

/* Returns the entry of a key, making one whose value is NULL if there is none, and stores whether it did. */
TCLVAL_API Tcl_HashEntry *Tcl_CreateHashEntry(Tcl_HashTable *tablePtr, const void *key, int *newPtr);

/* Removes an entry from its table and frees it, but not its value. */
TCLVAL_API void Tcl_DeleteHashEntry(Tcl_HashEntry *entryPtr);

/* Starts a walk over a table, in libtcl's order, and returns its first entry or NULL. */
TCLVAL_API Tcl_HashEntry *Tcl_FirstHashEntry(Tcl_HashTable *tablePtr, Tcl_HashSearch *searchPtr);

/* Returns the next entry of a walk, or NULL after the last. */
TCLVAL_API Tcl_HashEntry *Tcl_NextHashEntry(Tcl_HashSearch *searchPtr);

/* ---- Tables of options, and usage messages ---- */

/* Leaves the error wrong # args: should be "...", with the first objc words of a command and
 * then message. Words that Tcl_GetIndexFromObj has matched are spelled out, and an ensemble is named
 * in place of its target. */
TCLVAL_API void Tcl_WrongNumArgs(Tcl_Interp *interp, int objc, Tcl_Obj *const *objv, const char *message);

/* ---- Objects as lists ---- */

/* Returns a new list that holds a reference to each of objc objects. If objv is NULL, the list
 * is empty, with room for that many. */
TCLVAL_API Tcl_Obj *Tcl_NewListObj(int objc, Tcl_Obj *const *objv);

/* Like Tcl_NewListObj, for an existing unshared object. */
TCLVAL_API void Tcl_SetListObj(Tcl_Obj *objPtr, int objc, Tcl_Obj *const *objv);

/* Stores the number of elements in a list. */
TCLVAL_API int Tcl_ListObjLength(Tcl_Interp *interp, Tcl_Obj *listPtr, int *lengthPtr);

/* Stores the element at index, or NULL if there is none. The list keeps its reference; the
 * element of an abstract list may be new, and have none. */
TCLVAL_API int Tcl_ListObjIndex(Tcl_Interp *interp, Tcl_Obj *listPtr, int index, Tcl_Obj **objPtrPtr);

/* Stores the number of elements and their array. The array stays the list's, and is valid until its
 * value or type changes. */
TCLVAL_API int Tcl_ListObjGetElements(Tcl_Interp *interp, Tcl_Obj *listPtr, int *objcPtr, Tcl_Obj ***objvPtr);

/* Appends objPtr to an unshared list, which takes a reference to it. */
TCLVAL_API int Tcl_ListObjAppendElement(Tcl_Interp *interp, Tcl_Obj *listPtr, Tcl_Obj *objPtr);

/* Appends the elements of elemListPtr to an unshared list, which may be the same one. */
TCLVAL_API int Tcl_ListObjAppendList(Tcl_Interp *interp, Tcl_Obj *listPtr, Tcl_Obj *elemListPtr);

/* Replaces count elements of an unshared list, from first on, with objc objects. The list
 * takes a reference to each, and they may be its own. */
TCLVAL_API int Tcl_ListObjReplace(Tcl_Interp *interp,
                                  Tcl_Obj *listPtr,
                                  int first,
                                  int count,
                                  int objc,
                                  Tcl_Obj *const *objv);

/* ---- Numbers and booleans ---- */

/* Returns a new object, with no references, that holds an integer. */
TCLVAL_API Tcl_Obj *Tcl_NewWideIntObj(Tcl_WideInt wideValue);

/* Returns a new object, with no references, that holds a double. */
TCLVAL_API Tcl_Obj *Tcl_NewDoubleObj(double doubleValue);

/* Makes an unshared object an integer. */
TCLVAL_API void Tcl_SetWideIntObj(Tcl_Obj *objPtr, Tcl_WideInt wideValue);

/* Makes an unshared object a double. */
TCLVAL_API void Tcl_SetDoubleObj(Tcl_Obj *objPtr, double doubleValue);

/* Reads an object as an integer below 2^32, which wraps around to fit. It is above -2^32 in
 * Tcl 8.6, and not below -2^31 in Tcl 9. */
TCLVAL_API int Tcl_GetIntFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr, int *intPtr);

/* Reads an object as an integer below 2^64, which wraps around to fit. It is above -2^64 in
 * Tcl 8.6, and not below -2^63 in Tcl 9. */
TCLVAL_API int Tcl_GetLongFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr, long *longPtr);

/* Reads an object as a 64-bit integer. Tcl 8.6 wraps any of magnitude below 2^64 around to fit. */
TCLVAL_API int Tcl_GetWideIntFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr, Tcl_WideInt *widePtr);

/* Reads an object as any number but a NaN. */
TCLVAL_API int Tcl_GetDoubleFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr, double *doublePtr);

/* Reads an object as 0 or 1: a word such as yes or off, or any number but a NaN. */
TCLVAL_API int Tcl_GetBooleanFromObj(Tcl_Interp *interp, Tcl_Obj *objPtr, int *boolPtr);

/* Like Tcl_GetIntFromObj, for a C string. */
TCLVAL_API int Tcl_GetInt(Tcl_Interp *interp, const char *src, int *intPtr);

/* Like Tcl_GetDoubleFromObj, for a C string. */
TCLVAL_API int Tcl_GetDouble(Tcl_Interp *interp, const char *src, double *doublePtr);

/* Like Tcl_GetBooleanFromObj, for a C string, but the only numbers that it takes are 0 and 1. */
TCLVAL_API int Tcl_GetBoolean(Tcl_Interp *interp, const char *src, int *boolPtr);

/* Writes the shortest text that reads back as value, and never as an integer. interp is unused. */
TCLVAL_API void Tcl_PrintDouble(Tcl_Interp *interp, double value, char *dst);

/* ---- The life of an object, and its type ---- */

/* Returns a new empty string. Like every new object, it has a reference count of 0. */
TCLVAL_API Tcl_Obj *Tcl_NewObj(void);

/* Returns a new, unshared object with the value of objPtr. */
TCLVAL_API Tcl_Obj *Tcl_DuplicateObj(Tcl_Obj *objPtr);

/* Tcl_IncrRefCount as a function. file and line are ignored. */
TCLVAL_API void Tcl_DbIncrRefCount(Tcl_Obj *objPtr, const char *file, int line);

/* Tcl_DecrRefCount as a function. file and line are ignored. */
TCLVAL_API void Tcl_DbDecrRefCount(Tcl_Obj *objPtr, const char *file, int line);

/* Tcl_IsShared as a function. file and line are ignored. */
TCLVAL_API int Tcl_DbIsShared(Tcl_Obj *objPtr, const char *file, int line);

/* Makes a type known by its name, in place of any other of that name. It is not copied. */
TCLVAL_API void Tcl_RegisterObjType(const Tcl_ObjType *typePtr);

/* Returns the registered type of that name, or NULL. */
TCLVAL_API const Tcl_ObjType *Tcl_GetObjType(const char *typeName);

/* Appends the name of each registered type to the unshared list objPtr. */
TCLVAL_API int Tcl_AppendAllObjTypes(Tcl_Interp *interp, Tcl_Obj *objPtr);

/* Gives objPtr the type typePtr, or one that the type chooses, if its value allows. */
TCLVAL_API int Tcl_ConvertToType(Tcl_Interp *interp, Tcl_Obj *objPtr, const Tcl_ObjType *typePtr);

/* ---- Fatal errors ---- */

/* Makes panicProc report fatal errors, in place of a line on stderr. NULL restores that. */
TCLVAL_API void Tcl_SetPanicProc(Tcl_PanicProc *panicProc);

/* Reports a fatal error, given as to printf, and aborts. */
TCLVAL_API void Tcl_Panic(const char *format, ...) TCL_NORETURN;

/* ---- The script parser ---- */

/* Parses the first command of a script, which ends at a NUL if numBytes is negative. If nested
 * is nonzero,  ends a command. After TCL_OK, call Tcl_FreeParse; on TCL_ERROR there is nothing
 * to free, and errorType, term and incomplete describe the error. */
TCLVAL_API int Tcl_ParseCommand(Tcl_Interp *interp,
                                const char *start,
                                int numBytes,
                                int nested,
                                Tcl_Parse *parsePtr);

/* Parses the text in the braces at start, and sets *termPtr just after them. If append is
 * nonzero, the tokens follow those that *parsePtr has. An error frees all of them. */
TCLVAL_API int Tcl_ParseBraces(Tcl_Interp *interp,
                               const char *start,
                               int numBytes,
                               Tcl_Parse *parsePtr,
                               int append,
                               const char **termPtr);

/* Like Tcl_ParseBraces, for the text and substitutions in the quotes at start. */
TCLVAL_API int Tcl_ParseQuotedString(Tcl_Interp *interp,
                                     const char *start,
                                     int numBytes,
                                     Tcl_Parse *parsePtr,
                                     int append,
                                     const char **termPtr);

/* Like Tcl_ParseBraces, for the variable at start. A $ that starts none gives a text token. */
TCLVAL_API int Tcl_ParseVarName(Tcl_Interp *interp,
                                const char *start,
                                int numBytes,
                                Tcl_Parse *parsePtr,
                                int append);

/* Frees what a parse allocated, but not the Tcl_Parse itself. */
TCLVAL_API void Tcl_FreeParse(Tcl_Parse *parsePtr);

/* Returns 0 if script leaves something open or continues its last line, and otherwise 1. */
TCLVAL_API int Tcl_CommandComplete(const char *script);

/* ---- Starting and ending the use of Tcl ---- */

/* Sets up a real Tcl, if there is one. tclval itself needs no set-up. */
TCLVAL_API void Tcl_FindExecutable(const char *argv0);

/* Ends the use of Tcl: calls the exit handlers, newest first, and then Tcl_FinalizeThread. */
TCLVAL_API void Tcl_Finalize(void);

/* Calls the running thread's exit handlers, newest first, and frees its thread data. */
TCLVAL_API void Tcl_FinalizeThread(void);

/* Has Tcl_Finalize call proc. */
TCLVAL_API void Tcl_CreateExitHandler(Tcl_ExitProc *proc, ClientData clientData);

/* Undoes one Tcl_CreateExitHandler with the same arguments, if there was one. */
TCLVAL_API void Tcl_DeleteExitHandler(Tcl_ExitProc *proc, ClientData clientData);

/* Has Tcl_FinalizeThread, in this thread, call proc. */
TCLVAL_API void Tcl_CreateThreadExitHandler(Tcl_ExitProc *proc, ClientData clientData);

/* Undoes one Tcl_CreateThreadExitHandler with the same arguments, if there was one. */
TCLVAL_API void Tcl_DeleteThreadExitHandler(Tcl_ExitProc *proc, ClientData clientData);

/* Stores the version of Tcl: the host's, or standalone the one whose answers tclval gives. Any pointer may be NULL. */
TCLVAL_API void Tcl_GetVersion(int *major,
                               int *minor,
                               int *patchLevel,
                               int *releaseType);

/* ---- Interpreters and their results ---- */

/* Returns a new interpreter. The caller ends its use with Tcl_DeleteInterp. */
TCLVAL_API Tcl_Interp *Tcl_CreateInterp(void);

/* Deletes an interpreter. It is freed once no call is using it and nobody has preserved it. */
TCLVAL_API void Tcl_DeleteInterp(Tcl_Interp *interp);

/* Returns the result. The interpreter keeps its reference, until the result changes. */
TCLVAL_API Tcl_Obj *Tcl_GetObjResult(Tcl_Interp *interp);

/* Makes an object the result. The interpreter takes a reference to it. */
TCLVAL_API void Tcl_SetObjResult(Tcl_Interp *interp, Tcl_Obj *resultObjPtr);

/* Empties the result and forgets the last error. */
TCLVAL_API void Tcl_ResetResult(Tcl_Interp *interp);

/* Appends a C string to the result as a list element. */
TCLVAL_API void Tcl_AppendElement(Tcl_Interp *interp, const char *element);

/* Sets the error code to a list. The interpreter takes a reference to it. */
TCLVAL_API void Tcl_SetObjErrorCode(Tcl_Interp *interp, Tcl_Obj *errorObjPtr);

/* Appends C strings, up to a NULL, to the result. */
TCLVAL_API void Tcl_AppendResult(Tcl_Interp *interp, ...);

/* Sets the error code to the list of C strings up to a NULL. */
TCLVAL_API void Tcl_SetErrorCode(Tcl_Interp *interp, ...);

/* Moves the text of a dynamic string to the result, and leaves the string empty. */
TCLVAL_API void Tcl_DStringResult(Tcl_Interp *interp, Tcl_DString *dsPtr);

/* Moves the result to a dynamic string, in place of its text, and leaves the result empty. */
TCLVAL_API void Tcl_DStringGetResult(Tcl_Interp *interp, Tcl_DString *dsPtr);

/* ---- The names of signals ---- */

/* Returns the name of a signal, such as SIGINT, or else unknown signal. */
TCLVAL_API const char *Tcl_SignalId(int sig);

/* Returns Tcl's description of a signal, such as interrupt, or else unknown signal. */
TCLVAL_API const char *Tcl_SignalMsg(int sig);

/* ---- Lists as C strings ---- */

/* Splits a list into C strings. *argvPtr gets one block, with *argcPtr pointers, a NULL and
 * the strings, which the caller frees with Tcl_Free. On TCL_ERROR there is nothing to free. */
TCLVAL_API int Tcl_SplitList(Tcl_Interp *interp, const char *listStr, int *argcPtr, const char ***argvPtr);

/* Returns the list of argc C strings. The caller frees it with Tcl_Free. */
TCLVAL_API char *Tcl_Merge(int argc, const char *const *argv);

/* Joins argc C strings as the concat command does. The caller frees the result with Tcl_Free. */
TCLVAL_API char *Tcl_Concat(int argc, const char *const *argv);

/* Returns the most bytes, without a NUL, that Tcl_ConvertElement writes for src, and stores the
 * flags to give it. */
TCLVAL_API int Tcl_ScanElement(const char *src, int *flagPtr);

/* Like Tcl_ScanElement, for length bytes that may hold NUL. A negative length means a C string. */
TCLVAL_API int Tcl_ScanCountedElement(const char *src, int length, int *flagPtr);

/* Writes src to dst as a list element, then a NUL, and returns its length. flags are those
 * from Tcl_ScanElement, with TCL_DONT_USE_BRACES and TCL_DONT_QUOTE_HASH added as wanted. */
TCLVAL_API int Tcl_ConvertElement(const char *src, char *dst, int flags);

/* Like Tcl_ConvertElement, for length bytes that may hold NUL. A negative length means a C string. */
TCLVAL_API int Tcl_ConvertCountedElement(const char *src, int length, char *dst, int flags);

/* ---- Objects as strings ---- */

/* Returns a new string with a copy of length bytes, or of a C string if that is negative. */
TCLVAL_API Tcl_Obj *Tcl_NewStringObj(const char *bytes, int length);

/* Like Tcl_NewStringObj, for an existing unshared object. */
TCLVAL_API void Tcl_SetStringObj(Tcl_Obj *objPtr, const char *bytes, int length);

/* Returns the value as a C string. It stays the object's, and is valid until the value changes. */
TCLVAL_API char *Tcl_GetString(Tcl_Obj *objPtr);

/* Like Tcl_GetString, and stores the length in bytes unless lengthPtr is NULL. */
TCLVAL_API char *Tcl_GetStringFromObj(Tcl_Obj *objPtr, int *lengthPtr);

/* Frees the object's string, after a change to its internal representation. */
TCLVAL_API void Tcl_InvalidateStringRep(Tcl_Obj *objPtr);

/* Appends length bytes, or a C string if that is negative, to an unshared object. */
TCLVAL_API void Tcl_AppendToObj(Tcl_Obj *objPtr, const char *bytes, int length);

/* Like Tcl_AppendToObj, but appends limit bytes at most. Text that is cut ends in ellipsis,
 * or in "..." if that is NULL. */
TCLVAL_API void Tcl_AppendLimitedToObj(Tcl_Obj *objPtr,
                                       const char *bytes,
                                       int length,
                                       int limit,
                                       const char *ellipsis);

/* Appends the value of appendObjPtr to an unshared object, which may be the same one. */
TCLVAL_API void Tcl_AppendObjToObj(Tcl_Obj *objPtr, Tcl_Obj *appendObjPtr);

/* Appends C strings, up to a NULL, to an unshared object. */
TCLVAL_API void Tcl_AppendStringsToObj(Tcl_Obj *objPtr, ...);

/* Cuts an unshared object's string to length bytes, or extends it with bytes that the caller then
 * writes. For a value that exists only as Tcl_UniChar, length counts those. */
TCLVAL_API void Tcl_SetObjLength(Tcl_Obj *objPtr, int length);

/* Like Tcl_SetObjLength, but returns 0 and leaves the value whole if it cannot be done, else 1. */
TCLVAL_API int Tcl_AttemptSetObjLength(Tcl_Obj *objPtr, int length);

/* Returns the number of Tcl_UniChar in the value. */
TCLVAL_API int Tcl_GetCharLength(Tcl_Obj *objPtr);

/* Returns the Tcl_UniChar at index. If there is none, that is U+FFFD in 8.6 and -1 in Tcl 9. */
TCLVAL_API Tcl_UniChar Tcl_GetUniChar(Tcl_Obj *objPtr, int index);

/* Returns a new object with the Tcl_UniChar from first to last. A negative last means the end. */
TCLVAL_API Tcl_Obj *Tcl_GetRange(Tcl_Obj *objPtr, int first, int last);

/* Returns a new object that joins objc values as the concat command does. */
TCLVAL_API Tcl_Obj *Tcl_ConcatObj(int objc, Tcl_Obj *const *objv);

/* Returns a new string with a copy of numChars units, or of those up to a zero if that is negative. */
TCLVAL_API Tcl_Obj *Tcl_NewUnicodeObj(const Tcl_UniChar *unicode, int numChars);

/* Like Tcl_NewUnicodeObj, for an existing unshared object. */
TCLVAL_API void Tcl_SetUnicodeObj(Tcl_Obj *objPtr, const Tcl_UniChar *unicode, int numChars);

/* Appends length units, or those up to a zero if that is negative, to an unshared object. */
TCLVAL_API void Tcl_AppendUnicodeToObj(Tcl_Obj *objPtr, const Tcl_UniChar *unicode, int length);

/* Returns the value as units that end in a zero, and stores their number unless lengthPtr is NULL.
 * They stay the object's, and are valid until its value or type changes. */
TCLVAL_API Tcl_UniChar *Tcl_GetUnicodeFromObj(Tcl_Obj *objPtr, int *lengthPtr);

/* ---- The narrower integers, which Tcl 9 has only as macros ---- */

/* Returns a new object, with no references, that holds an integer. */
TCLVAL_API Tcl_Obj *Tcl_NewIntObj(int intValue);

/* Returns a new object, with no references, that holds an integer. */
TCLVAL_API Tcl_Obj *Tcl_NewLongObj(long longValue);

/* Returns a new object, with no references, that holds the integer 0 or 1. */
TCLVAL_API Tcl_Obj *Tcl_NewBooleanObj(int boolValue);

/* Makes an unshared object an integer. */
TCLVAL_API void Tcl_SetIntObj(Tcl_Obj *objPtr, int intValue);

/* Makes an unshared object an integer. */
TCLVAL_API void Tcl_SetLongObj(Tcl_Obj *objPtr, long longValue);

/* Makes an unshared object the integer 0 or 1. */
TCLVAL_API void Tcl_SetBooleanObj(Tcl_Obj *objPtr, int boolValue);

/* Tcl_NewLongObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewLongObj(long longValue, const char *file, int line);

/* Tcl_NewBooleanObj. file and line are ignored. */
TCLVAL_API Tcl_Obj *Tcl_DbNewBooleanObj(int boolValue, const char *file, int line);

/* ---- Tables of options in Tcl 8.6 ---- */

/* Stores in *indexPtr which string of a table the object is, or is the only abbreviation of.
 * msg, such as option, names such a string in the error message. */
TCLVAL_API int Tcl_GetIndexFromObj(Tcl_Interp *interp,
                                   Tcl_Obj *objPtr,
                                   const char *const *tablePtr,
                                   const char *msg,
                                   int flags,
                                   int *indexPtr);

/* Like Tcl_GetIndexFromObj, for a table whose pointers to strings lie offset bytes apart. */
TCLVAL_API int Tcl_GetIndexFromObjStruct(Tcl_Interp *interp,
                                         Tcl_Obj *objPtr,
                                         const void *tablePtr,
                                         int offset,
                                         const char *msg,
                                         int flags,
                                         int *indexPtr);

/* ---- Results and errors as C strings, in Tcl 8.6 ---- */

/* Returns the result as a C string. It stays the interpreter's, and is valid until the result changes. */
TCLVAL_API const char *Tcl_GetStringResult(Tcl_Interp *interp);

/* Makes a C string the result. freeProc says who frees it: nobody (TCL_STATIC), Tcl_Free
 * (TCL_DYNAMIC) or that function. With TCL_VOLATILE it is copied. */
TCLVAL_API void Tcl_SetResult(Tcl_Interp *interp, char *result, Tcl_FreeProc *freeProc);

/* Frees the memory of the result, and leaves the state of the last error. */
TCLVAL_API void Tcl_FreeResult(Tcl_Interp *interp);

/* Appends text, which ends at a NUL if length is negative, to the error info. That starts as the result. */
TCLVAL_API void Tcl_AddObjErrorInfo(Tcl_Interp *interp, const char *message, int length);

/* Appends a C string to the error info. */
TCLVAL_API void Tcl_AddErrorInfo(Tcl_Interp *interp, const char *message);

/* Tcl_BackgroundException for an error. */
TCLVAL_API void Tcl_BackgroundError(Tcl_Interp *interp);

/* ---- Short forms of evaluation and of variables, in Tcl 8.6 ---- */

/* Evaluates a C string. The result is a plain string; Tcl_EvalEx keeps its type. */
TCLVAL_API int Tcl_Eval(Tcl_Interp *interp, const char *script);

/* Like Tcl_Eval, at the global level. */
TCLVAL_API int Tcl_GlobalEval(Tcl_Interp *interp, const char *command);

/* Tcl_EvalObjEx with no flags. */
TCLVAL_API int Tcl_EvalObj(Tcl_Interp *interp, Tcl_Obj *objPtr);

/* Tcl_EvalObjEx with TCL_EVAL_GLOBAL. */
TCLVAL_API int Tcl_GlobalEvalObj(Tcl_Interp *interp, Tcl_Obj *objPtr);

/* Like Tcl_GetVar2, with the name in one part. */
TCLVAL_API const char *Tcl_GetVar(Tcl_Interp *interp, const char *varName, int flags);

/* Like Tcl_SetVar2, with the name in one part. */
TCLVAL_API const char *Tcl_SetVar(Tcl_Interp *interp, const char *varName, const char *newValue, int flags);

/* Like Tcl_UnsetVar2, with the name in one part. */
TCLVAL_API int Tcl_UnsetVar(Tcl_Interp *interp, const char *varName, int flags);

/* Like Tcl_TraceVar2, with the name in one part. */
TCLVAL_API int Tcl_TraceVar(Tcl_Interp *interp,
                            const char *varName,
                            int flags,
                            Tcl_VarTraceProc *proc,
                            ClientData clientData);

/* Like Tcl_UntraceVar2, with the name in one part. */
TCLVAL_API void Tcl_UntraceVar(Tcl_Interp *interp,
                               const char *varName,
                               int flags,
                               Tcl_VarTraceProc *proc,
                               ClientData clientData);

/* Like Tcl_VarTraceInfo2, with the name in one part. */
TCLVAL_API ClientData Tcl_VarTraceInfo(Tcl_Interp *interp,
                                       const char *varName,
                                       int flags,
                                       Tcl_VarTraceProc *procPtr,
                                       ClientData prevClientData);

/* Like Tcl_UpVar2, with the name in one part. */
TCLVAL_API int Tcl_UpVar(Tcl_Interp *interp,
                         const char *frameName,
                         const char *varName,
                         const char *localName,
                         int flags);

/* ---- Characters, case and matching in Tcl 8.6 ---- */

/* Writes the character ch to buf, with no NUL, and returns its length. Above U+FFFF it writes U+FFFD. */
TCLVAL_API int Tcl_UniCharToUtf(int ch, char *buf);

/* Like Tcl_UtfBackslash, but returns the low byte of the character. */
TCLVAL_API char Tcl_Backslash(const char *src, int *readPtr);

/* Compares the first numChars units of two arrays. The result's sign is as for strcmp. */
TCLVAL_API int Tcl_UniCharNcmp(const Tcl_UniChar *ucs, const Tcl_UniChar *uct, unsigned long numChars);

/* Like Tcl_UniCharNcmp, with both arrays in lower case. */
TCLVAL_API int Tcl_UniCharNcasecmp(const Tcl_UniChar *ucs, const Tcl_UniChar *uct, unsigned long numChars);

/* Tcl_StringCaseMatch, heeding case. */
TCLVAL_API int Tcl_StringMatch(const char *str, const char *pattern);

/* Like Tcl_StringCaseMatch, for arrays of Tcl_UniChar. */
TCLVAL_API int Tcl_UniCharCaseMatch(const Tcl_UniChar *uniStr, const Tcl_UniChar *uniPattern, int nocase);

/* ---- Variadic functions with a va_list, in Tcl 8.6 ---- */

/* Like Tcl_AppendStringsToObj, with a va_list. */
TCLVAL_API void Tcl_AppendStringsToObjVA(Tcl_Obj *objPtr, va_list argList);

/* Like Tcl_Panic, with a va_list. */
TCLVAL_API void Tcl_PanicVA(const char *format, va_list argList) TCL_NORETURN;

/* Like Tcl_AppendResult, with a va_list. */
TCLVAL_API void Tcl_AppendResultVA(Tcl_Interp *interp, va_list argList);

/* Like Tcl_SetErrorCode, with a va_list. */
TCLVAL_API void Tcl_SetErrorCodeVA(Tcl_Interp *interp, va_list argList);

/* ---- Values and hash entries in Tcl 8.6 ---- */

/* Tcl_GetUnicodeFromObj without the length. */
TCLVAL_API Tcl_UniChar *Tcl_GetUnicode(Tcl_Obj *objPtr);

/* Returns the value as bytes, the low byte of each character, and stores their number unless
 * lengthPtr is NULL. They stay the object's, and are valid until its value or type changes. */
TCLVAL_API unsigned char *Tcl_GetByteArrayFromObj(Tcl_Obj *objPtr, int *lengthPtr);

/* Returns the entry of a key, or NULL if there is none. */
TCLVAL_API Tcl_HashEntry *Tcl_FindHashEntry(Tcl_HashTable *tablePtr, const void *key);

/* ---- Characters in Tcl's UTF-8 and in arrays of Tcl_UniChar ---- */

/* Returns the number of Tcl_UniChar in length bytes, or in a C string if that is negative. */
TCLVAL_API int Tcl_NumUtfChars(const char *src, int length);

/* Reads one Tcl_UniChar into *chPtr and returns its length in bytes. In Tcl 8.6 a 4-byte character
 * takes two calls, and the second needs the first one's result still in *chPtr. */
TCLVAL_API int Tcl_UtfToUniChar(const char *src, Tcl_UniChar *chPtr);

/* Returns whether length bytes at src are enough for Tcl_UtfToUniChar to read. */
TCLVAL_API int Tcl_UtfCharComplete(const char *src, int length);

/* Returns where the character after the one at src starts. */
TCLVAL_API const char *Tcl_UtfNext(const char *src);

/* Returns where the character before src starts, but nothing before start. */
TCLVAL_API const char *Tcl_UtfPrev(const char *src, const char *start);

/* Returns where the Tcl_UniChar at index starts, or where the string ends if that is sooner. */
TCLVAL_API const char *Tcl_UtfAtIndex(const char *src, int index);

/* Returns the Tcl_UniChar at index, or 0 if the string ends sooner. A negative index gives 0 in
 * Tcl 8.6, and -1 in Tcl 9. */
TCLVAL_API Tcl_UniChar Tcl_UniCharAtIndex(const char *src, int index);

/* Returns where the character ch first stands in a C string, or NULL. */
TCLVAL_API const char *Tcl_UtfFindFirst(const char *src, int ch);

/* Returns where the character ch last stands in a C string, or NULL. */
TCLVAL_API const char *Tcl_UtfFindLast(const char *src, int ch);

/* Compares the first n characters of two strings by their codes. The result's sign is as for strcmp. */
TCLVAL_API int Tcl_UtfNcmp(const char *s1, const char *s2, unsigned long n);

/* Returns the number of units before the first zero. */
TCLVAL_API int Tcl_UniCharLen(const Tcl_UniChar *uniStr);

/* Appends the units of length bytes, or of a C string if that is negative, to dsPtr. Returns
 * where they start in it; a zero follows them. */
TCLVAL_API Tcl_UniChar *Tcl_UtfToUniCharDString(const char *src, int length, Tcl_DString *dsPtr);

/* Appends uniLength units to dsPtr as text. Returns where that starts in it. */
TCLVAL_API char *Tcl_UniCharToUtfDString(const Tcl_UniChar *uniStr, int uniLength, Tcl_DString *dsPtr);

/* Replaces the backslash sequence at src: writes its character to dst, with no NUL, and returns
 * that length. Stores the length of the sequence in *readPtr. Either pointer may be NULL. */
TCLVAL_API int Tcl_UtfBackslash(const char *src, int *readPtr, char *dst);

#include "tclval_macros.h"

/*
 * ==== What extensions often use, and only a real Tcl has ====
 *
 * An extension that names these compiles, and works in a real Tcl. tclval exports none of the functions.
 */

typedef struct Tcl_Channel_ *Tcl_Channel;
typedef struct Tcl_RegExp_ *Tcl_RegExp;
typedef struct Tcl_TimerToken_ *Tcl_TimerToken;
typedef int (Tcl_AppInitProc)(Tcl_Interp *interp);
typedef void (Tcl_ChannelProc)(ClientData clientData, int mask);
typedef void (Tcl_CloseProc)(ClientData clientData);
typedef void (Tcl_IdleProc)(ClientData clientData);
typedef void (Tcl_TimerProc)(ClientData clientData);
typedef struct Tcl_Config {
    const char *key;
    const char *value;
} Tcl_Config;

/* What a channel is open for, or is watched for. */
#define TCL_READABLE 2
#define TCL_WRITABLE 4
#define TCL_EXCEPTION 8
/* For Tcl_GetStdChannel. */
#define TCL_STDIN 2
#define TCL_STDOUT 4
#define TCL_STDERR 8
/* For Tcl_CloseEx. */
#define TCL_CLOSE_READ 2
#define TCL_CLOSE_WRITE 4
/* For Tcl_DoOneEvent. */
#define TCL_DONT_WAIT 2
#define TCL_WINDOW_EVENTS 4
#define TCL_FILE_EVENTS 8
#define TCL_TIMER_EVENTS 16
#define TCL_IDLE_EVENTS 32
#define TCL_ALL_EVENTS (~TCL_DONT_WAIT)
/* What an extension's function for unloading is told. */
#define TCL_UNLOAD_DETACH_FROM_INTERPRETER 1
#define TCL_UNLOAD_DETACH_FROM_PROCESS 2

Tcl_Channel Tcl_GetChannel(Tcl_Interp *interp, const char *name, int *modePtr);
Tcl_Channel Tcl_GetStdChannel(int type);
Tcl_Channel Tcl_OpenFileChannel(Tcl_Interp *interp, const char *fileName, const char *mode, int permissions);
void Tcl_RegisterChannel(Tcl_Interp *interp, Tcl_Channel channel);
int Tcl_UnregisterChannel(Tcl_Interp *interp, Tcl_Channel channel);
const char *Tcl_GetChannelName(Tcl_Channel channel);
int Tcl_GetChannelOption(Tcl_Interp *interp, Tcl_Channel channel, const char *option, Tcl_DString *value);
int Tcl_SetChannelOption(Tcl_Interp *interp, Tcl_Channel channel, const char *option, const char *value);
int Tcl_Read(Tcl_Channel channel, char *buffer, int size);
int Tcl_ReadChars(Tcl_Channel channel, Tcl_Obj *objPtr, int count, int appends);
int Tcl_Gets(Tcl_Channel channel, Tcl_DString *line);
int Tcl_GetsObj(Tcl_Channel channel, Tcl_Obj *line);
int Tcl_Write(Tcl_Channel channel, const char *bytes, int length);
int Tcl_WriteChars(Tcl_Channel channel, const char *text, int length);
int Tcl_WriteObj(Tcl_Channel channel, Tcl_Obj *objPtr);
int Tcl_Flush(Tcl_Channel channel);
int Tcl_Eof(Tcl_Channel channel);
Tcl_WideInt Tcl_Seek(Tcl_Channel channel, Tcl_WideInt offset, int origin);
Tcl_WideInt Tcl_Tell(Tcl_Channel channel);
int Tcl_CloseEx(Tcl_Interp *interp, Tcl_Channel channel, int flags);
#define Tcl_Close(interp, channel) Tcl_CloseEx(interp, channel, 0)
void Tcl_CreateChannelHandler(Tcl_Channel channel, int mask, Tcl_ChannelProc *proc, ClientData clientData);
void Tcl_DeleteChannelHandler(Tcl_Channel channel, Tcl_ChannelProc *proc, ClientData clientData);

int Tcl_DoOneEvent(int flags);
void Tcl_DoWhenIdle(Tcl_IdleProc *proc, ClientData clientData);
void Tcl_CancelIdleCall(Tcl_IdleProc *proc, ClientData clientData);
Tcl_TimerToken Tcl_CreateTimerHandler(int milliseconds, Tcl_TimerProc *proc, ClientData clientData);
void Tcl_DeleteTimerHandler(Tcl_TimerToken token);

Tcl_RegExp Tcl_RegExpCompile(Tcl_Interp *interp, const char *pattern);
int Tcl_RegExpExec(Tcl_Interp *interp, Tcl_RegExp regexp, const char *text, const char *start);
int Tcl_RegExpMatch(Tcl_Interp *interp, const char *text, const char *pattern);
void Tcl_RegExpRange(Tcl_RegExp regexp, int index, const char **startPtr, const char **endPtr);

int Tcl_EvalFile(Tcl_Interp *interp, const char *fileName);
int Tcl_ExprObj(Tcl_Interp *interp, Tcl_Obj *objPtr, Tcl_Obj **resultPtrPtr);
void Tcl_RegisterConfig(Tcl_Interp *interp, const char *package, const Tcl_Config *settings, const char *encoding);

#endif /* _TCL */

/* ==== Functions that Tcl exports for its own macros and modules ==== */

#ifndef TclFreeObj
/* Frees an object. Tcl_DecrRefCount calls this when the last reference goes. */
TCLVAL_API void TclFreeObj(Tcl_Obj *objPtr);
#endif

#ifndef TclFindElement
/* Finds the first element of listLength bytes of list, and stores where its text starts, its
 * size, where the next element starts, and whether the text needs no backslash substitution. */
TCLVAL_API int TclFindElement(Tcl_Interp *interp,
                              const char *listStr,
                              int listLength,
                              const char **elementPtr,
                              const char **nextPtr,
                              int *sizePtr,
                              int *literalPtr);
#endif

#ifndef TclCopyAndCollapse
/* Copies count bytes to dst with backslash sequences replaced, adds a NUL, and returns the
 * length, which is never more than count. */
TCLVAL_API int TclCopyAndCollapse(int count, const char *src, char *dst);
#endif

#ifndef TclNeedSpace
/* Returns whether an element that is appended to the list from start to end needs a space first. */
TCLVAL_API int TclNeedSpace(const char *start, const char *end);
#endif

/*
 * ==== For callers in any language ====
 *
 * The text between the two markers stands alone, and is simple enough for the parser of a foreign
 * function interface. A function that takes a TclVal_Error returns TCLVAL_OK or the error's code.
 */

/* BEGIN FFI */

typedef struct TclVal_String TclVal_String;
typedef struct TclVal_Element TclVal_Element;
typedef struct TclVal_Error TclVal_Error;

/* The dialect of Tcl 8.6. */
#define TCLVAL_TCL86 86

/* The dialect of Tcl 9. */
#define TCLVAL_TCL9 90

/* Success. */
#define TCLVAL_OK 0

/* TclVal_NextElement found no further element. Every error is greater than TCLVAL_OK. */
#define TCLVAL_END -1

/* An element's opening brace has no partner. */
#define TCLVAL_UNMATCHED_BRACE 1

/* An element's opening quote has no partner. */
#define TCLVAL_UNMATCHED_QUOTE 2

/* An element's closing brace or quote is not followed by white space. */
#define TCLVAL_JUNK 3

/* Braces cannot hold the value. */
#define TCLVAL_UNBRACEABLE 4

/* The caller's buffer is too small. */
#define TCLVAL_SHORT_BUFFER 5

/* There is no memory for the result. */
#define TCLVAL_NO_MEMORY 6

/* The dialect is neither TCLVAL_TCL86 nor TCLVAL_TCL9. */
#define TCLVAL_UNKNOWN_DIALECT 7

/* A pointer is NULL where one is needed, or a length or an offset is impossible. */
#define TCLVAL_BAD_ARGUMENT 8

/* Bytes with a length. They may hold NUL; those that tclval allocates are also followed by one. */
struct TclVal_String {
    const char *bytes;
    size_t length;
};

/* One element, as it stands in the text of a list. */
struct TclVal_Element {
    /* Points into the list, past any opening brace or quote. */
    TclVal_String text;
    /* Nonzero if text is the value as it is. Otherwise TclVal_ElementValue gives the value. */
    int literal;
};

/* Why a call failed. The caller provides it, or passes NULL; there is nothing to free. */
struct TclVal_Error {
    /* What the call returned. */
    int code;
    /* The offset of the offending byte of the input, or 0 where there is none. */
    size_t offset;
    /* Tcl's message where it has one, ended by a NUL. */
    char message[128];
    /* Tcl's errorCode, such as "TCL VALUE LIST BRACE", ended by a NUL. It may be empty. */
    char errorCode[32];
};

/* ---- Scripts and backslash sequences in either dialect, and Tcl 9's strings ---- */

/* Replaces every backslash sequence in text. The caller frees the result with TclVal_Free. */
extern int TclVal_SubstBackslashes(int dialect,
                                   const char *text,
                                   size_t length,
                                   TclVal_String *resultPtr,
                                   TclVal_Error *errorPtr);

/* Reads the backslash sequence that starts text. Sets *readPtr to its length, and writes what
 * it stands for to value: *writtenPtr bytes, which is 4 at most, with no NUL after them. */
extern int TclVal_DecodeBackslash(int dialect,
                                  const char *text,
                                  size_t length,
                                  size_t *readPtr,
                                  char *value,
                                  size_t *writtenPtr,
                                  TclVal_Error *errorPtr);

/* Sets *countPtr to the number of symbols in a Tcl 9 string. */
extern int TclVal_StringLength(const char *text, size_t length, size_t *countPtr, TclVal_Error *errorPtr);

/* Sets *codePtr to the code of the symbol at index in a Tcl 9 string. An index past the last
 * symbol gives TCLVAL_BAD_ARGUMENT. */
extern int TclVal_StringIndex(const char *text,
                              size_t length,
                              size_t index,
                              int *codePtr,
                              TclVal_Error *errorPtr);

/* Copies count symbols of a Tcl 9 string, from index first on. The caller frees the result with
 * TclVal_Free. A range that passes the end gives TCLVAL_BAD_ARGUMENT. */
extern int TclVal_StringRange(const char *text,
                              size_t length,
                              size_t first,
                              size_t count,
                              TclVal_String *resultPtr,
                              TclVal_Error *errorPtr);

/* Joins two Tcl 9 strings, keeping each of their symbols. The caller frees the result with
 * TclVal_Free. */
extern int TclVal_StringConcat(const char *first,
                               size_t firstLength,
                               const char *second,
                               size_t secondLength,
                               TclVal_String *resultPtr,
                               TclVal_Error *errorPtr);

/* Orders two Tcl 9 strings by the codes of their symbols: sets *orderPtr to -1, 0 or 1. */
extern int TclVal_StringCompare(const char *first,
                                size_t firstLength,
                                const char *second,
                                size_t secondLength,
                                int *orderPtr,
                                TclVal_Error *errorPtr);

/* ---- The library's version, and freeing results ---- */

/* Returns tclval's version, such as "0.1.0". The string is static. */
extern const char *TclVal_Version(void);

/* Frees the bytes or the array that a TclVal_ function allocated. Does nothing with NULL. */
extern void TclVal_Free(const void *result);

/* ---- Merging and quoting ---- */

/* Makes Tcl's canonical list of the elements, which is also a command with them as its words. The
 * caller frees resultPtr->bytes with TclVal_Free. */
extern int TclVal_Merge(const TclVal_String *elements,
                        size_t count,
                        TclVal_String *resultPtr,
                        TclVal_Error *errorPtr);

/* Like TclVal_Merge, but makes one line of printable ASCII, with backslash sequences for the
 * rest. It survives a script file or a channel, whatever their encoding and line ends. */
extern int TclVal_MergeLine(int dialect,
                            const TclVal_String *elements,
                            size_t count,
                            TclVal_String *resultPtr,
                            TclVal_Error *errorPtr);

/* Like TclVal_MergeLine, but makes a command that means the same to Tcl 8.6 and 9. It spells a
 * character past U+FFFF with a call of encoding, so it is for evaluating and not for splitting. */
extern int TclVal_MergeCommand(const TclVal_String *words,
                               size_t count,
                               TclVal_String *resultPtr,
                               TclVal_Error *errorPtr);

/* Quotes a value as one word, which is safe anywhere in a list or a command. The caller frees
 * resultPtr->bytes with TclVal_Free. */
extern int TclVal_Quote(const char *bytes, size_t length, TclVal_String *resultPtr, TclVal_Error *errorPtr);

/* Puts a value in braces, or returns TCLVAL_UNBRACEABLE if Tcl would not read it back unchanged.
 * The caller frees resultPtr->bytes with TclVal_Free. */
extern int TclVal_QuoteBraces(const char *bytes,
                              size_t length,
                              TclVal_String *resultPtr,
                              TclVal_Error *errorPtr);

/* ---- Splitting lists ---- */

/* Splits a list into the values of its elements. The array at *elementsPtr and the values are
 * one block, which the caller frees with TclVal_Free, even if the list is empty. */
extern int TclVal_SplitList(int dialect,
                            const char *list,
                            size_t length,
                            TclVal_String **elementsPtr,
                            size_t *countPtr,
                            TclVal_Error *errorPtr);

/* Steps through a list without allocating: finds the element after *offsetPtr, which starts at 0,
 * and moves the offset past it. Returns TCLVAL_END after the last one. */
extern int TclVal_NextElement(const char *list,
                              size_t length,
                              size_t *offsetPtr,
                              TclVal_Element *elementPtr,
                              TclVal_Error *errorPtr);

/* Writes an element's value to the caller's buffer, with no NUL after it, and sets *lengthPtr to
 * its length. If that is more than capacity, it returns TCLVAL_SHORT_BUFFER. */
extern int TclVal_ElementValue(int dialect,
                               const TclVal_Element *elementPtr,
                               char *buffer,
                               size_t capacity,
                               size_t *lengthPtr,
                               TclVal_Error *errorPtr);

/* END FFI */

/* ==== tclval's own functions on Tcl's types ==== */

/* ---- Scripts and backslash sequences in either dialect, and Tcl 9's strings ---- */

/* Tcl_ParseCommand by the rules of dialect. It returns TCL_OK or TCL_ERROR. errorType is
 * TCL_PARSE_SYNTAX for an array index that Tcl 9 forbids, and for an unknown dialect. */
TCLVAL_API int TclVal_ParseCommand(int dialect,
                                   Tcl_Interp *interp,
                                   const char *start,
                                   int numBytes,
                                   int nested,
                                   Tcl_Parse *parsePtr);

/* ---- The expression parser ---- */

/* Tcl_ParseExpr by the rules of dialect. It returns TCL_OK or TCL_ERROR. errorType is
 * TCL_PARSE_SYNTAX for an unknown dialect. */
TCLVAL_API int TclVal_ParseExpr(int dialect,
                                Tcl_Interp *interp,
                                const char *start,
                                int numBytes,
                                Tcl_Parse *parsePtr);

/* ---- The package tclval ---- */

/* Provides the package tclval, with the commands expand, tclval::status and
 * tclval::accelerate; load libtclval.so Tclval calls it. Under a version of Tcl other than the
 * library's own, it returns an error. */
TCLVAL_API int Tclval_Init(Tcl_Interp *interp);

/* Like Tclval_Init, for a safe interpreter, which does not get tclval::accelerate. */
TCLVAL_API int Tclval_SafeInit(Tcl_Interp *interp);

/* ---- Reference counting, for languages that cannot use Tcl's macros ---- */

/* Takes a reference to an object, as Tcl_IncrRefCount does. */
TCLVAL_API void TclVal_IncrRefCount(Tcl_Obj *objPtr);

/* Gives up a reference, and frees the object if no other is left, as Tcl_DecrRefCount does. */
TCLVAL_API void TclVal_DecrRefCount(Tcl_Obj *objPtr);

/* Returns 1 if an object has more than one reference and must not be changed, as Tcl_IsShared does. */
TCLVAL_API int TclVal_IsShared(Tcl_Obj *objPtr);

#ifdef __cplusplus
}
#endif

#endif /* TCLVAL_H */
