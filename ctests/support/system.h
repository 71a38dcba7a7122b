/* What the tests use of POSIX and Windows lacks. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* BY_SYSTEM(a, b) is `b` on Windows and `a` elsewhere. The other one is not even compiled. */
#ifndef _WIN32
#define BY_SYSTEM(posix, windows) posix
#else
#define BY_SYSTEM(posix, windows) windows

#define putchar_unlocked(byte) _fputc_nolock(byte, stdout)
#define setenv(name, value, overwrite) _putenv_s(name, value)
#define unsetenv(name) _putenv_s(name, "")
#define stpcpy(target, text) end_of(strcpy(target, text))

static inline char *end_of(char *text) {
    return text + strlen(text);
}
#endif

#endif
