/* Lists and elements that span several vectors, with special bytes at every offset. */
#include "list_probes.h"

enum { WIDEST_BLOCK = 64 };

static const struct {
    const char *open, *close;
} WRAPPERS[] = {{"", ""}, {"{", "}"}, {"\"", "\""}};

static Tcl_Interp *interp;

/* Moves the text to a random alignment, among bytes that a kernel must not take for input. */
static void probe(const Text *text) {
    static char arena[TEXT_CAPACITY + 3 * WIDEST_BLOCK];
    char *bytes = arena + random_below(WIDEST_BLOCK);
    memset(arena, "{}\"\\ "[random_below(5)], sizeof arena);
    memcpy(bytes, text->bytes, text->length + 1);
    probe_list_syntax(interp, bytes, text->length);

    /* A counted string ends at its count, whatever follows. */
    int cut = random_below(text->length + 1);
    say_int("cut", cut);
    probe_find_elements(bytes, cut);
    probe_quoting(bytes, cut);
    say_end();
}

/* `offset` letters, `repeats` times `byte`, `piece`, and `tail` more letters; in each wrapper. */
static void probe_in_filler(int offset, char byte, int repeats, const char *piece, int tail) {
    for (int wrapper = 0; wrapper < 3; wrapper++) {
        Text text;
        text_clear(&text);
        text_add(&text, WRAPPERS[wrapper].open);
        text_repeat(&text, 'a', offset);
        text_repeat(&text, byte, repeats);
        text_add(&text, piece);
        text_repeat(&text, 'z', tail);
        text_add(&text, WRAPPERS[wrapper].close);
        probe(&text);
    }
}

static void every_special_at_every_offset(void) {
    for (int offset = 0; offset <= 2 * WIDEST_BLOCK + 2; offset++) {
        for (size_t i = 0; i < sizeof LIST_PIECES / sizeof *LIST_PIECES; i++) {
            probe_in_filler(offset, 0, 0, LIST_PIECES[i], random_one_in(3) ? 0 : random_below(70));
        }
        probe_in_filler(offset, '\0', 1, "", random_below(70));
        probe_in_filler(offset, '\\', random_below(2), RANDOM_PICK(CHARACTER_PIECES), 9);
    }
}

/* Whether the byte after a run is hidden depends on the whole run, which may start blocks earlier. */
static void backslash_runs_across_boundaries(void) {
    static const int runs[] = {1, 2, 3, 4, 15, 16, 17, 31, 32, 33, 63, 64, 65, 128, 129};
    static const char *const followers[] = {"{", "}", "\"", " ", "\n", ""};
    for (size_t run = 0; run < sizeof runs / sizeof *runs; run++) {
        for (int offset = 0; offset <= WIDEST_BLOCK; offset++) {
            probe_in_filler(offset, '\\', runs[run], RANDOM_PICK(followers), 0);
            probe_in_filler(offset, '\\', runs[run], RANDOM_PICK(followers), random_below(40));
        }
    }
}

static void runs_of_spaces_and_braces(void) {
    for (int run = 1; run <= 2 * WIDEST_BLOCK + 2; run++) {
        probe_in_filler(random_below(3), " \t\n"[run % 3], run, "", random_below(3));
        for (int closed = run - 1; closed <= run + 1; closed++) {
            Text text;
            text_clear(&text);
            text_repeat(&text, '{', run);
            text_repeat(&text, 'a', random_below(3));
            text_repeat(&text, '}', closed);
            probe(&text);
        }
    }
}

/* The message quotes at most 20 bytes, and drops what looks like part of a character. */
static void junk_after_an_element(void) {
    for (int round = random_rounds(3000); round > 0; round--) {
        Text text;
        text_clear(&text);
        text_add(&text, round % 2 ? "{a}" : "\"a\"");
        text_repeat(&text, 'x', random_below(22));
        text_add_random(&text, random_below(8), WITH_ALL);
        probe(&text);
    }
}

/* Random text seldom parses far, so this makes text that mostly does. */
static void add_elements(Text *text, int count, int depth) {
    for (; count > 0; count--) {
        int wrapper = random_below(3);
        text_add(text, WRAPPERS[wrapper].open);
        if (wrapper == 1 && depth > 0) {
            add_elements(text, random_below(4), depth - 1);
        }
        for (int part = random_between(1, 3); part > 0; part--) {
            const char *piece = RANDOM_PICK(LIST_PIECES);
            text_add_random(text, random_below(random_one_in(8) ? 90 : 6), WITH_CHARACTERS);
            if (random_one_in(3)) {
                text_add(text, piece[0] == '\\' && piece[1] ? "" : "\\");
                text_add(text, piece);
            }
        }
        text_add(text, WRAPPERS[wrapper].close);
        text_repeat(text, random_one_in(4) ? "\t\n\v\f\r"[random_below(5)] : ' ',
                    random_one_in(9) ? random_between(2, 40) : 1);
    }
}

static void random_lists(void) {
    for (int round = random_rounds(2500); round > 0; round--) {
        Text text;
        probe(text_random(&text, 400, WITH_ALL));
        text_clear(&text);
        add_elements(&text, random_between(1, 12), 2);
        if (random_one_in(3)) {
            text.bytes[random_below(text.length)] = "{}\"\\ \0"[random_below(6)];
        }
        probe(&text);
    }
}

static void random_merges(void) {
    enum { MOST_ELEMENTS = 150 };
    static Text texts[MOST_ELEMENTS];
    const char *elements[MOST_ELEMENTS];
    for (int round = random_rounds(600); round > 0; round--) {
        int count = random_below(random_one_in(10) ? MOST_ELEMENTS : 8);
        for (int i = 0; i < count; i++) {
            elements[i] = text_random(&texts[i], 80, WITH_ALL_BUT_NUL)->bytes;
            say_str("in", elements[i]);
        }
        char *list = Tcl_Merge(count, elements);
        say_str("merge", list);
        say_end();
        Tcl_Free(list);
    }
}

int main(void) {
    interp = Tcl_CreateInterp();
    every_special_at_every_offset();
    backslash_runs_across_boundaries();
    runs_of_spaces_and_braces();
    junk_after_an_element();
    random_lists();
    random_merges();
    Tcl_DeleteInterp(interp);
    return 0;
}
