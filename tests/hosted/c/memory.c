/* The host's allocator and its freeing of objects, on one thread. The argument names a part. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <malloc.h>
#include <tclInt.h>

#include "check.h"
#include "random.h"

/* A function where libtcl has it, which a preload does not displace. A static Tcl has it in the program. */
static void *hosts_own(const char *name, void *linked) {
    void *libtcl = dlopen("libtcl" TCL_VERSION ".so", RTLD_LAZY | RTLD_NOLOAD);
    return libtcl ? dlsym(libtcl, name) : linked;
}
#define HOSTS_OWN(function) hosts_own(#function, function)

/* tclInt.h makes this TclpFree. */
#undef Tcl_Free

#if TCL_MAJOR_VERSION == 8
typedef unsigned Size;
#else
typedef size_t Size;
#endif

typedef struct {
    void *(*alloc)(Size);
    void *(*realloc)(void *, Size);
    void (*free)(void *);
} Allocator;

enum { ROUTES = 4, BUCKETS = 10 };

/* Every way there is to the allocator. The last never passes through tclval. */
static void find_routes(Tcl_Interp *interp, Allocator routes[ROUTES]) {
    const TclStubs *stubs = ((Interp *) interp)->stubTable;
    void *found[ROUTES][3] = {
        {Tcl_Alloc, Tcl_Realloc, Tcl_Free},
        {stubs->tcl_AttemptAlloc, stubs->tcl_AttemptRealloc, stubs->tcl_Free},
        {HOSTS_OWN(Tcl_Alloc), HOSTS_OWN(Tcl_Realloc), HOSTS_OWN(Tcl_Free)},
        {HOSTS_OWN(TclpAlloc), HOSTS_OWN(TclpRealloc), HOSTS_OWN(TclpFree)},
    };
    memcpy(routes, found, sizeof found);
}

/* For each bucket of this thread: the blocks taken, the blocks put back and the bytes in use. */
static void read_counts(long counts[BUCKETS][3]) {
    static char room[1 << 14];
    Tcl_DString info = {.string = room, .spaceAvl = sizeof room};
    Tcl_GetMemoryInfo(&info);
    const char *at = strstr(room, "thread");
    for (int i = 0; i < BUCKETS; i++) {
        at = strchr(at, '{') + 1;
        CHECK_INT(sscanf(at, "%*u %*u %ld %ld %ld", &counts[i][0], &counts[i][1], &counts[i][2]), 3);
    }
}

/* Often at the edge of a bucket. */
static Size random_size(void) {
    int edge = (32 << random_below(random_one_in(3) ? 14 : 3)) - 16;
    return random_one_in(2) ? edge + random_between(-2, 2) : random_below(edge);
}

typedef struct {
    unsigned char *bytes, fill;
    Size size;
} Held;

static void check_fill(const Held *block, Size size) {
    CHECK(size == 0 || (block->bytes[0] == block->fill && !memcmp(block->bytes, block->bytes + 1, size - 1)));
}

static void mix_blocks(Tcl_Interp *interp) {
    static Held blocks[3000];
    Allocator routes[ROUTES];
    long before[BUCKETS][3], after[BUCKETS][3];
    find_routes(interp, routes);
    read_counts(before);
    for (int round = random_rounds(40); round > 0; round--) {
        /* Runs of each, so that the lists both empty and overflow. */
        int is_freeing = round % 2;
        for (Held *block = blocks; block < blocks + COUNT(blocks); block++) {
            const Allocator *route = &routes[random_below(ROUTES)];
            check_fill(block, block->size);
            if (is_freeing != random_one_in(8)) {
                route->free(block->bytes);
                *block = (Held) {0};
                continue;
            }
            Size size = random_size();
            block->bytes = block->bytes ? route->realloc(block->bytes, size) : route->alloc(size);
            check_fill(block, size < block->size ? size : block->size);
            block->size = size;
            memset(block->bytes, block->fill = random_below(256), size);
        }
    }
    read_counts(after);
    for (int i = 0; i < BUCKETS; i++) {
        printf("%ld %ld %ld\n", after[i][0] - before[i][0], after[i][1] - before[i][1], after[i][2] - before[i][2]);
    }
}

static void say_freed(Tcl_Obj *obj) {
    printf(" %ld:%d", obj->internalRep.longValue, (int) obj->length);
}

static const Tcl_ObjType TELLTALE = {.name = "telltale", .freeIntRepProc = say_freed};

/* A tree of lists and dictionaries, whose leaves say when they are freed. */
static Tcl_Obj *random_tree(int depth) {
    Tcl_Obj *tree = Tcl_NewStringObj("leaf", random_below(2) * 4);
    if (depth == 0 || random_one_in(4)) {
        tree->typePtr = random_one_in(4) ? NULL : &TELLTALE;
        tree->internalRep.longValue = random_below(1000);
        return tree;
    }
    int is_dict = random_one_in(3);
    Tcl_SetObjLength(tree, 0);
    for (int i = random_below(5); i > 0; i--) {
        Tcl_Obj *branch = random_tree(depth - 1);
        is_dict ? Tcl_DictObjPut(NULL, tree, Tcl_NewWideIntObj(i), branch) : Tcl_ListObjAppendElement(NULL, tree, branch);
    }
    return tree;
}

static void free_trees(Tcl_Interp *interp) {
    /* The host and tclval take turns, and share the objects that wait. */
    void (*free_by[])(Tcl_Obj *) = {
        TclFreeObj,
        ((Interp *) interp)->stubTable->tclFreeObj,
        HOSTS_OWN(TclFreeObj),
    };
    for (int round = random_rounds(1000); round > 0; round--) {
        free_by[random_below(COUNT(free_by))](random_tree(4));
        putchar('\n');
    }
    Tcl_Obj *deep = Tcl_NewObj();
    for (int i = 0; i < 300000; i++) {
        deep = Tcl_NewListObj(1, &deep);
    }
    release(hold(deep));
}

static void free_twice(void) {
    char *block = Tcl_Alloc(10), expected[100];
    Tcl_Free(block);
    const unsigned char *header = (unsigned char *) block - 16;
    sprintf(expected, "alloc: invalid block: %p: %x %x", (void *) header, header[0], header[3]);
    CHECK_PANICS(Tcl_Free(block), expected);
}

/* Only an attached thread has glibc raise its limit for mapping a block well above those that a loop frees.
   The limit never falls, so each call needs a larger size, a little over a power of two. */
static int is_attached(Size size) {
    for (int i = 0; i < 16; i++) {
        Tcl_Free(Tcl_Alloc(size));
    }
    size_t mapped = mallinfo2().hblks;
    void *volatile larger = malloc(3 * size);
    int is_in_heap = mallinfo2().hblks == mapped;
    free(larger);
    return is_in_heap;
}

static void say_whose(Tcl_Interp *interp) {
    printf("%d", is_attached(300 << 10));
    Tcl_DeleteInterp(interp);
    Tcl_FinalizeThread();
    printf(" %d", is_attached(1100 << 10));
    interp = Tcl_CreateInterp();
    CHECK_INT(Tcl_EvalEx(interp, "llength [split [string repeat {ab } 5000]]", -1, 0), TCL_OK);
    CHECK_RESULT(interp, "5001");
    printf(" %d\n", is_attached(2200 << 10));
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
}

int main(int argc, char **argv) {
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = Tcl_CreateInterp();
    if (argc > 1) {
        say_whose(interp);
    } else {
        mix_blocks(interp);
        free_trees(interp);
        free_twice();
    }
    return check_report();
}
