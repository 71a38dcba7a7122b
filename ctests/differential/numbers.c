/* Every way to read a number, on random spellings; and printing, on random values. */
#include "random.h"
#include "transcript.h"

static Tcl_Interp *interp;

static void add(Tcl_DString *text, const char *piece) {
    Tcl_DStringAppend(text, piece, *piece ? -1 : 1);
}

static void add_digits(Tcl_DString *text, const char *digits, int count) {
    while (count-- > 0) {
        Tcl_DStringAppend(text, digits + random_below(strlen(digits)), 1);
    }
}

/* Pieces of numbers in any order. The empty one stands for a NUL. */
static void add_jumble(Tcl_DString *text) {
    static const char *const pieces[] = {
        "0", "0", "1", "7", "8", "9", "12", "-", "+", ".", ".", "e", "E", " ", "\t", "\n\v\f\r", "",
        "0x", "0X", "0o", "0O", "0b", "0B", "0d", "1_", "f", "A", "_", "inf", "Inf", "inity", "nan", "NaN(",
        "(", ")", "fffffff", "y", "es", "N", "o", "O", "tr", "ue", "FALS", "\xc3\xa9", "\xc3", "\x80",
        "\xf0\x9f\x98\x80", "\xe6\x97\xa5", "forty-five bytes, nearly all that is quoted: ",
    };
    for (int count = random_between(0, 5); count > 0; count--) {
        add(text, RANDOM_PICK(pieces));
    }
}

static void add_integer(Tcl_DString *text) {
    static const struct {
        const char *prefix, *digits;
        int longest;
    } forms[] = {
        {"1", "0123456789", 22}, {"0x", "0123456789abcdefABCDEF", 19}, {"0x", "08f", 40},
        {"0", "01234567", 25}, {"0o", "047", 50}, {"0b", "01", 70}, {"9", "059", 320},
        {"0", "0189_", 30}, {"0d", "019_", 25}, {"0x", "0f_", 30}, {"1", "0159__.e", 12},
    };
    int form = random_below(sizeof forms / sizeof forms[0]);
    add(text, forms[form].prefix);
    add_digits(text, forms[form].digits, random_between(1, forms[form].longest));
}

/* An integer next to a limit. */
static void add_edge(Tcl_DString *text) {
    static const char *const starts[] = {
        "214748364", "429496729", "922337203685477580", "1844674407370955161", "900719925474099",
    };
    add(text, RANDOM_PICK(starts));
    add_digits(text, "0123456789", 1);
}

static void add_decimal(Tcl_DString *text) {
    char exponent[16];
    add_digits(text, "0123456789", random_below(random_one_in(4) ? 25 : 6));
    add(text, ".");
    add_digits(text, "00123456789", random_below(random_one_in(4) ? 25 : 6));
    if (random_one_in(2)) {
        sprintf(exponent, "e%d", random_one_in(2) ? random_between(-25, 25) : random_between(-340, 320));
        add(text, exponent);
    }
}

static void say_double(const char *label, double value) {
    long long bits;
    memcpy(&bits, &value, sizeof bits);
    say_int(label, bits);
}

static void say_outcome(int status, const char *label, long long value) {
    if (status == TCL_OK) {
        say_int(label, value);
    } else {
        say_error(interp);
    }
}

static void read_one_way(Tcl_Obj *obj) {
    static const char *const types[] = {
        "int", "double", "boolean",
#if LONG_MAX == INT_MAX && !TCL9
        "wideInt",
#endif
    };
    union {
        int narrow;
        long wide;
        Tcl_WideInt widest;
        double real;
    } value = {.widest = 0};
    int way = random_below(6), status;
    switch (way) {
    case 0: status = Tcl_GetIntFromObj(interp, obj, &value.narrow); break;
    case 1: status = Tcl_GetLongFromObj(interp, obj, &value.wide); break;
    case 2: status = Tcl_GetWideIntFromObj(interp, obj, &value.widest); break;
    case 3: status = Tcl_GetDoubleFromObj(interp, obj, &value.real); break;
    case 4: status = Tcl_GetBooleanFromObj(interp, obj, &value.narrow); break;
    default: status = Tcl_ConvertToType(interp, obj, type_named(RANDOM_PICK(types)));
    }
    say_int("way", way);
    say_outcome(status, "bits", value.widest);
    say_type("type", obj);
}

/* Later readings start from the type that earlier ones left. */
static void read_object(Tcl_Obj *obj) {
    Tcl_IncrRefCount(obj);
    for (int i = 0; i < 3; i++) {
        read_one_way(obj);
    }
    if (obj->typePtr && obj->typePtr->updateStringProc && strcmp(obj->typePtr->name, "double")) {
        Tcl_InvalidateStringRep(obj);
    }
    say_obj("string", obj);
    Tcl_DecrRefCount(obj);
}

static void read_string(const char *text) {
    int narrow = 0, status;
    double real = 0;
    status = Tcl_GetInt(interp, text, &narrow);
    say_outcome(status, "int", narrow);
    status = Tcl_GetBoolean(interp, text, &narrow);
    say_outcome(status, "boolean", narrow);
    say_outcome(Tcl_GetDouble(interp, text, &real), "double", 0);
    say_double("bits", real);
}

static void read_random_text(void) {
    static void (*const makers[])(Tcl_DString *) = {
        add_jumble, add_jumble, add_jumble, add_integer, add_edge, add_decimal,
    };
    Tcl_DString text;
    Tcl_DStringInit(&text);
    add_digits(&text, "--+ ", random_one_in(3));
    RANDOM_PICK(makers)(&text);
    say_bytes("text", Tcl_DStringValue(&text), Tcl_DStringLength(&text));
    read_string(Tcl_DStringValue(&text));
    read_object(Tcl_NewStringObj(Tcl_DStringValue(&text), Tcl_DStringLength(&text)));
    say_end();
    Tcl_DStringFree(&text);
}

static double random_double(void) {
    uint64_t bits = random_bits();
    double value;
    char text[32];
    if (random_one_in(2)) {
        sprintf(text, "%de%d", random_between(-999, 999), random_between(-9, 19));
        return strtod(text, NULL);
    }
    if (random_one_in(2)) {
        bits = (bits & ~(0x7ffULL << 52)) | (uint64_t) random_between(1000, 1085) << 52;
    }
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void print_random_values(void) {
    char printed[TCL_DOUBLE_SPACE];
    double real = random_double();
    Tcl_WideInt wide = (Tcl_WideInt) random_bits() >> random_below(64);
    uint64_t bits;
    /* libtcl misprints some powers of two; ctests/tclval/numbers.c checks them all. */
    memcpy(&bits, &real, sizeof bits);
    real = bits << 12 ? real : real * 3;

    Tcl_PrintDouble(NULL, real, printed);
    say_double("bits", real);
    say_str("printed", printed);
    read_object(Tcl_NewDoubleObj(real));
    read_object(Tcl_NewWideIntObj(wide));
    say_end();
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    for (int round = random_rounds(30000); round > 0; round--) {
        read_random_text();
    }
    for (int round = random_rounds(10000); round > 0; round--) {
        print_random_values();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
