/* Grows a value to just under a limit on memory, and prints how often the allocator refused. */
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include <tcl.h>

enum { MB = 1 << 20, START = 16 * MB, GROWTH = MB / 4, HEADROOM = MB };

static long refusals;

void *__libc_realloc(void *, size_t);

void *realloc(void *block, size_t size) {
    void *resized = __libc_realloc(block, size);
    refusals += !resized;
    return resized;
}

static int limit_memory(void) {
    long pages;
    FILE *sizes = fopen("/proc/self/statm", "r");
    return sizes && fscanf(sizes, "%ld", &pages) == 1 &&
           setrlimit(RLIMIT_AS, &(struct rlimit) {pages * sysconf(_SC_PAGESIZE) + HEADROOM, RLIM_INFINITY}) == 0;
}

int main(int argc, char **argv) {
    Tcl_FindExecutable(argv[0]);
    Tcl_CreateInterp();
    int is_list = argc == 2 && strcmp(argv[1], "list") == 0;
    Tcl_Obj *word = Tcl_NewStringObj("x", 1), *value = Tcl_NewObj();
    /* Either starts with no room to spare. */
    if (is_list) {
        static Tcl_Obj *words[START / sizeof word];
        for (size_t i = 0; i < START / sizeof word; i++) {
            words[i] = word;
        }
        value = Tcl_NewListObj(START / sizeof word, words);
    } else {
        Tcl_SetObjLength(value, START);
    }
    if (!limit_memory()) {
        return 1;
    }
    for (size_t grown = 0; grown < GROWTH; grown += is_list ? sizeof word : 1) {
        if (!is_list) {
            Tcl_AppendToObj(value, "x", 1);
        } else if (Tcl_ListObjAppendElement(NULL, value, word) != TCL_OK) {
            return 1;
        }
    }
    printf("%ld\n", refusals);
    return 0;
}
