/* An interpreter's result and error code. */
#include "check.h"

static int blocks_freed;

static void count_and_free(Block *block) {
    blocks_freed++;
    free(block);
}

static void an_object_as_the_result(Tcl_Interp *interp) {
    Tcl_Obj *value = hold(Tcl_NewStringObj("value", -1));
    CHECK_OBJ(Tcl_GetObjResult(interp), "");
    Tcl_SetObjResult(interp, value);
    Tcl_SetObjResult(interp, Tcl_GetObjResult(interp));
    CHECK(Tcl_GetObjResult(interp) == value && value->refCount == 2);
    Tcl_AppendResult(interp, "s", NULL);
    CHECK_RESULT(interp, "values");
    CHECK_OBJ(value, "value");
    Tcl_SetObjResult(interp, value);
    Tcl_ResetResult(interp);
    CHECK_INT(value->refCount, 1);
    CHECK(!Tcl_IsShared(Tcl_GetObjResult(interp)));
#if !TCL9
    Tcl_SetObjResult(interp, value);
    Tcl_FreeResult(interp);
    CHECK_INT(value->refCount, 1);
#endif
    release(value);
}

static void a_string_as_the_result(Tcl_Interp *interp) {
    char scratch[] = "volatile";
    Tcl_SetResult(interp, "static", TCL_STATIC);
    CHECK_OBJ(Tcl_GetObjResult(interp), "static");
    Tcl_SetResult(interp, scratch, TCL_VOLATILE);
    scratch[0] = '?';
    CHECK_RESULT(interp, "volatile");
    Tcl_SetResult(interp, (char *) Tcl_GetStringResult(interp) + 4, TCL_VOLATILE);
    CHECK_RESULT(interp, "tile");
    Tcl_SetResult(interp, strcpy(Tcl_Alloc(8), "dynamic"), TCL_DYNAMIC);
    CHECK_RESULT(interp, "dynamic");
    Tcl_SetResult(interp, strdup("custom"), count_and_free);
    CHECK_RESULT(interp, "custom");
    Tcl_SetResult(interp, NULL, TCL_STATIC);
    CHECK_RESULT(interp, "");
    CHECK_INT(blocks_freed, 1);
}

#if !TCL9
static void call_with_va_list(void (*function)(Tcl_Interp *, va_list), Tcl_Interp *interp, ...) {
    va_list strings;
    va_start(strings, interp);
    function(interp, strings);
    va_end(strings);
}
#endif

static void appending(Tcl_Interp *interp) {
    Tcl_AppendElement(interp, "#a");
    Tcl_AppendResult(interp, " ", "1", "2", "3", "4", "5", "6", "7", NULL);
    BY_ABI(call_with_va_list(Tcl_AppendResultVA, interp, " ", "{", NULL),
           Tcl_AppendResult(interp, " ", "{", NULL));
    Tcl_AppendElement(interp, "#b");
    Tcl_AppendElement(interp, "#]");
    Tcl_AppendElement(interp, "");
    CHECK_RESULT(interp, "{#a} 1234567 {{#b} {#]} {}");
}

static void error_codes(Tcl_Interp *interp) {
    Tcl_Obj *code = hold(Tcl_NewStringObj("MY CODE", -1));
    CHECK_ERROR_CODE(interp, "NONE");
    Tcl_SetErrorCode(interp, "POSIX", "ENOENT", "no such file", NULL);
    CHECK_ERROR_CODE(interp, "POSIX ENOENT {no such file}");
    BY_ABI(call_with_va_list(Tcl_SetErrorCodeVA, interp, "A", "", NULL),
           Tcl_SetErrorCode(interp, "A", "", NULL));
    CHECK_ERROR_CODE(interp, "A {}");
    Tcl_SetObjErrorCode(interp, code);
    CHECK_ERROR_CODE(interp, "MY CODE");
    Tcl_ResetResult(interp);
    CHECK_ERROR_CODE(interp, "NONE");
    release(code);
}

static void moving_through_a_dstring(Tcl_Interp *interp) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    for (int length = 5; length <= 500; length *= 100) {
        Tcl_DStringSetLength(&string, length);
        memset(string.string, 'x', length);
        Tcl_DStringResult(interp, &string);
        CHECK(string.length == 0 && string.string == string.staticSpace);
        CHECK_INT(strlen(Tcl_GetStringResult(interp)), length);

        Tcl_DStringAppend(&string, "replaced", -1);
        Tcl_DStringGetResult(interp, &string);
        CHECK_INT(string.length, length);
        CHECK_INT(strspn(string.string, "x"), length);
        CHECK_RESULT(interp, "");
    }
    Tcl_DStringFree(&string);
}

static void interpreters_keep_their_own_results(Tcl_Interp *interp) {
    Tcl_Interp *other = Tcl_CreateInterp();
    Tcl_Obj *value = hold(Tcl_NewStringObj("theirs", -1));
    Tcl_SetResult(interp, "ours", TCL_STATIC);
    Tcl_SetObjResult(other, value);
    Tcl_SetObjErrorCode(other, value);
    Tcl_DeleteInterp(other);
    CHECK_INT(value->refCount, 1);
    CHECK_RESULT(interp, "ours");
    release(value);
}

int main(void) {
    void (*const tests[])(Tcl_Interp *) = {
        an_object_as_the_result,
        a_string_as_the_result,
        appending,
        error_codes,
        moving_through_a_dstring,
        interpreters_keep_their_own_results,
    };
    for (int i = 0; i < COUNT(tests); i++) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        tests[i](interp);
        Tcl_DeleteInterp(interp);
    }
    return check_report();
}
