/* Text that may be code: a part of the file, or a value that Tcl would make from one. */
#ifndef TEXT_H
#define TEXT_H

#include <stdbool.h>

typedef struct {
    const char *start, *end;
    /* Where in the file each byte comes from, and then the end; NULL if the text lies in the file. */
    const char **origins;
    /* How many values lie between it and the file, itself included. */
    int layers;
    /* Whether it is just as likely to be data. */
    bool doubtful;
} Text;

Text text_part(const Text *text, const char *start, const char *end);

/* The place in the file that `place` comes from. */
const char *text_origin(const Text *text, const char *place);

/* A text that is being made from successive parts of another, and is never the longer. */
typedef struct {
    const Text *from;
    char *bytes;
    const char **origins;
    int length;
} Value;

/* Returns false if there is no memory, and then there is nothing to free. */
bool value_start(Value *value, const Text *from);

void value_add_literal(Value *value, const char *start, const char *end);

/* Replaces the backslash sequences. */
void value_add_escaped(Value *value, const char *start, const char *end);

/* Adds a stand-in for the substitution at `start`, whose result only a run would show. */
void value_add_unknown(Value *value, const char *start);

/* The text lasts until value_free. */
Text value_finish(Value *value);

void value_free(Value *value);

#endif
