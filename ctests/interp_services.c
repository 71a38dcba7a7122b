/* Error info, values in variables, file names, mutexes and thread data. */
#include "check.h"

#include <pthread.h>
#include <pwd.h>

static void error_info(Tcl_Interp *interp) {
    CHECK_INT(Tcl_Eval(interp, "\nlist [nothing here]"), TCL_ERROR);
    Tcl_AddObjErrorInfo(interp, " one two", 4);
    Tcl_AppendObjToErrorInfo(interp, Tcl_NewIntObj(2));
    Tcl_Obj *options = hold(Tcl_GetReturnOptions(interp, TCL_ERROR));
    Tcl_AddErrorInfo(interp, " too late");
    CHECK_OBJ(options, "-code 1 -level 0 -errorstack {INNER {nothing here}} "
                       "-errorcode {TCL LOOKUP COMMAND nothing} "
                       "-errorinfo {invalid command name \"nothing\"\n    while executing\n\"nothing here\"\n"
                       "    invoked from within\n\"list [nothing here]\" one2} -errorline 2");
    CHECK_INT(Tcl_GetErrorLine(interp), 2);
    Tcl_ResetResult(interp);
    CHECK_STR(Tcl_GetVar(interp, "errorCode", 0), "TCL LOOKUP COMMAND nothing");
    release(options);
}

static void values_keep_their_identity(Tcl_Interp *interp) {
    Tcl_Obj *name = hold(Tcl_NewStringObj("a", -1)), *value = hold(Tcl_NewDoubleObj(0.5));
    CHECK(Tcl_ObjSetVar2(interp, name, name, value, 0) == value);
    CHECK(Tcl_ObjGetVar2(interp, name, name, 0) == value && Tcl_GetVar2Ex(interp, "a(a)", NULL, 0) == value);
    CHECK_INT(Tcl_EvalEx(interp, "set b \"[set c $a(a)]\"", -1, 0), TCL_OK);
    CHECK(Tcl_GetObjResult(interp) == value && !value->bytes);
    CHECK_RESULT(interp, "0.5");
    CHECK_TYPE(Tcl_GetObjResult(interp), BY_ABI(NULL, "double"));
    CHECK_TYPE(value, "double");

    CHECK_STR(Tcl_SetVar(interp, "b", "!", TCL_APPEND_VALUE), "0.5!");
    CHECK_STR(Tcl_SetVar(interp, "new", "x y", TCL_LIST_ELEMENT), "{x y}");
    CHECK(!Tcl_SetVar2Ex(interp, "a", NULL, Tcl_NewIntObj(1), 0));
    CHECK_INT(Tcl_GlobalEval(interp, "unset a c"), TCL_OK);
    CHECK_INT(value->refCount, 1);
    release(name);
    release(value);
}

static void a_variable_in_text(Tcl_Interp *interp) {
    const char *rest;
    Tcl_Eval(interp, "set key k; set table(k) found");
    CHECK_STR(Tcl_ParseVar(interp, "$table($key)/rest", &rest), "found");
    CHECK_STR(rest, "/rest");
    CHECK_STR(Tcl_ParseVar(interp, "$ x", &rest), "$");
    CHECK_STR(rest, " x");
    CHECK_STR(Tcl_ParseVar(interp, "$table(", NULL), NULL);
    CHECK_RESULT(interp, "missing )");
    CHECK_STR(Tcl_ParseVar(interp, "$none", NULL), NULL);
    CHECK_RESULT(interp, "can't read \"none\": no such variable");
}

static void file_names(Tcl_Interp *interp) {
    const char *const cases[][2] = {
        {"", ""}, {"/", "/"}, {"a//b/", "a/b"}, {"//a/./../~b", BY_ABI("/", "//") "a/./../~b"},
        {"~/x//y", BY_ABI("/home/of", "~") "/x/y"}, {"~", BY_ABI("/home/of", "~")},
        {"~root", BY_ABI(getpwnam("root")->pw_dir, "~root")},
    };
    Tcl_DString buffer;
    setenv("HOME", "/home/of/", 1);
    for (int i = 0; i < COUNT(cases); i++) {
        CHECK_STR(Tcl_TranslateFileName(interp, cases[i][0], &buffer), cases[i][1]);
        Tcl_DStringFree(&buffer);
    }
#if !TCL9
    CHECK_STR(Tcl_TranslateFileName(interp, "~no one/a", &buffer), NULL);
    CHECK_RESULT(interp, "user \"no one\" doesn't exist");
    CHECK_ERROR_CODE(interp, "TCL VALUE PATH NOUSER");
    unsetenv("HOME");
    CHECK_STR(Tcl_TranslateFileName(interp, "~", &buffer), NULL);
    CHECK_RESULT(interp, "couldn't find HOME environment variable to expand path");
    CHECK_ERROR_CODE(interp, "TCL VALUE PATH HOMELESS");
#endif
}

enum { THREADS = 4, ROUNDS = 500 };

static Tcl_Mutex mutex;
static Tcl_Condition all_counted;
static Tcl_ThreadDataKey key;
static int total, exits;

static void count_exit(ClientData own_count) {
    __atomic_add_fetch(&exits, *(int *) own_count == ROUNDS, __ATOMIC_RELAXED);
}

static void *count(void *finalizes) {
    for (int round = 0; round < ROUNDS; round++) {
        ++*(int *) Tcl_GetThreadData(&key, sizeof(int));
        Tcl_MutexLock(&mutex);
        if (++total == THREADS * ROUNDS) {
            Tcl_ConditionNotify(&all_counted);
        }
        Tcl_MutexUnlock(&mutex);
    }
    Tcl_CreateThreadExitHandler(count_exit, Tcl_GetThreadData(&key, sizeof(int)));
    if (finalizes) {
        Tcl_FinalizeThread();
    }
    return NULL;
}

static void threads(void) {
    pthread_t workers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        pthread_create(&workers[i], NULL, count, i > 0 ? workers : NULL);
    }
    Tcl_MutexLock(&mutex);
    while (total < THREADS * ROUNDS) {
        Tcl_ConditionWait(&all_counted, &mutex, NULL);
    }
    Tcl_ConditionWait(&all_counted, &mutex, &(Tcl_Time) {0, 1000});
    Tcl_MutexUnlock(&mutex);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(workers[i], NULL);
    }
    CHECK_INT(exits, THREADS - 1);
    CHECK_INT(*(int *) Tcl_GetThreadData(&key, sizeof(int)), 0);
    Tcl_MutexFinalize(&mutex);
    Tcl_ConditionFinalize(&all_counted);
    CHECK(!mutex && !all_counted);
}

static int extend_word(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data, (void) interp;
    Tcl_AppendToObj(objv[objc - 1], " and more", -1);
    return TCL_OK;
}

static void a_call_leaves_its_words_unshared(Tcl_Interp *interp) {
    Tcl_Obj *words[] = {hold(Tcl_NewStringObj("extend", -1)), hold(Tcl_NewStringObj("some", -1))};
    Tcl_CreateObjCommand(interp, "extend", extend_word, NULL, NULL);
    CHECK_INT(Tcl_EvalObjv(interp, 2, words, 0), TCL_OK);
    CHECK_OBJ(words[1], "some and more");
    release(words[0]);
    release(words[1]);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    error_info(interp);
    values_keep_their_identity(interp);
    a_variable_in_text(interp);
    a_call_leaves_its_words_unshared(interp);
    file_names(interp);
    threads();
    Tcl_DeleteInterp(interp);
    return check_report();
}
