/* Threads that use their own values at once, hand values on, and outlive each other. */
#include <pthread.h>

#include "check.h"

enum { THREADS = 4, ROUNDS = 12, ELEMENTS = 300 };

/* Each round, a thread takes its neighbour's parcel from the last round and leaves a new one. */
typedef struct {
    int number;
    Tcl_Obj *list;
    char *block;
} Parcel;

static Parcel parcels[2][THREADS];
static pthread_barrier_t round_end;

static Parcel pack(int number) {
    Parcel parcel = {number, hold(Tcl_NewObj()), Tcl_Alloc(ELEMENTS)};
    for (int i = 0; i < ELEMENTS; i++) {
        char text[32];
        sprintf(text, "%d of %d", i, number);
        Tcl_ListObjAppendElement(NULL, parcel.list, Tcl_NewStringObj(text, -1));
    }
    sprintf(parcel.block, "%d of %d", ELEMENTS - 1, number);
    return parcel;
}

static void unpack(Parcel parcel) {
    Tcl_Obj *parsed = hold(Tcl_NewStringObj(Tcl_GetString(parcel.list), -1)), *last = NULL;
    char expected[32];
    sprintf(expected, "%d of %d", ELEMENTS - 1, parcel.number);
    Tcl_ListObjIndex(NULL, parsed, ELEMENTS - 1, &last);
    CHECK_OBJ(last, expected);
    parcel.block = Tcl_Realloc(parcel.block, 4 * ELEMENTS);
    CHECK_STR(parcel.block, expected);
    Tcl_Free(parcel.block);
    release(parcel.list);
    release(parsed);
}

static void *pass_parcels(void *argument) {
    int self = (int) (size_t) argument;
    for (int round = 0; round < ROUNDS; round++) {
        if (round > 0) {
            unpack(parcels[(round - 1) % 2][(self + 1) % THREADS]);
        }
        parcels[round % 2][self] = pack(round * THREADS + self);
        pthread_barrier_wait(&round_end);
    }
    return NULL;
}

static void values_pass_between_threads_and_outlive_them(void) {
    pthread_t threads[THREADS];
    pthread_barrier_init(&round_end, NULL, THREADS);
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], NULL, pass_parcels, (void *) i) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    for (int i = 0; i < THREADS; i++) {
        unpack(parcels[(ROUNDS - 1) % 2][i]);
    }
    pthread_barrier_destroy(&round_end);
}

static pthread_key_t parcel_key;

static void unpack_at_thread_exit(void *parcel) {
    unpack(*(Parcel *) parcel);
    unpack(pack(0));
}

static void *leave_a_parcel(void *parcel) {
    *(Parcel *) parcel = pack(1);
    pthread_setspecific(parcel_key, parcel);
    return NULL;
}

/* Such a destructor may run after the library has given up the thread's own storage. */
static void values_work_while_a_thread_ends(void) {
    pthread_key_create(&parcel_key, unpack_at_thread_exit);
    for (int i = 0; i < 3; i++) {
        pthread_t thread;
        Parcel parcel;
        CHECK(pthread_create(&thread, NULL, leave_a_parcel, &parcel) == 0);
        pthread_join(thread, NULL);
    }
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    values_pass_between_threads_and_outlive_them();
    values_work_while_a_thread_ends();
    return check_report();
}
