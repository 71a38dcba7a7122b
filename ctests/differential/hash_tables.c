/* Random changes to tables with each kind of key: their fields, and the order of a walk. */
#include "text.h"
#include "transcript.h"

enum { ARRAY_INTS = 3 };

typedef enum { STRINGS, WORDS, ARRAYS, OBJECTS, PLAIN_POINTERS, HASHED, MIXED, INTS, KINDS } Kind;

static TCL_HASH_TYPE hash_word(Tcl_HashTable *table, void *key) {
    (void) table;
    return (uintptr_t) key / 3;
}

static TCL_HASH_TYPE hash_int(Tcl_HashTable *table, void *key) {
    (void) table;
    return *(unsigned *) key % 1000;
}

static int is_same_int(void *key, Tcl_HashEntry *entry) {
    return *(int *) key == entry->key.words[0];
}

static int entries_made;

static Tcl_HashEntry *new_int_entry(Tcl_HashTable *table, void *key) {
    Tcl_HashEntry *entry = (Tcl_HashEntry *) Tcl_Alloc(sizeof *entry);
    (void) table;
    entry->key.words[0] = *(int *) key;
    entry->clientData = (void *) (intptr_t) ++entries_made;
    return entry;
}

static void init(Tcl_HashTable *table, Kind kind) {
    static const Tcl_HashKeyType custom[KINDS] = {
        [PLAIN_POINTERS] = {1, 0, NULL, NULL, NULL, NULL},
        [HASHED] = {1, TCL_HASH_KEY_SYSTEM_HASH, hash_word, NULL, NULL, NULL},
        [MIXED] = {1, TCL_HASH_KEY_RANDOMIZE_HASH, hash_word, NULL, NULL, NULL},
        [INTS] = {1, 0, hash_int, is_same_int, new_int_entry, NULL},
    };
    static const int key_types[KINDS] = {TCL_STRING_KEYS, TCL_ONE_WORD_KEYS, ARRAY_INTS};
    if (kind < OBJECTS) {
        Tcl_InitHashTable(table, key_types[kind]);
    } else if (kind == OBJECTS) {
        Tcl_InitObjHashTable(table);
    } else {
        int key_type = kind == INTS ? TCL_CUSTOM_TYPE_KEYS : TCL_CUSTOM_PTR_KEYS;
        Tcl_InitCustomHashTable(table, key_type, &custom[kind]);
    }
}

/* The same `number` gives the same key, which lasts until the next call. */
static const void *key_for(Kind kind, int number) {
    static Text text;
    static int ints[ARRAY_INTS];
    static Tcl_Obj *obj;
    uint64_t outer_state = random_state;
    random_state = number;
    uint64_t word = random_bits() >> random_below(64);
    text_random(&text, 30, WITH_ALL);
    for (int i = 0; i < ARRAY_INTS; i++) {
        ints[i] = (int) random_bits() >> random_below(32);
    }
    random_state = outer_state;
    if (obj) {
        Tcl_DecrRefCount(obj);
    }
    Tcl_IncrRefCount(obj = Tcl_NewStringObj(text.bytes, text.length));
    return kind == STRINGS                    ? (void *) text.bytes
           : kind == OBJECTS                  ? (void *) obj
           : kind == ARRAYS || kind == INTS ? (void *) ints
                                              : (void *) word;
}

static void say_table(Tcl_HashTable *table) {
    Tcl_HashSearch search;
    say_int("entries", table->numEntries);
    say_int("buckets", table->numBuckets);
    say_int("static", table->buckets == table->staticBuckets);
    say_int("rebuild", table->rebuildSize);
    say_int("shift", table->downShift);
    say_int("mask", table->mask);
    say_int("keyType", table->keyType);
    say_end();
    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(table, &search); entry;
         entry = Tcl_NextHashEntry(&search)) {
        say_int("key", (intptr_t) Tcl_GetHashValue(entry));
        say_int("hash", (intptr_t) entry->hash);
        say_end();
    }
}

static void change(Tcl_HashTable *table, Kind kind, int number) {
    const void *key = key_for(kind, number);
    Tcl_HashEntry *entry = Tcl_FindHashEntry(table, key);
    int is_new;
    say_int("key", number);
    say_int("found", entry != NULL);
    if (entry && random_one_in(3)) {
        Tcl_DeleteHashEntry(entry);
    } else {
        entry = Tcl_CreateHashEntry(table, key, &is_new);
        say_int("new", is_new);
        say_int("value", (intptr_t) Tcl_GetHashValue(entry));
        Tcl_SetHashValue(entry, (intptr_t) number);
    }
    say_end();
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    for (int round = 0; round < random_rounds(12 * KINDS); round++) {
        Tcl_HashTable table;
        Kind kind = round % KINDS;
        int keys = 3 << round / KINDS % 12;
        init(&table, kind);
        say_int("kind", kind);
        say_table(&table);
        for (int step = 0; step < keys; step++) {
            change(&table, kind, random_below(keys));
        }
        say_table(&table);
        Tcl_DeleteHashTable(&table);
    }
    return 0;
}
