/* Big integers through tclval's own tclTomMath.h, where each function is called by name. */
#include <tclTomMath.h>

#include "check.h"

static void the_largest_unsigned_goes_in_and_out(void) {
    mp_int number;
    CHECK_INT(mp_init_u64(&number, UINT64_MAX), MP_OKAY);
    Tcl_Obj *obj = hold(Tcl_NewBignumObj(&number));
    CHECK_OBJ(obj, "18446744073709551615");
    CHECK_INT(Tcl_GetBignumFromObj(NULL, obj, &number), TCL_OK);
    CHECK(mp_get_mag_u64(&number) == UINT64_MAX && mp_isodd(&number) && !mp_isneg(&number));
    CHECK_PANICS(Tcl_SetBignumObj(hold(obj), &number), "Tcl_SetBignumObj called with shared object");
    mp_clear(&number);
    release(obj);
}

static void bytes_go_in_and_out(void) {
    mp_int number, unused;
    char text[32];
    unsigned char words[12];
    size_t count;
    CHECK_INT(mp_init_multi(&number, &unused, NULL), MP_OKAY);
    CHECK_INT(mp_unpack(&number, 9, MP_MSB_FIRST, 1, MP_NATIVE_ENDIAN, 0, "\1\2\3\4\5\6\7\10\11"), MP_OKAY);
    CHECK_INT(mp_to_radix(&number, text, sizeof text, NULL, 16), MP_OKAY);
    CHECK_STR(text, "10203040506070809");
    CHECK_INT(mp_pack(words, 3, &count, MP_LSB_FIRST, 4, MP_BIG_ENDIAN, 0, &number), MP_OKAY);
    CHECK_BYTES(words, 4 * count, "\6\7\10\11\2\3\4\5\0\0\0\1");
    /* libtommath divides by zero if a word has no bits. */
    CHECK_INT(mp_pack(words, 3, &count, MP_LSB_FIRST, 1, MP_BIG_ENDIAN, 8, &number), MP_VAL);
    CHECK_INT(mp_grow(&number, INT_MAX), MP_MEM);
    CHECK_INT(mp_ubin_size(&number), 9);
    mp_clear_multi(&number, &unused, NULL);
}

/* Long enough for the conversion to divide and conquer. */
static void a_long_number_goes_in_and_out(void) {
    enum { DIGITS = 30000 };
    Tcl_Obj *text = hold(Tcl_NewStringObj("-", -1));
    mp_int number;
    for (int i = 1; text->length < DIGITS; i++) {
        Tcl_AppendPrintfToObj(text, "%d", i * i);
    }
    CHECK_INT(Tcl_GetBignumFromObj(NULL, text, &number), TCL_OK);
    Tcl_Obj *copy = hold(Tcl_NewBignumObj(&number));
    CHECK_OBJ(copy, Tcl_GetString(text));
    release(copy);
    release(text);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    CHECK_STR(Tcl_TomMath_InitStubs(interp, TCL_VERSION ".18"), TCL_PATCH_LEVEL);
    the_largest_unsigned_goes_in_and_out();
    bytes_go_in_and_out();
    a_long_number_goes_in_and_out();
    Tcl_DeleteInterp(interp);
    return check_report();
}
