/* Random edits of a dynamic string, with its capacity after each. */
#include "text.h"
#include "transcript.h"

static void append(Tcl_DString *string, const Text *text) {
    int length = random_one_in(3) ? -1 : text->length;
    say_bytes("append", text->bytes, text->length);
    say_int("length", length);
    say_int("returns", Tcl_DStringAppend(string, text->bytes, length) == string->string);
}

static void append_element(Tcl_DString *string, const Text *text) {
    const char *element = random_one_in(6) ? "#a" : text->bytes;
    say_str("element", element);
    say_int("returns", Tcl_DStringAppendElement(string, element) == string->string);
}

static void append_own_tail(Tcl_DString *string) {
    int start = random_below(string->length + 1);
    say_int("tail", start);
    Tcl_DStringAppend(string, string->string + start, string->length - start);
}

static void set_length(Tcl_DString *string) {
    int old_length = string->length;
    int length = random_one_in(2) ? random_between(-1, old_length + 250)
                                  : string->spaceAvl + random_between(-3, 1);
    say_int("resize", length);
    Tcl_DStringSetLength(string, length);
    if (length > old_length) {
        memset(string->string + old_length, '.', length - old_length);
    }
}

static void edit(Tcl_DString *string) {
    Text text;
    text_random(&text, random_one_in(5) ? 300 : 8, WITH_ALL);
    switch (string->spaceAvl > 5000 ? 0 : random_below(14)) {
    case 0:
        say("free");
        Tcl_DStringFree(string);
        break;
    case 1:
        set_length(string);
        break;
    case 2:
        append_own_tail(string);
        break;
    case 3 ... 4:
        say("start");
        Tcl_DStringStartSublist(string);
        break;
    case 5:
        say("end");
        Tcl_DStringEndSublist(string);
        break;
    case 6 ... 8:
        append(string, &text);
        break;
    default:
        append_element(string, &text);
    }
}

int main(void) {
    /* Under the preload, tclval leaves every call to a Tcl that has not started. */
    Tcl_FindExecutable(NULL);
    Tcl_DString string;
    Tcl_DStringInit(&string);
    for (int round = random_rounds(30000); round > 0; round--) {
        edit(&string);
        say_briefly("now", string.string, string.length + 1);
        say_int("room", string.spaceAvl);
        say_int("inline", string.string == string.staticSpace);
        say_end();
    }
    Tcl_DStringFree(&string);
    return 0;
}
