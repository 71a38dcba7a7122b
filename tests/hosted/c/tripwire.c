/*
 * An extension that tells whether a script runs a function of the host, by a trap at its entry.
 *
 * A place is a function's distance from the stub table. A run of the stock Tcl finds it, and it
 * holds for a run under the preload too, where the host's functions may be hidden behind tclval's.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <tclInt.h>
#include <unistd.h>

/*
 * `target_of_jump` gives where the jump at `code` leads, or NULL if it is something else. After a jump,
 * the next instruction that runs starts within LONGEST_INSTRUCTION bytes.
 */
#if defined(__x86_64__)
enum { ILLEGAL_BYTE = 0x06, SHORTEST_INSTRUCTION = 1, LONGEST_INSTRUCTION = 15, JUMP = 5 };

static int is_landing_pad(const char *code) {
    return memcmp(code, "\xf3\x0f\x1e\xfa", 4) == 0;
}

static char *target_of_jump(char *code) {
    int32_t distance;
    memcpy(&distance, code + 1, sizeof distance);
    return code[0] == '\xe9' ? code + JUMP + distance : NULL;
}
#else
enum { ILLEGAL_BYTE = 0, SHORTEST_INSTRUCTION = 4, LONGEST_INSTRUCTION = 4, JUMP = 4 };

static int is_landing_pad(const char *code) {
    return memcmp(code, "\x5f\x24\x03\xd5", 4) == 0 || memcmp(code, "\x3f\x23\x03\xd5", 4) == 0;
}

static char *target_of_jump(char *code) {
    uint32_t word;
    memcpy(&word, code, sizeof word);
    return word >> 26 == 5 ? code + (int32_t) (word << 6) / 16 : NULL;
}
#endif

static char *wire, displaced[LONGEST_INSTRUCTION];
static size_t wire_length;
static volatile sig_atomic_t is_tripped;

static void write_code(const char *code) {
    memcpy(wire, code, wire_length);
    __builtin___clear_cache(wire, wire + wire_length);
}

static void write_trap(void) {
    char illegal[LONGEST_INSTRUCTION];
    memset(illegal, ILLEGAL_BYTE, sizeof illegal);
    write_code(illegal);
}

/* Where tclval has put a jump at the entry, the host's own code goes on behind that. */
static void lay_wire(char *function) {
    char *first = function + (is_landing_pad(function) ? 4 : 0), *target = target_of_jump(first);
    Dl_info here, there;
    int is_redirected = target && dladdr(function, &here) && !(dladdr(target, &there) && there.dli_fbase == here.dli_fbase);
    wire = is_redirected ? first + JUMP : first;
    wire_length = is_redirected ? LONGEST_INSTRUCTION : SHORTEST_INSTRUCTION;
}

/* The instruction then runs again, as it was. */
static void trip(int signal_number) {
    signal(signal_number, SIG_DFL);
    write_code(displaced);
    is_tripped = 1;
}

/* arm PLACE */
static int arm(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data;
    Tcl_WideInt place;
    if (objc != 2 || Tcl_GetWideIntFromObj(interp, objv[1], &place) != TCL_OK) {
        return TCL_ERROR;
    }
    lay_wire((char *) ((intptr_t) tclStubsPtr + place));
    size_t into_page = (uintptr_t) wire % (size_t) getpagesize();
    if (mprotect(wire - into_page, into_page + wire_length, PROT_READ | PROT_WRITE | PROT_EXEC) != 0) {
        Tcl_AppendResult(interp, Tcl_PosixError(interp), (char *) NULL);
        return TCL_ERROR;
    }
    memcpy(displaced, wire, wire_length);
    is_tripped = 0;
    signal(SIGILL, trip);
    write_trap();
    return TCL_OK;
}

/* disarm: gives whether the function has run. */
static int disarm(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) objc, (void) objv;
    write_code(displaced);
    Tcl_SetObjResult(interp, Tcl_NewBooleanObj(is_tripped));
    return TCL_OK;
}

#if TCL_MAJOR_VERSION > 8
#define OPTIMISER(interp) (((Interp *) (interp))->optimizer)
#else
#define OPTIMISER(interp) (((Interp *) (interp))->extra.optimizer)
#endif

static Tcl_Interp *compiling;
static void (*usual_optimiser)(void *);

static void optimise_armed(void *compilation) {
    OPTIMISER(compiling) = usual_optimiser;
    write_trap();
    usual_optimiser(compilation);
    write_code(displaced);
}

/* spare_all_but_optimiser: the wire is armed only while the next script is optimised. */
static int spare_all_but_optimiser(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) objc, (void) objv;
    write_code(displaced);
    compiling = interp;
    usual_optimiser = OPTIMISER(interp);
    OPTIMISER(interp) = optimise_armed;
    return TCL_OK;
}

/* With stubs, the name stands for its slot in a stub table. */
#define FUNCTION(name) {#name, (void *) name}

static void *address_of(Tcl_Interp *interp, const char *kind, const char *name) {
    Tcl_CmdInfo command;
    if (strcmp(kind, "function") == 0) {
        /* A stripped program has no symbols. */
        const struct { const char *name; void *address; } functions[] = {
            FUNCTION(TclpAlloc), FUNCTION(TclpFree), FUNCTION(TclFreeObj), FUNCTION(TclFormatInt),
            FUNCTION(Tcl_RegExpExecObj), FUNCTION(TclGetNamespaceForQualName), FUNCTION(TclGetEnv),
            FUNCTION(TclDeleteCompiledLocalVars), FUNCTION(Tcl_UniCharToTitle), FUNCTION(TclDoubleDigits),
            FUNCTION(Tcl_UniCharToUtf),
        };
        for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
            if (strcmp(functions[i].name, name) == 0) {
                return functions[i].address;
            }
        }
    }
    if (strcmp(kind, "command") == 0 && Tcl_GetCommandInfo(interp, name, &command)) {
        return (void *) command.objProc;
    }
    if (strcmp(kind, "deferring") == 0) {
        const Command *found = (const void *) Tcl_FindCommand(interp, name, NULL, 0);
        return found ? (void *) found->nreProc : NULL;
    }
    if (strcmp(kind, "table") == 0) {
        Tcl_HashTable table;
        Tcl_InitObjHashTable(&table);
        return strcmp(name, "find") == 0 ? (void *) table.findProc : (void *) table.createProc;
    }
    if (strcmp(kind, "encoding") == 0) {
        /* An encoding starts as its description does. */
        const Tcl_EncodingType *utf8 = (const void *) Tcl_GetEncoding(interp, "utf-8");
        return strcmp(name, "from") == 0 ? (void *) utf8->toUtfProc : (void *) utf8->fromUtfProc;
    }
    return NULL;
}

/* place function NAME | command NAME | deferring NAME | table find|create | encoding from|to */
static int place(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data;
    void *address = objc == 3 ? address_of(interp, Tcl_GetString(objv[1]), Tcl_GetString(objv[2])) : NULL;
    if (!address) {
        Tcl_AppendResult(interp, "no such place", (char *) NULL);
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj((intptr_t) address - (intptr_t) tclStubsPtr));
    return TCL_OK;
}

int Tripwire_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "arm", arm, NULL, NULL);
    Tcl_CreateObjCommand(interp, "disarm", disarm, NULL, NULL);
    Tcl_CreateObjCommand(interp, "spare_all_but_optimiser", spare_all_but_optimiser, NULL, NULL);
    Tcl_CreateObjCommand(interp, "place", place, NULL, NULL);
    return TCL_OK;
}
