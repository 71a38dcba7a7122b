/* Random scripts, sound and broken, through each way of evaluating one. */
#include "outcome.h"
#include "random.h"

static Tcl_DString script;

static void add(const char *text) {
    Tcl_DStringAppend(&script, text, -1);
}

static void add_command(int depth);

static void add_part(int depth) {
    static const char *const plain[] = {
        "a", "b", "v(1)", "1", "\\n", "\\x41", "\\ ", "\\{", "\xc3\xa9", "$", "$a", "$b", "${a}", "$::a",
        "$v(1)", "${v(1)}", "$v()", "$v", "$none", "[]",
    };
    switch (depth > 0 ? random_below(6) : 2) {
    case 0:
        add("[");
        add_command(depth - 1);
        add("]");
        break;
    case 1:
        add("$v(");
        add_part(depth - 1);
        add(")");
        break;
    default:
        add(RANDOM_PICK(plain));
    }
}

static void add_word(int depth) {
    static const char *const whole[] = {"{}", "{a b}", "{a\\\n  b}", "{$a [b]}", "{\"}", "{\n}", "a", "b"};
    int is_quoted = random_one_in(4);
    add(random_one_in(12) ? " {*}" : random_one_in(12) ? " \\\n " : " ");
    if (random_one_in(4)) {
        add(RANDOM_PICK(whole));
        return;
    }
    add(is_quoted ? "\"" : "");
    do {
        add_part(depth);
    } while (random_one_in(4));
    add(is_quoted ? "\"" : "");
}

static void add_command(int depth) {
    static const char *const starts[] = {
        "list", "list", "list", "note", "note", "::note", "set", "set a", "set b", "set v(1)",
        "unset", "unset -nocomplain", "fail", "nothing",
    };
    if (depth > 0 && random_one_in(8)) {
        add("run {\n");
        add_command(depth - 1);
        add("}");
        return;
    }
    add(RANDOM_PICK(starts));
    for (int words = random_one_in(40) ? 30 : random_below(3); words > 0; words--) {
        add_word(words > 3 ? 0 : depth);
    }
}

static void make_script(void) {
    static const char *const separators[] = {"\n", ";", " ; ", "\n\n# comment\n"};
    static const char *const endings[] = {
        "status 2", "status 3", "status 4", "status 9", "run {status 3}", "note [status 4]",
        "note {a", "note \"a", "note [note", "note {a}b c", "note $v(", "note ${a", "note [note \"a\"b]",
    };
    Tcl_DStringSetLength(&script, 0);
    do {
        add_command(3);
        add(RANDOM_PICK(separators));
    } while (random_one_in(2));
    add(random_one_in(4) ? RANDOM_PICK(endings) : "");
}

static int evaluate_as_words(Tcl_Interp *interp, int flags) {
    Tcl_Obj *list = Tcl_NewStringObj(script.string, -1), **words;
    Tcl_Size count;
    int status;
    Tcl_IncrRefCount(list);
    if ((status = Tcl_ListObjGetElements(interp, list, &count, &words)) == TCL_OK) {
        status = flags < 0 ? Tcl_EvalObjEx(interp, Tcl_NewListObj(count, words), 0)
                           : Tcl_EvalObjv(interp, count, words, flags);
    }
    Tcl_DecrRefCount(list);
    return status;
}

/* Substitutes the last word of the first command. */
static int evaluate_as_tokens(Tcl_Interp *interp) {
    Tcl_Parse parse;
    int status = Tcl_ParseCommand(interp, script.string, -1, 0, &parse);
    if (status == TCL_OK) {
        Tcl_Token *word = parse.tokenPtr;
        for (int i = 1; i < parse.numWords; i++) {
            word += 1 + word->numComponents;
        }
        status = Tcl_EvalTokensStandard(interp, word + 1, word->numComponents);
        Tcl_FreeParse(&parse);
    }
    return status;
}

static int evaluate(Tcl_Interp *interp, int way) {
    static const int word_flags[] = {-1, 0, TCL_EVAL_GLOBAL, TCL_EVAL_INVOKE, TCL_EVAL_NOERR};
    switch (way) {
    case 0:
        return Tcl_Eval(interp, script.string);
    case 1:
        return Tcl_VarEval(interp, "list;", "", script.string, NULL);
    case 2:
        return Tcl_EvalObjEx(interp, Tcl_NewStringObj(script.string, -1), TCL_EVAL_DIRECT);
    case 3 ... 4:
        return Tcl_EvalObjEx(interp, Tcl_NewStringObj(script.string, -1), 0);
    case 5:
        return evaluate_as_words(interp, RANDOM_PICK(word_flags));
    case 6:
        return evaluate_as_tokens(interp);
    case 7:
        Tcl_AllowExceptions(interp);
        /* fall through */
    default:
        return Tcl_EvalEx(interp, script.string, script.length, 0);
    }
}

static void nest(Tcl_Interp *interp, const char *open, const char *close, int depth) {
    Tcl_DStringSetLength(&script, 0);
    add("note ");
    for (int i = 0; i < 2 * depth; i++) {
        add(i < depth ? open : close);
    }
    say_outcome(interp, Tcl_EvalEx(interp, script.string, -1, 0));
    say_end();
}

/* libtcl's compiler has its own versions of these, which work through their words in another order. */
static void keep_from_compiling(Tcl_Interp *interp, const char *name) {
    Tcl_CmdInfo info;
    Tcl_GetCommandInfo(interp, name, &info);
    Tcl_CreateObjCommand(interp, name, info.objProc, info.objClientData, NULL);
}

int main(void) {
    Tcl_Interp *interp = interp_with_test_commands();
    keep_from_compiling(interp, "set");
    keep_from_compiling(interp, "unset");
    keep_from_compiling(interp, "list");
    Tcl_DStringInit(&script);
    for (int round = random_rounds(8000); round > 0; round--) {
        int way = random_below(10);
        Tcl_Eval(interp, "unset -nocomplain a b v; set a 1; set b {x {y}}; set v(1) 1; set v() \\{");
        make_script();
        say_int("way", way);
        say_str("script", script.string);
        say_outcome(interp, evaluate(interp, way));
        say_str("errorInfo", Tcl_GetVar(interp, "errorInfo", TCL_GLOBAL_ONLY));
        say_end();
    }
    for (int depth = 998; depth <= 1001; depth++) {
        nest(interp, "[set a ", "]", depth);
    }
    Tcl_Eval(interp, "unset v; set v() {}");
    nest(interp, "$v(", ")", 3000);
    say_outcome(interp, Tcl_Eval(interp, "set a {run $a}; run $a"));
    say_end();
    Tcl_DStringFree(&script);
    Tcl_DeleteInterp(interp);
    return 0;
}
