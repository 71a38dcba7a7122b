/*
 * two_tcls WHEN LIBRARY SCOPE LIBRARY SCOPE
 *
 * Opens two libtcls, each `local` or `global`, and works in both in turn. WHEN is `early` to open the
 * second before the first is used, and else `late`. It includes no tcl.h, as the ABIs may differ.
 */
#include <dlfcn.h>
#include <err.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

typedef struct {
    void *library, *interp;
} Tcl;

#define CALL(tcl, result, function, parameters) ((result (*) parameters) dlsym((tcl)->library, #function))

static const char WORK[] =
    "lappend all [lsort \"b {a [incr round]} c\\\\ d \"] [dict create k [string repeat \\u20ac $round]];"
    "regexp {^(\\s*)(.*)} hello -> indent rest; append log $indent [concat [list a] [list #b]];"
    "set all [lrange \"$all \" end-5 end];"
    "list [info patchlevel] [string length $log] [string length $all] [lindex $all end-1]"
    " [catch {llength \\{} message] $message";

static Tcl open_tcl(const char *file, const char *scope) {
    void *library = dlopen(file, RTLD_NOW | (strcmp(scope, "global") == 0 ? RTLD_GLOBAL : RTLD_LOCAL));
    if (!library) {
        errx(EXIT_FAILURE, "%s", dlerror());
    }
    return (Tcl) {library, NULL};
}

static void work(Tcl *tcl) {
    if (!tcl->interp) {
        CALL(tcl, void, Tcl_FindExecutable, (const char *))(NULL);
        tcl->interp = CALL(tcl, void *, Tcl_CreateInterp, (void))();
    }
    int status = CALL(tcl, int, Tcl_EvalEx, (void *, const char *, ptrdiff_t, int))(tcl->interp, WORK, -1, 0);
    void *result = CALL(tcl, void *, Tcl_GetObjResult, (void *))(tcl->interp);
    puts(CALL(tcl, char *, Tcl_GetString, (void *))(result));
    if (status != 0) {
        exit(EXIT_FAILURE);
    }
}

static void finish(Tcl *tcl) {
    CALL(tcl, void, Tcl_DeleteInterp, (void *))(tcl->interp);
    tcl->interp = NULL;
}

int main(int argc, char **argv) {
    if (argc != 6) {
        errx(EXIT_FAILURE, "wrong number of arguments");
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit) {0, 0});
    setvbuf(stdout, NULL, _IOLBF, 0);
    Tcl first = open_tcl(argv[2], argv[3]);
    if (strcmp(argv[1], "early") != 0) {
        work(&first);
    }
    Tcl second = open_tcl(argv[4], argv[5]);
    for (int round = 1; round <= 60; round++) {
        work(&second);
        work(&first);
        if (round % 20 == 0) {
            finish(round == 40 ? &first : &second);
        }
    }
    return 0;
}
