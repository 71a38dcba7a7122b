/* Backslash sequences, one at a time and in running text. */
#include "tcl_private.h"
#include "text.h"
#include "transcript.h"

static void probe_collapse(const char *bytes, int length) {
    char collapsed[TEXT_CAPACITY + 1];
    if (!overruns_libtcl(bytes, length)) {
        say_briefly("collapsed", collapsed, TclCopyAndCollapse(length, bytes, collapsed) + 1);
    }
}

static void probe_sequence(const char *start, const Text *rest) {
    char sequence[TEXT_CAPACITY + 8], character[8];
    int length = sprintf(sequence, "%s%s", start, rest->bytes), read = -1;
    say_str("in", sequence);
    say_bytes("out", character, Tcl_UtfBackslash(sequence, &read, character));
    say_int("read", read);
    say_int("size", Tcl_UtfBackslash(sequence, NULL, NULL));
#if !TCL9
    say_int("byte", Tcl_Backslash(sequence, &read));
    say_int("read", read);
#endif
    probe_collapse(sequence, length);
    probe_collapse(sequence, length - 1);
    say_end();
}

static void after_backslash(const Text *text) {
    probe_sequence("\\", text);
}

static void every_first_byte(void) {
    static const char *const followers[] = {"", "1", "f", " ", "\x80", "\xA0\x80", "\x90\x80\x80"};
    for (int byte = 1; byte < 256; byte++) {
        for (size_t i = 0; i < sizeof followers / sizeof *followers; i++) {
            Text text;
            text_clear(&text);
            text_repeat(&text, byte, 1);
            text_add(&text, followers[i]);
            after_backslash(&text);
        }
    }
}

static void random_numeric_escapes(void) {
    static const char *const starts[] = {"\\", "\\x", "\\u", "\\ud", "\\U", "\\U00", "\\U0010"};
    static const char digits[] = "00000111234789aAbdDfFFg\\";
    for (int round = random_rounds(10000); round > 0; round--) {
        Text text;
        text_clear(&text);
        for (int count = random_below(11); count > 0; count--) {
            text_repeat(&text, digits[random_below(sizeof digits - 1)], 1);
        }
        probe_sequence(RANDOM_PICK(starts), &text);
    }
}

static void random_text(void) {
    for (int round = random_rounds(5000); round > 0; round--) {
        Text text;
        after_backslash(text_random(&text, 8, WITH_ALL_BUT_NUL));
        text_random(&text, 300, WITH_ALL);
        say_bytes("in", text.bytes, text.length);
        probe_collapse(text.bytes, text.length);
        say_end();
    }
}

static void long_continuation_lines(void) {
    for (int blanks = 0; blanks < 300; blanks += 7) {
        Text text;
        text_clear(&text);
        text_repeat(&text, blanks % 2 ? ' ' : '\t', blanks);
        text_add(&text, "\n");
        probe_sequence("\\\n", &text);
    }
}

int main(void) {
    /* Under the preload, tclval leaves every call to a Tcl that has not started. */
    Tcl_FindExecutable(NULL);
    every_first_byte();
    FOR_EVERY_TEXT("xuU0378f\n \t", 3, after_backslash);
    FOR_EVERY_TEXT("a\x80\x90\xA0\xB8\xC0\xE0\xED\xF0\xF4", 4, after_backslash);
    random_numeric_escapes();
    random_text();
    long_continuation_lines();
    return 0;
}
