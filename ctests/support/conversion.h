/* Calling either direction of an encoding's conversion, in either ABI. */
#ifndef CONVERSION_H
#define CONVERSION_H

#include <tcl.h>

enum { WHOLE = TCL_ENCODING_START | TCL_ENCODING_END };

#if TCL_MAJOR_VERSION < 9
enum { LENIENT = 0, STRICT = TCL_ENCODING_STOPONERROR };
#define PROFILES {LENIENT, STRICT}
#else
enum { LENIENT = TCL_ENCODING_PROFILE_TCL8, STRICT = TCL_ENCODING_PROFILE_STRICT };
#define PROFILES {LENIENT, STRICT, TCL_ENCODING_PROFILE_REPLACE}
#endif

typedef enum { TO_TCL, FROM_TCL } Direction;

#define PIECE_FUNCTION(direction) ((direction) == TO_TCL ? Tcl_ExternalToUtf : Tcl_UtfToExternal)
#define STRING_FUNCTION(direction) \
    ((direction) == TO_TCL ? Tcl_ExternalToUtfDString : Tcl_UtfToExternalDString)

#endif
