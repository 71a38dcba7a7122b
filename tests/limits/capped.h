/*
 * The frame of a program of cases. `PROGRAM CASE MEGABYTES` runs one case with that much address
 * space and a stack of 256 KB.
 */
#ifndef CAPPED_H
#define CAPPED_H

#include <dlfcn.h>
#include <limits.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "tcl_private.h"

#include "check.h"

enum { KB = 1 << 10, MB = 1 << 20, GB = 1 << 30, MILLION = 1000000 };

#define TOO_MANY_BYTES "max size for a Tcl value (" BY_ABI("2147483647", "9223372036854775807") " bytes) exceeded"
#define TOO_MANY_ELEMENTS "max length of a Tcl list " BY_ABI("(536870909 elements) ", "") "exceeded"
#define MOST_ELEMENTS BY_ABI(536870909, 1152921504606846970)

/* tests/limits.rs makes a test of each. */
#define CASE(name) void name(void)

/* Like CHECK_PANICS, for the panic that says how many bytes could not be had. */
#define CHECK_RUNS_OUT_OF_MEMORY(statement)                       \
    do {                                                          \
        if (check_fork_for_panic()) {                             \
            Tcl_SetPanicProc(send_panic_without_size);            \
            statement;                                            \
            _exit(0);                                             \
        }                                                         \
        check_child_panic(CHECK_AT(#statement), "out of memory"); \
    } while (0)

/* A value of some gigabytes passes the limit of Tcl 8.6, and in Tcl 9 the cap on memory. */
#define CHECK_TOO_LONG(statement, message) \
    BY_ABI(CHECK_PANICS(statement, message), CHECK_RUNS_OUT_OF_MEMORY(statement))

__attribute__((noreturn)) static inline void send_panic_without_size(const char *format, ...) {
    char message[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    int is_about_memory = strstr(message, "unable to alloc ") || strstr(message, "unable to realloc ");
    check_send_panic("%s", is_about_memory ? "out of memory" : message);
}

static Tcl_Interp *interp;

/* Extends the string of `obj` with `count` times `piece`. */
static inline Tcl_Obj *add(Tcl_Obj *obj, const char *piece, Tcl_Size count) {
    size_t start = obj->length, done = strlen(piece), total = done * count;
    Tcl_SetObjLength(obj, start + total);
    memcpy(obj->bytes + start, piece, total ? done : 0);
    for (; done < total; done *= 2) {
        memcpy(obj->bytes + start + done, obj->bytes + start, done < total - done ? done : total - done);
    }
    return obj;
}

/* Each of these gives an object that the caller releases. */
static inline Tcl_Obj *repeated(const char *piece, Tcl_Size count) {
    return add(hold(Tcl_NewObj()), piece, count);
}

static inline Tcl_Obj *text(const char *bytes) {
    return repeated(bytes, 1);
}

static inline Tcl_Obj *nested(const char *open, const char *middle, const char *close, int depth) {
    return add(add(repeated(open, depth), middle, 1), close, depth);
}

static inline Tcl_Obj *list_of(Tcl_Obj *element, Tcl_Size count) {
    Tcl_Obj *list = hold(Tcl_NewListObj(count, NULL));
    while (count-- > 0) {
        Tcl_ListObjAppendElement(NULL, list, element);
    }
    return list;
}

/* Checks the string of `obj` against that of `expected`, and releases the latter. */
#define CHECK_SAME(obj, expected)                           \
    do {                                                    \
        Tcl_Obj *same = (expected);                         \
        check_obj(CHECK_AT(#obj), (obj), Tcl_GetString(same)); \
        release(same);                                      \
    } while (0)

static inline Tcl_Size length_of(Tcl_Obj *list) {
    Tcl_Size length = -1;
    Tcl_ListObjLength(interp, list, &length);
    return length;
}

static inline Tcl_Obj *element_of(Tcl_Obj *list, Tcl_Size index) {
    Tcl_Obj *element = NULL;
    Tcl_ListObjIndex(interp, list, index, &element);
    return element;
}

static inline Tcl_Size size_of(Tcl_Obj *dict) {
    Tcl_Size size = -1;
    Tcl_DictObjSize(interp, dict, &size);
    return size;
}

/* A page between two that cannot be read or written. */
typedef struct {
    char *start, *end;
} Page;

static inline Page guarded_page(void) {
    size_t size = sysconf(_SC_PAGESIZE);
    char *start = (char *) mmap(NULL, 3 * size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + size;
    CHECK(mprotect(start, size, PROT_READ | PROT_WRITE) == 0);
    return (Page) {start, start + size};
}

static void cap(int resource, rlim_t bytes) {
    if (setrlimit(resource, &(struct rlimit) {bytes, bytes}) != 0) {
        perror("cannot set a limit");
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv) {
    void (*run_case)(void) = argc == 3 ? dlsym(dlopen(NULL, RTLD_NOW), argv[1]) : NULL;
    if (!run_case) {
        fprintf(stderr, "usage: %s CASE MEGABYTES\n", argv[0]);
        return EXIT_FAILURE;
    }
    /* Each further arena would take 64 MB of the address space without using it. */
    mallopt(M_ARENA_MAX, 1);
    cap(RLIMIT_AS, (rlim_t) atoi(argv[2]) * MB);
    cap(RLIMIT_STACK, 256 * KB);
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    run_case();
    return check_report();
}

#endif
