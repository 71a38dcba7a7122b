#include "usual.c"
