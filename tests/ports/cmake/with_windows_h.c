/* Windows' own header may follow tclval's, and takes what Tcl converts for it. */
#define UNICODE
#define _UNICODE
#include <tcl.h>
#include <windows.h>

DWORD attributes_of(const char *name) {
    Tcl_DString wide;
    DWORD attributes = GetFileAttributes(Tcl_WinUtfToTChar(name, -1, &wide));
    Tcl_DStringFree(&wide);
    return attributes;
}
