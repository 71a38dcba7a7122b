/* The functions on objects that only Tcl 9 has, among the others in random edits. */
#include "list_edits.h"
#include "string_edits.h"

/* Tcl's private header makes macros of these names. */
#undef TclGetStringFromObj
#undef TclListObjLength

static Tcl_Obj *new_bytes(Step *step) {
    return Tcl_NewByteArrayObj((const unsigned char *) step->text.bytes, step->text.length);
}

static Tcl_Obj *get_bytes(Step *step) {
    Tcl_Size length = 0;
    const unsigned char *bytes = Tcl_GetBytesFromObj(step->interp, step->target, &length);
    say_status(step, bytes ? TCL_OK : TCL_ERROR);
    say_briefly("bytes", bytes, length);
    return NULL;
}

static Tcl_Obj *from_dynamic_string(Step *step) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    for (int times = random_below(4); times > 0; times--) {
        Tcl_DStringAppend(&string, step->text.bytes, step->text.length);
    }
    return Tcl_DStringToObj(&string);
}

static Tcl_Obj *free_internal_form(Step *step) {
    say_int("has string", Tcl_HasStringRep(step->target));
    Tcl_GetString(step->target);
    Tcl_FreeInternalRep(step->target);
    return NULL;
}

static Tcl_Obj *rewrite_string(Step *step) {
    Tcl_Obj *obj = step->target;
    free_internal_form(step);
    if (random_one_in(2)) {
        Tcl_InvalidateStringRep(obj);
        Tcl_InitStringRep(obj, step->text.bytes, step->text.length);
    } else {
        Tcl_InitStringRep(obj, NULL, random_below(obj->length + 1));
    }
    return NULL;
}

static Tcl_Obj *narrow_counts(Step *step) {
    int count = -1;
    if (random_one_in(2)) {
        TclGetStringFromObj(step->target, &count);
    } else if (is_safe_to_parse(step->target)) {
        say_status(step, TclListObjLength(step->interp, step->target, &count));
    }
    say_int("count", count);
    return NULL;
}

/*
 * The next three are what a program gets that defines TCL_UTF_MAX as 3. libtcl crashes in the last two
 * if the object has no string yet.
 */
static Tcl_Obj *length_in_16_bits(Step *step) {
    say_int("units", TclGetCharLength(step->target));
    return NULL;
}

static Tcl_Obj *char_at_16_bits(Step *step) {
    int index = random_between(-1, peek_char_length(step->target) + 2);
    say_int("index", index);
    Tcl_GetString(step->target);
    say_int("unit", TclGetUniChar(step->target, index));
    return NULL;
}

static Tcl_Obj *range_of_16_bits(Step *step) {
    int length = peek_char_length(step->other);
    int first = random_between(-1, length + 1), last = random_between(first - 2, length + 3);
    say_state("of", step->other);
    say_int("first", first);
    say_int("last", last);
    Tcl_GetString(step->other);
    return TclGetRange(step->other, first, last);
}

#define NEW_EDITS                                                                                   \
    EDIT(new_bytes, READS), EDIT(get_bytes, READS), EDIT(from_dynamic_string, READS),               \
        EDIT(free_internal_form, READS), EDIT(rewrite_string, CHANGES), EDIT(narrow_counts, READS), \
        EDIT(length_in_16_bits, READS), EDIT(char_at_16_bits, READS), EDIT(range_of_16_bits, READS)

int main(void) {
    static const Edit strings[] = {COMMON_EDITS, STRING_EDITS, NEW_EDITS, NEW_EDITS};
    static const Edit lists[] = {COMMON_EDITS, LIST_EDITS, NEW_EDITS};
    RUN_EPISODES(700, strings);
    RUN_EPISODES(300, lists);
    return 0;
}
