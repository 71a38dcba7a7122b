/* Prints what only C can do or see in the middle of a long file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tclInt.h>
#include <unistd.h>

enum { LINES = 2300, NEAR_A_CUT = 640 };

static int lines_run;

static int take(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) interp, (void) objc, (void) objv;
    lines_run++;
    return TCL_OK;
}

/* Succeeds, but leaves an error behind. */
static int ignore(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) objc, (void) objv;
    Tcl_EvalEx(interp, "error ignored", -1, 0);
    return TCL_OK;
}

static void free_handle(Tcl_Obj *handle) {
    (void) handle;
    printf("the handle is freed after %d lines\n", lines_run);
}

static int make_handle(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) interp;
    static const Tcl_ObjType handle = {.name = "handle", .freeIntRepProc = free_handle};
    objv[objc - 1]->typePtr = &handle;
    return TCL_OK;
}

/* It would show a compilation, which looks for `list` where running the compiled command does not. */
static int resolve(Tcl_Interp *interp, const char *name, Tcl_Namespace *context, int flags, Tcl_Command *found) {
    (void) interp, (void) context, (void) flags, (void) found;
    if (strcmp(name, "list") == 0) {
        printf("list is resolved after %d lines\n", lines_run);
    }
    return TCL_CONTINUE;
}

static int add_resolver(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) objv;
    if (objc == 1) {
        Tcl_AddInterpResolvers(interp, "test", resolve, NULL, NULL);
    } else {
        Tcl_SetNamespaceResolvers(Tcl_GetGlobalNamespace(interp), resolve, NULL, NULL);
    }
    return TCL_OK;
}

static void write_file(const char *path, const char *deed, int place) {
    FILE *file = fopen(path, "w");
    for (int line = 0; line < LINES; line++) {
        fprintf(file, "%s\n", line == place ? deed : "take a line of filler");
    }
    fputs("take [list $tcl_version]", file);
    fclose(file);
}

/* With no `setup`, the procedure of `source` is called outside all commands. */
static void run(const char *path, const char *setup) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_CreateObjCommand(interp, "take", take, NULL, NULL);
    Tcl_CreateObjCommand(interp, "ignore", ignore, NULL, NULL);
    Tcl_CreateObjCommand(interp, "make_handle", make_handle, NULL, NULL);
    Tcl_CreateObjCommand(interp, "add_resolver", add_resolver, NULL, NULL);
    Tcl_Obj *words[] = {Tcl_NewStringObj("source", -1), Tcl_NewStringObj(path, -1)};
    Tcl_IncrRefCount(words[0]);
    Tcl_IncrRefCount(words[1]);
    lines_run = 0;

    Tcl_CmdInfo source;
    Tcl_GetCommandInfo(interp, "source", &source);
    int status = !setup ? source.objProc(source.objClientData, interp, 2, words)
        : Tcl_EvalEx(interp, setup, -1, 0) | Tcl_EvalObjv(interp, 2, words, 0);
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, status);
    Tcl_IncrRefCount(options);
    printf("%d lines: %s | %s\n", lines_run, Tcl_GetStringResult(interp), Tcl_GetString(options));

    Tcl_DecrRefCount(options);
    Tcl_DecrRefCount(words[0]);
    Tcl_DecrRefCount(words[1]);
    Tcl_DeleteInterp(interp);
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    /* Errors name the file, so its name is the same in each run. */
    char folder[] = "/tmp/tclval-source-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        return 1;
    }
    const char *path = "long.tcl", *setups[] = {"", "add_resolver", "add_resolver here", NULL};
    const char *deeds[] = {
        "ignore\ntake $missing", "make_handle handle7", "add_resolver", "add_resolver here", "return early",
    };
    for (size_t deed = 0; deed < sizeof deeds / sizeof *deeds; deed++) {
        for (int place = NEAR_A_CUT - 2; place <= NEAR_A_CUT; place++) {
            write_file(path, deeds[deed], place);
            for (size_t setup = 0; setup < sizeof setups / sizeof *setups; setup++) {
                run(path, setups[setup]);
            }
        }
    }
    return unlink(path) | rmdir(folder);
}
