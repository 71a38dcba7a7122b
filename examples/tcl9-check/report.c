#include "report.h"

#include <stdio.h>
#include <stdlib.h>

enum { EXCERPT_CHARACTERS = 60, LONGEST_CHARACTER = 4 };

struct Remark {
    const char *place;
    Status status;
    Tcl_Obj *message;
};

void report_add(Report *report, const char *place, Status status, Tcl_Obj *message) {
    if (report->count == report->capacity) {
        report->capacity = 2 * report->capacity + 16;
        report->remarks = realloc(report->remarks, report->capacity * sizeof(Remark));
        if (!report->remarks) {
            perror("tcl9-check");
            exit(TROUBLE);
        }
    }
    Tcl_IncrRefCount(message);
    report->remarks[report->count++] = (Remark) {place, status, message};
}

static int by_place(const void *left, const void *right) {
    const Remark *first = left, *second = right;
    return (first->place > second->place) - (first->place < second->place);
}

Status report_print(Report *report, const char *path, Source *source) {
    Status gravest = CLEAN;
    if (report->count > 0) {
        qsort(report->remarks, report->count, sizeof(Remark), by_place);
    }
    for (size_t i = 0; i < report->count; i++) {
        Remark *remark = &report->remarks[i];
        source_seek(source, remark->place);
        fprintf(remark->status == FOUND ? stdout : stderr, "%s:%zu:%zu: %s\n", path, source->line,
                source->column, Tcl_GetString(remark->message));
        Tcl_DecrRefCount(remark->message);
        gravest = remark->status > gravest ? remark->status : gravest;
    }
    free(report->remarks);
    return gravest;
}

void append_excerpt(Tcl_Obj *message, const char *start, const char *end) {
    size_t length = end - start, most = (EXCERPT_CHARACTERS + 1) * LONGEST_CHARACTER;
    size_t line = 0, characters = 0;
    TclVal_String excerpt;
    while (line < length && line < most && start[line] != '\n') {
        line++;
    }
    TclVal_StringLength(start, line, &characters, NULL);
    size_t shown = characters < EXCERPT_CHARACTERS ? characters : EXCERPT_CHARACTERS;
    if (TclVal_StringRange(start, line, 0, shown, &excerpt, NULL) == TCLVAL_OK) {
        Tcl_AppendStringsToObj(message, excerpt.bytes, shown < characters || line < length ? "..." : "", NULL);
        TclVal_Free(excerpt.bytes);
    }
}
