/* The names of signals, and of the encoding that the environment asks for. */
#include <locale.h>
#include <stdlib.h>

#include "transcript.h"

int main(void) {
    static const char *const locales[] = {"C", "POSIX", "C.UTF-8", "C.utf8"};
    Tcl_FindExecutable(NULL);
    for (int number = -1; number <= 130; number++) {
        say_int("signal", number);
        say_str("id", Tcl_SignalId(number));
        say_str("message", Tcl_SignalMsg(number));
        say_end();
    }
    for (size_t i = 0; i < sizeof locales / sizeof *locales; i++) {
        Tcl_DString name;
        setenv("LC_ALL", locales[i], 1);
        setlocale(LC_CTYPE, "");
        const char *text = Tcl_GetEncodingNameFromEnvironment(&name);
        say_str("locale", locales[i]);
        say_str("encoding", text);
        say_int("in the string", text == Tcl_DStringValue(&name));
        say_end();
        Tcl_DStringFree(&name);
    }
    return 0;
}
