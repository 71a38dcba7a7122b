/* The functions of string objects, as edits for edits.h. */
#ifndef STRING_EDITS_H
#define STRING_EDITS_H

#include "edits.h"

enum { MOST_UNITS = 12 };

/* Fills `units`, and returns a count to pass with them, which may be -1. */
static inline int random_units(Tcl_UniChar units[MOST_UNITS + 1]) {
    static const Tcl_UniChar choices[] = {
        'a', 'b', ' ', '{', '}', 0, 0x7F, 0x80, 0xE9, 0x7FF, 0x800, 0xD83D, 0xDE00, 0xFFFF,
#if TCL9
        0x1F600, 0x10FFFF,
#endif
    };
    int count = random_below(MOST_UNITS + 1), ascii = random_one_in(3);
    for (int i = 0; i < count; i++) {
        units[i] = ascii ? choices[random_below(3)] : RANDOM_PICK(choices);
    }
    units[count] = 0;
    say_bytes("units", units, count * sizeof *units);
    count = random_one_in(4) ? -1 : count;
    say_int("count", count);
    return count;
}

static inline Tcl_Obj *new_unicode(Step *step) {
    Tcl_UniChar units[MOST_UNITS + 1];
    (void) step;
    return Tcl_NewUnicodeObj(units, random_units(units));
}

static inline Tcl_Obj *set_unicode(Step *step) {
    Tcl_UniChar units[MOST_UNITS + 1];
    Tcl_SetUnicodeObj(step->target, units, random_units(units));
    return NULL;
}

static inline Tcl_Obj *append_unicode(Step *step) {
    Tcl_UniChar units[MOST_UNITS + 1];
    Tcl_AppendUnicodeToObj(step->target, units, random_units(units));
    return NULL;
}

static inline Tcl_Obj *set_string(Step *step) {
    Tcl_SetStringObj(step->target, step->text.bytes, random_one_in(3) ? -1 : step->text.length);
    return NULL;
}

static inline Tcl_Obj *append_bytes(Step *step) {
    Tcl_AppendToObj(step->target, step->text.bytes, random_one_in(3) ? -1 : step->text.length);
    return NULL;
}

static inline Tcl_Obj *append_limited(Step *step) {
    static const char *const ellipses[] = {NULL, "", "~", "\xE2\x80\xA6", " (more)"};
    const char *ellipsis = RANDOM_PICK(ellipses);
    int limit = random_between(-1, step->text.length + 2);
    say_int("limit", limit);
    say_str("ellipsis", ellipsis);
    Tcl_AppendLimitedToObj(step->target, step->text.bytes, step->text.length, limit, ellipsis);
    return NULL;
}

static inline Tcl_Obj *append_strings(Step *step) {
    Tcl_AppendStringsToObj(step->target, step->text.bytes, "", random_one_in(2) ? "+" : NULL, NULL);
    return NULL;
}

static inline int is_counted_text(const Tcl_Obj *obj) {
    return has_type(obj, "string") && obj->bytes && GET_STRING(obj)->numChars > 0;
}

/* libtcl adds up the two counts, which is wrong if a character forms where the texts meet. */
static inline int libtcl_may_miscount(const Tcl_Obj *left, const Tcl_Obj *right) {
    return is_counted_text(left) && !GET_STRING(left)->hasUnicode && is_counted_text(right) &&
           left->bytes[left->length - 1] & 0x80 && (right->bytes[0] & 0xC0) == 0x80;
}

static inline Tcl_Obj *append_obj(Step *step) {
    say_state("adding", step->other);
    if (!libtcl_may_miscount(step->target, step->other)) {
        Tcl_AppendObjToObj(step->target, step->other);
    }
    return NULL;
}

/* The length is in units if the object has no bytes. What is added is undefined until filled. */
static inline Tcl_Obj *set_length(Step *step) {
    Tcl_Obj *obj = step->target;
    int in_units = has_type(obj, "string") && !obj->bytes;
    int old_length = in_units ? GET_STRING(obj)->numChars : (Tcl_GetString(obj), obj->length);
    int length = random_below(old_length + 6);
    say_int("length", length);
    if (random_one_in(2)) {
        Tcl_SetObjLength(obj, length);
    } else {
        say_int("attempt", Tcl_AttemptSetObjLength(obj, length));
    }
    for (int i = old_length; i < length; i++) {
        if (in_units) {
            GET_STRING(obj)->unicode[i] = '.';
        } else {
            obj->bytes[i] = '.';
        }
    }
    return NULL;
}

static inline Tcl_Obj *char_length(Step *step) {
    say_int("chars", Tcl_GetCharLength(step->target));
    return NULL;
}

/* Counts on a copy, so that the function under test finds the object as it was. */
static inline int peek_char_length(Tcl_Obj *obj) {
    Tcl_Obj *copy = Tcl_DuplicateObj(obj);
    Tcl_IncrRefCount(copy);
    int length = Tcl_GetCharLength(copy);
    Tcl_DecrRefCount(copy);
    return length;
}

static inline Tcl_Obj *char_at(Step *step) {
    int index = random_between(-1, peek_char_length(step->target) - 1);
    say_int("index", index);
    say_int("unit", Tcl_GetUniChar(step->target, index));
    return NULL;
}

static inline Tcl_Obj *range(Step *step) {
    int length = peek_char_length(step->other);
    int first = random_between(-1, length), last = random_between(first - 1, length + 1);
    say_state("of", step->other);
    say_int("first", first);
    say_int("last", last);
    return Tcl_GetRange(step->other, first, last);
}

static inline Tcl_Obj *get_unicode(Step *step) {
    Tcl_Size count = 0;
    const Tcl_UniChar *units = random_one_in(2) ? Tcl_GetUnicode(step->target)
                                                : Tcl_GetUnicodeFromObj(step->target, &count);
    say_briefly("units", units, (count + 1) * sizeof *units);
    return NULL;
}

static inline Tcl_Obj *convert_to_string(Step *step) {
    say_status(step, Tcl_ConvertToType(step->interp, step->target, Tcl_GetObjType("string")));
    return NULL;
}

#define STRING_EDITS                                                                             \
    EDIT(new_unicode, READS), EDIT(set_unicode, CHANGES), EDIT(append_unicode, CHANGES),         \
        EDIT(set_string, CHANGES), EDIT(append_bytes, CHANGES), EDIT(append_limited, CHANGES),   \
        EDIT(append_strings, CHANGES), EDIT(append_obj, CHANGES), EDIT(set_length, CHANGES),     \
        EDIT(char_length, READS), EDIT(char_at, READS), EDIT(range, READS),                      \
        EDIT(get_unicode, READS), EDIT(convert_to_string, READS)

#endif
