/* Where tclval departs from Tcl 9.0.1's numbers and formats, and how it treats a huge integer. */
#include "check.h"

/* 9.0.1 reads on to the NUL, whatever the count. */
static void a_counted_number_ends_at_its_count(void) {
    void *number;
    int kind;
    char *digits = memcpy(malloc(3), "123", 3);
    CHECK_INT(Tcl_GetNumber(NULL, digits, 2, &number, &kind), TCL_OK);
    CHECK_INT(*(Tcl_WideInt *) number, 12);
    CHECK_INT(Tcl_GetNumber(NULL, digits, 3, &number, &kind), TCL_OK);
    CHECK_INT(*(Tcl_WideInt *) number, 123);
    free(digits);
}

/* 9.0.1 prints memory that it has not set. */
static void a_pointer_with_a_size(void) {
    Tcl_Obj *value = hold(Tcl_NewWideIntObj(0x1000A));
    Tcl_Obj *text = hold(Tcl_Format(NULL, "%1$hp %1$llp", 1, &value));
    CHECK_OBJ(text, "0xa 0x1000a");
    release(text);
    release(value);
}

/* 9.0.1 takes a long double for the first, which C does not pass. */
static void doubles_with_a_size(void) {
    Tcl_Obj *text = hold(Tcl_ObjPrintf("%lg %Lg", 1.5, 2.5L));
    CHECK_OBJ(text, "1.5 2.5");
    release(text);
}

static void a_bignum_is_not_printed(void) {
    Tcl_Obj *text = hold(Tcl_ObjPrintf((const char[]) {"%Ld %d"}, NULL, 7));
    CHECK_OBJ(text, "Unable to format \"%Ld %d\" with supplied arguments: {} 7");
    release(text);
}

static void too_many_digits_to_convert(Tcl_Interp *interp) {
    enum { DIGITS = 10000001 };
    void *number;
    int kind;
    char *text = memset(malloc(DIGITS), '7', DIGITS);
    CHECK_INT(Tcl_GetNumber(interp, text, DIGITS, &number, &kind), TCL_ERROR);
    CHECK_RESULT(interp, "cannot convert an integer of over 10000000 digits to or from decimal");
    free(text);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    a_counted_number_ends_at_its_count();
    a_pointer_with_a_size();
    doubles_with_a_size();
    a_bignum_is_not_printed();
    too_many_digits_to_convert(interp);
    Tcl_DeleteInterp(interp);
    return check_report();
}
