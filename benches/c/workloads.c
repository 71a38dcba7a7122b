/* The data: seeded, so every library sees the same bytes, and varied, so no branch predictor learns it. */
#define _XOPEN_SOURCE 700
#include "../../ctests/support/system.h"
#include "bench.h"

#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define PICK(array) ((array)[Between(0, COUNT(array) - 1)])

enum { ELEMENTS = 20000, LONGEST_ELEMENT = 100000 };

/* SplitMix64 */
static uint64_t Random(void) {
    static uint64_t state = 86;
    uint64_t bits = state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

static int Between(int low, int high) {
    return low + (int)(Random() % (uint64_t)(high - low + 1));
}

/* Each writer below writes at `out` and returns the end of what it wrote. */

static char *Letters(char *out, int shortest, int longest) {
    for (int left = Between(shortest, longest); left > 0; left--) {
        *out++ = (char)Between('a', 'z');
    }
    return out;
}

static char *ShortWord(char *out) {
    return Letters(out, 2, 6);
}

static char *Word(char *out) {
    return Letters(out, 2, 10);
}

static char *Pin(char *out) {
    static const char *const blocks[] = {"core", "alu", "u_fetch", "dcache", "pipe_ex", "lsu", "axi_bridge", "fpu"};
    static const char *const cells[] = {"reg", "data_q", "valid", "addr_reg", "clk", "state_d"};
    out = stpcpy(out, "top");
    for (int depth = Between(2, 4); depth > 0; depth--) {
        out += sprintf(out, "/%s", PICK(blocks));
        out += sprintf(out, "%d", Between(0, 15));
    }
    out += sprintf(out, "/%s", PICK(cells));
    return Between(0, 1) ? out + sprintf(out, "[%d]", Between(0, 63)) : out;
}

static char *Sentence(char *out) {
    char *end = out + Between(115, 235);
    *out++ = (char)Between('A', 'Z');
    while ((out = Letters(out, 1, 9)) < end) {
        out = stpcpy(out, Between(0, 9) ? " " : ", ");
    }
    return stpcpy(out, ".");
}

static char *Pairs(char *out, int count, int depth) {
    static const char *const keys[] = {"id", "name", "pos", "tags", "net", "x", "y", "layer", "opts", "via"};
    for (int i = 0; i < count; i++) {
        out += sprintf(out, i ? " %s " : "%s ", PICK(keys));
        if (depth > 0 && Between(0, 3)) {
            out = stpcpy(Pairs(stpcpy(out, "{"), Between(1, 2), depth - 1), "}");
        } else if (Between(0, 1)) {
            out += sprintf(out, "%d", Between(0, 9999));
        } else {
            out = stpcpy(ShortWord(stpcpy(ShortWord(stpcpy(out, "{")), " ")), "}");
        }
    }
    return out;
}

static char *Record(char *out) {
    char *end = out + Between(195, 265);
    while ((out = Pairs(out, 1, 2)) < end) {
        *out++ = ' ';
    }
    return out;
}

static char *WindowsPath(char *out) {
    static const char *const roots[] = {"C:\\Users\\", "C:\\Program Files\\", "D:\\work\\", "C:\\tmp\\", "E:\\"};
    out = stpcpy(out, PICK(roots));
    for (int depth = Between(3, 5); depth > 0; depth--) {
        out = stpcpy(Letters(out, 3, 8), "\\");
    }
    return out;
}

static char *MixedScripts(char *out) {
    static const char *const characters[] = {"a", "e", "n", "t", "é", "ß", "λ", "ж", "€", "語", "あ", "한"};
    for (char *end = out + Between(40, 70);; *out++ = ' ') {
        for (int left = Between(2, 7); left > 0; left--) {
            out = stpcpy(out, PICK(characters));
        }
        if (out >= end) {
            return out;
        }
    }
}

/* One sentence in four has an accented letter. */
static char *MostlyAscii(char *out) {
    out = Sentence(out);
    return Between(0, 3) ? out : Word(stpcpy(out, " é"));
}

/* Ideographs, with a number now and then. */
static char *Cjk(char *out) {
    for (int left = Between(10, 40); left > 0; left--) {
        int code = Between(0x4e00, 0x9fa5);
        out += sprintf(out, "%c%c%c", 0xe0 | code >> 12, 0x80 | (code >> 6 & 0x3f), 0x80 | (code & 0x3f));
        out += Between(0, 19) ? 0 : sprintf(out, "%d", Between(0, 999));
    }
    return out;
}

/* Of every length up to 18 digits; a quarter are negative. */
static char *Integer(char *out) {
    int shift = Between(5, 60);
    int64_t magnitude = (int64_t)(Random() >> shift);
    return out + sprintf(out, "%" PRId64, Between(0, 3) ? magnitude : -magnitude);
}

/* Half are short, as people write them; half have full precision, as arithmetic leaves them. */
static char *Double(char *out) {
    static const double magnitudes[] = {1e-9, 1e-3, 1, 1e3, 1e6, 1e20};
    double fraction = (double)(Random() >> 11) / (double)(UINT64_C(1) << 53);
    if (Between(0, 1)) {
        return out + sprintf(out, "%.*f", Between(1, 4), fraction * 1000);
    }
    return out + sprintf(out, "%.17g", fraction * PICK(magnitudes));
}

/* Integers beyond 64 bits. */
static char *Digits(char *out, int count) {
    for (*out++ = (char)Between('2', '9'); count > 1; count--) {
        *out++ = (char)Between('0', '9');
    }
    return out;
}

static char *Digits20(char *out) {
    return Digits(out, 20);
}

static char *Digits1000(char *out) {
    return Digits(out, 1000);
}

static char *Digits100000(char *out) {
    return Digits(out, 100000);
}

static const struct {
    const char *name;
    char *(*write)(char *out);
    int lists, elements;
} recipes[] = {
    {"tiny", ShortWord, ELEMENTS / 4, 4}, {"words", Word, 1, ELEMENTS},
    {"pins", Pin, 1, ELEMENTS},           {"prose", Sentence, 1, ELEMENTS},
    {"records", Record, 1, ELEMENTS},     {"escapes", WindowsPath, 1, ELEMENTS},
    {"unicode", MixedScripts, 1, ELEMENTS}, {"integers", Integer, 1, ELEMENTS},
    {"doubles", Double, 1, ELEMENTS},     {"levels", Word, 1, 1000},
    {"mostly-ascii", MostlyAscii, 1, ELEMENTS / 10}, {"cjk", Cjk, 1, ELEMENTS / 4},
    {"20-digits", Digits20, 1, 1000},     {"1000-digits", Digits1000, 1, 20},
    {"100000-digits", Digits100000, 1, 1},
};

static List MakeList(char *(*write)(char *out), int count) {
    List list = {.count = count, .elements = Allocate(count, sizeof(char *)), .lengths = Allocate(count, sizeof(int))};
    for (int i = 0; i < count; i++) {
        char element[LONGEST_ELEMENT];
        list.lengths[i] = (int)(write(element) - element);
        list.elements[i] = memcpy(Allocate(list.lengths[i] + 1, 1), element, list.lengths[i]);
    }
    list.text = ListText(&list);
    list.textLength = (int)strlen(list.text);
    return list;
}

/* tcllib's scripts, as texts with no elements. nftw passes no argument on to its callback. */
static Workload scripts;

static int AddScript(const char *path, const struct stat *status, int type, struct FTW *position) {
    (void)position;
    if (type != FTW_F || !strstr(path, "/tcllib") || strcmp(path + strlen(path) - 4, ".tcl") != 0) {
        return 0;
    }
    size_t size = status->st_size;
    char *text = Allocate(size + 1, 1);
    FILE *file = fopen(path, "rb");
    scripts.lists = realloc(scripts.lists, (scripts.count + 1) * sizeof(List));
    if (!scripts.lists || !file || fread(text, 1, size, file) != size) {
        Fail("cannot read", path);
    }
    scripts.lists[scripts.count++] = (List){.text = text, .textLength = (int)size};
    scripts.bytes += size;
    return fclose(file);
}

static Workload ReadTcllib(void) {
    static const char root[] = "/usr/share/tcltk";
    if (nftw(root, AddScript, 16, FTW_PHYS) != 0 || scripts.count == 0) {
        Fail("found no tcllib", root);
    }
    return scripts;
}

Workload MakeWorkload(const char *name, int scale) {
    if (strcmp(name, "tcllib") == 0) {
        return ReadTcllib();
    }
    for (int r = 0; r < COUNT(recipes); r++) {
        if (strcmp(name, recipes[r].name) == 0) {
            Workload workload = {recipes[r].lists, Allocate(recipes[r].lists, sizeof(List)), 0};
            for (int i = 0; i < workload.count; i++) {
                workload.lists[i] = MakeList(recipes[r].write, recipes[r].elements * scale);
                workload.bytes += workload.lists[i].textLength;
            }
            return workload;
        }
    }
    Fail("unknown workload", name);
}
