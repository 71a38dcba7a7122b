/*
 * tcl9-check [--encoding NAME] FILE...
 *
 * Reports the files that Tcl 9 refuses to read, and the code that it parses differently from Tcl 8.6.
 * It finds the code with the 8.6 parsers, and asks those of Tcl 9 about each piece.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "code.h"

/* Tcl 9's `source` takes strict UTF-8 unless it is told otherwise, and heeds no byte-order mark. */
static void check_encoding(Report *report, const char *path, const Source *source, const char *named) {
    const char *invalid = source_invalid_byte(source);
    if (source->marked && !(named && strncasecmp(named, source->marked, strlen("utf-16")) == 0)) {
        const char *format = "Tcl 9 refuses the file: plain `source` cannot read %s; "
                             "save it as UTF-8, or use `source -encoding %s`";
        report_add(report, source->text, FOUND, Tcl_ObjPrintf(format, source->marked, source->marked));
    } else if (source->converted) {
        fprintf(stderr, "%s: note: Tcl 9 needs `source -encoding` to read it as %s\n", path, named);
    } else if (invalid) {
        const char *format = "Tcl 9 refuses the file: byte %02X is not UTF-8; "
                             "save it as UTF-8, or use `source -encoding`";
        report_add(report, invalid, FOUND, Tcl_ObjPrintf(format, (unsigned char) *invalid));
        fprintf(stderr, "%s: note: not UTF-8, so read as Latin-1; --encoding names another\n", path);
    }
}

static Status check_file(Tcl_Interp *interp, const char *path, const char *encoding) {
    Source source;
    Report report = {0};
    const char *trouble = source_read(&source, path, encoding);
    if (trouble) {
        fprintf(stderr, "%s: %s\n", path, trouble);
        return TROUBLE;
    }
    check_encoding(&report, path, &source, encoding);
    check_code(&(Checker) {.interp = interp, .report = &report}, source.text, source.text + source.length);
    Status status = report_print(&report, path, &source);
    free(source.text);
    return status;
}

int main(int argc, char **argv) {
    const char *encoding = argc > 2 && strcmp(argv[1], "--encoding") == 0 ? argv[2] : NULL;
    int first = encoding ? 3 : 1;
    if (first >= argc || argv[first][0] == '-') {
        fprintf(stderr, "usage: %s [--encoding NAME] FILE...\n"
                        "Reports files that Tcl 9 refuses, and code that it parses differently from 8.6.\n"
                        "Exits with 0 if there is none, 1 if there is, and 2 if it cannot tell.\n", argv[0]);
        return TROUBLE;
    }
    Tcl_Interp *interp = Tcl_CreateInterp();
    Status gravest = CLEAN;
    for (int i = first; i < argc; i++) {
        Status status = check_file(interp, argv[i], encoding);
        gravest = status > gravest ? status : gravest;
    }
    Tcl_DeleteInterp(interp);
    return gravest;
}
