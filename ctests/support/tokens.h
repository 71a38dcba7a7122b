/* The tokens of a parse as text, for assertions. */
#ifndef TOKENS_H
#define TOKENS_H

#include "check.h"

static inline const char *type_name(int type) {
    switch (type) {
    case TCL_TOKEN_WORD: return "word";
    case TCL_TOKEN_SIMPLE_WORD: return "simple";
    case TCL_TOKEN_EXPAND_WORD: return "expand";
    case TCL_TOKEN_TEXT: return "text";
    case TCL_TOKEN_BS: return "bs";
    case TCL_TOKEN_COMMAND: return "command";
    case TCL_TOKEN_VARIABLE: return "var";
    case TCL_TOKEN_SUB_EXPR: return "sub";
    case TCL_TOKEN_OPERATOR: return "op";
    default: return "?";
    }
}

/* Frees `parse` and shows its tokens, each as its type, number of components if any, and <text>. */
static inline const char *shown(Tcl_Parse *parse) {
    static char text[1024];
    char *end = text;
    *end = '\0';
    for (int i = 0; i < parse->numTokens; i++) {
        const Tcl_Token *token = &parse->tokenPtr[i];
        end += sprintf(end, "%s%s%.0d<%.*s>", i ? " " : "", type_name(token->type),
                       (int) token->numComponents, (int) token->size, token->start);
    }
    Tcl_FreeParse(parse);
    return text;
}

#endif
