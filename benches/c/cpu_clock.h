#ifndef CPU_CLOCK_H
#define CPU_CLOCK_H

#include <stdint.h>
#include <time.h>

#ifdef _WIN32
/* Windows counts CPU time only in ticks, which are longer than a sample. */
#define BENCH_CLOCK CLOCK_MONOTONIC
#else
/* CPU time leaves out the time for which a busy machine runs something else. */
#define BENCH_CLOCK CLOCK_PROCESS_CPUTIME_ID
#endif

static inline int64_t CpuNanoseconds(void) {
    struct timespec now;
    clock_gettime(BENCH_CLOCK, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

#endif
