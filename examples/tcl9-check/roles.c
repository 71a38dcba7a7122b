#include "roles.h"

#include <stdbool.h>
#include <string.h>

/*
 * A command's first word or two, and a role for each of the others. `*` stands for any number of
 * unknown ones. Commands that join several arguments into one script are here only with one.
 */
static const struct {
    const char *name, *second, *roles;
} USAGES[] = {
    {"after", NULL, ".s"},       {"catch", NULL, "s*"},     {"constructor", NULL, ".s"},
    {"destructor", NULL, "s"},   {"dict", "for", "..s"},    {"dict", "map", "..s"},
    {"dict", "update", "*s"},    {"dict", "with", "*s"},    {"eval", NULL, "s"},
    {"expr", NULL, "e"},         {"for", NULL, "sess"},     {"foreach", NULL, "*s"},
    {"lmap", NULL, "*s"},        {"method", NULL, "..s"},   {"namespace", "eval", ".s"},
    {"proc", NULL, "..s"},       {"subst", NULL, "t"},      {"subst", "-nocommands", "t"},
    {"time", NULL, "s*"},        {"try", NULL, "s*"},       {"uplevel", NULL, "s"},
    {"uplevel", "1", "s"},       {"uplevel", "#0", "s"},    {"while", NULL, "es"},
};

/* Whether `word` is the literal `text`, which may be qualified as global. */
static bool is(const Tcl_Token *word, const char *text) {
    if (word->type != TCL_TOKEN_SIMPLE_WORD) {
        return false;
    }
    const char *start = word[1].start;
    size_t size = word[1].size, skipped = size > 2 && memcmp(start, "::", 2) == 0 ? 2 : 0;
    return size - skipped == strlen(text) && memcmp(start + skipped, text, size - skipped) == 0;
}

/* Spreads `usage` over `count` roles, if it fits that many. */
static void apply_usage(const char *usage, char *roles, size_t count) {
    size_t length = strlen(usage), before = strcspn(usage, "*");
    if (before == length ? count == length : count >= length - 1) {
        size_t after = before == length ? 0 : length - before - 1;
        memcpy(roles, usage, before);
        memcpy(roles + count - after, usage + length - after, after);
    }
}

static void find_roles_in_if(const Tcl_Token *word, char *roles, int count) {
    for (int i = 1; i < count; i++, word = token_after(word)) {
        roles[i] = i == 1 || is(word, "elseif") ? EXPRESSION : SCRIPT;
    }
}

static void find_roles_in_switch(const Tcl_Token *word, char *roles, int count) {
    int subject = 1;
    /* The last two words are never options. */
    for (bool is_value = false; subject < count - 2; subject++) {
        word = token_after(word);
        if (!is_value && word[1].start[0] != '-') {
            break;
        }
        if (is(word, "--")) {
            subject++;
            break;
        }
        is_value = is(word, "-matchvar") || is(word, "-indexvar");
    }
    /* Otherwise the arms are words of their own, unless a substitution gives an option. */
    if (subject == count - 2) {
        roles[count - 1] = ARMS;
    }
}

void find_roles(const Tcl_Parse *command, char *roles) {
    const Tcl_Token *name = command->tokenPtr;
    int count = command->numWords;
    memset(roles, UNKNOWN, count);
    for (int i = 0; i < command->numTokens; i++) {
        if (command->tokenPtr[i].type == TCL_TOKEN_EXPAND_WORD) {
            return;
        }
    }
    if (count < 2) {
        return;
    }
    if (is(name, "if")) {
        find_roles_in_if(name, roles, count);
    } else if (is(name, "switch")) {
        find_roles_in_switch(name, roles, count);
    }
    for (size_t i = 0; i < sizeof USAGES / sizeof *USAGES; i++) {
        int named = USAGES[i].second ? 2 : 1;
        if (is(name, USAGES[i].name) && (named == 1 || is(token_after(name), USAGES[i].second))) {
            apply_usage(USAGES[i].roles, roles + named, count - named);
        }
    }
}
