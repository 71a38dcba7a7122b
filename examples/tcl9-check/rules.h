/* Asking Tcl 9's parser about single pieces of code that 8.6's has found in `text`. */
#ifndef RULES_H
#define RULES_H

#include "report.h"
#include "text.h"

typedef struct {
    /* It only ever holds the parsers' messages. */
    Tcl_Interp *interp;
    Report *report;
    /* How many texts are being read, one inside the other. */
    int depth;
} Checker;

void check_variable(Checker *checker, const Text *text, const Tcl_Token *variable);

/* For the variable at `dollar`, whose index goes on past the end of the text. */
void check_unclosed_index(Checker *checker, const Text *text, const char *dollar);

/* For an operator or a function in an expression. */
void check_operator(Checker *checker, const Text *text, const Tcl_Token *operator);

#endif
