/* Random edits of dictionaries, mixed with those of lists, and the reading of every short text. */
#include "list_edits.h"

/* Few keys, so that they meet again, and values that can be stepped into. */
static Elements hold_keys(Step *step, int count) {
    static const char *const texts[] = {"a", "a", "b", "k", "#a", "1", "a b", ""};
    Elements keys = {.count = count};
    for (int i = 0; i < count; i++) {
        keys.objs[i] = random_one_in(12) ? Tcl_NewIntObj(1) : Tcl_NewStringObj(RANDOM_PICK(texts), -1);
        if (step->other != step->target && random_one_in(10)) {
            Tcl_DecrRefCount(keys.objs[i]);
            keys.objs[i] = step->other;
        }
        Tcl_IncrRefCount(keys.objs[i]);
        say_state("key", keys.objs[i]);
    }
    return keys;
}

/* A path parses values too, so none may hold text that libtcl overruns on. */
static int is_safe_throughout(Tcl_Obj *obj) {
    Tcl_Obj *copy = Tcl_DuplicateObj(obj);
    Tcl_Size length;
    const char *text = Tcl_GetStringFromObj(copy, &length);
    int is_safe = 1;
    for (const unsigned char *byte = (const unsigned char *) text; length > 0; byte++, length--) {
        is_safe &= BY_ABI(*byte != 0xF0 && *byte != 0xF4, (*byte & 0xE0) != 0x80);
    }
    Tcl_DecrRefCount(copy);
    return is_safe;
}

static Tcl_Obj *new_dict(Step *step) {
    (void) step;
    return Tcl_NewDictObj();
}

static Tcl_Obj *new_dict_text(Step *step) {
    static const char *const texts[] = {
        "a {a {a 1 b 2} k {}} b  {a b}", "a 1 b 2 a 3", "k {a 1 a 2}", "a x b \"{\"", "1 {1 {1 1}}",
    };
    (void) step;
    return Tcl_NewStringObj(RANDOM_PICK(texts), -1);
}

static Tcl_Obj *new_list_of_keys(Step *step) {
    Elements keys = hold_keys(step, random_below(MOST_ELEMENTS + 1));
    Tcl_Obj *list = Tcl_NewListObj(keys.count, keys.objs);
    release_elements(&keys);
    return list;
}

static Tcl_Obj *dict_put(Step *step) {
    Elements pair = hold_keys(step, 2);
    if (is_safe_to_parse(step->target)) {
        say_status(step, Tcl_DictObjPut(step->interp, step->target, pair.objs[0], pair.objs[1]));
    }
    say_state("key", pair.objs[0]);
    say_state("value", pair.objs[1]);
    release_elements(&pair);
    return NULL;
}

static Tcl_Obj *dict_get(Step *step) {
    Elements key = hold_keys(step, 1);
    Tcl_Obj *value = NULL;
    say_state("of", step->other);
    if (is_safe_to_parse(step->other)) {
        say_status(step, Tcl_DictObjGet(step->interp, step->other, key.objs[0], &value));
    }
    say_state("key", key.objs[0]);
    release_elements(&key);
    return value;
}

static Tcl_Obj *dict_remove(Step *step) {
    Elements key = hold_keys(step, 1);
    if (is_safe_to_parse(step->target)) {
        say_status(step, Tcl_DictObjRemove(step->interp, step->target, key.objs[0]));
    }
    release_elements(&key);
    return NULL;
}

static Tcl_Obj *put_at_path(Step *step) {
    Elements keys = hold_keys(step, random_between(2, 5));
    if (is_safe_throughout(step->target)) {
        say_status(step, Tcl_DictObjPutKeyList(step->interp, step->target, keys.count - 1,
                                               keys.objs + 1, keys.objs[0]));
    }
    release_elements(&keys);
    return NULL;
}

static Tcl_Obj *remove_at_path(Step *step) {
    Elements keys = hold_keys(step, random_between(1, 3));
    if (is_safe_throughout(step->target)) {
        say_status(step, Tcl_DictObjRemoveKeyList(step->interp, step->target, keys.count, keys.objs));
    }
    release_elements(&keys);
    return NULL;
}

static void say_pairs(Tcl_Interp *interp, Tcl_Obj *dict) {
    Tcl_DictSearch search;
    Tcl_Obj *key, *value;
    Tcl_Size size;
    int done;
    if (Tcl_DictObjFirst(interp, dict, &search, &key, &value, &done) != TCL_OK) {
        say_error(interp);
        return;
    }
    for (; !done; Tcl_DictObjNext(&search, &key, &value, &done)) {
        say_state("key", key);
        say_state("value", value);
    }
    Tcl_DictObjSize(interp, dict, &size);
    say_int("size", size);
}

static Tcl_Obj *walk(Step *step) {
    if (is_safe_to_parse(step->target)) {
        say_pairs(step->interp, step->target);
    }
    return NULL;
}

static Tcl_Obj *convert_to_dict(Step *step) {
    if (is_safe_to_parse(step->target) && !has_type(step->target, "dict")) {
        say_status(step, Tcl_ConvertToType(step->interp, step->target, Tcl_GetObjType("dict")));
    }
    return NULL;
}

static Tcl_Interp *reader;

static void read_text(const Text *text) {
    Tcl_Obj *dict = Tcl_NewStringObj(text->bytes, text->length);
    say_obj("text", dict);
    say_pairs(reader, dict);
    if (dict->typePtr) {
        Tcl_InvalidateStringRep(dict);
        say_obj("canonical", dict);
    }
    say_end();
    Tcl_DecrRefCount(dict);
}

/* Enough puts and removals for a table to grow, and to close its gaps, many times. */
static void churn(int keys) {
    Tcl_Obj *dict = Tcl_NewDictObj();
    for (int step = 0; step < 8 * keys; step++) {
        Tcl_Obj *key = Tcl_NewIntObj(random_below(keys));
        Tcl_IncrRefCount(key);
        if (random_below(8) < (step / keys % 4 < 2 ? 1 : 7)) {
            Tcl_DictObjRemove(NULL, dict, key);
        } else {
            Tcl_DictObjPut(NULL, dict, key, Tcl_NewIntObj(step));
        }
        Tcl_DecrRefCount(key);
        if (step % keys == keys - 1) {
            Tcl_Obj *copy = Tcl_DuplicateObj(dict);
            say_pairs(NULL, dict);
            say_obj("copy", copy);
            say_end();
            Tcl_DecrRefCount(copy);
        }
    }
    Tcl_DecrRefCount(dict);
}

#define DICT_EDITS                                                                      \
    EDIT(new_dict, READS), EDIT(new_dict_text, READS), EDIT(new_list_of_keys, READS),   \
        EDIT(dict_put, CHANGES), EDIT(dict_put, CHANGES), EDIT(dict_get, READS),        \
        EDIT(dict_remove, CHANGES), EDIT(put_at_path, CHANGES), EDIT(walk, READS),      \
        EDIT(remove_at_path, CHANGES), EDIT(convert_to_dict, READS)

int main(void) {
    static const Edit dicts[] = {COMMON_EDITS, DICT_EDITS, DICT_EDITS};
    static const Edit with_lists[] = {COMMON_EDITS, DICT_EDITS, LIST_EDITS};
    reader = Tcl_CreateInterp();
    RUN_EPISODES(600, dicts);
    RUN_EPISODES(400, with_lists);
    FOR_EVERY_TEXT("a #{}\"\\", 5, read_text);
    for (int keys = 1; keys < 1500; keys += 1 + keys / 2) {
        churn(keys);
    }
    Tcl_DeleteInterp(reader);
    return 0;
}
