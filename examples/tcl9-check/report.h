/* What there is to say about one file. It is learnt in any order, and printed in that of the file. */
#ifndef REPORT_H
#define REPORT_H

#include <tclval.h>

#include "source.h"

/* Exit statuses, each graver than the last. */
typedef enum { CLEAN, FOUND, TROUBLE } Status;

typedef struct Remark Remark;

/* It starts as all zeros. */
typedef struct {
    Remark *remarks;
    size_t count, capacity;
} Report;

/* Adds a line about `place` in the file, and takes over `message`. */
void report_add(Report *report, const char *place, Status status, Tcl_Obj *message);

/* Prints findings on stdout and trouble on stderr, frees the report, and returns the gravest status. */
Status report_print(Report *report, const char *path, Source *source);

/* Appends the start of some text to `message`, in UTF-8 and on one line. */
void append_excerpt(Tcl_Obj *message, const char *start, const char *end);

#endif
