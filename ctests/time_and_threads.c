/* The clock, and telling threads apart. */
#include "check.h"

#include <pthread.h>
#include <time.h>

static void *identify(void *id) {
    *(Tcl_ThreadId *) id = Tcl_GetCurrentThread();
    return NULL;
}

int main(void) {
    Tcl_FindExecutable(NULL);
    Tcl_Time now;
    time_t before = time(NULL);
    Tcl_GetTime(&now);
    /* time() may read a coarser clock, which lags. */
    CHECK(before <= now.sec && now.sec <= time(NULL) + 1);
    CHECK(0 <= now.usec && now.usec < 1000000);

    pthread_t thread;
    Tcl_ThreadId own = Tcl_GetCurrentThread(), other = NULL;
    CHECK(pthread_create(&thread, NULL, identify, &other) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(own != NULL && other != NULL && own != other && own == Tcl_GetCurrentThread());
    return check_report();
}
