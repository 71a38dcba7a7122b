/*
 * The string and list functions on byte arrays, dicts and numbers, for which they have short cuts.
 * Each of those is pure when made, and impure once it has a string as well.
 */
#include "list_edits.h"
#include "string_edits.h"

static Tcl_Obj *new_byte_array(Step *step) {
    return Tcl_NewByteArrayObj((const unsigned char *) step->text.bytes, step->text.length);
}

static Tcl_Obj *get_byte_array(Step *step) {
    Tcl_Size length;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(step->target, &length);
    say_briefly("array", bytes, bytes ? length : 0);
    return NULL;
}

static Tcl_Obj *new_dict(Step *step) {
    Elements elements = hold_elements(step, 2 * random_below(MOST_ELEMENTS / 2 + 1));
    Tcl_Obj *dict = Tcl_NewDictObj();
    for (int i = 0; i < elements.count; i += 2) {
        Tcl_DictObjPut(NULL, dict, elements.objs[i], elements.objs[i + 1]);
    }
    release_elements(&elements);
    return dict;
}

static Tcl_Obj *dict_size(Step *step) {
    Tcl_Size size;
    if (is_safe_to_parse(step->target) &&
        say_status(step, Tcl_DictObjSize(step->interp, step->target, &size))) {
        say_int("size", size);
    }
    return NULL;
}

static Tcl_Obj *new_number(Step *step) {
    int number = random_between(-2000, 2000);
    (void) step;
    say_int("number", number);
    return random_one_in(2) ? Tcl_NewIntObj(number) : Tcl_NewDoubleObj(number / 10.0);
}

#define BYTE_ARRAY_EDITS EDIT(new_byte_array, READS), EDIT(get_byte_array, READS)
#define DICT_EDITS EDIT(new_dict, READS), EDIT(dict_size, READS)

int main(int argc, char **argv) {
    static const Edit byte_arrays[] = {
        COMMON_EDITS, STRING_EDITS, BYTE_ARRAY_EDITS, BYTE_ARRAY_EDITS, BYTE_ARRAY_EDITS,
    };
    static const Edit dicts[] = {COMMON_EDITS, LIST_EDITS, DICT_EDITS, DICT_EDITS};
    static const Edit everything[] = {
        COMMON_EDITS, STRING_EDITS, LIST_EDITS, BYTE_ARRAY_EDITS, DICT_EDITS, EDIT(new_number, READS),
    };
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    RUN_EPISODES(500, byte_arrays);
    RUN_EPISODES(300, dicts);
    RUN_EPISODES(400, everything);
    return 0;
}
