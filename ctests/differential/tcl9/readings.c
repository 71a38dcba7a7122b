/* The ways to read a value that are new in Tcl 9, on values of every type. */
#include <stdint.h>

#include "random.h"
#include "transcript.h"

static Tcl_Interp *interp;

static const char *const integers[] = {
    "0", "1", "2", "5", "12", "-1", "-2", "+3", "0x1e", "0b1", "1_0", "010", "0d7", "9223372036854775806",
    "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
    "18446744073709551615", "18446744073709551616", "1180591620717411303424", "0x3f_ffff_ffff_ffff_fffd",
};

static Tcl_Obj *random_text(void) {
    static const char *const pieces[] = {
        "end", "end", "e", "+", "+", "-", "-", " ", "1.5", "1e1", "NaN", "yes", "of", "{", "}", "x", "\x80", "é",
    };
    char text[200] = "";
    if (random_one_in(3)) {
        const char *first = random_one_in(2) ? "end" : RANDOM_PICK(integers);
        sprintf(text, "%s%c%s", first, "+-"[random_below(2)], RANDOM_PICK(integers));
    }
    for (int count = *text ? random_one_in(6) : random_below(4); count > 0; count--) {
        strcat(text, random_one_in(2) ? RANDOM_PICK(integers) : RANDOM_PICK(pieces));
    }
    return Tcl_NewStringObj(text, -1);
}

static Tcl_Obj *random_value(void) {
    Tcl_Obj *obj;
    switch (random_below(12)) {
    case 0: return Tcl_NewWideUIntObj(random_bits() >> random_below(2));
    case 1: return Tcl_NewDoubleObj(random_between(-3, 3) * 0.5);
    case 2:
        Tcl_SetWideUIntObj(obj = random_text(), UINT64_MAX >> random_below(3));
        return obj;
    case 3:
        obj = Tcl_NewListObj(1, NULL);
        for (int count = random_below(3); count > 0; count--) {
            Tcl_ListObjAppendElement(NULL, obj, random_text());
        }
        return obj;
    case 4:
        obj = Tcl_NewDictObj();
        if (random_one_in(2)) {
            Tcl_DictObjPut(NULL, obj, Tcl_NewWideIntObj(1), random_text());
        }
        return obj;
    default: return random_text();
    }
}

/* The start of libtommath's structure. */
typedef struct {
    int used, capacity, is_negative;
    const uint64_t *digits;
} Bignum;

static void say_number(const void *number, int kind) {
    const Bignum *big = number;
    say_int("kind", kind);
    if (kind == TCL_NUMBER_BIG) {
        say_int("negative", big->is_negative);
        say_bytes("digits", big->digits, big->used * sizeof *big->digits);
    } else {
        say_bytes("number", number, sizeof(Tcl_WideInt));
    }
}

static void read_one_way(Tcl_Obj *obj) {
    static const Tcl_Size ends[] = {10, 10, 0, -1, -2, -5, TCL_SIZE_MAX, TCL_SIZE_MAX - 1};
    static const int sizes[] = {0, 1, 2, 4};
    int flags = RANDOM_PICK(sizes) | (random_one_in(2) ? TCL_NULL_OK : 0), way = random_below(11), kind = 0, status;
    Tcl_Size end = RANDOM_PICK(ends);
    /* Each byte shows whether it was written. */
    Tcl_WideUInt place = 0x7777777777777777;
    void *target = &place, *number = NULL;
    say_int("way", way);
    switch (way) {
    case 0: status = Tcl_GetWideUIntFromObj(interp, obj, target); break;
    case 1: status = Tcl_GetSizeIntFromObj(interp, obj, target); break;
    case 2: status = Tcl_GetIntFromObj(interp, obj, target); break;
    case 3: status = Tcl_GetDoubleFromObj(interp, obj, target); break;
    case 4: status = Tcl_GetNumberFromObj(interp, obj, &number, &kind); break;
    case 5: status = Tcl_GetNumber(interp, Tcl_GetString(obj), -1, &number, &kind); break;
    case 6: status = Tcl_GetBool(interp, random_one_in(9) ? NULL : Tcl_GetString(obj), flags, target); break;
    case 7: status = Tcl_GetBoolFromObj(interp, random_one_in(9) ? NULL : obj, flags, target); break;
    default:
        say_int("end", end);
        status = Tcl_GetIntForIndex(interp, obj, end, target);
    }
    if (status != TCL_OK) {
        say_error(interp);
    } else if (number) {
        say_number(number, kind);
    } else {
        say_bytes("stored", &place, sizeof place);
    }
    say_type("type", obj);
}

static void read_random_value(void) {
    Tcl_Obj *obj = random_value(), *copy = Tcl_DuplicateObj(obj);
    Tcl_Size length;
    Tcl_IncrRefCount(obj);
    say_obj("value", copy);
    say_type("type", obj);
    for (int i = 0; i < 3; i++) {
        read_one_way(obj);
    }
    if (Tcl_ListObjLength(NULL, obj, &length) == TCL_OK) {
        say_int("length", length);
        say_type("type", obj);
    }
    say_end();
    Tcl_DecrRefCount(obj);
    Tcl_BounceRefCount(copy);
}

static void look_up_with_random_flags(void) {
    static const char *const words[] = {"", "a", "ab", "abc", "b", "\x80z"};
    static const int sizes[] = {0, 2, 4, 6, 8, 10, 16}, others[] = {TCL_EXACT, TCL_NULL_OK, TCL_INDEX_TEMP_TABLE};
    const char *table[4] = {NULL};
    Tcl_Obj *word = Tcl_NewStringObj(RANDOM_PICK(words), -1);
    Tcl_IncrRefCount(word);
    say_obj("word", word);
    for (int i = 0, count = random_below(4); i < count; i++) {
        say_str("entry", table[i] = words[random_below(5)]);
    }
    for (int round = 0; round < 2; round++) {
        int flags = RANDOM_PICK(sizes), offset = random_one_in(20) ? 4 : sizeof *table;
        Tcl_WideUInt place = 0x7777777777777777;
        for (int i = 0; i < 3; i++) {
            flags |= random_one_in(3) ? others[i] : 0;
        }
        say_int("flags", flags);
        if ((Tcl_GetIndexFromObjStruct)(interp, random_one_in(9) ? NULL : word, table, offset, "mode", flags, &place)) {
            say_error(interp);
        }
        say_bytes("stored", &place, sizeof place);
        say_type("type", word);
    }
    say_end();
    Tcl_DecrRefCount(word);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    for (int round = random_rounds(6000); round > 0; round--) {
        for (int i = 0; i < 4; i++) {
            read_random_value();
        }
        look_up_with_random_flags();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
