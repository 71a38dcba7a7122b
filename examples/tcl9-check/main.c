/*
 * tcl9-check [--encoding NAME] FILE...
 *
 * Reports each variable that Tcl 9 reads differently from Tcl 8.6, or rejects. It finds variables
 * with the 8.6 parser, and asks the Tcl 9 parser about each.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tclval.h>

#include "source.h"

/* Exit statuses, each graver than the last. */
enum { CLEAN, FOUND, TROUBLE };

/* Tcl itself evaluates no deeper than this by default. */
enum { MAX_DEPTH = 1000 };

enum { EXCERPT_CHARACTERS = 60, LONGEST_CHARACTER = 4 };

typedef struct {
    const char *path;
    Source source;
    Tcl_Interp *interp;
    int depth;
    int status;
} Checker;

static void check_script(Checker *checker, const char *start, const char *end, const char *body_end);

/* Starts a line about `place`: a finding on stdout, or trouble on stderr. */
static FILE *report(Checker *checker, const char *place, int status) {
    FILE *stream = status == FOUND ? stdout : stderr;
    source_seek(&checker->source, place);
    fprintf(stream, "%s:%zu:%zu: ", checker->path, checker->source.line, checker->source.column);
    checker->status = status > checker->status ? status : checker->status;
    return stream;
}

/* Prints the start of some text, in UTF-8 and on one line. */
static void print_excerpt(const char *text, size_t length) {
    size_t most = (EXCERPT_CHARACTERS + 1) * LONGEST_CHARACTER, line = 0, characters = 0;
    TclVal_String excerpt;
    while (line < length && line < most && text[line] != '\n') {
        line++;
    }
    TclVal_StringLength(text, line, &characters, NULL);
    size_t shown = characters < EXCERPT_CHARACTERS ? characters : EXCERPT_CHARACTERS;
    if (TclVal_StringRange(text, line, 0, shown, &excerpt, NULL) == TCLVAL_OK) {
        printf("%s%s", excerpt.bytes, shown < characters || line < length ? "..." : "");
        TclVal_Free(excerpt.bytes);
    }
}

/*
 * Whether Tcl 9 accepts the variable itself. The substitutions in its index are left out, since
 * each gets its own turn. If not, the interpreter holds the reason.
 */
static int tcl9_accepts(Tcl_Interp *interp, const Tcl_Token *variable) {
    const Tcl_Token *last = variable + variable->numComponents;
    const char *copied = variable->start;
    Tcl_DString text;
    Tcl_Parse parse;
    Tcl_DStringInit(&text);
    for (const Tcl_Token *part = variable + 1; part <= last; part += 1 + part->numComponents) {
        if (part->type != TCL_TOKEN_TEXT) {
            Tcl_DStringAppend(&text, copied, part->start - copied);
            Tcl_DStringAppend(&text, "-", 1);
            copied = part->start + part->size;
        }
    }
    Tcl_DStringAppend(&text, copied, variable->start + variable->size - copied);
    int code = TclVal_ParseCommand(TCLVAL_TCL9, interp, Tcl_DStringValue(&text),
                                   Tcl_DStringLength(&text), 0, &parse);
    Tcl_FreeParse(&parse);
    Tcl_DStringFree(&text);
    return code == TCL_OK;
}

static void check_variable(Checker *checker, const Tcl_Token *variable, const char *body_end) {
    const Tcl_Token *name = variable + 1;
    const char *brace = variable->start + 1, *after;
    Tcl_Parse parse;
    if (tcl9_accepts(checker->interp, variable)) {
        return;
    }
    report(checker, variable->start, FOUND);
    /* Tcl 9 ends a braced name where it would end a braced word, which may be further on. */
    if (*brace == '{' && Tcl_ParseBraces(NULL, brace, body_end - brace, &parse, 0, &after) == TCL_OK) {
        Tcl_FreeParse(&parse);
        printf("Tcl 9 reads the variable \"");
        print_excerpt(name->start, after - 1 - name->start);
        printf("\" where 8.6 reads \"");
        print_excerpt(name->start, name->size);
        printf("\"\n");
    } else {
        printf("Tcl 9 rejects ");
        print_excerpt(variable->start, variable->size);
        printf(": %s\n", Tcl_GetStringResult(checker->interp));
    }
}

static int is_script(const char *start, const char *end) {
    Tcl_Parse parse;
    for (; start < end; start = parse.commandStart + parse.commandSize) {
        if (Tcl_ParseCommand(NULL, start, end - start, 0, &parse) != TCL_OK) {
            return 0;
        }
        Tcl_FreeParse(&parse);
    }
    return 1;
}

static void check_token(Checker *checker, const Tcl_Token *token, const char *body_end) {
    const char *first = token->start, *last = first + token->size - 1;
    switch (token->type) {
    case TCL_TOKEN_VARIABLE:
        check_variable(checker, token, body_end);
        break;
    case TCL_TOKEN_COMMAND:
        check_script(checker, first + 1, last, body_end);
        break;
    case TCL_TOKEN_EXPAND_WORD:
        first += strlen("{*}");
        /* fall through */
    case TCL_TOKEN_WORD:
    case TCL_TOKEN_SIMPLE_WORD:
        if (*first == '{' && is_script(first + 1, last)) {
            check_script(checker, first + 1, last, last);
        }
    }
}

/* `body_end` is the end of the braced body or the file that the script is part of. */
static void check_script(Checker *checker, const char *start, const char *end, const char *body_end) {
    Tcl_Parse parse;
    if (checker->depth > MAX_DEPTH) {
        fprintf(report(checker, start, TROUBLE), "not checked: nested over %d deep\n", MAX_DEPTH);
        return;
    }
    checker->depth++;
    for (; start < end; start = parse.commandStart + parse.commandSize) {
        if (Tcl_ParseCommand(checker->interp, start, end - start, 0, &parse) != TCL_OK) {
            fprintf(report(checker, parse.term, TROUBLE), "%s; not checked from this command on\n",
                    Tcl_GetStringResult(checker->interp));
            break;
        }
        for (int i = 0; i < parse.numTokens; i++) {
            check_token(checker, &parse.tokenPtr[i], body_end);
        }
        Tcl_FreeParse(&parse);
    }
    checker->depth--;
}

static void check_file(Checker *checker, const char *path, const char *encoding) {
    Source *source = &checker->source;
    const char *trouble = source_read(source, path, encoding);
    if (trouble) {
        fprintf(stderr, "%s: %s\n", path, trouble);
        checker->status = TROUBLE;
        return;
    }
    if (!source_is_utf8(source)) {
        fprintf(stderr, "%s: note: not UTF-8, so read as Latin-1; --encoding names another\n", path);
    }
    checker->path = path;
    check_script(checker, source->text, source->text + source->length, source->text + source->length);
    free(source->text);
}

int main(int argc, char **argv) {
    const char *encoding = argc > 2 && strcmp(argv[1], "--encoding") == 0 ? argv[2] : NULL;
    int first = encoding ? 3 : 1;
    if (first >= argc || argv[first][0] == '-') {
        fprintf(stderr, "usage: %s [--encoding NAME] FILE...\n"
                        "Reports each variable that Tcl 9 reads differently from 8.6, or rejects.\n"
                        "Exits with 0 if there is none, 1 if there is, and 2 on trouble.\n", argv[0]);
        return TROUBLE;
    }
    Checker checker = {.interp = Tcl_CreateInterp(), .status = CLEAN};
    for (int i = first; i < argc; i++) {
        check_file(&checker, argv[i], encoding);
    }
    Tcl_DeleteInterp(checker.interp);
    return checker.status;
}
