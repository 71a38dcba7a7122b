/* The name, the message and the error code of every errno, and of numbers that are none. */
#include <errno.h>
#include <limits.h>

#include "transcript.h"

/* Linux keeps the numbers up to this one for errors. */
enum { LAST_ERRNO = 4095 };

static void say_errno(Tcl_Interp *interp, int code) {
    Tcl_SetErrno(code);
    say_int("errno", errno);
    errno = code;
    say_int("got", Tcl_GetErrno());
    errno = code;
    say_str("id", Tcl_ErrnoId());
    errno = EPERM;
    say_str("message", Tcl_ErrnoMsg(code));
    errno = code;
    say_str("without", Tcl_PosixError(NULL));

    Tcl_SetObjResult(interp, Tcl_NewStringObj("kept", -1));
    errno = code;
    const char *message = Tcl_PosixError(interp);
    say_int("after", errno);
    say_str("posix", message);
    say_error(interp);
    say_end();
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int code = -2; code <= LAST_ERRNO; code++) {
        say_errno(interp, code);
    }
    /* The C library words these, and glibc 2.31 garbles INT_MIN. */
    say_errno(interp, -INT_MAX);
    say_errno(interp, INT_MAX);
    Tcl_DeleteInterp(interp);
    return 0;
}
