/*
 * Parses every command of every script in tcllib, and those inside its braces and brackets. Each
 * top-level command gets a line, with a digest of all that was found in it.
 */
#include <stdint.h>

#include "tcllib.h"
#include "transcript.h"

static const char *file_start;
static uint64_t digest;
static int commands;

#define MIX(value) (digest = (digest ^ (uint64_t) (value)) * 0x100000001b3 + (digest >> 32))
#define MIX_PLACE(pointer) MIX((pointer) ? (pointer) - file_start : -1)

static void mix_script(const char *start, const char *end, int nested);

/* Returns where the next command starts; after an error that is the end. */
TRANSCRIPT_HOT const char *mix_command(const char *start, const char *end, int nested) {
    Tcl_Parse parse;
    int code = Tcl_ParseCommand(NULL, start, end - start, nested, &parse);
    commands++;
    MIX(code), MIX(parse.errorType), MIX(parse.incomplete), MIX_PLACE(parse.term);
    MIX_PLACE(parse.commentStart), MIX(parse.commentSize);
    MIX_PLACE(parse.commandStart), MIX(parse.commandSize);
    MIX(parse.numWords), MIX(parse.numTokens);
    for (int i = 0; code == TCL_OK && i < parse.numTokens; i++) {
        const Tcl_Token *token = &parse.tokenPtr[i];
        const char *after = token->start + token->size;
        MIX(token->type), MIX_PLACE(token->start), MIX(token->size), MIX(token->numComponents);
        if (token->type == TCL_TOKEN_COMMAND) {
            mix_script(token->start + 1, after, 1);
        } else if (token->type & (TCL_TOKEN_WORD | TCL_TOKEN_SIMPLE_WORD) && *token->start == '{') {
            mix_script(token->start + 1, after - 1, 0);
        }
    }
    Tcl_FreeParse(&parse);
    return parse.commandStart + parse.commandSize;
}

static void mix_script(const char *start, const char *end, int nested) {
    while (start < end) {
        start = mix_command(start, end, nested);
    }
}

static void parse_file(const ScriptFile *file) {
    const char *text = file->text;
    size_t size = file->size;
    file_start = text;
    say_str("file", file->path);
    say_int("complete", Tcl_CommandComplete(text));
    say_end();
    for (const char *next = text; next < text + size; say_end()) {
        say_str("file", file->name);
        say_int("offset", next - text);
        digest = 0;
        next = mix_command(next, text + size, 0);
        say_int("digest", (long long) digest);
    }
}

int main(void) {
    Tcl_FindExecutable(NULL);
    say_int("files", visit_tcllib(parse_file));
    say_int("commands", commands);
    say_end();
    return 0;
}
