/* Times one operation on one workload, with whichever library it is linked against. */
#include "bench.h"
#include "cpu_clock.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "\n  OPERATION WORKLOAD SCALE SECONDS  repeat for that long, as for a profiler"
    "\n  OPERATION WORKLOAD SCALE          serve measure.py: read a count of rounds, answer with their time"
    "\n  print WORKLOAD SCALE              print the elements, one a line";

typedef struct {
    const Operation *operation;
    Workload workload;
    void **prepared; /* one for each list */
    uint64_t checksum;
} Row;

void Fail(const char *problem, const char *subject) {
    fprintf(stderr, "bench: %s: %s\n", problem, subject);
    exit(2);
}

void *Allocate(size_t count, size_t size) {
    void *block = calloc(count, size);
    if (!block) {
        Fail("cannot allocate", "out of memory");
    }
    return block;
}

static void *PrepareCopy(const List *list) {
    return Allocate(list->textLength, 1);
}

static uint64_t Copy(const List *list, void *destination) {
    memcpy(destination, list->text, list->textLength);
    return list->textLength;
}

static const Operation *FindOperation(const char *name) {
    static const Operation copy = {"memcpy", Copy, PrepareCopy};
    if (strcmp(name, copy.name) == 0) {
        return &copy;
    }
    for (const Operation *operation = operations; operation->name; operation++) {
        if (strcmp(name, operation->name) == 0) {
            return operation;
        }
    }
    Fail("unknown operation", name);
}

static Row PrepareRow(const Operation *operation, Workload workload) {
    Row row = {operation, workload, Allocate(workload.count, sizeof(void *)), 0};
    for (int i = 0; operation->prepare && i < workload.count; i++) {
        row.prepared[i] = operation->prepare(&workload.lists[i]);
    }
    return row;
}

static int64_t TimeRounds(Row *row, int rounds) {
    int64_t start = CpuNanoseconds();
    while (rounds-- > 0) {
        uint64_t checksum = 0;
        for (int i = 0; i < row->workload.count; i++) {
            checksum += row->operation->run(&row->workload.lists[i], row->prepared[i]);
        }
        row->checksum = checksum;
    }
    return CpuNanoseconds() - start;
}

static void Serve(Row *row) {
    for (int rounds; scanf("%d", &rounds) == 1; fflush(stdout)) {
        int64_t elapsed = TimeRounds(row, rounds);
        printf("%" PRId64 " %zu %" PRIu64 "\n", elapsed, row->workload.bytes, row->checksum);
    }
}

static void Repeat(Row *row, double seconds) {
    enum { ROUNDS = 10 };
    int64_t best = INT64_MAX;
    for (int64_t total = 0; total <= seconds * 1e9;) {
        int64_t elapsed = TimeRounds(row, ROUNDS);
        best = elapsed < best ? elapsed : best;
        total += elapsed;
    }
    printf("%.1f us a round, %.0f MB/s\n", best / 1e3 / ROUNDS, 1e3 * row->workload.bytes * ROUNDS / best);
}

static void PrintElements(const Workload *workload) {
    for (const List *list = workload->lists; list < workload->lists + workload->count; list++) {
        for (int i = 0; i < list->count; i++) {
            puts(list->elements[i]);
        }
    }
}

int main(int argc, char **argv) {
    if (argc < 4 || argc > 5 || atoi(argv[3]) < 1) {
        Fail("usage", usage);
    }
    StartLibrary();
    Workload workload = MakeWorkload(argv[2], atoi(argv[3]));
    if (strcmp(argv[1], "print") == 0) {
        PrintElements(&workload);
        return 0;
    }
    Row row = PrepareRow(FindOperation(argv[1]), workload);
    if (argc == 5) {
        Repeat(&row, atof(argv[4]));
    } else {
        Serve(&row);
    }
    return 0;
}
