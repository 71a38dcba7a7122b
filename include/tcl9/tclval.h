/* With this folder on the include path, tclval.h is the header for Tcl 9's ABI. */
#include "../tclval9.h"
