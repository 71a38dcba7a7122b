/* Inputs for the differential tests: every short string over an alphabet, and random long ones. */
#ifndef TEXT_H
#define TEXT_H

#include <string.h>

#include "both_abis.h"
#include "random.h"

enum { TEXT_CAPACITY = 2000 };

/* Counted bytes with a NUL after them. What does not fit is dropped. */
typedef struct {
    int length;
    char bytes[TEXT_CAPACITY + 1];
} Text;

static const char *const LIST_PIECES[] = {
    " ", " ", "\t", "\n", "\v", "\f", "\r", "{", "}", "{}", "[", "]", "$", ";", "\"", "#", "\\",
    "\\\\", "\\\n", "\\\n \t", "\\{", "\\}", "\\\"", "\\ ", "\\n", "\\x41", "\\u20ac", "\\0",
    "\\U1F600", "\\377",
};

/* Two, three and four bytes; Tcl's NUL; surrogates, paired and alone. */
static const char *const CHARACTER_PIECES[] = {
    "\xC3\xA9", "\xC2\x80", "\xDF\xBF", "\xE2\x82\xAC", "\xE0\xA0\x80", "\xEF\xBF\xBF",
    "\xF0\x9F\x98\x80", "\xF4\x8F\xBF\xBF", "\xC0\x80", "\xED\xA0\xBD\xED\xB8\x80", "\xED\xA0\xBD",
    "\xED\xB8\x80",
};

/* Stray, cut short, overlong and out of range. */
static const char *const MALFORMED_PIECES[] = {
    "\x80", "\x9F", "\xBF", "\x80\x80\x80", "\xC3", "\xE2", "\xE2\x82", "\xF0", "\xF0\x9F",
    "\xF0\x9F\x98", "\xC0", "\xC0\x81", "\xC1\xBF", "\xE0\x80\x80", "\xF0\x80\x80\x80",
    "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xFF",
};

/* What random text may hold beside letters. */
enum {
    WITH_LIST_SYNTAX = 1,
    WITH_CHARACTERS = 2,
    WITH_MALFORMED = 4,
    WITH_NUL = 8,
    WITH_ALL_BUT_NUL = 7,
    WITH_ALL = 15,
};

static inline void text_clear(Text *text) {
    text->bytes[text->length = 0] = '\0';
}

static inline void text_repeat(Text *text, char byte, int count) {
    for (; count > 0 && text->length < TEXT_CAPACITY; count--) {
        text->bytes[text->length++] = byte;
    }
    text->bytes[text->length] = '\0';
}

static inline void text_add(Text *text, const char *piece) {
    for (; *piece; piece++) {
        text_repeat(text, *piece, 1);
    }
}

/* Adds about `length` bytes, with a random share of pieces from a random subset of `kinds`. */
static inline void text_add_random(Text *text, int length, int kinds) {
    static const int rarities[] = {1, 1, 2, 5, 20};
    int rarity = RANDOM_PICK(rarities), end = text->length + length;
    kinds &= random_below(16) | random_below(16);
    while (text->length < end && text->length < TEXT_CAPACITY) {
        int kind = random_one_in(rarity) ? kinds & 1 << random_below(4) : 0;
        if (kind == WITH_LIST_SYNTAX) {
            text_add(text, RANDOM_PICK(LIST_PIECES));
        } else if (kind == WITH_CHARACTERS) {
            text_add(text, RANDOM_PICK(CHARACTER_PIECES));
        } else if (kind == WITH_MALFORMED) {
            text_add(text, RANDOM_PICK(MALFORMED_PIECES));
        } else if (kind == WITH_NUL && random_one_in(4)) {
            text_repeat(text, '\0', 1);
        } else if (kind || !kinds || rarity > 1) {
            text_repeat(text, random_between('a', 'z'), 1);
        }
    }
}

/* Short lengths are the most likely. */
static inline Text *text_random(Text *text, int max_length, int kinds) {
    text_clear(text);
    text_add_random(text, random_below(1 + (max_length >> random_below(4))), kinds);
    return text;
}

/* Calls `visit` with every string of up to `max_length` bytes from the literal `alphabet`, or with a share of them. */
#define FOR_EVERY_TEXT(alphabet, max_length, visit) \
    text_visit_all("" alphabet, sizeof(alphabet) - 1, (max_length), (visit))

static inline void text_visit_all(const char *alphabet, int letters, int max_length,
                                  void (*visit)(const Text *)) {
    Text text;
    for (int length = 0, total = 1; length <= max_length; length++, total *= letters) {
        for (int number = 0; number < total; number++) {
            if (!random_is_in_share()) {
                continue;
            }
            text_clear(&text);
            for (int rest = number; text.length < length; rest /= letters) {
                text_repeat(&text, alphabet[rest % letters], 1);
            }
            visit(&text);
        }
    }
}

/*
 * Whether a backslash precedes a four-byte character that lacks its last byte, in Tcl 8.6, or a stray
 * byte that Tcl 9 takes for a character of three. libtcl writes more bytes for those than it reads,
 * past the end of its buffer.
 */
static inline int overruns_libtcl(const char *text, int length) {
    const unsigned char *at = (const unsigned char *) text, *end = at + length;
    for (; end - at >= BY_ABI(4, 2); at++) {
        if (at[0] == '\\' &&
            BY_ABI(at[1] >= 0xF0 && (at[2] & 0xC0) == 0x80 && (at[3] & 0xC0) == 0x80 &&
                       (end - at == 4 || (at[4] & 0xC0) != 0x80),
                   (at[1] & 0xE0) == 0x80)) {
            return 1;
        }
    }
    return 0;
}

#endif
