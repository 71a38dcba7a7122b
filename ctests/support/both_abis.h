/* Tcl's header, and what a test needs to be one source for the ABIs of Tcl 8.6 and Tcl 9. */
#ifndef BOTH_ABIS_H
#define BOTH_ABIS_H

#include <limits.h>

#include <tcl.h>

#define TCL9 (TCL_MAJOR_VERSION >= 9)

/* BY_ABI(a, b) is `a` for Tcl 8.6 and `b` for Tcl 9. The other one is not even compiled. */
#if TCL9
#define BY_ABI(tcl86, tcl9) tcl9
#else
#define BY_ABI(tcl86, tcl9) tcl86
#endif

#ifndef TCL_SIZE_MAX
#define Tcl_Size int
#define TCL_SIZE_MAX INT_MAX
#endif

#endif
