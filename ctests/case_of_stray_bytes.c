/* Case conversion of bytes that are no character by themselves. */
#include "check.h"

/* After a high surrogate, three continuation bytes can read as a low one, and are written as one. */
static void stray_bytes_complete_a_surrogate_pair(void) {
    int (*const conversions[])(char *) = {Tcl_UtfToUpper, Tcl_UtfToLower, Tcl_UtfToTitle};
    for (int i = 0; i < COUNT(conversions); i++) {
        char text[] = "\xED\xA0\x95\x95\x95\xBE";
        CHECK_INT(conversions[i](text), 6);
        CHECK_STR(text, "\xED\xA0\x95\xED\xB5\xBE");
    }
}

int main(void) {
    stray_bytes_complete_a_surrogate_pair();
    return check_report();
}
