/* Conversions between text and bytes, and random edits of byte arrays, with the room that they keep. */
#include "string_edits.h"

/* Returns the length, or -1 if the object is no byte array and cannot become one. */
static Tcl_Size say_array(Tcl_Obj *obj) {
    Tcl_Size length = -1;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(obj, &length);
    say_briefly("array", bytes, bytes ? length : 0);
    if (bytes) {
        const Tcl_Size *used_and_allocated = obj->internalRep.twoPtrValue.ptr1;
        say_int("allocated", used_and_allocated[1]);
    }
    return length;
}

static Tcl_Interp *reporter;

static void convert_both_ways(const Text *text) {
    Tcl_Obj *obj = Tcl_NewStringObj(text->bytes, text->length);
    say_obj("text", obj);
    say_array(obj);
#if TCL9
    if (!Tcl_GetBytesFromObj(reporter, obj, (Tcl_Size *) NULL)) {
        say_error(reporter);
    }
#endif
    Tcl_SetByteArrayObj(obj, (const unsigned char *) text->bytes, text->length);
    say_obj("as bytes", obj);
    say_end();
    Tcl_DecrRefCount(obj);
}

static Tcl_Obj *new_array(Step *step) {
    int length = random_one_in(20) ? BY_ABI(-1, 0) : step->text.length;
    return Tcl_NewByteArrayObj((const unsigned char *) step->text.bytes, length);
}

static Tcl_Obj *set_array(Step *step) {
    Tcl_SetByteArrayObj(step->target, NULL, step->text.length);
    memcpy(Tcl_GetByteArrayFromObj(step->target, NULL), step->text.bytes, step->text.length);
    return NULL;
}

static Tcl_Obj *get_array(Step *step) {
    say_array(step->target);
    return NULL;
}

static Tcl_Obj *set_array_length(Step *step) {
    unsigned char *bytes = Tcl_SetByteArrayLength(step->target, step->text.length);
    if (bytes) {
        memcpy(bytes, step->text.bytes, step->text.length);
    }
    say_array(step->target);
    return NULL;
}

static Tcl_Obj *cut_array(Step *step) {
    Tcl_Size length = say_array(step->target);
    Tcl_SetByteArrayLength(step->target, length < 0 ? 0 : random_between(0, length));
    return NULL;
}

static Tcl_Obj *append_array(Step *step) {
    Tcl_Obj *tail = new_array(step);
    Tcl_AppendObjToObj(step->target, tail);
    Tcl_DecrRefCount(tail);
    return NULL;
}

static Tcl_Obj *convert_to_array(Step *step) {
    say_status(step, Tcl_ConvertToType(step->interp, step->target, type_named("bytearray")));
    return NULL;
}

#define ARRAY_EDITS                                                                         \
    EDIT(new_array, READS), EDIT(set_array, CHANGES), EDIT(get_array, READS),               \
        EDIT(set_array_length, CHANGES), EDIT(cut_array, CHANGES), EDIT(append_array, CHANGES), \
        EDIT(convert_to_array, READS)

int main(void) {
    static const Edit edits[] = {COMMON_EDITS, STRING_EDITS, ARRAY_EDITS, ARRAY_EDITS};
    reporter = Tcl_CreateInterp();
    RUN_EPISODES(500, edits);
    FOR_EVERY_TEXT("a\0\x80\x9F\xC0\xE2\xF0", 5, convert_both_ways);
    for (int round = random_rounds(2000); round > 0; round--) {
        Text text;
        convert_both_ways(text_random(&text, 300, WITH_ALL));
    }
    Tcl_DeleteInterp(reporter);
    return 0;
}
