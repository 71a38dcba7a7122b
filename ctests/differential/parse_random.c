/* Every parser function on random scripts, whole and broken, with each field of Tcl_Parse. */
#include "parsing.h"

static const char *const pieces[] = {
    "a", "b1", "_", "word", " ", " ", "  ", "\t", "\r", "\v", "\f", "\n", "\n", ";", "#", " #", "{",
    "}", "{}", "{*}", "{*}", "*", "\"", "\"", "[", "]", "]", "$", "$a", "$a(", "$(", "${", "(", ")",
    ")", ":", "::", ":::", "\\", "\\\\", "\\\n", "\\\n \t", "#\\\n\n", "\\x41", "\\u12", "\\U1F600", "\\400",
    "\\{", "\\}", "\\\"", "\\]", "\xc3\xa9", "\xc0\x80", "\xf0\x9f\x98\x80", "\xf0\x9f\x98", "\x80",
    "\xed\xa0\xbd", "\xed\xb8\x80", "" /* stands for NUL */, "a-long-run-of-plain-text-to-fill-a-block",
};

static void add_noise(int most) {
    for (int n = random_below(most + 1); n > 0; n--) {
        add(RANDOM_PICK(pieces));
    }
}

static void add_words(int depth);

/* Text and substitutions, nearly always well formed, since noise alone seldom nests. */
static void add_parts(int depth) {
    static const char *const plain[] = {"x", "name", "$v", "$a::b", "${a b}", "\\n", "\\ ", "$"};
    for (int n = random_below(3); n >= 0; n--) {
        switch (random_below(depth > 0 ? 8 : 1)) {
        case 1: add("["), add_words(depth - 1), add("]"); break;
        case 2: add("$arr("), add_parts(depth - 1), add(")"); break;
        default: add(random_one_in(25) ? RANDOM_PICK(pieces) : RANDOM_PICK(plain));
        }
    }
}

static void add_words(int depth) {
    static const char *const gaps[] = {" ", " ", " ", " ", "\t ", " \\\n  ", "\n", ";", "\n# c\n",
                                       "\n#\\\n\n"};
    for (int n = random_below(5); n > 0; n--) {
        if (random_one_in(6)) {
            add("{*}");
        }
        switch (random_below(depth > 0 ? 4 : 1)) {
        case 1: add("{"), add_words(depth - 1), add("}"); break;
        case 2: add("\""), add_parts(depth - 1), add("\""); break;
        default: add_parts(depth);
        }
        if (n > 1 || random_one_in(4)) {
            add(RANDOM_PICK(gaps));
        }
    }
}

/* Adds `first` and random text. */
static void make_script(const char *first) {
    clear_input();
    if (first) {
        add(first);
    }
    if (random_one_in(2)) {
        add_noise(10);
    } else {
        add_words(random_between(1, 4));
        add_noise(random_below(3));
    }
    say_bytes("script", input.bytes, input.length);
}

static void try_command(void) {
    Tcl_Parse parse;
    make_script(NULL);
    int nested = random_below(3), length = random_one_in(8) ? -1 : input.length;
    say_int("nested", nested);
    say_int("length", length);
    int code = Tcl_ParseCommand(maybe_interp(), input.bytes, length, nested, &parse);
    say_offset("comment", parse.commentStart);
    say_int("commentSize", parse.commentSize);
    say_offset("command", parse.commandStart);
    say_int("commandSize", parse.commandSize);
    say_parse(code, &parse);
    Tcl_FreeParse(&parse);
    say_int("complete", Tcl_CommandComplete(input.bytes));
    say_end();
}

/* Parses one piece after another into the same Tcl_Parse. The first byte is never checked. */
static void try_pieces(void) {
    static const char *const firsts[] = {"{", "\"", "$", "$a(", "${", "x"};
    Tcl_Parse parse;
    int code = TCL_OK;
    make_script(RANDOM_PICK(firsts));
    for (int append = 0; code == TCL_OK && append < 4; append++) {
        int skip = append ? random_below(input.length + 1) : 0;
        int length = input.length - skip;
        const char *start = input.bytes + skip, *term = NULL;
        int kind = random_one_in(8) ? "{\"$"[random_below(3)] : *start;
        say_int("skip", skip);
        say_int("kind", kind);
        if (kind == '{') {
            code = Tcl_ParseBraces(maybe_interp(), start, length, &parse, append, &term);
        } else if (kind == '$') {
            code = Tcl_ParseVarName(maybe_interp(), start, length, &parse, append);
        } else {
            code = Tcl_ParseQuotedString(maybe_interp(), start, length, &parse, append, &term);
        }
        say_offset("after", term);
        if (length == 0) {
            say_int("code", code);
        } else {
            say_parse(code, &parse);
        }
    }
    Tcl_FreeParse(&parse);
    say_end();
}

int main(void) {
    interp = Tcl_CreateInterp();
    for (int round = random_rounds(25000); round > 0; round--) {
        try_command();
        if (round % 2) {
            try_pieces();
        }
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
