/* Tcl_Format, Tcl_ObjPrintf and the forms of them that append. */
#include <limits.h>

#include "check.h"

/* These formats follow Tcl's rules, not the C compiler's. */
#pragma GCC diagnostic ignored "-Wformat"

static Tcl_Interp *interp;

static void check_new(Tcl_Obj *obj, const char *expected) {
    CHECK_OBJ(obj, expected);
    if (obj) {
        CHECK_INT(obj->refCount, 0);
        release(hold(obj));
    }
}

/* Formats the elements of the list `arguments`. */
static void check_format(const char *format, const char *arguments, const char *expected) {
    Tcl_Obj *list = hold(Tcl_NewStringObj(arguments, -1)), **objv;
    Tcl_Size objc;
    Tcl_ListObjGetElements(NULL, list, &objc, &objv);
    check_new(Tcl_Format(interp, format, objc, objv), expected);
    release(list);
}

static void check_failure(const char *format, const char *arguments, const char *message,
                          const char *code) {
    check_format(format, arguments, NULL);
    CHECK_RESULT(interp, message);
    CHECK_ERROR_CODE(interp, code);
}

static void integers(void) {
    check_format("%d %i %u", "0x10 -010 -1", BY_ABI("16 -8 18446744073709551615", "16 -10 4294967295"));
    check_format("%o %x %X %b", "8 255 255 5", "10 ff FF 101");
    check_format("%#o %#o %#x %#X %#b", "8 0 0 255 5",
                 BY_ABI("010 0 0x0 0XFF 0b101", "0o10 0 0 0xFF 0b101"));
    check_format("%+d|% d|%+x", "1 2 3", "+1| 2|3");
    check_format("%5d|%-5d|%05d|%-05d|%05.3d", "1 2 -3 4 5", "    1|2    |-0003|00004|  005");
    check_format("%hd %hx %ld", "70000 -1 0x10000000000000001", "4464 ffff 1");
    check_format("%lld %#llx", "0x10000000000000000 -18446744073709551617",
                 "18446744073709551616 -0x10000000000000001");
}

static void doubles(void) {
    check_format("%f %.0f %.0f %#.0f", "1.5 0.5 1.5 2", "1.500000 0 2 2.");
    check_format("%e %.1E", "1234.5 1e-100", "1.234500e+03 1.0E-100");
    check_format("%g %g %g %G %#g", "100000 999999.5 0.0001 1e-5 1", "100000 1e+06 0.0001 1E-05 1.00000");
    check_format("%+08.2f|%-08.2f|%06f", "1 -2 -Inf", "+0001.00|-2.00   |  -inf");
}

static void strings_and_characters(void) {
    check_format("%3s|%-3s|%03s|%.2s", "é b c éèà", "  é|b  |00c|éè");
    check_format("%c%3c%c", "65 0xe9 0", "A  é\xc0\x80");
    check_format("100%%", "unused", "100%");
}

static void arguments_can_be_chosen_and_give_sizes(void) {
    check_format("%2$s %1$s %2$s", "a b", "b a b");
    check_format("%*d|%*d|%.*f", "3 1 -3 2 1 3", "  1|2  |3.0");
    check_format("%2$*s", "x 3 y", "  y");
}

static void bad_formats_are_reported(void) {
    check_failure("%d %d", "1", "not enough arguments for all format specifiers",
                  "TCL FORMAT FIELDVARMISMATCH");
    check_failure("%2$d", "1", "\"%n$\" argument index out of range", "TCL FORMAT INDEXRANGE");
    check_failure("%1$d %d", "1", "cannot mix \"%\" and \"%n$\" conversion specifiers",
                  "TCL FORMAT MIXEDSPECTYPES");
    check_failure("%é", "1", "bad field specifier \"é\"", "TCL FORMAT BADTYPE");
    check_failure("%5", "1", "format string ended in middle of field specifier",
                  "TCL FORMAT INCOMPLETE");
    check_failure("%llu", BY_ABI("1", "-1"), "unsigned bignum format is invalid", "TCL FORMAT BADUNSIGNED");
    check_failure(BY_ABI("%2147483648d", "%9223372036854775807d"), "1",
                  "max size for a Tcl value exceeded", "TCL FORMAT OVERFLOW");
    check_failure("%d", "x", "expected integer but got \"x\"", "TCL VALUE NUMBER");
}

static void appending_is_all_or_nothing(void) {
    Tcl_Obj *target = hold(Tcl_NewIntObj(1)), *argument = hold(Tcl_NewStringObj("x", -1));
    CHECK_INT(Tcl_AppendFormatToObj(interp, target, "<%s>", 1, &argument), TCL_OK);
    CHECK_INT(Tcl_AppendFormatToObj(NULL, target, "more %d", 1, &argument), TCL_ERROR);
    Tcl_AppendPrintfToObj(target, " %d", 2);
    CHECK_OBJ(target, "1<x> 2");
    hold(target);
    CHECK_PANICS(Tcl_AppendFormatToObj(NULL, target, "", 0, NULL),
                 "Tcl_AppendFormatToObj called with shared object");
    release(target);
    release(target);
    release(argument);
}

static void printf_takes_c_values(void) {
    char *unterminated = memcpy(malloc(2), "ab", 2);
    check_new(Tcl_ObjPrintf("%d %ld %.1f %s %c", -1, LONG_MAX, 2.5, "é", 0xe9),
              "-1 9223372036854775807 2.5 é é");
    check_new(Tcl_ObjPrintf("%x", -1), BY_ABI("ffffffffffffffff", "ffffffff"));
    check_new(Tcl_ObjPrintf("%*d|%.*s", 3, 1, 2, unterminated), "  1|ab");
    /* The precision counts bytes, and leaves no piece of a character. */
    check_new(Tcl_ObjPrintf("%.3s", "éé"), "é");
    check_new(Tcl_ObjPrintf("%s %q", "a b"), "Unable to format \"%s %q\" with supplied arguments: {a b}");
    free(unterminated);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    integers();
    doubles();
    strings_and_characters();
    arguments_can_be_chosen_and_give_sizes();
    bad_formats_are_reported();
    appending_is_all_or_nothing();
    printf_takes_c_values();
    Tcl_DeleteInterp(interp);
    return check_report();
}
