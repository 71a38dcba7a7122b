/* Random format strings, well formed or not, with arguments of every kind. */
#include "random.h"
#include "transcript.h"

enum { ROOM = 256, MOST_ARGUMENTS = 6 };

static Tcl_Interp *interp;

static const char *const texts[] = {
    "", "abc", "a b", "é日本", "\xf0\x9f\x98\x80x", "\xed\xa0\xbd\xed\xb8\x80", "\xc0\x80", "\xe9t\xe9",
    "\x80\x80z\xc3", "08", "NaN", "yes",
};

static void add_flags_and_sizes(char *format) {
    static const char *const flags[] = {"-", "+", " ", "0", "#"};
    static const char *const widths[] = {"", "", "", "1", "5", "12", "30"};
    static const char *const precisions[] = {"", "", "", "", ".", ".0", ".1", ".2", ".3", ".17", ".40"};
    for (int count = random_below(4); count > 0; count--) {
        strcat(format, RANDOM_PICK(flags));
    }
    strcat(format, RANDOM_PICK(widths));
    strcat(format, RANDOM_PICK(precisions));
}

static double random_double(void) {
    static const double scales[] = {1, 0.5, 0.125, 0.1, 1e-3, 1e-7, 1e5, 1e15, 1e-310, 1e300};
    static const double edges[] = {0, -0.0, 9.5, 99999.95, 999999.4, 0.00009999995, 1e308 * 10, -1e308 * 10};
    return random_one_in(8) ? RANDOM_PICK(edges) : random_between(-9999, 9999) * RANDOM_PICK(scales);
}

static Tcl_Obj *random_integer(void) {
    char text[ROOM];
    unsigned long long high = random_bits() >> random_below(64), low = random_bits();
    static const char *const big_forms[] = {"%llu%llu", "-1%llu%llu", "0x%llX%llx", "-0o%llo%llo"};
    if (random_one_in(4)) {
        sprintf(text, RANDOM_PICK(big_forms), high | 1, low);
        return Tcl_NewStringObj(text, -1);
    }
    return Tcl_NewWideIntObj((Tcl_WideInt) low >> random_below(64));
}

static Tcl_Obj *random_argument(char conversion) {
    if (random_one_in(12)) {
        conversion = "sdf"[random_below(3)];
    }
    switch (conversion) {
    case 's': return Tcl_NewStringObj(RANDOM_PICK(texts), -1);
    case 'c': return Tcl_NewIntObj(random_between(-2, 1 << random_below(BY_ABI(18, 22))));
    case 'a': case 'A': case 'e': case 'E': case 'f': case 'g': case 'G': return Tcl_NewDoubleObj(random_double());
    default: return random_integer();
    }
}

static void say_formatted(const char *format, int objc, Tcl_Obj *objv[]) {
    Tcl_Obj *arguments = Tcl_NewListObj(objc, objv), *target = Tcl_NewStringObj("é", -1);
    Tcl_IncrRefCount(arguments);
    Tcl_IncrRefCount(target);
    say_str("format", format);
    if (Tcl_AppendFormatToObj(interp, target, format, objc, objv) != TCL_OK) {
        say_error(interp);
        /* Once it has decoded the target, libtcl 9 cuts it back to as many characters as it had bytes. */
        if (TCL9 && !target->bytes) {
            Tcl_SetObjLength(target, 1);
        }
    }
    say_obj("arguments", arguments);
    say_obj("result", target);
    say_end();
    Tcl_DecrRefCount(target);
    Tcl_DecrRefCount(arguments);
}

static void format_one_conversion(void) {
    static const char *const sizes[] = {"", "", "", "", "h", "l", "ll", "L", "z", "t", "j", "q", "I", "I32", "I64"};
    char format[ROOM] = "%", conversion = "sscdiuoxXbeEfgGaAp"[random_below(BY_ABI(15, 18))];
    const char *size = sizes[random_below(BY_ABI(8, 15))];
    Tcl_Obj *argument = random_argument(conversion);
    /* Tcl 9 prints memory that it has not set for a pointer that is short or unbounded. */
    if (conversion == 'p' && (*size == 'h' || *size == 'L' || strcmp(size, "ll") == 0)) {
        size = "";
    }
    add_flags_and_sizes(format);
    sprintf(format + strlen(format), "%s%c", size, conversion);
    say_formatted(format, 1, &argument);
}

static void format_a_jumble(void) {
    static const char *const pieces[] = {
        "%", "%", "%", "%", "%1$", "%2$", "%0$", "%*", "*", ".", ".*", "-", "0", "3", "$", "l", "h",
        "d", "d", "s", "s", "x", "f", "c", "%d", "%s", "a", "é", "\xf0\x9f\x98\x80", "\xc0\x80", "\xff",
    };
    char format[ROOM] = "";
    Tcl_Obj *objv[MOST_ARGUMENTS];
    int objc = random_below(MOST_ARGUMENTS);
    for (int count = random_below(7); count > 0; count--) {
        strcat(format, RANDOM_PICK(pieces));
    }
    for (int i = 0; i < objc; i++) {
        objv[i] = random_one_in(5) ? Tcl_NewStringObj(RANDOM_PICK(texts), -1)
                                   : Tcl_NewIntObj(random_between(-6, 9));
    }
    say_formatted(format, objc, objv);
}

static void print_c_values(void) {
    static const char *const integers[] = {"d", "i", "u", "hd", "ho", "x", "X", "c"};
    static const char *const longs[] = {"ld", "lu", "lx", "lld", "llx", "llu", BY_ABI("li", "zd"), BY_ABI("lo", "I64x"), BY_ABI("lX", "p")};
    static const char *const doubles[] = {"e", "f", BY_ABI("lg", "g"), "G", BY_ABI("E", "a")};
    static const char *const endings[] = {"", "", "", "", "%%", "é", "%", "%q"};
    const char *conversions[] = {
        RANDOM_PICK(integers), "s", RANDOM_PICK(longs), RANDOM_PICK(doubles),
    };
    char format[ROOM] = "%*.*s";
    Tcl_Obj *result;
    for (int i = 0; i < 4; i++) {
        add_flags_and_sizes(strcat(format, "|%"));
        strcat(format, conversions[i]);
    }
    strcat(format, RANDOM_PICK(endings));
    result = Tcl_ObjPrintf(format, random_between(-6, 6), random_between(-1, 6), RANDOM_PICK(texts),
                           (int) random_bits() >> random_below(32), RANDOM_PICK(texts),
                           (long long) random_bits() >> random_below(64), random_double());
    Tcl_IncrRefCount(result);
    say_str("printf", format);
    say_obj("result", result);
    say_end();
    Tcl_DecrRefCount(result);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    for (int round = random_rounds(8000); round > 0; round--) {
        for (int i = 0; i < 4; i++) {
            format_one_conversion();
        }
        format_a_jumble();
        print_c_values();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
