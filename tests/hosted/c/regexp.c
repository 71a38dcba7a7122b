/* Tcl_RegExpExecObj with the flags and counts that no script can pass. With an argument, says whose code matches. */
#include <tclInt.h>
#include <tclRegexp.h>

#include "check.h"
#include "random.h"
#include "transcript.h"

/* As an extension calls it. The program's own calls would go straight to libtcl. */
#define EXECUTE(interp, ...) ((Interp *) (interp))->stubTable->tcl_RegExpExecObj(interp, __VA_ARGS__)

static Tcl_Obj *joined(const char *const *pieces, int choices, int most) {
    Tcl_Obj *text = hold(Tcl_NewObj());
    for (int left = random_below(most + 1); left > 0; left--) {
        Tcl_AppendToObj(text, pieces[random_below(choices)], -1);
    }
    return text;
}

static void match(Tcl_Interp *interp, Tcl_RegExp regexp, int compile_flags) {
    static const char *const letters[] = {"a", "a", "b", "B", " ", "\n", "\xc3\xa9", "\xf0\x9f\x98\x80", "\x80"};
    Tcl_Obj *text = joined(letters, COUNT(letters), 9);
    int offset = random_one_in(2) ? 0 : random_below(12), wanted = random_between(-1, 4);
    int flags = (random_one_in(3) ? TCL_REG_NOTBOL : 0) | (random_one_in(3) ? TCL_REG_NOTEOL : 0);
    int outcome = EXECUTE(interp, regexp, text, offset, wanted, flags);
    say_obj("text", text);
    say_type("type", text);
    printf(" from %d flags %d: %d", offset, flags, outcome);

    Tcl_RegExpInfo info;
    Tcl_RegExpGetInfo(regexp, &info);
    int placed = outcome != 1 || compile_flags & TCL_REG_NOSUB ? 0 : wanted < 0 ? INT_MAX : wanted;
    for (int i = 0; i < placed && i <= info.nsubs; i++) {
        printf(" %ld..%ld", (long) info.matches[i].start, (long) info.matches[i].end);
    }
    if (compile_flags & TCL_REG_CANMATCH && placed > 0) {
        printf(" could start at %ld", (long) info.extendStart);
    }
    say_end();
    release(text);
}

static void compile_and_match(Tcl_Interp *interp) {
    static const char *const pieces[] = {"a", "b", ".", "^", "$", "|", "(a*)", "(a|ab)", "(b|$)", "(.)?", "\\y",
                                         "[^a]+", "(a+?)", "((a)|(b))*", "\\(a\\)", "\\s*", "(^a)"};
    static const int syntaxes[] = {TCL_REG_ADVANCED, TCL_REG_ADVANCED, TCL_REG_EXTENDED, TCL_REG_BASIC};
    static const int options[] = {0, 0, 0, TCL_REG_NOCASE, TCL_REG_NOSUB, TCL_REG_NLSTOP, TCL_REG_NLANCH,
                                  TCL_REG_CANMATCH, TCL_REG_BOSONLY};
    Tcl_Obj *pattern = joined(pieces, COUNT(pieces), 5);
    int flags = RANDOM_PICK(syntaxes) | RANDOM_PICK(options) | RANDOM_PICK(options);
    say_obj("pattern", pattern);
    printf(" flags %o", flags);
    say_end();
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(interp, pattern, flags);
    for (int uses = 0; regexp && uses < 10; uses++) {
        match(interp, regexp, flags);
    }
    release(pattern);
}

static int keeps_automata(Tcl_Interp *interp) {
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(interp, Tcl_NewStringObj("(a+)b", -1), TCL_REG_ADVANCED);
    const void *methods = ((TclRegexp *) regexp)->re.re_fns;
    EXECUTE(interp, regexp, Tcl_NewStringObj("aab", -1), 0, -1, 0);
    return methods != ((TclRegexp *) regexp)->re.re_fns;
}

int main(int argc, char **argv) {
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = Tcl_CreateInterp();
    if (argc > 1) {
        puts(keeps_automata(interp) ? "kept" : "not kept");
        return 0;
    }
    for (int rounds = random_rounds(3000); rounds > 0; rounds--) {
        compile_and_match(interp);
    }
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    return 0;
}
