/* An extension that passes values and memory to and from its host, and tells whose code runs. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <execinfo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "both_abis.h"

/* Each command takes exactly one argument. */
typedef int Command(Tcl_Interp *interp, Tcl_Obj *argument);

/* Moves the first element to the end, in place if the list is not shared. */
static int rotate(Tcl_Interp *interp, Tcl_Obj *list) {
    Tcl_Obj *first;
    if (Tcl_ListObjIndex(interp, list, 0, &first) != TCL_OK) {
        return TCL_ERROR;
    }
    if (first) {
        list = Tcl_IsShared(list) ? Tcl_DuplicateObj(list) : list;
        Tcl_ListObjAppendElement(interp, list, first);
        Tcl_ListObjReplace(interp, list, 0, 1, 0, NULL);
    }
    Tcl_SetObjResult(interp, list);
    return TCL_OK;
}

/* The host frees the merged string. */
static int requote(Tcl_Interp *interp, Tcl_Obj *list) {
    const char **elements;
    Tcl_Size count;
    if (Tcl_SplitList(interp, Tcl_GetString(list), &count, &elements) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetResult(interp, Tcl_Merge(count, elements), TCL_DYNAMIC);
    Tcl_Free((char *) elements);
    return TCL_OK;
}

static int describe(Tcl_Interp *interp, Tcl_Obj *value) {
    int length = Tcl_GetCharLength(value);
    Tcl_Obj *text = Tcl_ObjPrintf("%d characters, or %.1f pairs", length, length / 2.0);
    Tcl_AppendStringsToObj(text, ":", " ", NULL);
    Tcl_AppendObjToObj(text, value);
    Tcl_SetObjResult(interp, text);
    return TCL_OK;
}

static const char *library_of(void *code) {
    Dl_info info;
    const char *file = dladdr(code, &info) ? basename(info.dli_fname) : "";
    return strstr(file, "libtclval") ? "tclval" : strstr(file, "libtcl" TCL_VERSION) ? "libtcl" : "other";
}

/* Returns a dict of function names, and the libraries that this extension gets them from. */
static int providers(Tcl_Interp *interp, Tcl_Obj *unused) {
    (void) unused;
#define PROVIDER(function) Tcl_AppendResult(interp, #function " ", library_of(function), " ", NULL)
    PROVIDER(Tcl_SplitList);
    PROVIDER(Tcl_Merge);
    PROVIDER(Tcl_ListObjGetElements);
    PROVIDER(Tcl_GetStringFromObj);
#if !TCL9
    PROVIDER(Tcl_GetString);
#endif
    return TCL_OK;
}

/* A witness is a value that notes who turns it into a list, and who asks for its string. */
static const char *parser = "nobody", *formatter = "nobody";

static void note_parser(Tcl_Obj *witness) {
    (void) witness;
    parser = library_of(__builtin_return_address(0));
}

/*
 * tclval's Tcl_GetString is always the caller under the preload. If the host made the list's
 * string, the host's code is between that and an outer Tcl_GetString.
 */
static void note_formatter(Tcl_Obj *witness) {
    void *frames[64];
    int count = backtrace(frames, 64), entries = 0, inside = 0;
    for (int i = 1; i < count; i++) {
        int in_tclval = strcmp(library_of(frames[i]), "tclval") == 0;
        entries += in_tclval && !inside;
        inside = in_tclval;
    }
    formatter = entries == 1 ? "tclval" : "libtcl";
    witness->bytes = strcpy(Tcl_Alloc(4), "a b");
    witness->length = 3;
}

static int witness(Tcl_Interp *interp, Tcl_Obj *unused) {
    static const Tcl_ObjType type = {
        .name = "witness", .freeIntRepProc = note_parser, .updateStringProc = note_formatter};
    Tcl_Obj *obj = Tcl_NewObj();
    (void) unused;
    Tcl_InvalidateStringRep(obj);
    obj->typePtr = &type;
    parser = formatter = "nobody";
    Tcl_SetObjResult(interp, obj);
    return TCL_OK;
}

/* Takes `parser` or `formatter`. */
static int testimony(Tcl_Interp *interp, Tcl_Obj *role) {
    Tcl_AppendResult(interp, strcmp(Tcl_GetString(role), "parser") == 0 ? parser : formatter, NULL);
    return TCL_OK;
}

/* Evaluates the script in a child process, and returns its wait status. */
static int in_child(Tcl_Interp *interp, Tcl_Obj *script) {
    int status = -1;
    if (fork() == 0) {
        _exit(Tcl_EvalObjEx(interp, script, 0));
    }
    wait(&status);
    Tcl_SetObjResult(interp, Tcl_NewIntObj(status));
    return TCL_OK;
}

static void print_and_release(void *value) {
    Tcl_Obj *list = value;
    Tcl_Size length = -1;
    Tcl_ListObjLength(NULL, list, &length);
    printf("at exit: %d in %s\n", (int) length, Tcl_GetString(list));
    Tcl_DecrRefCount(list);
}

static int at_exit(Tcl_Interp *interp, Tcl_Obj *list) {
    (void) interp;
    Tcl_IncrRefCount(list);
    Tcl_CreateExitHandler(print_and_release, list);
    return TCL_OK;
}

static int dispatch(void *command, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "value");
        return TCL_ERROR;
    }
    return ((Command *) command)(interp, objv[1]);
}

int Sample_Init(Tcl_Interp *interp) {
#ifdef USE_TCL_STUBS
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
#endif
#define DEFINE(command) Tcl_CreateObjCommand(interp, "sample::" #command, dispatch, command, NULL)
    DEFINE(rotate);
    DEFINE(requote);
    DEFINE(describe);
    DEFINE(providers);
    DEFINE(witness);
    DEFINE(testimony);
    DEFINE(in_child);
    DEFINE(at_exit);
    return Tcl_PkgProvide(interp, "sample", "1.0");
}
