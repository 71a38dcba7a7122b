/* Numbers that libtcl misprints, misreads, or takes quadratic time over. */
#include <math.h>

#include "check.h"

enum { LONG_RUN = 1000000 };

/* `before`, then `count` times `digit`, then `after`. */
static Tcl_Obj *long_number(const char *before, char digit, int count, const char *after) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj(before, -1));
    int start = obj->length;
    Tcl_SetObjLength(obj, start + count);
    memset(obj->bytes + start, digit, count);
    Tcl_AppendToObj(obj, after, -1);
    return obj;
}

static double long_double(const char *before, char digit, int count, const char *after) {
    Tcl_Obj *obj = long_number(before, digit, count, after);
    double value = NAN;
    CHECK_INT(Tcl_GetDoubleFromObj(NULL, obj, &value), TCL_OK);
    release(obj);
    return value;
}

static int significant_digits(const char *text) {
    int count = 0, zeros = 0;
    for (text += strspn(text, "0."); *text && *text != 'e'; text++) {
        if (*text == '0') {
            zeros++;
        } else if (*text != '.') {
            count += zeros + 1;
            zeros = 0;
        }
    }
    return count;
}

/* The C library is the judge of what reads back. */
static void powers_of_two_print_exactly_and_briefly(void) {
    char text[TCL_DOUBLE_SPACE], shorter[40];
    for (int exponent = -1074; exponent <= 1023; exponent++) {
        double power = ldexp(1, exponent);
        Tcl_PrintDouble(NULL, power, text);
        CHECK(strtod(text, NULL) == power);
        if (significant_digits(text) > 1) {
            sprintf(shorter, "%.*e", significant_digits(text) - 2, power);
            CHECK(strtod(shorter, NULL) != power);
        }
    }
    Tcl_PrintDouble(NULL, 0x1p64, text);
    CHECK_STR(text, "1.8446744073709552e+19");
}

static void long_mantissas_are_rounded_correctly(void) {
    CHECK(long_double("7.", '7', 512, "") == 70.0 / 9);
    CHECK(long_double("7.", '7', LONG_RUN, "") == 70.0 / 9);
    CHECK(long_double("0.", '0', LONG_RUN, "25e1000001") == 2.5);
    CHECK(long_double("1", '0', LONG_RUN, "e-1000000") == 1);
    /* Halfway between two doubles, until the very last digit. */
    CHECK(long_double("9007199254740993.", '0', 2000, "") == 0x1p53);
    CHECK(long_double("9007199254740993.", '0', 2000, "1") == 0x1p53 + 2);
    CHECK(long_double("1e", '9', 100, "") == INFINITY);
    CHECK(long_double("1e-", '9', 100, "") == 0);
    CHECK(long_double("0e", '9', 100, "") == 0);
}

static void long_integers_are_read_at_once(void) {
    Tcl_Obj *huge = long_number("1", '0', LONG_RUN, "7"), *text;
    long value;
    CHECK(long_double("-", '9', LONG_RUN, "") == -INFINITY);
    CHECK(long_double("0x", 'f', LONG_RUN, "") == INFINITY);
    CHECK(long_double("0x", '0', LONG_RUN, "10") == 16);
    CHECK_INT(Tcl_GetLongFromObj(NULL, huge, &value), TCL_ERROR);

    text = hold(Tcl_Format(NULL, "%1$d %1$lld", 1, &huge));
    CHECK(!strncmp(Tcl_GetString(text), "7 1000", 6) && text->length == huge->length + 2);
    release(text);
    release(huge);
}

int main(void) {
    powers_of_two_print_exactly_and_briefly();
    long_mantissas_are_rounded_correctly();
    long_integers_are_read_at_once();
    return check_report();
}
