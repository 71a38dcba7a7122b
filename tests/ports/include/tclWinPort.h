/* The least that Tcl's private headers need on Windows. No package has Tcl's own file of this name. */
#include <winsock2.h>

#include <errno.h>
#include <stdint.h>
#include <sys/stat.h>
#include <time.h>

typedef void Tcl_DirEntry, TclDIR;
