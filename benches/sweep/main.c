/* Serves sweep.py with the cases of this folder on one set of data. It reads the name of a case, and then counts of rounds.
 * usage: sweep ALPHABET/SHAPE ?CASE SECONDS?   (with SECONDS it repeats for that long, as for a profiler) */
#include "../c/cpu_clock.h"
#include "sweep.h"

#include <err.h>
#include <inttypes.h>

int count, listLength;
Item *items;
const char **texts, *list;
Tcl_Obj **objs;
char *room;
Tcl_Interp *interp;
bool isChecking;
int64_t calls;

typedef struct {
    const char *name;
    void (*run)(void);
} Case;

static Case cases[512];
static size_t caseCount;
static uint64_t checksum;

void AddCase(const char *name, void (*run)(void)) {
    if (caseCount == sizeof cases / sizeof *cases) {
        errx(2, "too many cases");
    }
    cases[caseCount++] = (Case){name, run};
}

/* FNV-1a */
void AddToChecksum(const void *bytes, size_t length) {
    for (const unsigned char *byte = bytes; length-- > 0; byte++) {
        checksum = (checksum ^ *byte) * UINT64_C(0x100000001b3);
    }
}

static void *Keep(const void *bytes, size_t length) {
    /* It ends in a NUL of any width. */
    return memcpy(calloc(length + sizeof(Tcl_UniChar), 1), bytes, length);
}

static Item MakeItem(const char *text, int length) {
    Item item = {.text = Keep(text, length), .length = length, .twin = Keep(text, length)};
    Tcl_UtfToUpper(memcpy(room, text, length + 1));
    item.upper = Keep(room, strlen(room));
    item.quoted = Tcl_Merge(1, &item.text);
    item.characters = Tcl_NumUtfChars(text, length);

    Tcl_DString units;
    Tcl_DStringInit(&units);
    Tcl_UtfToUniCharDString(text, length, &units);
    item.units = Keep(Tcl_DStringValue(&units), Tcl_DStringLength(&units));
    item.unitCount = Tcl_DStringLength(&units) / sizeof(Tcl_UniChar);
    Tcl_DStringFree(&units);

    int shift = rand() % 30;
    item.number = Keep(room, sprintf(room, "%d", rand() % 1000000000 >> shift));
    return item;
}

static void ReadData(const char *name) {
    char path[4096], *line = NULL;
    snprintf(path, sizeof path, "%s/inputs/sweep/%s", getenv("BENCH_BUILD"), name);
    FILE *file = fopen(path, "rb");
    if (!file) {
        err(2, "%s", path);
    }
    Tcl_Encoding utf8 = Tcl_GetEncoding(NULL, "utf-8");
    size_t size = 0, capacity = 0;
    for (ssize_t length; (length = getline(&line, &size, file)) > 0;) {
        if ((size_t)count == capacity) {
            items = realloc(items, (capacity = 2 * capacity + 1) * sizeof *items);
        }
        room = realloc(room, 16 * size);
        Tcl_DString text;
        Tcl_ExternalToUtfDString(utf8, line, length - (line[length - 1] == '\n'), &text);
        items[count++] = MakeItem(Tcl_DStringValue(&text), Tcl_DStringLength(&text));
        Tcl_DStringFree(&text);
    }
    texts = calloc(count, sizeof *texts);
    objs = calloc(count, sizeof *objs);
    for (int i = 0; i < count; i++) {
        texts[i] = items[i].text;
    }
    list = Tcl_Merge(count, texts);
    listLength = (int)strlen(list);
}

/* Renews the objects, and runs the round that gives the answer. */
static const Case *Start(const char *name) {
    for (int i = 0; i < count; i++) {
        if (objs[i]) {
            Tcl_DecrRefCount(objs[i]);
        }
        objs[i] = items[i].obj = Copy(&items[i]);
    }
    for (const Case *found = cases; found < cases + caseCount; found++) {
        if (strcmp(name, found->name) == 0) {
            checksum = calls = 0;
            isChecking = true;
            found->run();
            isChecking = false;
            return found;
        }
    }
    errx(2, "there is no case %s", name);
}

static int64_t TimeRounds(const Case *chosen, int rounds) {
    int64_t start = CpuNanoseconds();
    while (rounds-- > 0) {
        chosen->run();
    }
    return CpuNanoseconds() - start;
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 4) {
        errx(2, "usage: sweep ALPHABET/SHAPE ?CASE SECONDS?");
    }
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    ReadData(argv[1]);
    if (argc == 4) {
        const Case *chosen = Start(argv[2]);
        for (double left = atof(argv[3]) * 1e9; left > 0;) {
            left -= TimeRounds(chosen, 1 + 1000000 / listLength);
        }
        return 0;
    }
    const Case *chosen = NULL;
    for (char request[100]; scanf("%99s", request) == 1; fflush(stdout)) {
        if (atoi(request) == 0) {
            chosen = Start(request);
        } else {
            int64_t elapsed = TimeRounds(chosen, atoi(request));
            printf("%" PRId64 " %" PRId64 " %" PRIu64 "\n", elapsed, calls ? calls : 1, checksum);
        }
    }
    return 0;
}
