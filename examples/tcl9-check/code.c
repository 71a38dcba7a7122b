/*
 * In Tcl any value can be code. So the value of each word is read in turn: in its role, if the command
 * is known, and else as what it looks like. Whatever fits no grammar is still searched for variables.
 */
#include "code.h"

#include <string.h>

#include "roles.h"

/* Tcl itself evaluates no deeper than this by default. */
enum { MAX_DEPTH = 1000 };

/* Each layer of quoting that is undone costs a copy of its text. */
enum { MAX_LAYERS = 32 };

/* Each variable that is never closed costs a search to the end of its text. */
enum { MAX_UNCLOSED = 1000 };

static void read_as(Checker *checker, Text text, Role role);
static void read_script(Checker *checker, const Text *text, const char *start, const char *end, Role role);

static void trouble(Checker *checker, const Text *text, const char *place, Tcl_Obj *message) {
    report_add(checker->report, text_origin(text, place), TROUBLE, message);
}

/* Says whether the text at `place` can be gone into. If so, the caller ends with `depth--`. */
static bool descend(Checker *checker, const Text *text, const char *place) {
    if (checker->depth > MAX_DEPTH) {
        trouble(checker, text, place, Tcl_ObjPrintf("not checked: nested over %d deep", MAX_DEPTH));
        return false;
    }
    checker->depth++;
    return true;
}

static bool start_value(Checker *checker, Value *value, const Text *from) {
    if (from->layers == MAX_LAYERS) {
        trouble(checker, from, from->start, Tcl_ObjPrintf("not checked: quoted over %d times", MAX_LAYERS));
        return false;
    }
    if (!value_start(value, from)) {
        trouble(checker, from, from->start, Tcl_ObjPrintf("not checked: out of memory"));
        return false;
    }
    return true;
}

/* Reads a value that has been made, and frees it. */
static void read_value(Checker *checker, Value *value, Role role) {
    read_as(checker, value_finish(value), role);
    value_free(value);
}

/* Checks the variables and the commands in `owner`, at any depth. */
static void read_substitutions(Checker *checker, const Text *text, const Tcl_Token *owner) {
    for (const Tcl_Token *token = owner; token < token_after(owner); token++) {
        if (token->type == TCL_TOKEN_VARIABLE) {
            check_variable(checker, text, token);
        } else if (token->type == TCL_TOKEN_COMMAND && descend(checker, text, token->start + 1)) {
            read_script(checker, text, token->start + 1, token->start + token->size - 1, SCRIPT);
            checker->depth--;
        }
    }
}

/* Checks a word of a command or a value in an expression, and then the value that it gives. */
static void read_word(Checker *checker, const Text *text, const Tcl_Token *word, Role role) {
    const Tcl_Token *first = word + 1, *last = word + word->numComponents;
    Text inside = text_part(text, first->start, first->start + first->size);
    bool is_braced = word->start[word->type == TCL_TOKEN_EXPAND_WORD ? strlen("{*}") : 0] == '{';
    Value value;
    read_substitutions(checker, text, word);
    role = role == UNKNOWN && is_braced ? BRACED : role;
    if (first == last && first->type == TCL_TOKEN_TEXT) {
        read_as(checker, inside, role);
        return;
    }
    for (const Tcl_Token *part = first; part <= last; part = token_after(part)) {
        inside.end = part->start + part->size;
    }
    if (!start_value(checker, &value, &inside)) {
        return;
    }
    for (const Tcl_Token *part = first; part <= last; part = token_after(part)) {
        switch (part->type) {
        case TCL_TOKEN_TEXT: value_add_literal(&value, part->start, part->start + part->size); break;
        case TCL_TOKEN_BS: value_add_escaped(&value, part->start, part->start + part->size); break;
        default: value_add_unknown(&value, part->start);
        }
    }
    read_value(checker, &value, role);
}

static void read_command(Checker *checker, const Text *text, const Tcl_Parse *command) {
    const Tcl_Token *word = command->tokenPtr;
    Tcl_DString roles;
    Tcl_DStringInit(&roles);
    Tcl_DStringSetLength(&roles, command->numWords);
    find_roles(command, Tcl_DStringValue(&roles));
    for (const char *role = Tcl_DStringValue(&roles); *role; role++, word = token_after(word)) {
        read_word(checker, text, word, *role);
    }
    Tcl_DStringFree(&roles);
}

/* Reads the commands in a part of `text`. Unless its role is known, a comment may be none. */
static void read_script(Checker *checker, const Text *text, const char *start, const char *end, Role role) {
    Tcl_Parse parse;
    for (; start < end; start = parse.commandStart + parse.commandSize) {
        int code = Tcl_ParseCommand(checker->interp, start, end - start, 0, &parse);
        if (code != TCL_OK && checker->depth == 1) {
            const char *why = Tcl_GetStringResult(checker->interp);
            trouble(checker, text, parse.term, Tcl_ObjPrintf("%s; not checked from this command on", why));
            return;
        }
        if (code != TCL_OK) {
            read_as(checker, text_part(text, start, end), UNKNOWN);
            return;
        }
        if (role != SCRIPT && parse.commentStart) {
            const char *comments = parse.commentStart;
            read_as(checker, text_part(text, comments, comments + parse.commentSize), UNKNOWN);
        }
        read_command(checker, text, &parse);
        Tcl_FreeParse(&parse);
    }
}

static bool is_script(const Text *text) {
    Tcl_Parse parse;
    for (const char *next = text->start; next < text->end; next = parse.commandStart + parse.commandSize) {
        if (Tcl_ParseCommand(NULL, next, text->end - next, 0, &parse) != TCL_OK) {
            return false;
        }
        Tcl_FreeParse(&parse);
    }
    return true;
}

/* Returns false if `text` is no expression. */
static bool read_expression(Checker *checker, const Text *text) {
    Tcl_Parse parse;
    if (Tcl_ParseExpr(NULL, text->start, text->end - text->start, &parse) != TCL_OK) {
        return false;
    }
    for (const Tcl_Token *token = parse.tokenPtr; token < parse.tokenPtr + parse.numTokens;) {
        const Tcl_Token *first = token + 1;
        if (first->type == TCL_TOKEN_OPERATOR) {
            check_operator(checker, text, first);
            token = token_after(first);
        } else {
            read_word(checker, text, first->type == TCL_TOKEN_WORD ? first : token, UNKNOWN);
            token = token_after(token);
        }
    }
    Tcl_FreeParse(&parse);
    return true;
}

static int next_element(const Text *list, size_t *offset, TclVal_Element *element) {
    return TclVal_NextElement(list->start, list->end - list->start, offset, element, NULL);
}

static bool has_pairs(const Text *text) {
    TclVal_Element element;
    size_t offset = 0, count = 0;
    int code;
    while ((code = next_element(text, &offset, &element)) == TCLVAL_OK) {
        count++;
    }
    return code == TCLVAL_END && count % 2 == 0;
}

/* Returns false if `text` is no list of patterns and bodies. */
static bool read_arms(Checker *checker, const Text *text) {
    TclVal_Element pattern, body;
    size_t offset = 0;
    if (!has_pairs(text)) {
        return false;
    }
    while (next_element(text, &offset, &pattern) == TCLVAL_OK) {
        next_element(text, &offset, &body);
        Text script = text_part(text, body.text.bytes, body.text.bytes + body.text.length);
        Value value;
        if (body.literal) {
            read_as(checker, script, SCRIPT);
        } else if (start_value(checker, &value, &script)) {
            value_add_escaped(&value, script.start, script.end);
            read_value(checker, &value, SCRIPT);
        }
    }
    return true;
}

/* The first `$` from `place` on that no backslash hides, or the end. */
static const char *next_dollar(const char *place, const char *end) {
    while (place < end && *place != '$') {
        place += *place == '\\' && place + 1 < end ? 2 : 1;
    }
    return place;
}

/* Checks the variable at `dollar` and returns its end, or NULL if it has none. */
static const char *read_variable(Checker *checker, const Text *text, const char *dollar) {
    Tcl_Parse parse;
    if (Tcl_ParseVarName(NULL, dollar, text->end - dollar, &parse, 0) != TCL_OK) {
        if (dollar[1] != '{') {
            check_unclosed_index(checker, text, dollar);
        }
        return NULL;
    }
    const char *end = dollar + parse.tokenPtr->size;
    read_substitutions(checker, text, parse.tokenPtr);
    Tcl_FreeParse(&parse);
    return end;
}

/* Checks each variable, whatever stands around it, and then the text that `subst` would give. */
static void read_template(Checker *checker, const Text *text) {
    const char *copied = text->start, *place = copied;
    bool has_escapes = text->end - copied > 1 && memchr(copied, '\\', text->end - copied - 1);
    Value value;
    if (has_escapes && !start_value(checker, &value, text)) {
        return;
    }
    for (int unclosed = 0; (place = next_dollar(place, text->end)) < text->end;) {
        const char *dollar = place, *end = read_variable(checker, text, dollar);
        if (!end && ++unclosed > MAX_UNCLOSED) {
            Tcl_Obj *message = Tcl_ObjPrintf("not checked: over %d unclosed variables", MAX_UNCLOSED);
            trouble(checker, text, dollar, message);
            break;
        }
        place = end ? end : dollar + 1;
        /* A lone `$` stays, since a name may follow it once the escapes are replaced. */
        if (has_escapes && end != dollar + 1) {
            value_add_escaped(&value, copied, dollar);
            value_add_unknown(&value, dollar);
            copied = place;
        }
    }
    if (has_escapes) {
        value_add_escaped(&value, copied, place);
        read_value(checker, &value, UNKNOWN);
    }
}

/* Returns false if `text` fits no grammar that its role allows. */
static bool read_by_grammar(Checker *checker, const Text *text, Role role) {
    if (role == SCRIPT || (role == BRACED && is_script(text))) {
        read_script(checker, text, text->start, text->end, role);
        return true;
    }
    if (role == ARMS) {
        return read_arms(checker, text);
    }
    return (role == EXPRESSION || role == BRACED) && read_expression(checker, text);
}

static void read_as(Checker *checker, Text text, Role role) {
    if (!descend(checker, &text, text.start)) {
        return;
    }
    if (!read_by_grammar(checker, &text, role)) {
        text.doubtful |= role != TEMPLATE;
        read_template(checker, &text);
    }
    checker->depth--;
}

void check_code(Checker *checker, const char *start, const char *end) {
    read_as(checker, (Text) {.start = start, .end = end}, SCRIPT);
}
