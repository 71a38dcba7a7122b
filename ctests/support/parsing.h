/* For the differential tests of the parsers: a text that is built up, and what a Tcl_Parse says of it. */
#ifndef PARSING_H
#define PARSING_H

#include "outcome.h"
#include "random.h"

static Tcl_Interp *interp;

/* libtcl may look at the byte after the end, so that is always a NUL. */
static struct {
    char bytes[4096];
    int length;
} input;

static inline void clear_input(void) {
    input.bytes[input.length = 0] = '\0';
}

/* The empty string stands for a NUL. */
static inline void add(const char *text) {
    int length = *text ? (int) strlen(text) : 1;
    if (input.length + length < (int) sizeof input.bytes) {
        memcpy(input.bytes + input.length, text, length);
        input.bytes[input.length += length] = '\0';
    }
}

static inline Tcl_Interp *maybe_interp(void) {
    return random_one_in(8) ? NULL : interp;
}

static inline void say_offset(const char *label, const char *pointer) {
    say_int(label, pointer ? pointer - input.bytes : -1);
}

/* Shows all but the tokens of a parse that returned `code`, and resets the result. */
static inline void say_parse_fields(int code, const Tcl_Parse *parse) {
    say_int("code", code);
    say_int("errorType", parse->errorType);
    say_int("incomplete", parse->incomplete);
    say_offset("term", parse->term);
    say_offset("string", parse->string);
    say_offset("end", parse->end);
    say_int("interp", parse->interp == interp);
    say_int("words", parse->numWords);
    say_int("tokens", parse->numTokens);
    if (code == TCL_OK) {
        say_int("fits", parse->numTokens <= parse->tokensAvailable);
    } else {
        say_int("freed", parse->tokenPtr == parse->staticTokens);
        say_outcome(interp, code);
        Tcl_ResetResult(interp);
    }
}

static inline void say_parse(int code, const Tcl_Parse *parse) {
    say_parse_fields(code, parse);
    for (Tcl_Size i = 0; code == TCL_OK && i < parse->numTokens; i++) {
        const Tcl_Token *token = &parse->tokenPtr[i];
        say_int("type", token->type);
        say_offset("at", token->start);
        say_int("size", token->size);
        say_int("parts", token->numComponents);
    }
}

#endif
