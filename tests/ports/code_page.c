/* The system encoding on Windows, and what it makes of some bytes. */
#include "transcript.h"

int main(void) {
    Tcl_DString text;
    Tcl_FindExecutable(NULL);
    /* Tcl finds most of its encodings only once an interpreter has set up its library. */
    Tcl_Interp *interp = Tcl_CreateInterp();
    say_str("asked for", Tcl_GetEncodingNameFromEnvironment(&text));
    say_str("in use", Tcl_GetEncodingName(NULL));
    say_str("text", Tcl_ExternalToUtfDString(NULL, "\x80\xe1\xf8", -1, &text));
    say_end();
    Tcl_DeleteInterp(interp);
    return 0;
}
