/*
 * Writes the transcript of a differential test to stdout: a line for each case, with its input first
 * and then the answers, as ` label=value` fields. Bytes are shown as <text>, with %XX for those
 * that are not printable ASCII, so a backslash always stands for itself.
 */
#ifndef TRANSCRIPT_H
#define TRANSCRIPT_H

#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "both_abis.h"

/* Keeps the transcript up to a crash, since its last line then names the input. */
static void transcript_flush_and_die(int signal_number) {
    fflush(stdout);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

__attribute__((constructor)) static void transcript_open(void) {
    static char buffer[1 << 16];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    signal(SIGSEGV, transcript_flush_and_die);
    signal(SIGABRT, transcript_flush_and_die);
    signal(SIGILL, transcript_flush_and_die);
}

/* The tests are built without optimisation, and spend most of their time in these functions. */
#define TRANSCRIPT_HOT __attribute__((optimize("O2"), unused)) static

#define transcript_put(byte) putchar_unlocked(byte)

TRANSCRIPT_HOT void say(const char *text) {
    for (; *text; text++) {
        transcript_put(*text);
    }
}

TRANSCRIPT_HOT void say_label(const char *label) {
    transcript_put(' ');
    say(label);
    transcript_put('=');
}

TRANSCRIPT_HOT void say_int(const char *label, long long value) {
    char digits[24], *first = digits + sizeof digits;
    unsigned long long rest = value < 0 ? -(unsigned long long) value : (unsigned long long) value;
    *--first = '\0';
    do {
        *--first = '0' + rest % 10;
    } while (rest /= 10);
    if (value < 0) {
        *--first = '-';
    }
    say_label(label);
    say(first);
}

/* `bytes` may be NULL. */
TRANSCRIPT_HOT void say_bytes(const char *label, const void *bytes, size_t length) {
    say_label(label);
    if (!bytes) {
        say("NULL");
        return;
    }
    transcript_put('<');
    for (const unsigned char *byte = bytes; length > 0; byte++, length--) {
        if (*byte >= ' ' && *byte <= '~' && *byte != '%' && *byte != '>') {
            transcript_put(*byte);
        } else {
            transcript_put('%');
            transcript_put("0123456789ABCDEF"[*byte >> 4]);
            transcript_put("0123456789ABCDEF"[*byte & 15]);
        }
    }
    transcript_put('>');
}

/* Stands in for bytes that are too many to show: their length and FNV-1a hash. */
TRANSCRIPT_HOT void say_digest(const char *label, const void *bytes, size_t length) {
    unsigned hash = 2166136261u;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ ((const unsigned char *) bytes)[i]) * 16777619u;
    }
    say_int(label, length);
    say_int("hash", hash);
}

/* For answers that may be long, on a line that shows its input in full. */
static inline void say_briefly(const char *label, const void *bytes, size_t length) {
    (length <= 60 ? say_bytes : say_digest)(label, bytes, length);
}

static inline void say_str(const char *label, const char *text) {
    say_bytes(label, text, text ? strlen(text) : 0);
}

/* Shows an object's string, and so generates it. `obj` may be NULL. */
static inline void say_obj(const char *label, Tcl_Obj *obj) {
    Tcl_Size length = 0;
    const char *bytes = obj ? Tcl_GetStringFromObj(obj, &length) : NULL;
    say_bytes(label, bytes, length);
}

static inline void say_type(const char *label, const Tcl_Obj *obj) {
    say_label(label);
    say(obj->typePtr ? obj->typePtr->name : "none");
}

/* Shows the message and the error code of a failed call, and resets the result. */
static inline void say_error(Tcl_Interp *interp) {
    Tcl_Obj *options, **words;
    Tcl_Size count = 0;
    say_obj("error", Tcl_GetObjResult(interp));
    options = Tcl_GetReturnOptions(interp, TCL_ERROR);
    Tcl_IncrRefCount(options);
    Tcl_ListObjGetElements(NULL, options, &count, &words);
    for (int i = 0; i + 1 < count; i += 2) {
        if (strcmp(Tcl_GetString(words[i]), "-errorcode") == 0) {
            say_obj("code", words[i + 1]);
        }
    }
    Tcl_DecrRefCount(options);
    Tcl_ResetResult(interp);
}

static inline void say_end(void) {
    transcript_put('\n');
}

#endif
