/* Values and scripts that nest too deep for recursion, or for a string at every level. */
#include "capped.h"

#define CONTAINS_ITSELF "cannot make the string of a list that contains itself"

typedef Tcl_Obj *Pairing(Tcl_Obj *first, Tcl_Obj *second);

static Tcl_Obj *as_list(Tcl_Obj *first, Tcl_Obj *second) {
    return Tcl_NewListObj(2, (Tcl_Obj *[]) {first, second});
}

static Tcl_Obj *as_dict(Tcl_Obj *first, Tcl_Obj *second) {
    Tcl_Obj *dict = Tcl_NewDictObj();
    Tcl_DictObjPut(NULL, dict, first, second);
    return dict;
}

static Tcl_Obj *as_either(Tcl_Obj *first, Tcl_Obj *second) {
    static int turn;
    return (turn++ % 2 ? as_list : as_dict)(first, second);
}

/* `a {a {a ... b}}`, in which `b` is `depth` levels down. */
static Tcl_Obj *chain(Pairing *pair, int depth) {
    Tcl_Obj *obj = Tcl_NewStringObj("b", 1);
    while (depth-- > 0) {
        obj = pair(Tcl_NewStringObj("a", 1), obj);
    }
    return hold(obj);
}

static void print_duplicate_and_free(Pairing *pair, int depth) {
    Tcl_Obj *deep = chain(pair, depth), *copy = hold(Tcl_DuplicateObj(deep));
    CHECK_SAME(deep, nested("a {", "a b", "}", depth - 1));
    release(deep);
    CHECK_SAME(copy, nested("a {", "a b", "}", depth - 1));
    release(copy);
}

CASE(a_list_a_million_deep) {
    print_duplicate_and_free(as_list, MILLION);
}

CASE(a_dict_a_million_deep) {
    print_duplicate_and_free(as_dict, MILLION);
}

CASE(lists_and_dicts_nested_in_turn) {
    print_duplicate_and_free(as_either, 100000);
}

CASE(a_long_path_of_keys) {
    enum { DEPTH = 100000 };
    Tcl_Obj *path = list_of(Tcl_NewStringObj("a", 1), DEPTH), *dict = hold(Tcl_NewDictObj()), **keys;
    Tcl_Size count;
    Tcl_ListObjGetElements(NULL, path, &count, &keys);
    CHECK_INT(Tcl_DictObjPutKeyList(interp, dict, count, keys, text("b")), TCL_OK);
    CHECK_SAME(dict, nested("a {", "a b", "}", DEPTH - 1));
    CHECK_INT(Tcl_DictObjRemoveKeyList(interp, dict, count, keys), TCL_OK);
    CHECK_SAME(dict, nested("a {", "", "}", DEPTH - 1));
    release(dict);
}

CASE(freeing_three_million_levels) {
    Tcl_Obj *core = text("a b"), *obj = core;
    for (int i = 0; i < 3 * MILLION; i++) {
        obj = Tcl_NewListObj(1, &obj);
    }
    CHECK_INT(core->refCount, 2);
    release(hold(obj));
    CHECK_INT(core->refCount, 1);
}

CASE(a_value_that_contains_itself) {
    Tcl_Obj *list = Tcl_NewStringObj("a", 1), *dict = Tcl_NewDictObj();
    Tcl_ListObjAppendElement(NULL, list, list);
    CHECK_PANICS(Tcl_GetString(list), CONTAINS_ITSELF);
    Tcl_DictObjPut(NULL, dict, text("a"), dict);
    CHECK_PANICS(Tcl_GetString(dict), CONTAINS_ITSELF);

    Tcl_Obj *innermost = as_list(text("a"), text("b")), *ring = innermost;
    for (int i = 0; i < 100000; i++) {
        ring = as_either(text("a"), ring);
    }
    Tcl_ListObjAppendElement(NULL, innermost, ring);
    CHECK_PANICS(Tcl_GetString(ring), CONTAINS_ITSELF);
}

/* A hundred lists, whose string would have 2^100 words. */
CASE(a_list_that_doubles_at_every_level) {
    Tcl_Obj *obj = text("a");
    for (int i = 0; i < 100; i++) {
        obj = as_list(obj, obj);
    }
    CHECK_PANICS(Tcl_GetString(obj), TOO_MANY_BYTES);
}

CASE(one_level_of_ten_million_braces) {
    Tcl_Obj *list = nested("{", "a", "}", 10 * MILLION);
    CHECK(Tcl_CommandComplete(list->bytes));
    CHECK_SAME(element_of(list, 0), nested("{", "a", "}", 10 * MILLION - 1));
}

static Tcl_Obj *innermost_of(Tcl_Obj *obj, int depth) {
    while (depth-- > 0) {
        Tcl_Obj *inner = hold(element_of(obj, 0));
        release(obj);
        obj = inner;
    }
    return obj;
}

/* Every level is a string of its own, so those that are kept take the square of the depth. */
CASE(indexing_down_through_braces) {
    enum { DEPTH = 20000 };
    CHECK_OBJ(innermost_of(nested("{", "a", "}", DEPTH), DEPTH), "a");
    CHECK_RUNS_OUT_OF_MEMORY(innermost_of(hold(nested("{", "a", "}", DEPTH)), DEPTH));
}

/* The script is one word, which has `tokens` with its own. */
static void parse_whole_and_cut(const char *open, const char *close, int tokens, int error) {
    Tcl_Obj *script = nested(open, "x", close, MILLION);
    Tcl_Parse parse;
    CHECK_INT(Tcl_ParseCommand(interp, script->bytes, script->length, 0, &parse), TCL_OK);
    CHECK_INT(parse.commandSize, script->length);
    CHECK_INT(parse.numTokens, tokens);
    Tcl_FreeParse(&parse);
    CHECK(Tcl_CommandComplete(script->bytes));

    Tcl_SetObjLength(script, script->length - 1);
    CHECK_INT(Tcl_ParseCommand(NULL, script->bytes, script->length, 0, &parse), TCL_ERROR);
    CHECK_INT(parse.errorType, error);
    CHECK(!Tcl_CommandComplete(script->bytes));
    release(script);
}

CASE(a_million_nested_brackets) {
    parse_whole_and_cut("[", "]", 2, TCL_PARSE_MISSING_BRACKET);
    parse_whole_and_cut("\"[a ", "]\"", 2, TCL_PARSE_MISSING_QUOTE);
    parse_whole_and_cut("[a {*}", "]", 2, TCL_PARSE_MISSING_BRACKET);
}

CASE(a_million_nested_indexes) {
    parse_whole_and_cut("$a(", ")", 2 * MILLION + 2, TCL_PARSE_MISSING_PAREN);
    parse_whole_and_cut("$a([", "])", 4, TCL_PARSE_MISSING_PAREN);
}
