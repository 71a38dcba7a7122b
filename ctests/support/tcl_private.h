/* Tcl's private headers, less their habit of renaming the allocator to functions inside libtcl. */
#ifndef TCL_PRIVATE_H
#define TCL_PRIVATE_H

#include <tclInt.h>
#include <tclStringRep.h>

#undef Tcl_AttemptAlloc
#undef Tcl_AttemptRealloc
#undef Tcl_Free

#endif
