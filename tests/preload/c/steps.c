/* A program linked to tclval that opens libtcl by itself. Each argument names a step to take. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <err.h>
#include <stdlib.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include <tcl.h>

static void *libtcl;
static Tcl_Obj *kept;

/* libtcl's own function of that name. */
#define REAL(function) ((__typeof__(&function)) dlsym(libtcl, #function))

static void *open_library(const char *name, int flags) {
    void *library = dlopen(name, RTLD_NOW | flags);
    if (!library) {
        errx(EXIT_FAILURE, "%s", dlerror());
    }
    return library;
}

static void open_local(void) {
    libtcl = open_library("libtcl" TCL_VERSION ".so", RTLD_LOCAL);
}

static void open_global(void) {
    libtcl = open_library("libtcl" TCL_VERSION ".so", RTLD_GLOBAL);
}

static void open_deep(void) {
    libtcl = open_library("libtcl" TCL_VERSION ".so", RTLD_DEEPBIND);
}

static void close_it(void) {
    dlclose(libtcl);
}

static void start(void) {
    REAL(Tcl_FindExecutable)(NULL);
}

/* Calls that allocate nothing. */
static void count(void) {
    int mode;
    printf("count: %d %d\n", (int) Tcl_NumUtfChars("a\xC3\xA9z", -1), (int) Tcl_ScanElement("a b", &mode));
}

/* Its answers tell the two ABIs apart. */
static void identify(void) {
    int major;
    Tcl_GetVersion(&major, NULL, NULL, NULL);
    printf("identify: %d %d\n", major, (int) Tcl_NumUtfChars("\xF0\x9F\x98\x80", -1));
}

static void alloc(void) {
    strcpy(Tcl_Alloc(8), "in use");
}

static void keep(void) {
    Tcl_Obj *elements[] = {Tcl_NewStringObj("x", -1), Tcl_NewStringObj("y z", -1)};
    Tcl_IncrRefCount(kept = Tcl_NewListObj(2, elements));
}

static void show(void) {
    printf("show: %s\n", Tcl_GetString(kept));
    Tcl_DecrRefCount(kept);
}

static void print_result(const char *step, Tcl_Interp *interp, const char *script) {
    REAL(Tcl_EvalEx)(interp, script, -1, 0);
    printf("%s: %s\n", step, REAL(Tcl_GetString)(REAL(Tcl_GetObjResult)(interp)));
    REAL(Tcl_DeleteInterp)(interp);
}

static void eval(void) {
    print_result("eval", REAL(Tcl_CreateInterp)(), "lreverse {a {b c}}");
}

/* Gives the kept value to libtcl, which changes it in place and frees it. */
static void pass(void) {
    Tcl_Interp *interp = REAL(Tcl_CreateInterp)();
    REAL(Tcl_SetVar2Ex)(interp, "kept", NULL, kept, 0);
    Tcl_DecrRefCount(kept);
    print_result("pass", interp, "lappend kept w");
}

static void take_step(const char *name) {
    static const struct {
        const char *name;
        void (*take)(void);
    } steps[] = {
        {"open-local", open_local}, {"open-global", open_global}, {"open-deep", open_deep},
        {"start", start}, {"count", count}, {"alloc", alloc}, {"keep", keep}, {"show", show},
        {"eval", eval}, {"pass", pass}, {"identify", identify}, {"close", close_it},
    };
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        if (strcmp(name, steps[i].name) == 0) {
            steps[i].take();
            return;
        }
    }
    errx(EXIT_FAILURE, "no step is named %s", name);
}

int main(int argc, char **argv) {
    /* Some steps end in an abort. */
    setrlimit(RLIMIT_CORE, &(struct rlimit) {0, 0});
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (int i = 1; i < argc; i++) {
        /* `open PATH` loads a shared object, and `plugin PATH` runs its `main` too. */
        if (strcmp(argv[i], "open") == 0) {
            open_library(argv[++i], RTLD_LOCAL);
        } else if (strcmp(argv[i], "plugin") != 0) {
            take_step(argv[i]);
        } else if (((int (*)(int, char **)) dlsym(open_library(argv[++i], RTLD_LOCAL), "main"))(1, argv) != 0) {
            return EXIT_FAILURE;
        }
    }
    return 0;
}
