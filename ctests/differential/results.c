/* Random changes to an interpreter's result and error code. */
#include "text.h"
#include "transcript.h"

static int blocks_lent;

static void take_block_back(Block *block) {
    blocks_lent--;
    free(block);
}

static void set_result(Tcl_Interp *interp, Text *text) {
    int owner = random_below(5);
    say_int("set", owner);
    switch (owner) {
    case 0:
        Tcl_SetResult(interp, random_one_in(4) ? NULL : "static {", TCL_STATIC);
        break;
    case 1:
        Tcl_SetResult(interp, text->bytes, TCL_VOLATILE);
        break;
    case 2:
        Tcl_SetResult(interp, strcpy(Tcl_Alloc(text->length + 1), text->bytes), TCL_DYNAMIC);
        break;
    case 3:
        blocks_lent++;
        Tcl_SetResult(interp, strdup(text->bytes), take_block_back);
        break;
    default:
        Tcl_SetObjResult(interp, Tcl_NewStringObj(text->bytes, text->length));
    }
}

static void move_through_dstring(Tcl_Interp *interp, const Text *text) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    Tcl_DStringAppend(&string, text->bytes, text->length);
    if (random_one_in(2)) {
        Tcl_DStringGetResult(interp, &string);
        say_briefly("taken", string.string, string.length + 1);
        say_str("left", Tcl_GetStringResult(interp));
        Tcl_DStringAppendElement(&string, text->bytes);
    }
    Tcl_DStringResult(interp, &string);
    say_bytes("given", string.string, string.length + 1);
}

/* `shared` is sometimes the result too, and must never change. */
static void edit(Tcl_Interp *interp, Tcl_Obj *shared) {
    Text text;
    text_random(&text, random_one_in(8) ? 600 : 10, WITH_ALL_BUT_NUL);
    say_str("in", text.bytes);
    switch (random_below(12)) {
    case 0 ... 1:
        set_result(interp, &text);
        break;
    case 2:
        say(" share");
        Tcl_SetObjResult(interp, shared);
        break;
    case 3 ... 4:
        say(" append");
        Tcl_AppendResult(interp, text.bytes, "", random_one_in(2) ? " " : " {", NULL);
        break;
    case 5 ... 7:
        say(" element");
        Tcl_AppendElement(interp, random_one_in(5) ? "#]" : text.bytes);
        break;
    case 8:
        say(" code");
        Tcl_SetErrorCode(interp, "TEST", text.bytes, NULL);
        say_error(interp);
        break;
    case 9:
        say(" reset");
        Tcl_ResetResult(interp);
        say_int("lent", blocks_lent);
        break;
    case 10:
        say(" edit");
        if (Tcl_IsShared(Tcl_GetObjResult(interp))) {
            Tcl_SetObjResult(interp, Tcl_DuplicateObj(Tcl_GetObjResult(interp)));
        }
        Tcl_AppendToObj(Tcl_GetObjResult(interp), text.bytes, text.length);
        break;
    default:
        move_through_dstring(interp, &text);
    }
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Obj *shared = Tcl_NewStringObj("shared value", -1);
    Tcl_IncrRefCount(shared);
    for (int round = random_rounds(15000); round > 0; round--) {
        edit(interp, shared);
        /* Reading converts between the two forms of a result, so some edits go unread. */
        if (random_one_in(3)) {
            say_str("string", Tcl_GetStringResult(interp));
        } else if (random_one_in(2)) {
            say_obj("object", Tcl_GetObjResult(interp));
        }
        say_obj("shared", shared);
        say_end();
    }
    Tcl_DeleteInterp(interp);
    say_int("lent", blocks_lent);
    say_int("references", shared->refCount);
    say_end();
    Tcl_DecrRefCount(shared);
    return 0;
}
