/*
 * Threads that come and go, and free what others made. The arguments are the number of generations,
 * and of rounds in each. Prints the resident kilobytes after each generation.
 */
#include <pthread.h>
#include <tcl.h>

#include "check.h"

enum { THREADS = 4, SHELVES = 7 };

static const char SCRIPT[] =
    "set d {}\n"
    "for {set i 0} {$i < 1500} {incr i} {dict lappend d [expr {$i % 40}] \\\n [string repeat x [expr {$i % 70}]]}\n"
    "set value [list [string range $d 0 end] [lrange [split [string range $d 0 end]] 0 end]]\n"
    "unset d\n"
    "llength [lindex $value 0]";

static int rounds;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Tcl_Obj *shelves[SHELVES];
static unsigned turn;

/* Leaves a value for some thread, and takes one that some thread left. */
static Tcl_Obj *exchange(Tcl_Obj *value) {
    pthread_mutex_lock(&lock);
    Tcl_Obj **shelf = &shelves[turn++ % SHELVES], *other = *shelf;
    *shelf = value;
    pthread_mutex_unlock(&lock);
    return other;
}

static void pass_on(const char *text) {
    Tcl_Obj *value = hold(Tcl_NewStringObj(text, -1)), *inner;
    Tcl_Size length;
    CHECK_INT(Tcl_ListObjIndex(NULL, value, 1, &inner), TCL_OK);
    CHECK_INT(Tcl_ListObjLength(NULL, inner, &length), TCL_OK);
    CHECK_INT(length, 1540);
    if ((value = exchange(value))) {
        release(value);
    }
}

static void work(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int i = 0; i < rounds; i++) {
        CHECK_INT(Tcl_EvalEx(interp, SCRIPT, -1, 0), TCL_OK);
        CHECK_RESULT(interp, "80");
        pass_on(Tcl_GetVar2(interp, "value", NULL, 0));
    }
    Tcl_DeleteInterp(interp);
}

static void work_in_child(void) {
    int status = -1;
    pid_t child = fork();
    if (child == 0) {
        work();
        _exit(check_failures);
    }
    waitpid(child, &status, 0);
    CHECK_INT(status, 0);
}

static void *work_and_finalize(void *twice) {
    work();
    Tcl_FinalizeThread();
    if (twice) {
        work();
        Tcl_FinalizeThread();
    }
    return NULL;
}

/* The next thread may get this one's address. */
static void *work_and_vanish(void *unused) {
    work();
    return unused;
}

static long resident_kilobytes(void) {
    long pages = 0;
    FILE *status = fopen("/proc/self/statm", "r");
    CHECK_INT(fscanf(status, "%*d %ld", &pages), 1);
    fclose(status);
    return pages * (sysconf(_SC_PAGESIZE) / 1024);
}

int main(int argc, char **argv) {
    pthread_t threads[THREADS];
    CHECK_INT(argc, 3);
    rounds = atoi(argv[2]);
    Tcl_FindExecutable(argv[0]);
    for (int i = 0; i < 2; i++) {
        pthread_create(threads, NULL, work_and_vanish, NULL);
        pthread_join(threads[0], NULL);
    }
    for (int generation = atoi(argv[1]); generation > 0; generation--) {
        for (int i = 0; i < THREADS; i++) {
            pthread_create(&threads[i], NULL, work_and_finalize, i == 0 ? threads : NULL);
        }
        for (int i = 0; i < THREADS; i++) {
            pthread_join(threads[i], NULL);
        }
        printf("%ld\n", resident_kilobytes());
    }
    work();
    work_in_child();
    return check_report();
}
