/*
 * Stable Rust cannot define a variadic function or read a va_list, so this file does both, and
 * nothing else. Each shim hands its arguments to a Rust function, which pulls them one by one
 * through the tclval_next_ functions. See variadic.rs.
 */

#include <stdarg.h>
#include <stdio.h>

void *tclval_next_pointer(va_list *args) { return va_arg(*args, void *); }
int tclval_next_int(va_list *args) { return va_arg(*args, int); }
long tclval_next_long(va_list *args) { return va_arg(*args, long); }
long long tclval_next_long_long(va_list *args) { return va_arg(*args, long long); }
double tclval_next_double(va_list *args) { return va_arg(*args, double); }
#ifdef _WIN32
/* As Microsoft's compiler has it, whichever compiles this. */
double tclval_next_long_double(va_list *args) { return va_arg(*args, double); }
#else
double tclval_next_long_double(va_list *args) { return (double) va_arg(*args, long double); }
#endif

void tclval_print_line(const char *format, va_list *args)
{
    vfprintf(stderr, format, *args);
    fputc('\n', stderr);
    fflush(stderr);
}

/* Defines NAME(first, ...) and NAMEVA(first, va_list) on top of the Rust function BODY. */
#define VARIADIC_PAIR(NAME, BODY)                        \
    void BODY(void *first, va_list *args);               \
    void tclval_##NAME(void *first, ...)                 \
    {                                                    \
        va_list args;                                    \
        va_start(args, first);                           \
        BODY(first, &args);                              \
        va_end(args);                                    \
    }                                                    \
    void tclval_##NAME##VA(void *first, va_list given)   \
    {                                                    \
        va_list args;                                    \
        va_copy(args, given);                            \
        BODY(first, &args);                              \
        va_end(args);                                    \
    }

VARIADIC_PAIR(Tcl_Panic, tclval_panic)
VARIADIC_PAIR(Tcl_AppendStringsToObj, tclval_append_strings)
VARIADIC_PAIR(Tcl_AppendResult, tclval_append_result)
VARIADIC_PAIR(Tcl_SetErrorCode, tclval_set_error_code)

int tclval_eval_joined(void *interp, va_list *args);
int tclval_Tcl_VarEval(void *interp, ...)
{
    va_list args;
    va_start(args, interp);
    int status = tclval_eval_joined(interp, &args);
    va_end(args);
    return status;
}

int tclval_init_numbers(void *first, va_list *args);
int tclval_TclBN_mp_init_multi(void *first, ...)
{
    va_list args;
    va_start(args, first);
    int status = tclval_init_numbers(first, &args);
    va_end(args);
    return status;
}

void tclval_clear_numbers(void *first, va_list *args);
void tclval_TclBN_mp_clear_multi(void *first, ...)
{
    va_list args;
    va_start(args, first);
    tclval_clear_numbers(first, &args);
    va_end(args);
}

void *tclval_obj_printf(const char *format, va_list *args);
void *tclval_Tcl_ObjPrintf(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    void *object = tclval_obj_printf(format, &args);
    va_end(args);
    return object;
}

void tclval_append_printf(void *object, const char *format, va_list *args);
void tclval_Tcl_AppendPrintfToObj(void *object, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    tclval_append_printf(object, format, &args);
    va_end(args);
}
