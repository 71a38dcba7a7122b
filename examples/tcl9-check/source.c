#include "source.h"

#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tclval.h>

#define UTF8_MARK "\xef\xbb\xbf"

static const char *read_bytes(Source *source, FILE *file) {
    for (size_t capacity = 1 << 16;; capacity *= 2) {
        char *larger = realloc(source->text, capacity);
        if (!larger) {
            return strerror(ENOMEM);
        }
        source->text = larger;
        source->length += fread(larger + source->length, 1, capacity - source->length, file);
        if (source->length > INT_MAX) {
            return "larger than a Tcl script can be";
        }
        if (source->length < capacity) {
            return ferror(file) ? strerror(errno) : NULL;
        }
    }
}

static const char *convert_to_utf8(Source *source, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t) -1) {
        return "unknown encoding; `iconv -l` lists the names";
    }
    size_t left = source->length, room = 4 * left + 1;
    char *in = source->text, *converted = malloc(room), *out = converted;
    int failed = !converted || iconv(converter, &in, &left, &out, &room) == (size_t) -1;
    iconv_close(converter);
    source->converted = failed || (size_t) (out - converted) != source->length
                        || memcmp(converted, source->text, source->length) != 0;
    free(source->text);
    source->text = converted;
    source->length = out - converted;
    if (failed || source->length > INT_MAX) {
        return "not valid in the encoding that its byte-order mark or --encoding names";
    }
    return NULL;
}

static int starts_with(const Source *source, const char *mark, size_t length) {
    return source->length >= length && memcmp(source->text, mark, length) == 0;
}

static const char *decode(Source *source, const char *encoding) {
    /* Tcl and iconv both know these names. */
    static const struct {
        const char *bytes, *encoding;
        size_t length;
    } marks[] = {
        {"\xff\xfe\0\0", "utf-32le", 4},
        {"\0\0\xfe\xff", "utf-32be", 4},
        {"\xff\xfe", "utf-16le", 2},
        {"\xfe\xff", "utf-16be", 2},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (starts_with(source, marks[i].bytes, marks[i].length)) {
            return convert_to_utf8(source, source->marked = marks[i].encoding);
        }
    }
    return encoding && !starts_with(source, UTF8_MARK, 3) ? convert_to_utf8(source, encoding) : NULL;
}

/* Like `source`, drops a byte-order mark, ends lines at CR LF or CR too, and stops at Ctrl-Z. */
static void normalise(Source *source) {
    const char *in = source->text, *end = in + source->length;
    char *out = source->text;
    for (in += starts_with(source, UTF8_MARK, 3) ? 3 : 0; in < end && *in != '\x1a'; in++) {
        if (*in != '\r') {
            *out++ = *in;
        } else if (in + 1 == end || in[1] != '\n') {
            *out++ = '\n';
        }
    }
    source->length = out - source->text;
}

const char *source_read(Source *source, const char *path, const char *encoding) {
    *source = (Source) {.line = 1, .column = 1};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return strerror(errno);
    }
    const char *trouble = read_bytes(source, file);
    fclose(file);
    if (!trouble && !(trouble = decode(source, encoding))) {
        normalise(source);
        if (memchr(source->text, '\0', source->length)) {
            trouble = "holds NUL bytes, so it is binary, or UTF-16 with no byte-order mark; save it as UTF-8";
        }
    }
    if (trouble) {
        free(source->text);
    }
    return trouble;
}

const char *source_invalid_byte(const Source *source) {
    /* Like Tcl 9, this refuses surrogates, overlong forms and what lies past U+10FFFF. */
    iconv_t converter = iconv_open("UTF-32LE", "UTF-8");
    char *in = source->text, discarded[4096];
    size_t left = source->length;
    do {
        char *out = discarded;
        size_t room = sizeof discarded;
        iconv(converter, &in, &left, &out, &room);
    } while (left > 0 && errno == E2BIG);
    iconv_close(converter);
    return left > 0 ? in : NULL;
}

void source_seek(Source *source, const char *place) {
    const char *from = source->text + source->offset, *newline;
    size_t characters = 0;
    while ((newline = memchr(from, '\n', place - from))) {
        source->line++;
        source->column = 1;
        from = newline + 1;
    }
    TclVal_StringLength(from, place - from, &characters, NULL);
    source->column += characters;
    source->offset = place - source->text;
}
