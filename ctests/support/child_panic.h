/*
 * A child process that goes on from where its parent is, and sends it the message of a panic.
 *
 * check_fork_for_panic returns true in the child. The parent then calls read_child_panic, which waits
 * for the child's end and returns the length of the message.
 */
#ifndef CHILD_PANIC_H
#define CHILD_PANIC_H

#include <stdarg.h>
#include <unistd.h>

#include "both_abis.h"

static FILE *panic_pipe;

__attribute__((noreturn)) static inline void check_send_panic(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(panic_pipe, format, arguments);
    va_end(arguments);
    fflush(panic_pipe);
    _exit(0);
}

#ifdef _WIN32

#include <fcntl.h>

/* With no fork, the child runs the program again, in silence, and is told which of these calls is its own. */
static inline int check_fork_for_panic(void) {
    static int calls;
    const char *own_call = getenv("PANICKING_CALL");
    char command[1000];
    calls++;
    if (!own_call) {
        snprintf(command, sizeof command, "set PANICKING_CALL=%d&& \"%s\" 2>NUL", calls, __argv[0]);
        panic_pipe = _popen(command, "rb");
    } else if (atoi(own_call) == calls) {
        panic_pipe = stdout;
        _setmode(_fileno(stdout), _O_BINARY);
        Tcl_SetPanicProc(check_send_panic);
        return 1;
    }
    return 0;
}

static inline size_t read_child_panic(char *message, size_t room) {
    if (!panic_pipe) {
        return 0;
    }
    size_t length = fread(message, 1, room, panic_pipe);
    _pclose(panic_pipe);
    return length;
}

#else

#include <sys/wait.h>

static pid_t panicking_child;

static inline int check_fork_for_panic(void) {
    int ends[2];
    fflush(NULL);
    if (pipe(ends) != 0 || (panicking_child = fork()) < 0) {
        perror("cannot start a child");
        exit(EXIT_FAILURE);
    }
    int is_child = panicking_child == 0;
    close(ends[!is_child]);
    panic_pipe = fdopen(ends[is_child], is_child ? "w" : "r");
    if (is_child) {
        Tcl_SetPanicProc(check_send_panic);
    }
    return is_child;
}

static inline size_t read_child_panic(char *message, size_t room) {
    size_t length = fread(message, 1, room, panic_pipe);
    fclose(panic_pipe);
    waitpid(panicking_child, NULL, 0);
    return length;
}

#endif

#endif
