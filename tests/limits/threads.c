/* Threads that come and go, or only ever free what another made, under a cap that a leak would hit. */
#include <pthread.h>

#include "capped.h"

enum { AT_ONCE = 4, WAVES = 500, PAIRS = 400 };

static pthread_t start(void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 * KB);
    CHECK_INT(pthread_create(&thread, &attributes, run, argument), 0);
    pthread_attr_destroy(&attributes);
    return thread;
}

static long resident_megabytes(void) {
    FILE *file = fopen("/proc/self/statm", "r");
    long pages = 0;
    CHECK(fscanf(file, "%*d %ld", &pages) == 1);
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE) / MB;
}

/* A list that was parsed, so that each element is an object and a block. */
static Tcl_Obj *new_parcel(void) {
    Tcl_Obj *parcel = repeated("key {a longer value} ", PAIRS);
    Tcl_ListObjAppendElement(NULL, parcel, Tcl_NewObj());
    return parcel;
}

static void check_and_release(Tcl_Obj *parcel) {
    Tcl_Obj **elements;
    Tcl_Size count = 0, right = 0;
    Tcl_ListObjGetElements(NULL, parcel, &count, &elements);
    for (int i = 0; i + 1 < count; i++) {
        right += strcmp(elements[i]->bytes, i % 2 ? "a longer value" : "key") == 0;
    }
    CHECK_INT(right, 2 * PAIRS);
    release(parcel);
}

static void *trade_parcels(void *parcel) {
    check_and_release(parcel);
    check_and_release(new_parcel());
    return new_parcel();
}

CASE(thousands_of_threads_hand_values_on) {
    void *parcels[AT_ONCE];
    long settled = 0;
    for (int i = 0; i < AT_ONCE; i++) {
        parcels[i] = new_parcel();
    }
    for (int wave = 0; wave < WAVES; wave++) {
        pthread_t threads[AT_ONCE];
        for (int i = 0; i < AT_ONCE; i++) {
            threads[i] = start(trade_parcels, parcels[i]);
        }
        for (int i = 0; i < AT_ONCE; i++) {
            pthread_join(threads[i], &parcels[i]);
        }
        if (wave == WAVES / 10) {
            settled = resident_megabytes();
        }
    }
    CHECK(resident_megabytes() <= settled + 2);
}

enum { PARCELS = 4000 };

static pthread_barrier_t handover;
static Tcl_Obj *in_transit[2];

static void *only_free(void *unused) {
    for (int i = 0; i < PARCELS; i++) {
        pthread_barrier_wait(&handover);
        check_and_release(in_transit[i % 2]);
    }
    return unused;
}

CASE(one_thread_frees_what_another_makes) {
    pthread_barrier_init(&handover, NULL, 2);
    pthread_t consumer = start(only_free, NULL);
    for (int i = 0; i < PARCELS; i++) {
        in_transit[i % 2] = new_parcel();
        pthread_barrier_wait(&handover);
    }
    pthread_join(consumer, NULL);
}
