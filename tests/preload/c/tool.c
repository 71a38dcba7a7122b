/* A tool that shares a file with its Tcl, and has its own kinds of things that Tcl has too. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tcl.h>

static Tcl_Interp *interp;

static void show(const char *script) {
    Tcl_Eval(interp, script);
    puts(Tcl_GetStringResult(interp));
}

static int never_equal(void *key, Tcl_HashEntry *entry) {
    (void) key, (void) entry;
    return 0;
}

static void own_key_type(void) {
    static Tcl_HashKeyType kind;
    Tcl_HashTable table;
    Tcl_InitObjHashTable(&table);
    kind = *table.typePtr;
    kind.compareKeysProc = never_equal;
    Tcl_InitCustomHashTable(&table, TCL_CUSTOM_PTR_KEYS, &kind);
    for (int i = 0, is_new; i < 2; i++) {
        Tcl_CreateHashEntry(&table, Tcl_NewStringObj("key", -1), &is_new);
    }
    printf("%d keys\n", (int) table.numEntries);
}

static int to_upper(void *data, const char *source, int length, int flags, Tcl_EncodingState *state, char *target,
                    int room, int *read, int *written, int *characters) {
    (void) data, (void) flags, (void) state;
    *read = *written = *characters = length < room ? length : room;
    for (int i = 0; i < *read; i++) {
        target[i] = toupper((unsigned char) source[i]);
    }
    return *read < length ? TCL_CONVERT_NOSPACE : TCL_OK;
}

static void own_encoding(void) {
    Tcl_CreateEncoding(&(Tcl_EncodingType) {"utf-8", to_upper, to_upper, NULL, NULL, 1});
    show("encoding convertfrom utf-8 abc");
    /* A new interpreter makes tclval look again. */
    interp = Tcl_CreateInterp();
    show("encoding convertto utf-8 abc");
}

/* As a channel does when its buffer is only a few bytes. */
static void own_stream(void) {
    Tcl_EncodingState state;
    char target[16];
    int read, written, characters;
    printf("status %d\n", Tcl_UtfToExternal(NULL, Tcl_GetEncoding(NULL, "utf-8"), "\xC3\xA9", 2, TCL_ENCODING_START, &state,
                                            target, 2, &read, &written, &characters));
}

static void drop_large_value(void) {
    show("string length [string repeat x 50000]");
}

static Tcl_ThreadCreateType in_thread(void *tells_tcl) {
    interp = Tcl_CreateInterp();
    drop_large_value();
    if (tells_tcl) {
        Tcl_DeleteInterp(interp);
        Tcl_FinalizeThread();
    }
    TCL_THREAD_CREATE_RETURN;
}

static void own_malloc(void) {
    drop_large_value();
    void *tells_tcl[] = {NULL, &interp, NULL};
    for (size_t i = 0; i < sizeof tells_tcl / sizeof *tells_tcl; i++) {
        Tcl_ThreadId thread;
        Tcl_CreateThread(&thread, in_thread, tells_tcl[i], TCL_THREAD_STACK_DEFAULT, TCL_THREAD_JOINABLE);
        Tcl_JoinThread(thread, NULL);
    }
}

/* The linker sends Tcl's calls here. The C library would refuse such a block. */
enum { OFFSET = 48 };
void *__real_realloc(void *, size_t);
void __real_free(void *);

void *__wrap_realloc(void *block, size_t size) {
    char *start = __real_realloc(block ? (char *) block - OFFSET : NULL, size + OFFSET);
    return start ? (char *) memset(start, 0, OFFSET) + OFFSET : NULL;
}

void *__wrap_malloc(size_t size) {
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return memset(__wrap_malloc(count * size), 0, count * size);
}

void __wrap_free(void *block) {
    __real_free(block ? (char *) block - OFFSET : NULL);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } cases[] = {{"keys", own_key_type}, {"encoding", own_encoding}, {"stream", own_stream}, {"malloc", own_malloc}};
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (argc == 2 && strcmp(argv[1], cases[i].name) == 0) {
            cases[i].run();
        }
    }
    Tcl_Exit(0);
}
