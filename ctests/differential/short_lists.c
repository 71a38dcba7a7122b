/* Every short string over the characters that mean something, as a list and as an element. */
#include "list_probes.h"

static Tcl_Interp *interp;

static void probe(const Text *text) {
    probe_list_syntax(interp, text->bytes, text->length);
}

static void probe_up_to_nul(const Text *text) {
    say_bytes("in", text->bytes, text->length);
    probe_quoting(text->bytes, -1);
    say_end();
}

int main(void) {
    interp = Tcl_CreateInterp();
    FOR_EVERY_TEXT("a \n{}[]$;\"\\#", 5, probe);
    FOR_EVERY_TEXT("a \t\n\v\f\r{}]\"\\#x0\0\x01\x80\xC3", 3, probe);
    FOR_EVERY_TEXT(" {}\"\\\0", 5, probe);
    FOR_EVERY_TEXT("a \n{}]\"\\#\0", 4, probe_up_to_nul);
    Tcl_DeleteInterp(interp);
    return 0;
}
