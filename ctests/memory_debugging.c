/* Code that is compiled with TCL_MEM_DEBUG, whose macros call the Tcl_Db functions. */
#define TCL_MEM_DEBUG
#include "check.h"
#include "tommath_table.h"

static void check_new(Tcl_Obj *obj, const char *type, const char *text) {
    CHECK_INT(obj->refCount, 0);
    CHECK_TYPE(hold(obj), type);
    CHECK_OBJ(obj, text);
    release(obj);
}

static void constructors(void) {
    Tcl_Obj *element = Tcl_NewStringObj("a b c", 3);
    mp_int number;
    check_new(Tcl_NewObj(), NULL, "");
    check_new(Tcl_NewListObj(1, &element), "list", "{a b}");
    check_new(Tcl_NewByteArrayObj((const unsigned char *) "xy", 2), "bytearray", "xy");
    check_new(Tcl_DbNewDictObj(__FILE__, __LINE__), "dict", "");
    check_new(Tcl_NewIntObj(-3), "int", "-3");
    check_new(Tcl_NewBooleanObj(7), "int", "1");
    check_new(Tcl_NewWideIntObj(1LL << 40), "int", "1099511627776");
    check_new(Tcl_NewDoubleObj(0.5), "double", "0.5");
    CHECK_INT(mp_init_u64(&number, UINT64_MAX), MP_OKAY);
    check_new(Tcl_NewBignumObj(&number), "bignum", "18446744073709551615");
}

static void blocks_are_ordinary_ones(void) {
    char *block = strcpy(ckalloc(4), "abc");
    CHECK_STR(block = ckrealloc(block, 1000), "abc");
    CHECK_STR(block = attemptckrealloc(block, 2000), "abc");
    (Tcl_Free)(block);
    ckfree(attemptckalloc(1));
    ckfree((Tcl_Alloc)(1));
#if TCL9
    CHECK(attemptckalloc(TCL_SIZE_MAX / 2) == NULL);
    CHECK_PANICS(Tcl_DbCkalloc(TCL_SIZE_MAX / 2, "file.c", 7), "unable to alloc 4611686018427387903 bytes, file.c line 7");
#endif
}

int main(void) {
    Tcl_Interp *interp = interp_with_tommath();
    Tcl_InitMemory(interp);
    constructors();
    blocks_are_ordinary_ones();
    Tcl_ValidateAllMemory(__FILE__, __LINE__);
    CHECK_INT(Tcl_DumpActiveMemory(""), TCL_OK);
    Tcl_DeleteInterp(interp);
    return check_report();
}
