/* What Tcl's own commands do with their arguments. */
#ifndef ROLES_H
#define ROLES_H

#include <tclval.h>

typedef enum {
    UNKNOWN = '.',
    /* Unknown, but in braces, which is how code is written. */
    BRACED = 'b',
    SCRIPT = 's',
    EXPRESSION = 'e',
    /* The argument of `subst`. */
    TEMPLATE = 't',
    /* The list of patterns and bodies of a `switch`. */
    ARMS = 'a',
} Role;

/* Sets `roles[i]` for each word of a parsed command. */
void find_roles(const Tcl_Parse *command, char *roles);

/* The token after `token` and its components. */
static inline const Tcl_Token *token_after(const Tcl_Token *token) {
    return token + 1 + token->numComponents;
}

#endif
