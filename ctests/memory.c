/* Tcl's allocator, panics, and the calls that start and end the library. */
#include <signal.h>
#include <stdint.h>
#include <sys/resource.h>

#include "check.h"

static int is_filled(const char *block, int size, char byte) {
    for (int i = 0; i < size; i++) {
        if (block[i] != byte) {
            return 0;
        }
    }
    return 1;
}

static void blocks_are_aligned_and_do_not_overlap(void) {
    enum { SIZES = 600 };
    char *blocks[SIZES];
    for (int size = 0; size < SIZES; size++) {
        blocks[size] = size % 2 ? Tcl_AttemptAlloc(size) : Tcl_Alloc(size);
        CHECK(blocks[size] && (uintptr_t) blocks[size] % 16 == 0);
        memset(blocks[size], size, size);
    }
    for (int size = 0; size < SIZES; size++) {
        CHECK(is_filled(blocks[size], size, size));
        Tcl_Free(blocks[size]);
    }
}

static void resizing_keeps_the_contents(void) {
    static const int sizes[] = {1, 15, 16, 17, 100, 40, 256, 257, 5000, 1 << 18, 300, 8, 70000, 1};
    char *block = NULL;
    int old_size = 0;
    for (int i = 0; i < COUNT(sizes); i++) {
        block = i % 2 ? Tcl_AttemptRealloc(block, sizes[i]) : Tcl_Realloc(block, sizes[i]);
        CHECK(is_filled(block, old_size < sizes[i] ? old_size : sizes[i], i));
        memset(block, i + 1, sizes[i]);
        old_size = sizes[i];
    }
    Tcl_Free(block);
    Tcl_Free(NULL);
}

static void forbid_more_memory(void) {
    setrlimit(RLIMIT_AS, &(struct rlimit) {1 << 30, 1 << 30});
}

static void attempt_too_much(void) {
    char *block = strcpy(Tcl_Alloc(5), "kept");
    forbid_more_memory();
    int refused = !Tcl_AttemptAlloc(2000000000) && !Tcl_AttemptRealloc(block, 2000000000);
    Tcl_Panic("%s and %s", refused ? "refused" : "granted", block);
}

static void running_out_of_memory(void) {
    char *block = Tcl_Alloc(5);
    CHECK_PANICS((forbid_more_memory(), Tcl_Alloc(2000000000)), "unable to alloc 2000000000 bytes");
    CHECK_PANICS((forbid_more_memory(), Tcl_Realloc(block, 2000000000)),
                 "unable to realloc 2000000000 bytes");
    CHECK_PANICS(attempt_too_much(), "refused and kept");
    Tcl_Free(block);
}

#if !TCL9
static void panic_with_va_list(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Tcl_PanicVA(format, arguments);
    va_end(arguments);
}
#endif

static void panics_reach_the_panic_proc(void) {
    CHECK_PANICS(Tcl_Panic("plain"), "plain");
    CHECK_PANICS(Tcl_Panic("%s %d %d %d %d %d %ld %s", "a", 2, 3, 4, 5, 6, 1L << 40, "h"),
                 "a 2 3 4 5 6 1099511627776 h");
    CHECK_PANICS(BY_ABI(panic_with_va_list, Tcl_Panic)("%d%% of %s", 50, "it"), "50% of it");
}

/* libtcl 9 ends with a trap. */
static int is_signal_of_a_panic(int number) {
    return number == SIGABRT || (TCL9 && (number == SIGILL || number == SIGTRAP));
}

static void a_panic_prints_and_aborts_by_default(void) {
    int ends[2], status;
    char message[64] = "";
    CHECK(pipe(ends) == 0);
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit) {0, 0});
        dup2(ends[1], STDERR_FILENO);
        Tcl_Panic("gave up after %d", 3);
    }
    close(ends[1]);
    waitpid(child, &status, 0);
    CHECK(WIFSIGNALED(status) && is_signal_of_a_panic(WTERMSIG(status)));
    CHECK(read(ends[0], message, sizeof message - 1) > 0);
    /* An emulator adds a line of its own. */
    char *qemus = strstr(message, "qemu: ");
    if (qemus) {
        *qemus = '\0';
    }
    CHECK_STR(message, "gave up after 3\n");
    close(ends[0]);
}

static void the_version_is_that_of_the_header(void) {
    int major, minor, patch_level, type;
    Tcl_GetVersion(&major, &minor, &patch_level, &type);
    CHECK_INT(major, TCL_MAJOR_VERSION);
    CHECK_INT(minor, TCL_MINOR_VERSION);
    CHECK(patch_level >= BY_ABI(13, 1));
    CHECK_INT(type, TCL_FINAL_RELEASE);
    Tcl_GetVersion(NULL, NULL, NULL, NULL);
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    blocks_are_aligned_and_do_not_overlap();
    resizing_keeps_the_contents();
    running_out_of_memory();
    panics_reach_the_panic_proc();
    a_panic_prints_and_aborts_by_default();
    the_version_is_that_of_the_header();
    Tcl_Finalize();
    return check_report();
}
