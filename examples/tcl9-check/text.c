#include "text.h"

#include <stdlib.h>

#include <tclval.h>

/* It fits in a word, a name, an index and an expression. */
#define STAND_IN '0'

/* Stands for any character beyond ASCII, since none has a meaning in Tcl's syntax. */
#define NOT_ASCII '?'

Text text_part(const Text *text, const char *start, const char *end) {
    const char **origins = text->origins ? text->origins + (start - text->start) : NULL;
    return (Text) {start, end, origins, text->layers, text->doubtful};
}

const char *text_origin(const Text *text, const char *place) {
    return text->origins ? text->origins[place - text->start] : place;
}

bool value_start(Value *value, const Text *from) {
    size_t room = from->end - from->start + 1;
    *value = (Value) {from, malloc(room), calloc(room, sizeof *value->origins), 0};
    if (!value->bytes || !value->origins) {
        value_free(value);
        return false;
    }
    return true;
}

static void add(Value *value, char byte, const char *place) {
    value->bytes[value->length] = byte;
    value->origins[value->length++] = text_origin(value->from, place);
}

void value_add_literal(Value *value, const char *start, const char *end) {
    for (; start < end; start++) {
        add(value, *start, start);
    }
}

void value_add_escaped(Value *value, const char *start, const char *end) {
    for (size_t read; start < end; start += read) {
        char bytes[4] = {*start};
        size_t written = read = 1;
        if (*start == '\\') {
            TclVal_DecodeBackslash(TCLVAL_TCL86, start, end - start, &read, bytes, &written, NULL);
        }
        add(value, written == 1 ? bytes[0] : NOT_ASCII, start);
    }
}

void value_add_unknown(Value *value, const char *start) {
    add(value, STAND_IN, start);
}

Text value_finish(Value *value) {
    const Text *from = value->from;
    value->origins[value->length] = text_origin(from, from->end);
    return (Text) {value->bytes, value->bytes + value->length, value->origins, from->layers + 1, from->doubtful};
}

void value_free(Value *value) {
    free(value->bytes);
    free(value->origins);
}
