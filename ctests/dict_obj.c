/* Objects as dictionaries. */
#include "check.h"

static Tcl_Interp *interp;

/* A string that lives as long as the test, so that it can be a key whether or not it is kept. */
static Tcl_Obj *words;

static Tcl_Obj *word(const char *text) {
    Tcl_Obj *obj = Tcl_NewStringObj(text, -1);
    Tcl_ListObjAppendElement(NULL, words, obj);
    return obj;
}

static Tcl_Obj *held_text(const char *text) {
    return hold(Tcl_NewStringObj(text, -1));
}

static Tcl_Obj *get(Tcl_Obj *dict, const char *key) {
    Tcl_Obj *value = dict;
    CHECK_INT(Tcl_DictObjGet(interp, dict, word(key), &value), TCL_OK);
    return value;
}

static int size_of(Tcl_Obj *dict) {
    Tcl_Size size = -1;
    CHECK_INT(Tcl_DictObjSize(interp, dict, &size), TCL_OK);
    return size;
}

static void keys_keep_their_first_place(void) {
    Tcl_Obj *dict = hold(Tcl_NewDictObj());
    CHECK_TYPE(dict, "dict");
    CHECK(dict->bytes == NULL);
    CHECK_OBJ(dict, "");
    Tcl_DictObjPut(interp, dict, word("#z"), word("#1"));
    Tcl_DictObjPut(interp, dict, word("a b"), word(""));
    Tcl_DictObjPut(interp, dict, word("m"), word("3"));
    Tcl_DictObjPut(interp, dict, word("#z"), word("#4"));
    CHECK_OBJ(dict, "{#z} #4 {a b} {} m 3");
    Tcl_DictObjRemove(interp, dict, word("a b"));
    CHECK(get(dict, "a b") == NULL);
    Tcl_DictObjPut(interp, dict, word("a b"), word("5"));
    CHECK_OBJ(dict, "{#z} #4 m 3 {a b} 5");
    CHECK_INT(size_of(dict), 3);
    release(dict);
}

static void references_follow_the_pairs(void) {
    Tcl_Obj *dict = hold(Tcl_NewDictObj()), *key = held_text("1"), *twin = hold(Tcl_NewIntObj(1));
    Tcl_Obj *first = held_text("first"), *second = held_text("second");
    Tcl_DictObjPut(interp, dict, key, first);
    Tcl_DictObjPut(interp, dict, key, first);
    CHECK(key->refCount == 2 && first->refCount == 2);
    Tcl_DictObjPut(interp, dict, twin, second);
    CHECK(key->refCount == 2 && twin->refCount == 1 && first->refCount == 1);

    Tcl_Obj *copy = hold(Tcl_DuplicateObj(dict));
    CHECK(key->refCount == 3 && second->refCount == 3);
    Tcl_DictObjRemove(interp, dict, twin);
    CHECK(key->refCount == 2 && get(copy, "1") == second);
    release(copy);
    CHECK(key->refCount == 1 && second->refCount == 1);
    Tcl_Obj *all[] = {dict, key, twin, first, second};
    for (int i = 0; i < COUNT(all); i++) {
        release(all[i]);
    }
}

static void the_string_stays_until_a_change(void) {
    Tcl_Obj *dict = held_text(" a 1  b 2 a 3");
    CHECK_OBJ(get(dict, "a"), "3");
    Tcl_DictObjRemove(interp, dict, word("absent"));
    CHECK_STR(dict->bytes, " a 1  b 2 a 3");
    Tcl_DictObjRemove(interp, dict, word("b"));
    CHECK(dict->bytes == NULL);
    CHECK_OBJ(dict, "a 3");
    release(dict);
}

static void lists_and_dicts_convert_without_text(void) {
    Tcl_Obj *value = Tcl_NewIntObj(5), *element = NULL;
    Tcl_Obj *obj = hold(Tcl_NewListObj(2, (Tcl_Obj *[]) {word("k"), value}));
    CHECK(get(obj, "k") == value);
    CHECK_TYPE(obj, "dict");
    Tcl_ListObjIndex(interp, obj, 1, &element);
    CHECK_TYPE(obj, "list");
    CHECK(element == value && value->bytes == NULL && obj->bytes == NULL);

    /* Only a string can remember a repeated key. */
    Tcl_ListObjAppendList(interp, obj, word("k 6"));
    CHECK_INT(size_of(obj), 1);
    CHECK_STR(obj->bytes, "k 5 k 6");
    Tcl_ListObjIndex(interp, obj, 3, &element);
    CHECK_OBJ(element, "6");
    release(obj);
}

static void bad_text_is_an_error(void) {
    static const char *const cases[][3] = {
        {"a", "missing value to go with key", "TCL VALUE DICTIONARY"},
        {"a {b", "unmatched open brace in dict", "TCL VALUE DICTIONARY BRACE"},
        {"\"a", "unmatched open quote in dict", "TCL VALUE DICTIONARY QUOTE"},
        {"{a}b c", "dict element in braces followed by \"b\" instead of space",
         "TCL VALUE DICTIONARY JUNK"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        Tcl_Obj *obj = word(cases[i][0]), *value = obj;
        CHECK_INT(Tcl_DictObjGet(NULL, obj, word("a"), &value), TCL_ERROR);
        CHECK(value == NULL);
        CHECK_INT(Tcl_DictObjPut(interp, obj, word("a"), word("b")), TCL_ERROR);
        CHECK_RESULT(interp, cases[i][1]);
        CHECK_ERROR_CODE(interp, cases[i][2]);
        CHECK_TYPE(obj, NULL);
        CHECK_OBJ(obj, cases[i][0]);
    }
}

static void a_search_outlives_its_object(void) {
    Tcl_Obj *dict = held_text("a 1 b 2 c 3"), *key, *value;
    Tcl_DictSearch search;
    int done;
    CHECK_INT(Tcl_DictObjFirst(interp, dict, &search, &key, &value, &done), TCL_OK);
    CHECK_OBJ(key, "a");
    CHECK_OBJ(value, "1");
    release(dict);
    Tcl_DictObjNext(&search, NULL, NULL, &done);
    Tcl_DictObjNext(&search, &key, NULL, &done);
    CHECK(!done);
    CHECK_OBJ(key, "c");
    for (int i = 0; i < 2; i++) {
        Tcl_DictObjNext(&search, &key, &value, &done);
        CHECK(done);
        Tcl_DictObjDone(&search);
    }
    Tcl_DictObjFirst(interp, word(""), &search, &key, &value, &done);
    CHECK(done);
}

static void key_paths_copy_what_is_shared(void) {
    Tcl_Obj *dict = held_text("a {b 1} z x"), *path[] = {word("a"), word("c"), word("d")};
    Tcl_Obj *inner = hold(get(dict, "a"));
    CHECK_INT(Tcl_DictObjPutKeyList(interp, dict, 3, path, word("2")), TCL_OK);
    CHECK_OBJ(dict, "a {b 1 c {d 2}} z x");
    CHECK_OBJ(inner, "b 1");
    CHECK_INT(Tcl_DictObjRemoveKeyList(interp, dict, 3, path), TCL_OK);
    CHECK_OBJ(dict, "a {b 1 c {}} z x");

    path[1] = word("no such");
    CHECK_INT(Tcl_DictObjRemoveKeyList(interp, dict, 3, path), TCL_ERROR);
    CHECK_RESULT(interp, "key \"no such\" not known in dictionary");
    CHECK_ERROR_CODE(interp, "TCL LOOKUP DICT {no such}");
    path[1] = word("\x80" "cut\xE2\x82 hidden");
    path[1]->bytes[6] = '\0';
    CHECK_INT(Tcl_DictObjRemoveKeyList(interp, dict, 3, path), TCL_ERROR);
    CHECK_RESULT(interp, "key \"cut\" not known in dictionary");
    CHECK_ERROR_CODE(interp, "TCL LOOKUP DICT \x80" "cut\xE2\x82");
    path[0] = word("z");
    CHECK_INT(Tcl_DictObjPutKeyList(interp, dict, 2, path, word("2")), TCL_ERROR);
    CHECK_RESULT(interp, "missing value to go with key");
    CHECK_STR(dict->bytes, "a {b 1 c {}} z x");
    release(inner);
    release(dict);
}

static void misuse_is_a_panic(void) {
    Tcl_Obj *dict = held_text("a 1 b 2"), *key = word("a");
    Tcl_DictSearch search;
    int done;
    Tcl_DictObjFirst(interp, dict, &search, NULL, NULL, &done);
    Tcl_DictObjPut(interp, dict, key, key);
    CHECK_PANICS(Tcl_DictObjNext(&search, NULL, NULL, &done),
                 "concurrent dictionary modification and search");
    Tcl_DictObjDone(&search);
    CHECK_PANICS(Tcl_DictObjPutKeyList(NULL, dict, 0, &key, key),
                 "Tcl_DictObjPutKeyList called with empty key list");
    CHECK_PANICS(Tcl_DictObjRemoveKeyList(NULL, dict, 0, &key),
                 "Tcl_DictObjRemoveKeyList called with empty key list");
    hold(dict);
    CHECK_PANICS(Tcl_DictObjPut(NULL, dict, key, key), "Tcl_DictObjPut called with shared object");
    CHECK_PANICS(Tcl_DictObjRemove(NULL, dict, key), "Tcl_DictObjRemove called with shared object");
    CHECK_PANICS(Tcl_DictObjPutKeyList(NULL, dict, 1, &key, key),
                 "Tcl_DictObjPutKeyList called with shared object");
    CHECK_PANICS(Tcl_DictObjRemoveKeyList(NULL, dict, 1, &key),
                 "Tcl_DictObjRemoveKeyList called with shared object");
    release(dict);
    release(dict);
}

int main(void) {
    interp = Tcl_CreateInterp();
    words = hold(Tcl_NewObj());
    keys_keep_their_first_place();
    references_follow_the_pairs();
    the_string_stays_until_a_change();
    lists_and_dicts_convert_without_text();
    bad_text_is_an_error();
    a_search_outlives_its_object();
    key_paths_copy_what_is_shared();
    misuse_is_a_panic();
    release(words);
    Tcl_DeleteInterp(interp);
    return check_report();
}
