/* A library that starts a thread which has nothing to do with Tcl, as a tool's workers have not. */
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

static void *spin(void *unused) {
    for (;;) {
        sched_yield();
    }
    return unused;
}

__attribute__((constructor)) static void start(void) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, spin, NULL) != 0) {
        abort();
    }
}
