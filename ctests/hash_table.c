/* Hash tables, through Tcl's macros and through the functions behind them. */
#include <ctype.h>
#include <stdint.h>
#include <strings.h>

#include "check.h"

#define WORD(number) ((void *) (intptr_t) (number))

static Tcl_HashEntry *add(Tcl_HashTable *table, const void *key) {
    int is_new = -1;
    Tcl_HashEntry *entry = Tcl_CreateHashEntry(table, key, &is_new);
    CHECK_INT(is_new, 1);
    CHECK(Tcl_GetHashValue(entry) == NULL);
    return entry;
}

static void string_keys_are_copied(void) {
    Tcl_HashTable table;
    char key[] = "a key that is longer than a pointer";
    int is_new = -1;
    Tcl_InitHashTable(&table, TCL_STRING_KEYS);
    Tcl_HashEntry *entry = add(&table, key), *empty = add(&table, "");
    Tcl_SetHashValue(entry, WORD(7));
    key[0] = 'A';
    CHECK(Tcl_FindHashEntry(&table, key) == NULL);
    CHECK_STR(Tcl_GetHashKey(&table, entry), "a key that is longer than a pointer");
    key[0] = 'a';
    CHECK(Tcl_CreateHashEntry(&table, key, &is_new) == entry && is_new == 0);
    CHECK(Tcl_GetHashValue(entry) == WORD(7));

#if !TCL9
    CHECK((Tcl_FindHashEntry)(&table, "") == empty);
    CHECK((Tcl_CreateHashEntry)(&table, "", &is_new) == empty && is_new == 0);
#endif
    Tcl_DeleteHashEntry(empty);
    CHECK(Tcl_FindHashEntry(&table, "") == NULL);
    CHECK(Tcl_CreateHashEntry(&table, "", NULL) == NULL);
    CHECK_INT(table.numEntries, 1);
    Tcl_DeleteHashTable(&table);
}

static void keys_with_equal_hashes_stay_apart(void) {
    Tcl_HashTable table;
    Tcl_InitHashTable(&table, TCL_STRING_KEYS);
    Tcl_HashEntry *first = add(&table, "aj"), *second = add(&table, "ba");
    CHECK(first->hash == second->hash);
    CHECK(Tcl_FindHashEntry(&table, "aj") == first && Tcl_FindHashEntry(&table, "ba") == second);
    Tcl_DeleteHashTable(&table);
}

static void word_and_array_keys(void) {
    Tcl_HashTable table;
    Tcl_InitHashTable(&table, TCL_ONE_WORD_KEYS);
    CHECK(Tcl_GetHashKey(&table, add(&table, NULL)) == NULL);
    CHECK(Tcl_GetHashKey(&table, add(&table, WORD(1LL << 32))) == WORD(1LL << 32));
    Tcl_DeleteHashTable(&table);

    int key[] = {1, 2, 3, 4, 5}, same_sum[] = {5, 4, 3, 2, 1};
    Tcl_InitHashTable(&table, COUNT(key));
    Tcl_HashEntry *entry = add(&table, key);
    CHECK(memcmp(Tcl_GetHashKey(&table, entry), key, sizeof key) == 0);
    CHECK(Tcl_FindHashEntry(&table, ((int[]) {1, 2, 3, 4, 5})) == entry);
    CHECK(Tcl_FindHashEntry(&table, same_sum) == NULL);
    Tcl_DeleteHashTable(&table);
}

static void object_keys_are_held_and_compared_as_strings(void) {
    Tcl_HashTable table;
    Tcl_Obj *text = hold(Tcl_NewStringObj("12", -1)), *number = hold(Tcl_NewIntObj(12));
    Tcl_InitObjHashTable(&table);
    Tcl_HashEntry *entry = add(&table, text);
    CHECK(Tcl_GetHashKey(&table, entry) == text && text->refCount == 2);
    CHECK(Tcl_FindHashEntry(&table, number) == entry && number->refCount == 1);
    Tcl_DeleteHashEntry(entry);
    CHECK_INT(text->refCount, 1);
    add(&table, number);
    Tcl_DeleteHashTable(&table);
    CHECK_INT(number->refCount, 1);
    release(text);
    release(number);
}

static int live_entries;

static TCL_HASH_TYPE hash_first_letter(Tcl_HashTable *table, void *key) {
    (void) table;
    return tolower(*(unsigned char *) key);
}

static int is_same_but_for_case(void *key, Tcl_HashEntry *entry) {
    return strcasecmp(key, entry->key.oneWordValue) == 0;
}

static Tcl_HashEntry *new_entry(Tcl_HashTable *table, void *key) {
    Tcl_HashEntry *entry = malloc(sizeof *entry);
    (void) table;
    entry->key.oneWordValue = strdup(key);
    entry->clientData = NULL;
    live_entries++;
    return entry;
}

static void free_entry(Tcl_HashEntry *entry) {
    free(entry->key.oneWordValue);
    free(entry);
    live_entries--;
}

static void custom_keys_use_their_callbacks(void) {
    static const Tcl_HashKeyType caseless = {
        TCL_HASH_KEY_TYPE_VERSION, TCL_HASH_KEY_SYSTEM_HASH,
        hash_first_letter, is_same_but_for_case, new_entry, free_entry,
    };
    Tcl_HashTable table;
    Tcl_InitCustomHashTable(&table, TCL_CUSTOM_PTR_KEYS, &caseless);
    for (char key[] = "a-key"; key[0] <= 'z'; key[0]++) {
        add(&table, key);
    }
    Tcl_HashEntry *entry = Tcl_FindHashEntry(&table, "Q-KEY");
    CHECK_STR(Tcl_GetHashKey(&table, entry), "q-key");
    Tcl_DeleteHashEntry(entry);
    CHECK_INT(live_entries, 25);
    Tcl_DeleteHashTable(&table);
    CHECK_INT(live_entries, 0);
}

static void a_walk_may_delete_what_it_has_passed(void) {
    Tcl_HashTable table;
    Tcl_HashSearch search;
    long sum = 0;
    Tcl_InitHashTable(&table, TCL_ONE_WORD_KEYS);
    for (int i = 1; i <= 1000; i++) {
        add(&table, WORD(i));
    }
    CHECK_INT(table.numBuckets, 1024);
    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(&table, &search); entry;
         entry = Tcl_NextHashEntry(&search)) {
        sum += (intptr_t) Tcl_GetHashKey(&table, entry);
        Tcl_DeleteHashEntry(entry);
    }
    CHECK_INT(sum, 500500);
    CHECK(Tcl_NextHashEntry(&search) == NULL && Tcl_FirstHashEntry(&table, &search) == NULL);
    Tcl_DeleteHashTable(&table);
}

static void misuse_is_a_panic(void) {
    Tcl_HashTable table;
    int is_new;
    Tcl_InitHashTable(&table, TCL_STRING_KEYS);
    Tcl_HashEntry stranger = *add(&table, "a");
    CHECK_PANICS(Tcl_DeleteHashEntry(&stranger), "malformed bucket chain in Tcl_DeleteHashEntry");
    Tcl_DeleteHashTable(&table);
    CHECK_PANICS(Tcl_FindHashEntry(&table, "a"), "called Tcl_FindHashEntry on deleted table");
    CHECK_PANICS(Tcl_CreateHashEntry(&table, "a", &is_new),
                 "called Tcl_CreateHashEntry on deleted table");
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    string_keys_are_copied();
    keys_with_equal_hashes_stay_apart();
    word_and_array_keys();
    object_keys_are_held_and_compared_as_strings();
    custom_keys_use_their_callbacks();
    a_walk_may_delete_what_it_has_passed();
    misuse_is_a_panic();
    return check_report();
}
