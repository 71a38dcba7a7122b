/* What the parts of the benchmark program share. */
#ifndef BENCH_H
#define BENCH_H

#include <stddef.h>
#include <stdint.h>

/* One list, as its elements and as its text. Every string ends in a NUL. */
typedef struct {
    int count;
    const char **elements;
    int *lengths;
    const char *text;
    int textLength;
} List;

typedef struct {
    int count;
    List *lists;
    size_t bytes; /* of all the texts */
} Workload;

/* An operation to time. Its result is a checksum on which libtcl and tclval must agree. */
typedef struct {
    const char *name;
    uint64_t (*run)(const List *list, void *prepared);
    void *(*prepare)(const List *list); /* optional; not timed */
} Operation;

#define UNUSED __attribute__((unused))
#define OPERATION(name) static uint64_t name(UNUSED const List *list, UNUSED void *prepared)

/* workloads.c. A scale of 10 makes ten times the elements. */
Workload MakeWorkload(const char *name, int scale);

/* main.c */
void *Allocate(size_t count, size_t size);
_Noreturn void Fail(const char *problem, const char *subject);

/* The library under test: tcl_operations.c or jim_operations.c. */
extern const Operation operations[]; /* ends with a NULL name */
void StartLibrary(void);
const char *ListText(const List *list);

#endif
