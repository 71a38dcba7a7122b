/* Random versions of packages, provided and asked for; and Tcl's own. */
#include "outcome.h"
#include "random.h"

static void add_version(Tcl_DString *text, int may_be_bad) {
    static const char *const numbers[] = {"0", "1", "1", "1", "2", "01", "10", "99999999999999999999"};
    static const char *const faults[] = {".", "x", "a1b1", " ", "-"};
    int has_letter = 0;
    Tcl_DStringAppend(text, RANDOM_PICK(numbers), -1);
    while (random_one_in(2)) {
        int is_letter = !has_letter && random_one_in(4);
        has_letter |= is_letter;
        Tcl_DStringAppend(text, !is_letter ? "." : random_one_in(2) ? "a" : "b", -1);
        Tcl_DStringAppend(text, RANDOM_PICK(numbers), -1);
    }
    if (may_be_bad && random_one_in(12)) {
        Tcl_DStringAppend(text, RANDOM_PICK(faults), -1);
    }
}

static void use_package(Tcl_Interp *interp, const char *name, int *is_provided) {
    static char data[3];
    void *found = data;
    int way = random_below(5), exact = random_one_in(3);
    Tcl_DString text;
    Tcl_DStringInit(&text);
    /* libtcl stores a first version unchecked, and crashes later if it is bad. */
    add_version(&text, way > 0 || *is_provided);
    if (way > 0 && random_one_in(3)) {
        Tcl_DStringAppend(&text, "-", -1);
        if (!random_one_in(3)) {
            add_version(&text, 1);
        }
    }
    const char *version = way > 0 && random_one_in(8) ? NULL : text.string;
    say_str("version", version);
    say_int("exact", exact);
    Tcl_ResetResult(interp);
    Tcl_SetResult(interp, "untouched", TCL_STATIC);
    if (way == 0) {
        say_int("provide", Tcl_PkgProvideEx(interp, name, version, exact ? NULL : &data[random_between(1, 2)]));
        *is_provided = 1;
    } else if (way < 4) {
        say_str("require", Tcl_PkgRequireEx(interp, name, version, exact, &found));
    } else {
        say_str("present", Tcl_PkgPresentEx(interp, name, version, exact, &found));
    }
    say_int("data", found ? (char *) found - data : -1);
    say_error(interp);
    say_end();
    Tcl_DStringFree(&text);
}

int main(void) {
    static const char *const of_tcl[] = {"8", "8.5", "8.6", "8.6.0", "8.5-", "8.6-9", "8.7", "9.0", "x", "9", "9.0.0", "9.1", "8.6-"};
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int round = random_rounds(600); round > 0; round--) {
        char name[32];
        int is_provided = 0;
        sprintf(name, "package%d", round);
        for (int step = 0; step < 25; step++) {
            use_package(interp, name, &is_provided);
        }
    }
    for (size_t i = 0; i < 2 * sizeof of_tcl / sizeof *of_tcl; i++) {
        say_str("wanted", of_tcl[i / 2]);
        say_int("accepted", Tcl_PkgInitStubsCheck(interp, of_tcl[i / 2], i % 2) != NULL);
        say_end();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
