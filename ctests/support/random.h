/*
 * Seeded random numbers. TCLVAL_TEST_SEED changes the seed, and TCLVAL_TEST_SCALE multiplies the
 * number of rounds.
 *
 * C leaves the order of a call's arguments open, but a transcript is only ever compared with one
 * from the same object file.
 */
#ifndef RANDOM_H
#define RANDOM_H

#include <stdint.h>
#include <stdlib.h>

/* A random element of an array. */
#define RANDOM_PICK(array) ((array)[random_below(sizeof(array) / sizeof((array)[0]))])

static uint64_t random_state;

__attribute__((constructor)) static void random_seed(void) {
    const char *seed = getenv("TCLVAL_TEST_SEED");
    random_state = seed ? strtoull(seed, NULL, 0) : 1;
}

/* How many rounds to run where `usual` is the default. */
static inline int random_rounds(int usual) {
    const char *scale = getenv("TCLVAL_TEST_SCALE");
    return scale ? (int) (usual * strtod(scale, NULL)) : usual;
}

/* SplitMix64. */
static inline uint64_t random_bits(void) {
    uint64_t bits = random_state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

/* From 0 to `limit` - 1. */
static inline int random_below(int limit) {
    return (int) (random_bits() % (uint64_t) limit);
}

/* From `low` to `high`, both included. */
static inline int random_between(int low, int high) {
    return low + random_below(high - low + 1);
}

static inline int random_one_in(int odds) {
    return random_below(odds) == 0;
}

/* Whether to try one case of an exhaustive set: always, unless there are to be fewer rounds. */
static inline int random_is_in_share(void) {
    static int per_thousand;
    if (!per_thousand) {
        per_thousand = random_rounds(1000);
    }
    return per_thousand >= 1000 || random_below(1000) < per_thousand;
}

#endif
