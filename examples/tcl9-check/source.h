/* A Tcl file's text as `source` reads it, and positions in it. */
#ifndef SOURCE_H
#define SOURCE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *text; /* UTF-8 or an 8-bit encoding, with LF line ends; from malloc */
    size_t length;
    /* The encoding that the file's byte-order mark names, such as "utf-16le"; NULL for UTF-8 or none. */
    const char *marked;
    /* Whether the text is not the file's own bytes. */
    bool converted;
    /* The last place that source_seek moved to. Lines and columns count from 1. */
    size_t offset, line, column;
} Source;

/*
 * Reads the file at `path`. Unless it has a byte-order mark, it is in `encoding`, which may be NULL.
 * Returns NULL, or else why it cannot, and then there is nothing to free.
 */
const char *source_read(Source *source, const char *path, const char *encoding);

/* The first byte that is no part of valid UTF-8, or NULL. tclval reads such bytes as Windows-1252. */
const char *source_invalid_byte(const Source *source);

/* Moves forward to `place`, which starts a character. */
void source_seek(Source *source, const char *place);

#endif
