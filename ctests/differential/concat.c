/* Tcl_Concat and Tcl_ConcatObj, which trim white space unless a backslash protects it. */
#include "inspect.h"
#include "text.h"

enum { MOST_WORDS = 5 };

/* As text, as a list that keeps its text, as a list without text, or as a list with its own. */
static Tcl_Obj *new_operand(const char *word, int form) {
    Tcl_Obj *obj = Tcl_NewStringObj(word, -1);
    Tcl_Size count;
    Tcl_IncrRefCount(obj);
    if (form > 0 && !overruns_libtcl(word, obj->length) &&
        Tcl_ListObjLength(NULL, obj, &count) == TCL_OK && obj->typePtr && form > 1) {
        Tcl_InvalidateStringRep(obj);
        if (form > 2) {
            Tcl_GetString(obj);
        }
    }
    return obj;
}

static void probe(int count, const char **words) {
    Tcl_Obj *operands[MOST_WORDS];
    int all_lists = random_one_in(2);
    for (int i = 0; i < count; i++) {
        operands[i] = new_operand(words[i], random_between(all_lists ? 2 : 0, 3));
        say_str("in", words[i]);
        say_state("as", operands[i]);
    }
    char *text = Tcl_Concat(count, words);
    say_str("concat", text);
    Tcl_Free(text);

    Tcl_Obj *joined = Tcl_ConcatObj(count, operands);
    Tcl_IncrRefCount(joined);
    say_state("joined", joined);
    say_obj("text", joined);
    for (int i = 0; i < count; i++) {
        say_state("after", operands[i]);
        Tcl_DecrRefCount(operands[i]);
    }
    Tcl_DecrRefCount(joined);
    say_end();
}

static void probe_alone_and_between(const Text *text) {
    probe(1, (const char *[]) {text->bytes});
    probe(3, (const char *[]) {"a", text->bytes, "z"});
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    FOR_EVERY_TEXT("a# \n\\\xC0\x80", 4, probe_alone_and_between);
    for (int round = random_rounds(5000); round > 0; round--) {
        Text texts[MOST_WORDS];
        const char *words[MOST_WORDS];
        int count = random_below(MOST_WORDS + 1);
        for (int i = 0; i < count; i++) {
            words[i] = text_random(&texts[i], 12, WITH_ALL_BUT_NUL)->bytes;
        }
        probe(count, words);
    }
    return 0;
}
