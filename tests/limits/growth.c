/*
 * Work that must grow in step with its input. Nothing is timed: each size is one at which quadratic
 * work would outlast the harness's timeout.
 */
#include <math.h>

#include "capped.h"

enum { KEY_BITS = 19, KEYS = 1 << KEY_BITS };

static void put_and_get_all(Tcl_Obj *(*key_for)(int number)) {
    Tcl_Obj *dict = hold(Tcl_NewDictObj()), *value;
    int found = 0;
    for (int i = 0; i < KEYS; i++) {
        Tcl_Obj *key = key_for(i);
        Tcl_DictObjPut(NULL, dict, key, key);
        Tcl_DictObjGet(NULL, dict, key, &value);
        found += value == key;
    }
    CHECK_INT(found, KEYS);
    CHECK_INT(size_of(dict), KEYS);
    release(dict);
}

/* `aj` and `ba` have the same hash in libtcl, and so has any string of as many of them. */
static Tcl_Obj *key_that_collides_in_libtcl(int number) {
    char key[2 * KEY_BITS];
    for (int bit = 0; bit < KEY_BITS; bit++) {
        memcpy(key + 2 * bit, number >> bit & 1 ? "aj" : "ba", 2);
    }
    return Tcl_NewStringObj(key, sizeof key);
}

/* A hash that multiplies the halves of a key gives 0 when one half cancels its seed. */
static uint64_t guessed_seed;

static Tcl_Obj *key_that_cancels_a_seed(int number) {
    uint64_t halves[] = {guessed_seed, number};
    return Tcl_NewStringObj((const char *) halves, sizeof halves);
}

CASE(dict_keys_chosen_to_collide) {
    put_and_get_all(key_that_collides_in_libtcl);
    put_and_get_all(key_that_cancels_a_seed);
    /* The key's length, turned as the hash turns its seed. */
    guessed_seed = 16ULL << 48;
    put_and_get_all(key_that_cancels_a_seed);
}

/* Each search steps over the first key and all those that were removed after it. */
CASE(a_dict_used_as_a_queue) {
    enum { N = 2 * MILLION };
    Tcl_Obj *dict = hold(Tcl_NewDictObj()), *value = text("");
    int in_order = 0;
    for (int i = 0; i <= N; i++) {
        Tcl_DictObjPut(NULL, dict, Tcl_NewIntObj(i), value);
    }
    for (int i = 1; i <= N; i++) {
        Tcl_DictSearch search;
        Tcl_Obj *key;
        int done;
        Tcl_DictObjFirst(NULL, dict, &search, NULL, NULL, &done);
        Tcl_DictObjNext(&search, &key, NULL, &done);
        Tcl_DictObjDone(&search);
        in_order += key->internalRep.longValue == i;
        Tcl_DictObjRemove(NULL, dict, key);
    }
    CHECK_INT(in_order, N);
    CHECK_OBJ(dict, "0 {}");
}

static double double_of(Tcl_Obj *obj) {
    double value = NAN, from_text = NAN;
    CHECK_INT(Tcl_GetDouble(interp, obj->bytes, &from_text), TCL_OK);
    CHECK_INT(Tcl_GetDoubleFromObj(interp, obj, &value), TCL_OK);
    CHECK(value == from_text);
    release(obj);
    return value;
}

CASE(reading_long_numbers) {
    enum { DIGITS = 5 * MILLION };
    int value;
    CHECK(double_of(repeated("7", DIGITS)) == INFINITY);
    CHECK(double_of(add(text("7."), "7", DIGITS)) == 70.0 / 9);
    CHECK(double_of(add(add(text("25"), "0", DIGITS), "e-5000001", 1)) == 2.5);
    CHECK(double_of(add(text("1e-"), "9", DIGITS)) == 0);
    CHECK(double_of(add(add(text("0x"), "0", DIGITS), "10", 1)) == 16);
    CHECK_INT(Tcl_GetIntFromObj(interp, repeated("7", DIGITS), &value), TCL_ERROR);
    CHECK_RESULT(interp, "integer value too large to represent");
}

/* Changing between decimal and the other radixes takes more than linear time, so it has a limit. */
CASE(printing_long_integers) {
    enum { DIGITS = 10 * MILLION + 1 };
    const char *refusal = "cannot convert an integer of over 10000000 digits to or from decimal";
    Tcl_Obj *decimal = repeated("7", DIGITS), *hex = add(text("0x"), "f", DIGITS);
    CHECK_SAME(Tcl_Format(interp, "%lld", 1, &decimal), repeated("7", DIGITS));
    Tcl_InvalidateStringRep(decimal);
    CHECK_SAME(decimal, repeated("7", DIGITS));
    CHECK(Tcl_Format(interp, "%llx", 1, &decimal) == NULL);
    CHECK_RESULT(interp, refusal);

    CHECK(Tcl_Format(interp, "%lld", 1, &hex) == NULL);
    CHECK_RESULT(interp, refusal);
    CHECK_INT(strspn(Tcl_GetString(Tcl_Format(interp, "%llo", 1, &hex)), "37"), (4 * DIGITS + 2) / 3);
    Tcl_InvalidateStringRep(hex);
    CHECK_INT(strspn(Tcl_GetString(hex), "0xf"), DIGITS + 2);
}

CASE(converting_a_million_digits) {
    Tcl_Obj *decimal = repeated("1234567890", MILLION / 10), *hex = Tcl_Format(interp, "%#llx", 1, &decimal);
    CHECK_SAME(Tcl_Format(interp, "%lld", 1, &hex), decimal);
}

/* In Tcl 8.6 work at the front is quadratic, so there the size shows only the answer and the memory. */
enum { AT_THE_FRONT = BY_ABI(30000, 2 * MILLION) };

CASE(inserting_at_the_front) {
    enum { N = AT_THE_FRONT };
    Tcl_Obj *list = text("");
    int in_order = 0;
    for (int i = N - 1; i >= 0; i--) {
        Tcl_ListObjReplace(NULL, list, 0, 0, 1, (Tcl_Obj *[]) {Tcl_NewIntObj(i)});
    }
    for (int i = 0; i < length_of(list); i++) {
        in_order += element_of(list, i)->internalRep.longValue == i;
    }
    CHECK_INT(in_order, N);
}

CASE(a_list_used_as_a_queue) {
    enum { N = AT_THE_FRONT };
    Tcl_Obj *list = list_of(text("first"), N);
    int in_order = 0;
    for (int i = 0; i < 2 * N; i++) {
        in_order += i >= N && element_of(list, 0)->internalRep.longValue == i - N;
        Tcl_ListObjReplace(NULL, list, 0, 1, 0, NULL);
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewIntObj(i));
    }
    CHECK_INT(in_order, N);
}

CASE(appending_to_a_list_and_asking_its_length) {
    enum { N = 4 * MILLION };
    Tcl_Obj *list = text(""), *word = text("a");
    int right = 0;
    for (int i = 0; i < N; i++) {
        Tcl_ListObjReplace(NULL, list, i, 0, 1, &word);
        right += length_of(list) == i + 1;
    }
    CHECK_INT(right, N);
}

enum { APPENDS = MILLION, PIECE_UNITS = 16 };

static void append_and_measure(void (*append)(Tcl_Obj *obj, Tcl_Obj *piece), const char *piece) {
    Tcl_Obj *obj = text(""), *tail = text(piece);
    int right = 0;
    for (int i = 1; i <= APPENDS; i++) {
        append(obj, tail);
        right += Tcl_GetCharLength(obj) == i * PIECE_UNITS;
    }
    CHECK_INT(right, APPENDS);
    release(obj);
}

static void append_bytes(Tcl_Obj *obj, Tcl_Obj *piece) {
    Tcl_AppendToObj(obj, piece->bytes, piece->length);
}

/* Tcl 9 never joins the pieces, so there the piece is cut after its first character. */
static void append_cut_inside_a_character(Tcl_Obj *obj, Tcl_Obj *piece) {
    const int cut = BY_ABI(1, 3);
    Tcl_AppendToObj(obj, piece->bytes, cut);
    Tcl_GetCharLength(obj);
    Tcl_AppendToObj(obj, piece->bytes + cut, piece->length - cut);
}

static void append_strings(Tcl_Obj *obj, Tcl_Obj *piece) {
    Tcl_AppendStringsToObj(obj, piece->bytes, NULL);
}

static void append_units(Tcl_Obj *obj, Tcl_Obj *piece) {
    Tcl_AppendUnicodeToObj(obj, Tcl_GetUnicode(piece), PIECE_UNITS);
}

static void append_and_index(Tcl_Obj *obj, Tcl_Obj *piece) {
    append_bytes(obj, piece);
    Tcl_GetUniChar(obj, 0);
}

CASE(appending_to_a_string_and_asking_its_length) {
    append_and_measure(append_bytes, "0123456789abcdef");
    append_and_measure(append_cut_inside_a_character, "€123456789abcdef");
    append_and_measure(append_strings, "€123456789abcdef");
    append_and_measure(append_units, "€123456789abcdef");
    append_and_measure(append_and_index, "€123456789abcdef");
    append_and_measure(Tcl_AppendObjToObj, "€123456789abcdef");
}

CASE(starting_sublists) {
    enum { DEPTH = 4 * MILLION };
    Tcl_DString string;
    Tcl_DStringInit(&string);
    Tcl_DStringAppendElement(&string, "a");
    for (int i = 0; i < DEPTH; i++) {
        Tcl_DStringStartSublist(&string);
    }
    Tcl_DStringAppendElement(&string, "b");
    for (int i = 0; i < DEPTH; i++) {
        Tcl_DStringEndSublist(&string);
    }
    CHECK_OBJ(add(add(add(text("a "), "{", DEPTH), "b", 1), "}", DEPTH), string.string);
}

CASE(stepping_through_a_list) {
    enum { N = 4 * MILLION };
    Tcl_Obj *list = repeated("{a b} ", N);
    const char *element, *rest = list->bytes, *end = rest + list->length;
    int count = 0;
    while (rest < end && TclFindElement(NULL, rest, end - rest, &element, &rest, NULL, NULL) == TCL_OK) {
        count++;
    }
    CHECK_INT(count, N);
}

static int words_in(Tcl_Obj *script) {
    Tcl_Parse parse;
    int words = -1;
    if (Tcl_ParseCommand(interp, script->bytes, script->length, 0, &parse) == TCL_OK) {
        words = parse.numWords;
        Tcl_FreeParse(&parse);
    }
    release(script);
    return words;
}

CASE(parsing_long_scripts) {
    enum { N = MILLION };
    CHECK(Tcl_CommandComplete(repeated("set a [b $c {d e}]\n", N)->bytes));
    CHECK_INT(words_in(repeated("word ", N)), N);
    CHECK_INT(words_in(repeated("{*}{a b} ", N / 2)), N);
    CHECK_INT(words_in(add(add(text("{*}{"), "word ", N), "}", 1)), N);
    CHECK_INT(words_in(add(repeated("# a comment\n", N), "word", 1)), 1);
    CHECK_INT(words_in(add(add(text("{"), "word\\\n", N), "}", 1)), 1);
    CHECK_INT(words_in(add(text("{"), " # comment", N)), -1);
    CHECK_RESULT(interp, "missing close-brace");
}

static int matches(Tcl_Obj *pattern, Tcl_Obj *string) {
    int answer = Tcl_StringMatch(string->bytes, pattern->bytes);
    CHECK_INT(Tcl_StringCaseMatch(string->bytes, pattern->bytes, TCL_MATCH_NOCASE), answer);
#if !TCL9
    CHECK_INT(Tcl_UniCharCaseMatch(Tcl_GetUnicode(string), Tcl_GetUnicode(pattern), 0), answer);
#endif
    release(pattern);
    release(string);
    return answer;
}

CASE(patterns_with_many_stars) {
    CHECK(!matches(add(repeated("*a", 20), "b", 1), repeated("a", 40)));
    CHECK(matches(repeated("*a", MILLION), repeated("a", MILLION)));
    CHECK(!matches(add(repeated("*a", MILLION), "b", 1), repeated("a", 2 * MILLION)));
    CHECK(!matches(add(repeated("*[a-c]?", MILLION / 2), "b", 1), repeated("a", 2 * MILLION)));
    CHECK(!matches(add(add(text("*"), "a", MILLION), "b*", 1), repeated("a", 2 * MILLION)));
}

/* The length of the pattern times that of the text, as docs/limits.md says. */
CASE(a_long_run_of_wildcards_after_a_star) {
    CHECK(matches(add(add(text("*"), "a?", 1000), "b*", 1), add(repeated("a", 4000), "b", 1)));
}
