/*
 * stub_table TABLE NAME...: says for each slot of a table what it leads to: `export` if that is the
 * library's function of that name, or else the message that calling it panics with.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <tclInt.h>

typedef void Function(void);

typedef struct {
    int magic;
    const void *hooks;
    Function *slots[];
} Table;

static jmp_buf after_panic;

__attribute__((noreturn)) static void print_and_go_on(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    longjmp(after_panic, 1);
}

static void describe(Function *slot, const char *name) {
    void *export = dlsym(RTLD_DEFAULT, name);
    if (export) {
        printf((void *) slot == export ? "export" : "not its export");
    } else if (!setjmp(after_panic)) {
        slot();
    }
    printf("\n");
}

int main(int argc, char **argv) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    const TclStubs *stubs = ((Interp *) interp)->stubTable, *of_package = NULL;
    const Table *table = !strcmp(argv[1], "TclPlatStubs")      ? (const Table *) stubs->hooks->tclPlatStubs
                         : !strcmp(argv[1], "TclIntStubs")     ? (const Table *) stubs->hooks->tclIntStubs
                         : !strcmp(argv[1], "TclIntPlatStubs") ? (const Table *) stubs->hooks->tclIntPlatStubs
                                                               : (const Table *) stubs;
    Tcl_PkgRequireEx(interp, "Tcl", TCL_VERSION, 0, &of_package);
    if (!strcmp(argv[1], "TclTomMathStubs")) {
        Tcl_PkgRequireEx(interp, "tcl::tommath", TCL_VERSION, 0, &table);
    }
    Tcl_SetPanicProc(print_and_go_on);
    for (int i = 2; i < argc; i++) {
        describe(table->slots[i - 2], argv[i]);
    }
    return of_package != stubs || table->magic != TCL_STUB_MAGIC;
}
