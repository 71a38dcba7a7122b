/*
 * Assertions for the C tests. A failed check prints what it saw and the test goes on; `main` ends
 * with `return check_report();`.
 */
#ifndef CHECK_H
#define CHECK_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "both_abis.h"
#include "child_panic.h"

#define COUNT(array) ((int) (sizeof(array) / sizeof((array)[0])))

#define CHECK(condition) check_that(CHECK_AT(#condition), (condition) != 0)
#define CHECK_INT(actual, expected) check_int(CHECK_AT(#actual), (actual), (expected))
/* Compares NUL-terminated strings; either may be NULL. */
#define CHECK_STR(actual, expected) check_str(CHECK_AT(#actual), (actual), (expected))
/* `literal` is a string literal, which may hold NULs. */
#define CHECK_BYTES(actual, length, literal) \
    check_bytes(CHECK_AT(#actual), (actual), (length), "" literal, sizeof(literal) - 1)
/* Checks an object's string, and so generates it. */
#define CHECK_OBJ(obj, expected) check_obj(CHECK_AT(#obj), (obj), (expected))
/* Checks the name of an object's type; NULL stands for no type. */
#define CHECK_TYPE(obj, expected) check_str(CHECK_AT("type of " #obj), check_type_name(obj), (expected))
#define CHECK_RESULT(interp, expected) CHECK_STR(Tcl_GetStringResult(interp), (expected))
#define CHECK_ERROR_CODE(interp, expected) check_error_code(CHECK_AT("error code"), (interp), (expected))

/* Runs `statement` in a child process, and checks that it panics with exactly `message`. */
#define CHECK_PANICS(statement, message)                      \
    do {                                                      \
        if (check_fork_for_panic()) {                         \
            statement;                                        \
            _exit(0);                                         \
        }                                                     \
        check_child_panic(CHECK_AT(#statement), (message));   \
    } while (0)

typedef struct {
    const char *file;
    int line;
    const char *expression;
} CheckSite;

#define CHECK_AT(expression) ((CheckSite) {__FILE__, __LINE__, expression})

static int check_count, check_failures;

static inline int check_that(CheckSite site, int holds) {
    __atomic_add_fetch(&check_count, 1, __ATOMIC_RELAXED);
    if (!holds) {
        __atomic_add_fetch(&check_failures, 1, __ATOMIC_RELAXED);
        fprintf(stderr, "%s:%d: failed: %s\n", site.file, site.line, site.expression);
    }
    return holds;
}

static inline void check_int(CheckSite site, long long actual, long long expected) {
    if (!check_that(site, actual == expected)) {
        fprintf(stderr, "    expected %lld\n    but got  %lld\n", expected, actual);
    }
}

static inline void check_show(const char *label, const char *bytes, size_t length) {
    fprintf(stderr, "    %s %s", label, bytes ? "<" : "NULL");
    for (size_t i = 0; bytes && i < length && i < 500; i++) {
        unsigned char byte = bytes[i];
        fprintf(stderr, byte >= ' ' && byte <= '~' ? "%c" : "%%%02X", byte);
    }
    fprintf(stderr, bytes ? "> (%zu bytes)\n" : "\n", length);
}

static inline void check_bytes(CheckSite site, const void *actual, size_t length,
                               const void *expected, size_t expected_length) {
    int same = actual && expected ? length == expected_length && !memcmp(actual, expected, length)
                                  : actual == expected;
    if (!check_that(site, same)) {
        check_show("expected", expected, expected_length);
        check_show("but got ", actual, length);
    }
}

static inline void check_str(CheckSite site, const char *actual, const char *expected) {
    check_bytes(site, actual, actual ? strlen(actual) : 0, expected, expected ? strlen(expected) : 0);
}

static inline void check_obj(CheckSite site, Tcl_Obj *obj, const char *expected) {
    Tcl_Size length = 0;
    const char *bytes = obj ? Tcl_GetStringFromObj(obj, &length) : NULL;
    /* With the terminators, which must be there too. */
    check_bytes(site, bytes, length + 1, expected, expected ? strlen(expected) + 1 : 0);
}

static inline const char *check_type_name(const Tcl_Obj *obj) {
    return obj->typePtr ? obj->typePtr->name : NULL;
}

static inline void check_error_code(CheckSite site, Tcl_Interp *interp, const char *expected) {
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, TCL_ERROR), **words, *code = NULL;
    Tcl_Size count = 0;
    Tcl_IncrRefCount(options);
    Tcl_ListObjGetElements(NULL, options, &count, &words);
    for (int i = 0; i + 1 < count; i += 2) {
        if (strcmp(Tcl_GetString(words[i]), "-errorcode") == 0) {
            code = words[i + 1];
        }
    }
    check_obj(site, code, expected);
    Tcl_DecrRefCount(options);
}

static inline void check_child_panic(CheckSite site, const char *expected) {
    char message[1024];
    size_t length = read_child_panic(message, sizeof message);
    check_bytes(site, length ? message : NULL, length, expected, strlen(expected));
}

/* Takes a reference to `obj`, for `release` to give up. */
static inline Tcl_Obj *hold(Tcl_Obj *obj) {
    Tcl_IncrRefCount(obj);
    return obj;
}

static inline void release(Tcl_Obj *obj) {
    Tcl_DecrRefCount(obj);
}

/* The exit status of the test. One that checked nothing has failed. */
static inline int check_report(void) {
    printf("%d checks, %d failed\n", check_count, check_failures);
    return check_count > 0 && check_failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
