/* What happens, and in which order, when commands, data and interpreters are deleted. */
#include "check.h"

static char events[256];

static void record(ClientData event) {
    strcat(strcat(events, *events ? " " : ""), event);
}

#define CHECK_EVENTS(expected) (CHECK_STR(events, expected), *events = '\0')

static void record_for_interp(ClientData event, Tcl_Interp *interp) {
    record(event);
    record(Tcl_InterpDeleted(interp) ? "deleted" : "alive");
}

static char *record_unset(ClientData event, Tcl_Interp *interp, const char *name, const char *index, int flags) {
    CHECK(!index && flags & BY_ABI(TCL_INTERP_DESTROYED, TCL_TRACE_DESTROYED) && Tcl_InterpDeleted(interp));
    record(event);
    record((ClientData) name);
    return NULL;
}

static Tcl_Command own_token;

static int delete_self(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) data;
    CHECK_INT(Tcl_DeleteCommand(interp, Tcl_GetString(objv[0])), 0);
    CHECK_STR(Tcl_GetCommandName(interp, own_token), "");
    Tcl_SetObjResult(interp, objv[objc - 1]);
    return TCL_OK;
}

static int delete_interp(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) objc, (void) objv;
    Tcl_DeleteInterp(interp);
    record(data);
    return TCL_OK;
}

static void delete_again(ClientData interp) {
    record("once");
    CHECK_INT(Tcl_DeleteCommand(interp, "self"), 0);
    CHECK_INT(Tcl_DeleteCommand(interp, "self"), -1);
}

static void a_command_deletes_itself(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    own_token = Tcl_CreateObjCommand(interp, "self", delete_self, interp, delete_again);
    CHECK_INT(Tcl_Eval(interp, "set kept [self word]; self"), TCL_ERROR);
    CHECK_RESULT(interp, "invalid command name \"self\"");
    CHECK_STR(Tcl_GetVar(interp, "kept", 0), "word");
    CHECK_EVENTS("once");
    Tcl_DeleteInterp(interp);
}

static void a_command_deletes_its_preserved_interpreter(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_CreateObjCommand(interp, "quit", delete_interp, "command", record);
    Tcl_TraceVar(interp, "watched", TCL_TRACE_UNSETS, record_unset, "variable");
    Tcl_SetAssocData(interp, "key", record_for_interp, "data");
    Tcl_Preserve(interp);
    CHECK_INT(Tcl_Eval(interp, "quit; set after 1"), TCL_ERROR);
    CHECK_RESULT(interp, "attempt to call eval in deleted interpreter");
    CHECK_ERROR_CODE(interp, "TCL IDELETE {attempt to call eval in deleted interpreter}");
    CHECK(Tcl_InterpDeleted(interp) && !Tcl_CreateObjCommand(interp, "late", delete_self, NULL, NULL));
    CHECK_EVENTS("command");
    Tcl_Release(interp);
    CHECK_EVENTS("variable ::watched command data deleted");
}

static void associated_data(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_InterpDeleteProc *proc = NULL;
    CHECK(!Tcl_GetAssocData(interp, "key", &proc) && !proc && !Tcl_IsSafe(interp));
    Tcl_SetAssocData(interp, "key", record_for_interp, "replaced");
    Tcl_SetAssocData(interp, "key", record_for_interp, "kept");
    Tcl_SetAssocData(interp, "silent", NULL, "silent");
    CHECK_STR(Tcl_GetAssocData(interp, "key", &proc), "kept");
    CHECK(proc == record_for_interp);
    Tcl_DeleteAssocData(interp, "key");
    Tcl_DeleteAssocData(interp, "key");
    CHECK_EVENTS("kept alive");

    static char twice[] = "twice";
    Tcl_CallWhenDeleted(interp, record_for_interp, twice);
    Tcl_CallWhenDeleted(interp, record_for_interp, twice);
    Tcl_DontCallWhenDeleted(interp, record_for_interp, twice);
    Tcl_DontCallWhenDeleted(interp, record_for_interp, "never added");
    Tcl_DeleteInterp(interp);
    CHECK_EVENTS("twice deleted");
}

static void record_block(Block *block) {
    record(block);
}

static void preserved_blocks(void) {
    static char block[] = "freed";
    char message[80], *dynamic = Tcl_Alloc(1);
    Tcl_EventuallyFree(block, record_block);
    CHECK_EVENTS("freed");
    Tcl_Preserve(block);
    Tcl_Preserve(dynamic);
    Tcl_Preserve(block);
    Tcl_EventuallyFree(block, record_block);
    Tcl_EventuallyFree(dynamic, TCL_DYNAMIC);
    sprintf(message, "Tcl_EventuallyFree called twice for %p", (void *) block);
    CHECK_PANICS(Tcl_EventuallyFree(block, record_block), message);
    Tcl_Release(block);
    Tcl_Release(dynamic);
    CHECK_EVENTS("");
    Tcl_Release(block);
    CHECK_EVENTS("freed");
    sprintf(message, "Tcl_Release couldn't find reference for %p", (void *) block);
    CHECK_PANICS(Tcl_Release(block), message);
}

static void exit_handlers(void) {
    static char cancelled[] = "cancelled";
    Tcl_CreateThreadExitHandler(record, "thread-first");
    Tcl_CreateExitHandler(record, "first");
    Tcl_CreateExitHandler(record, cancelled);
    Tcl_CreateThreadExitHandler(record, cancelled);
    Tcl_CreateThreadExitHandler(record, "thread-last");
    Tcl_CreateExitHandler(record, "last");
    Tcl_DeleteExitHandler(record, cancelled);
    Tcl_DeleteThreadExitHandler(record, cancelled);
    Tcl_Finalize();
    CHECK_EVENTS("last first thread-last thread-first");
}

int main(void) {
    a_command_deletes_itself();
    a_command_deletes_its_preserved_interpreter();
    associated_data();
    preserved_blocks();
    exit_handlers();
    return check_report();
}
