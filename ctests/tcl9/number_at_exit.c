/* The number that Tcl_GetNumber keeps for a thread is still there for an exit handler. */
#include <unistd.h>

#include "check.h"

static int reads(const char *text, Tcl_WideInt expected) {
    void *number;
    int kind;
    return Tcl_GetNumber(NULL, text, -1, &number, &kind) == TCL_OK && *(Tcl_WideInt *) number == expected;
}

static void read_again(void) {
    if (!reads("34", 34)) {
        _exit(EXIT_FAILURE);
    }
}

static void a_number_can_be_read_in_main_and_at_exit(void) {
    CHECK(reads("12", 12));
    CHECK_INT(atexit(read_again), 0);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    a_number_can_be_read_in_main_and_at_exit();
    return check_report();
}
