/* What Tcl does only on Windows, or differently there. It prints a transcript. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "random.h"
#include "transcript.h"

static Tcl_Interp *interp;

static void say_file_name(const char *name) {
    Tcl_DString buffer;
    const char *native = Tcl_TranslateFileName(interp, name, &buffer);
    say_str("name", name);
    if (native) {
        say_str("native", native);
        Tcl_DStringFree(&buffer);
    } else {
        say_error(interp);
    }
    say_end();
}

static void translate_a_file_name(void) {
    static const char *const starts[] = {"", "", "/", "\\", "//", "\\\\", "///", "c:", "D:\\", "c://", "\\\\?\\c:\\", "~/", "~nobody\\"};
    static const char *const parts[] = {"a", "new dir", "..", ".", "é", "x.tcl", "{b}", "con.txt", "a~"};
    static const char *const separators[] = {"/", "\\", "\\", "//", "\\/"};
    char name[200];
    strcpy(name, RANDOM_PICK(starts));
    for (int count = random_below(5); count > 0; count--) {
        strcat(name, RANDOM_PICK(parts));
        strcat(name, count > 1 || random_one_in(3) ? RANDOM_PICK(separators) : "");
    }
    say_file_name(name);
}

#if !TCL9
static void convert_for_the_system(void) {
    static const char *const pieces[] = {"a", " ", "é", "日", "\xf0\x9f\x98\x80", "\xed\xa0\xbd", "\xed\xb8\x80", "\xc0\x80", "\xff"};
    char text[100] = "";
    Tcl_DString wide, narrow;
    for (int count = random_below(8); count > 0; count--) {
        strcat(text, RANDOM_PICK(pieces));
    }
    say_str("text", text);
    const TCHAR *units = Tcl_WinUtfToTChar(text, random_one_in(2) ? -1 : (int) strlen(text), &wide);
    say_bytes("units", units, wide.length + 2);
    say_str("back", Tcl_WinTCharToUtf(units, random_one_in(2) ? -1 : random_below(wide.length + 1), &narrow));
    say_end();
    Tcl_DStringFree(&wide);
    Tcl_DStringFree(&narrow);
}

static void convert_null(void) {
    Tcl_DString result;
    say_int("null units", Tcl_WinUtfToTChar(NULL, 0, &result) == NULL);
    say_int("null text", Tcl_WinTCharToUtf(NULL, 0, &result) == NULL);
    say_int("length", result.length);
    say_end();
}
#endif

static void print_integers(void) {
    /* Tcl 9 makes a bignum for `ll`, which its build for Windows cannot print. */
    const char *format = BY_ABI("%x %ld %lu %lld %llx", "%x %ld %lu %zd %I64x");
    say_obj("printed", Tcl_ObjPrintf(format, -1, -5L, -5L, 5000000000LL, 5000000000LL));
    say_end();
}

static void read_integers(void) {
    static const char *const texts[] = {
        "2147483647", "2147483648", "4294967295", "4294967296", "-2147483648", "-2147483649", "-4294967295",
        "-4294967296", "0x7FFFFFFFFFFFFFFF", "0xFFFFFFFF80000001", "nan", "x",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        Tcl_Obj *obj = Tcl_NewStringObj(texts[i], -1);
        long as_long = 0;
        int as_int = 0, from_text = 0;
        say_str("text", texts[i]);
        say_int("status", Tcl_GetLongFromObj(NULL, obj, &as_long));
        say_int("status", Tcl_GetIntFromObj(NULL, obj, &as_int));
        say_int("status", Tcl_GetInt(NULL, texts[i], &from_text));
        say_int("long", as_long);
        say_int("int", as_int);
        say_int("from text", from_text);
        say_type("type", obj);
        say_end();
    }
}

enum { THREADS = 4, TURNS = 2000 };
static Tcl_Mutex mutex;
static Tcl_Condition all_done;
static int turns, finished;

static DWORD WINAPI take_turns(void *list) {
    static Tcl_ThreadDataKey key;
    int *own_turns = Tcl_GetThreadData(&key, sizeof *own_turns);
    for (; *own_turns < TURNS; ++*own_turns) {
        /* Its holder may lock a mutex again. */
        Tcl_MutexLock(&mutex);
        Tcl_MutexLock(&mutex);
        Tcl_MutexUnlock(&mutex);
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewIntObj(turns++));
        Tcl_MutexUnlock(&mutex);
    }
    Tcl_MutexLock(&mutex);
    finished++;
    Tcl_ConditionNotify(&all_done);
    Tcl_MutexUnlock(&mutex);
    return 0;
}

/* Each round's threads may get the addresses of those that have ended. */
static void run_threads(void) {
    HANDLE threads[THREADS];
    Tcl_Obj *list = Tcl_NewObj();
    Tcl_IncrRefCount(list);
    Tcl_MutexLock(&mutex);
    Tcl_ConditionWait(&all_done, &mutex, &(Tcl_Time) {0, 1500});
    finished = 0;
    for (int i = 0; i < THREADS; i++) {
        threads[i] = CreateThread(NULL, 0, take_turns, list, 0, NULL);
    }
    while (finished < THREADS) {
        Tcl_ConditionWait(&all_done, &mutex, NULL);
    }
    Tcl_MutexUnlock(&mutex);
    WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE);
    say_digest("turns", Tcl_GetString(list), strlen(Tcl_GetString(list)));
    say_end();
    Tcl_DecrRefCount(list);
}

int main(void) {
    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    for (int round = random_rounds(20000); round > 0; round--) {
        translate_a_file_name();
        BY_ABI(convert_for_the_system(), );
    }
    BY_ABI(convert_null(), );
    print_integers();
    read_integers();
    for (int round = 0; round < 3; round++) {
        run_threads();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
