/* Finding the code in a file. */
#ifndef CODE_H
#define CODE_H

#include "rules.h"

/* Checks a file's script, and all the text in it that may be code. */
void check_code(Checker *checker, const char *start, const char *end);

#endif
