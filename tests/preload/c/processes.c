/*
 * processes CASE [PLUGIN]: calls Tcl at a moment when waiting for the loader, or for a lock, would hang.
 * PLUGIN is built from plugin.c.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <err.h>
#include <link.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <tcl.h>

#include "random.h"

enum { PATIENCE_SECONDS = 30 };

static const char *plugin_path;

static void *open_plugin(void) {
    void *plugin = dlopen(plugin_path, RTLD_NOW);
    if (!plugin) {
        errx(EXIT_FAILURE, "%s", dlerror());
    }
    return plugin;
}

static void start_thread(void *(*work)(void *)) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, work, NULL) != 0) {
        errx(EXIT_FAILURE, "no thread");
    }
}

static int visit(struct dl_phdr_info *info, size_t size, void *data) {
    (void) info, (void) size, (void) data;
    return 0;
}

static void *keep_the_loader_busy(void *unused) {
    for (;;) {
        dl_iterate_phdr(visit, NULL);
    }
    return unused;
}

/* A real Tcl's own locks would hang a child too, so only a standalone program takes these. */
static void take_every_lock(Tcl_Mutex *mutex) {
    Tcl_MutexLock(mutex);
    Tcl_MutexUnlock(mutex);
#ifdef STANDALONE
    Tcl_Preserve(mutex);
    Tcl_Release(mutex);
    Tcl_FreeEncoding(Tcl_GetEncoding(NULL, "cp1252"));
    Tcl_GetObjType("list");
    void *blocks[100];
    for (int i = 0; i < 100; i++) {
        blocks[i] = Tcl_Alloc(400);
    }
    for (int i = 0; i < 100; i++) {
        Tcl_Free(blocks[i]);
    }
#endif
}

static Tcl_Mutex threads_mutex, childs_mutex;

static void *keep_tcl_busy(void *unused) {
    for (;;) {
        take_every_lock(&threads_mutex);
    }
    return unused;
}

/* The parent makes none of these calls. */
static int make_new_calls(void) {
    Tcl_Obj *list = Tcl_NewStringObj("a {b c}", -1), *last = NULL;
    Tcl_IncrRefCount(list);
    Tcl_ListObjIndex(NULL, list, 1, &last);
    int is_right = Tcl_StringCaseMatch(Tcl_GetString(last), "B*", 1);
    Tcl_DecrRefCount(list);
    take_every_lock(&childs_mutex);
    return is_right;
}

static void fork_many(int count, int starts_tcl) {
    for (int i = 0; i < count; i++) {
        int status;
        pid_t child = fork();
        if (child == 0) {
            alarm(PATIENCE_SECONDS);
            if (starts_tcl) {
                Tcl_FindExecutable(NULL);
            }
            _exit(!make_new_calls());
        }
        if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0) {
            errx(EXIT_FAILURE, "child %d has hung or failed", i);
        }
    }
}

static void forks(void) {
    Tcl_FindExecutable(NULL);
    take_every_lock(&threads_mutex);
    open_plugin();
    start_thread(keep_the_loader_busy);
    start_thread(keep_tcl_busy);
    fork_many(random_rounds(1000), 0);
}

static sem_t is_held;

static int stay(struct dl_phdr_info *info, size_t size, void *data) {
    sem_post(&is_held);
    for (;;) {
        pause();
    }
    return visit(info, size, data);
}

static void *hold_the_loader(void *unused) {
    dl_iterate_phdr(stay, NULL);
    return unused;
}

static void block_the_loader(void) {
    sem_init(&is_held, 0, 0);
    start_thread(hold_the_loader);
    sem_wait(&is_held);
}

static void fork_before_any_call(void) {
    block_the_loader();
    fork_many(3, 1);
}

static void known_callers(void) {
    Tcl_FindExecutable(NULL);
    Tcl_Free(Tcl_Alloc(1));
    int (*call_from_plugin)(int) = (int (*)(int)) dlsym(open_plugin(), "call_tcl");
    call_from_plugin(0);
    block_the_loader();
    alarm(PATIENCE_SECONDS);
    if (!make_new_calls() || !call_from_plugin(1)) {
        errx(EXIT_FAILURE, "a wrong answer");
    }
}

static void constructor(void) {
    alarm(PATIENCE_SECONDS);
    setenv("PLUGIN_STARTS_A_THREAD", "1", 1);
    open_plugin();
}

/* A Tcl 9 that has not set itself up takes the value of the first key for its own. */
static void take_the_first_key(void) {
    static char not_a_cache[4096];
    pthread_key_t key;
    memset(not_a_cache, 0x55, sizeof not_a_cache);
    if (pthread_key_create(&key, NULL) != 0 || key != 0 || pthread_setspecific(key, not_a_cache) != 0) {
        errx(EXIT_FAILURE, "the first key is taken");
    }
}

static void interp_first(void) {
    take_the_first_key();
    if (Tcl_EvalEx(Tcl_CreateInterp(), "lindex {a b} 1", -1, 0) != TCL_OK) {
        errx(EXIT_FAILURE, "a wrong answer");
    }
}

static void match_first(void) {
    take_the_first_key();
    if (!Tcl_StringCaseMatch("abc", "A*", 1)) {
        errx(EXIT_FAILURE, "a wrong answer");
    }
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } cases[] = {
        {"forks", forks}, {"fork-before-any-call", fork_before_any_call}, {"known-callers", known_callers},
        {"constructor", constructor}, {"interp-first", interp_first}, {"match-first", match_first},
    };
    plugin_path = argv[argc - 1];
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (argc > 1 && strcmp(argv[1], cases[i].name) == 0) {
            cases[i].run();
            puts("done");
            fflush(stdout);
            /* The other threads never end. */
            _exit(EXIT_SUCCESS);
        }
    }
    errx(EXIT_FAILURE, "no such case");
}
