#ifndef CPU_CLOCK_H
#define CPU_CLOCK_H

#include <stdint.h>
#include <time.h>

/* CPU time leaves out the time for which a busy machine runs something else. */
static inline int64_t CpuNanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

#endif
