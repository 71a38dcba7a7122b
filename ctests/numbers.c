/* Reading and printing integers, doubles and booleans. */
#include <limits.h>
#include <math.h>

#include "check.h"

#define TOO_LARGE "integer value too large to represent"

/* Parentheses bypass a macro of tcl.h. Tcl 9 has only the macros, which call the wide functions. */
#define FUNCTION(name) BY_ABI((name), name)
#define SHARED(name) BY_ABI(#name, "Tcl_SetWideIntObj") " called with shared object"

static Tcl_Interp *interp;
static Tcl_Obj *current;

/* A fresh object, which lives until the next call. */
static Tcl_Obj *keep(Tcl_Obj *obj) {
    if (current) {
        release(current);
    }
    Tcl_ResetResult(interp);
    return current = obj ? hold(obj) : NULL;
}

static Tcl_Obj *text(const char *bytes) {
    return keep(Tcl_NewStringObj(bytes, -1));
}

static void integers_have_many_spellings(void) {
    static const struct {
        const char *text;
        Tcl_WideInt value;
    } cases[] = {
        {"0", 0}, {"-0", 0}, {"+7", 7}, {" \t12\n", 12}, {"0x1F", 31}, {"-0XfF", -255},
        {"0o17", 15}, {"010", BY_ABI(8, 10)}, {"0b101", 5}, {"0000000000000000000000001", 1},
        {"1099511627776", 1LL << 40}, {"9223372036854775807", LLONG_MAX},
        {"-9223372036854775808", LLONG_MIN},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        Tcl_WideInt value = -1;
        CHECK_INT(Tcl_GetWideIntFromObj(interp, text(cases[i].text), &value), TCL_OK);
        CHECK_INT(value, cases[i].value);
        CHECK_TYPE(current, "int");
        CHECK_OBJ(current, cases[i].text);
    }
}

static void integers_wrap_and_then_overflow(void) {
    int narrow = 0;
    long wide = 0;
    CHECK_INT(Tcl_GetInt(interp, "4294967295", &narrow), TCL_OK);
    CHECK_INT(narrow, -1);
    CHECK_INT(Tcl_GetIntFromObj(interp, text(BY_ABI("-4294967295", "0xFFFFFFFF80000001")), &narrow), TCL_OK);
    CHECK_INT(narrow, BY_ABI(1, -INT_MAX));
    CHECK_INT(Tcl_GetIntFromObj(interp, text("4294967296"), &narrow), TCL_ERROR);
    CHECK_RESULT(interp, TOO_LARGE);
    CHECK_ERROR_CODE(interp, "ARITH IOVERFLOW {" TOO_LARGE "}");
    CHECK_INT(narrow, BY_ABI(1, -INT_MAX));

    CHECK_INT(Tcl_GetLongFromObj(interp, text("0xFFFFFFFFFFFFFFFF"), &wide), TCL_OK);
    CHECK_INT(wide, -1);
    CHECK_INT(Tcl_GetLongFromObj(interp, text("18446744073709551616"), &wide), TCL_ERROR);
    CHECK_RESULT(interp, TOO_LARGE);
}

static void big_integers_are_still_doubles_and_booleans(void) {
    double value = 0;
    int flag = 0;
    CHECK_INT(Tcl_GetDoubleFromObj(interp, text("-0x100000000000000000"), &value), TCL_OK);
    CHECK(value == -0x1p68);
    CHECK_TYPE(current, "bignum");
    CHECK_INT(Tcl_GetBooleanFromObj(interp, keep(Tcl_DuplicateObj(current)), &flag), TCL_OK);
    CHECK_INT(flag, 1);
    Tcl_InvalidateStringRep(current);
    CHECK_OBJ(current, "-295147905179352825856");
}

static void doubles_have_many_spellings(void) {
    static const struct {
        const char *text;
        double value;
        const char *type;
    } cases[] = {
        {"1.5", 1.5, "double"}, {".5", 0.5, "double"}, {"5.", 5, "double"},
        {" -1E+3 ", -1000, "double"}, {"08.5", 8.5, "double"}, {"09e1", 90, "double"},
        {"0.30000000000000004", 0.1 + 0.2, "double"}, {"5e-324", 0x1p-1074, "double"},
        {"1e999", INFINITY, "double"}, {"-inFINity", -INFINITY, "double"},
        {"010", BY_ABI(8, 10), "int"}, {"0x10", 16, "int"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        double value = 0, from_string = 0;
        CHECK_INT(Tcl_GetDoubleFromObj(interp, text(cases[i].text), &value), TCL_OK);
        CHECK_INT(Tcl_GetDouble(interp, cases[i].text, &from_string), TCL_OK);
        CHECK(value == cases[i].value && from_string == value);
        CHECK_TYPE(current, cases[i].type);
    }
}

static void doubles_print_in_tcls_style(void) {
    static const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0.0"}, {-0.0, "-0.0"}, {3, "3.0"}, {0.1, "0.1"}, {1e-4, "0.0001"}, {1e-5, "1e-5"},
        {-1.25e-5, "-1.25e-5"}, {1e-300, "1e-300"}, {1.5e16, "15000000000000000.0"},
        {1e17, "1e+17"}, {1.25e160, "1.25e+160"}, {-INFINITY, "-Inf"}, {NAN, "NaN"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        char printed[TCL_DOUBLE_SPACE];
        Tcl_PrintDouble(NULL, cases[i].value, printed);
        CHECK_STR(printed, cases[i].text);
        CHECK_OBJ(keep(Tcl_NewDoubleObj(cases[i].value)), cases[i].text);
    }
}

static void booleans_are_words_or_numbers(void) {
    int flag = -1;
    CHECK_INT(Tcl_GetBooleanFromObj(interp, text("yes"), &flag), TCL_OK);
    CHECK_INT(flag, 1);
    CHECK_TYPE(current, BY_ABI("booleanString", "boolean"));
    CHECK(current->typePtr != Tcl_GetObjType("boolean"));
    CHECK_INT(Tcl_GetBooleanFromObj(interp, text("OF"), &flag), TCL_OK);
    CHECK_INT(flag, 0);
    CHECK_INT(Tcl_GetBooleanFromObj(interp, text("0.5"), &flag), TCL_OK);
    CHECK_INT(flag, 1);
    CHECK_INT(Tcl_GetBooleanFromObj(interp, text("o"), &flag), TCL_ERROR);

    CHECK_INT(Tcl_GetBoolean(interp, "2", &flag), TCL_ERROR);
    CHECK_RESULT(interp, "expected boolean value but got \"2\"");
    CHECK_ERROR_CODE(interp, "TCL VALUE BOOLEAN");
}

static void bad_text_is_reported_and_kept(void) {
    int narrow;
    long wide;
    double real;
    CHECK_INT(Tcl_GetIntFromObj(interp, text("1.50"), &narrow), TCL_ERROR);
    CHECK_RESULT(interp, "expected integer but got \"1.50\"");
    CHECK_ERROR_CODE(interp, BY_ABI("TCL VALUE INTEGER", "TCL VALUE NUMBER"));
    CHECK_TYPE(current, BY_ABI("double", NULL));
    CHECK_OBJ(current, "1.50");

    CHECK_INT(Tcl_GetLongFromObj(interp, text("1.50"), &wide), TCL_ERROR);
    CHECK_ERROR_CODE(interp, "TCL VALUE NUMBER");
    CHECK_TYPE(current, NULL);

    CHECK_INT(Tcl_GetDoubleFromObj(interp, text("08"), &real), BY_ABI(TCL_ERROR, TCL_OK));
#if !TCL9
    CHECK_RESULT(interp,
                 "expected floating-point number but got \"08\" (looks like invalid octal number)");
#endif
    CHECK_INT(Tcl_GetDoubleFromObj(interp, text("NaN"), &real), TCL_ERROR);
    CHECK_RESULT(interp, "floating point value is Not a Number");
    CHECK_ERROR_CODE(interp, "TCL VALUE DOUBLE NAN");
    CHECK_INT(Tcl_GetDoubleFromObj(NULL, text(""), &real), TCL_ERROR);
}

static void bindings_can_switch_on_types(void) {
    CHECK(keep(Tcl_NewIntObj(-1))->typePtr == type_named("int"));
    CHECK(keep(Tcl_NewWideIntObj(LLONG_MIN))->typePtr == type_named("int"));
    CHECK_INT(current->internalRep.longValue, LLONG_MIN);
    CHECK(keep(FUNCTION(Tcl_NewBooleanObj)(7))->typePtr == type_named("int"));
    CHECK_OBJ(current, "1");
    CHECK(keep(Tcl_NewDoubleObj(2.5))->typePtr == Tcl_GetObjType("double"));
    CHECK(current->internalRep.doubleValue == 2.5 && current->bytes == NULL);
    CHECK_INT(Tcl_GetObjType("int") != NULL, !TCL9);
    CHECK(!Tcl_GetObjType("wideInt") && !Tcl_GetObjType("booleanString"));
}

static void setting_replaces_the_whole_value(void) {
    Tcl_Size length;
    Tcl_ListObjLength(NULL, text("a list"), &length);
    Tcl_SetLongObj(current, LONG_MIN);
    CHECK_OBJ(current, "-9223372036854775808");
    Tcl_SetDoubleObj(current, 2);
    CHECK_OBJ(current, "2.0");
    FUNCTION(Tcl_SetBooleanObj)(current, -3);
    CHECK_OBJ(current, "1");

    hold(current);
    CHECK_PANICS(Tcl_SetIntObj(current, 1), SHARED(Tcl_SetIntObj));
    CHECK_PANICS(Tcl_SetLongObj(current, 1), SHARED(Tcl_SetLongObj));
    CHECK_PANICS(Tcl_SetWideIntObj(current, 1), "Tcl_SetWideIntObj called with shared object");
    CHECK_PANICS(Tcl_SetDoubleObj(current, 1), "Tcl_SetDoubleObj called with shared object");
    CHECK_PANICS(FUNCTION(Tcl_SetBooleanObj)(current, 1), SHARED(Tcl_SetBooleanObj));
    release(current);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    integers_have_many_spellings();
    integers_wrap_and_then_overflow();
    big_integers_are_still_doubles_and_booleans();
    doubles_have_many_spellings();
    doubles_print_in_tcls_style();
    booleans_are_words_or_numbers();
    bad_text_is_reported_and_kept();
    bindings_can_switch_on_types();
    setting_replaces_the_whole_value();
    keep(NULL);
    Tcl_DeleteInterp(interp);
    return check_report();
}
