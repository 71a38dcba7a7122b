/* A library that calls Tcl by name. On request its constructor waits for a thread that does so. */
#include <pthread.h>
#include <stdlib.h>

#include <tcl.h>

/* Each round calls other functions, from other places. */
int call_tcl(int round) {
    static Tcl_Mutex mutex;
    if (round == 0) {
        Tcl_FindExecutable(NULL);
        Tcl_Obj *text = Tcl_NewStringObj("text", -1);
        Tcl_IncrRefCount(text);
        Tcl_DecrRefCount(text);
        return 1;
    }
    Tcl_MutexLock(&mutex);
    Tcl_MutexUnlock(&mutex);
    return Tcl_NumUtfChars("\xC3\xA9", -1) == 1;
}

static void *work(void *unused) {
    call_tcl(0);
    return unused;
}

__attribute__((constructor)) static void start(void) {
    pthread_t thread;
    if (getenv("PLUGIN_STARTS_A_THREAD")
        && (pthread_create(&thread, NULL, work, NULL) != 0 || pthread_join(thread, NULL) != 0)) {
        abort();
    }
}
