/*
 * Some extensions, such as tdom, count on libtcl to have loaded the maths library. Not every linker
 * can be told to keep a library that nothing uses, so the shared library uses it here.
 */
#include <math.h>

double (*const tclval_needs_libm)(double, double) = atan2;
