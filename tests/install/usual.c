/* Tcl's usual types and macros, in code that is both C and C++. It prints tclval's version. */
#include <tcl.h>
#include <tclval.h>

#include <assert.h>
#include <string.h>

#define SERIES (10 * TCL_MAJOR_VERSION + TCL_MINOR_VERSION)
#if (SERIES != 86 && SERIES != 90) || TCL_RELEASE_LEVEL != TCL_FINAL_RELEASE
#error "neither Tcl 8.6 nor 9.0"
#endif

#if SERIES == 86
CONST int oldSpelling = 1;
#endif

TCL_DECLARE_MUTEX(mutex)
static Tcl_ObjCmdProc Twice;
EXTERN DLLEXPORT int Usual_Init(Tcl_Interp *interp);

static int Twice(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *CONST86 objv[]) {
    Tcl_WideInt value;
    if (data || objc != 2 || Tcl_GetWideIntFromObj(interp, objv[1], &value) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_NewLongObj(2 * Tcl_WideAsLong(value)));
    return TCL_OK;
}

int Usual_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
    Tcl_MutexLock(&mutex);
    Tcl_CreateObjCommand(interp, "twice", Twice, NULL, (Tcl_CmdDeleteProc *) NULL);
    Tcl_MutexUnlock(&mutex);
    return Tcl_PkgProvide(interp, "usual", "1.0");
}

static void CountReferences(void) {
    Tcl_Obj *objects[] = {Tcl_NewObj()}, **next = objects;
    Tcl_IncrRefCount(objects[0]);
    assert(!Tcl_IsShared(objects[0]) && !TclVal_IsShared(objects[0]));
    TclVal_IncrRefCount(objects[0]);
    assert(Tcl_IsShared(objects[0]) && TclVal_IsShared(objects[0]));
    Tcl_DecrRefCount(*next++);
    assert(next == objects + 1 && objects[0]->refCount == 1);
    TclVal_DecrRefCount(objects[0]);
}

static void UseHashTables(void) {
    Tcl_HashTable byName, byAddress;
    Tcl_HashEntry *entry;
    int isNew;
    Tcl_InitHashTable(&byName, TCL_STRING_KEYS);
    Tcl_InitHashTable(&byAddress, TCL_ONE_WORD_KEYS);
    Tcl_SetHashValue(Tcl_CreateHashEntry(&byName, "key", &isNew), &isNew);
    entry = Tcl_FindHashEntry(&byName, "key");
    assert(Tcl_GetHashValue(entry) == &isNew && strcmp((char *) Tcl_GetHashKey(&byName, entry), "key") == 0);
    entry = Tcl_CreateHashEntry(&byAddress, &isNew, &isNew);
    assert(Tcl_GetHashKey(&byAddress, entry) == &isNew);
    Tcl_DeleteHashTable(&byName);
    Tcl_DeleteHashTable(&byAddress);
}

static void SetResults(Tcl_Interp *interp) {
    char digits[TCL_DOUBLE_SPACE + TCL_INTEGER_SPACE];
    char *block = (char *) ckrealloc(ckalloc(1), 4);
    Tcl_DString string;
    Tcl_PrintDouble(interp, 0.5, digits);
    Tcl_SetResult(interp, strcpy(block, digits), TCL_DYNAMIC);
    Tcl_DStringInit(&string);
    Tcl_DStringGetResult(interp, &string);
    assert(Tcl_DStringLength(&string) == 3);
    Tcl_SetResult(interp, Tcl_DStringValue(&string), TCL_VOLATILE);
    Tcl_DStringFree(&string);
    assert(strcmp(Tcl_GetStringResult(interp), "0.5") == 0);
    ckfree(attemptckrealloc(attemptckalloc(1), 2));
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    assert(Usual_Init(interp) == TCL_OK);
    assert(Tcl_GlobalEvalObj(interp, Tcl_NewStringObj("twice 21", -1)) == TCL_OK);
    assert(strcmp(Tcl_GetStringResult(interp), "42") == 0);
    CountReferences();
    UseHashTables();
    SetResults(interp);
    Tcl_DeleteInterp(interp);
    return puts(TclVal_Version()) < 0;
}
