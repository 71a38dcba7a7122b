/* Tcl_SplitList on long lists of words and simple braces, in which now and then something else stands. */
#include "random.h"
#include "transcript.h"

static const char *const flat[] = {"a", "longer", " ", " ", "\t\n", " {} ", " {a \"b\"} ", " {  } ", "x\"", "\xc3\xa9",
                                   " {a value that is longer than the sixty-four bytes of one block of the scanner} "};
static const char *const other[] = {"{", "}", " {", "} ", "\\", "\\ ", " \"a b\" ", " \"", " {a {b}} ", " {a}b ", " {a}{b} "};

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int round = random_rounds(3000); round > 0; round--) {
        Tcl_DString list, joined;
        const char **elements;
        Tcl_Size count;
        Tcl_DStringInit(&list);
        Tcl_DStringInit(&joined);
        for (int left = random_below(60); left > 0; left--) {
            Tcl_DStringAppend(&list, random_one_in(50) ? RANDOM_PICK(other) : RANDOM_PICK(flat), -1);
        }
        say_str("list", Tcl_DStringValue(&list));
        if (Tcl_SplitList(interp, Tcl_DStringValue(&list), &count, &elements) == TCL_OK) {
            for (Tcl_Size i = 0; i < count; i++) {
                Tcl_DStringAppend(&joined, elements[i], strlen(elements[i]) + 1);
            }
            say_int("ended", elements[count] == NULL);
            say_briefly("elements", Tcl_DStringValue(&joined), Tcl_DStringLength(&joined));
            Tcl_Free((char *) elements);
        } else {
            say_error(interp);
        }
        say_end();
        Tcl_DStringFree(&list);
        Tcl_DStringFree(&joined);
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
