/*
 * Random sequences of edits, shares and type changes on a few objects. Each step is one line of the
 * transcript, followed by a line for each operand; an episode starts from empty objects.
 */
#ifndef EDITS_H
#define EDITS_H

#include "inspect.h"
#include "text.h"

enum { SLOTS = 4, EPISODE_STEPS = 30, HEAVIEST = 3000 };

typedef struct {
    Tcl_Interp *interp;
    /* Unshared if the edit changes its value. */
    Tcl_Obj *target;
    /* The object in any slot, perhaps the target itself. */
    Tcl_Obj *other;
    Text text;
} Step;

typedef struct {
    const char *name;
    /* Returns an object to take the target's slot, or NULL. */
    Tcl_Obj *(*apply)(Step *step);
    enum { READS, CHANGES } access;
} Edit;

#define EDIT(function, access) {#function, function, access}

/* About the length of the object's string, which it may not have yet. */
static inline int weight(const Tcl_Obj *obj) {
    int total = 2;
    if (obj->bytes) {
        total += obj->length;
    } else if (has_type(obj, "string")) {
        total += GET_STRING(obj)->numChars;
    } else if (has_type(obj, "list")) {
        for (int i = 0; i < list_fields(obj).count; i++) {
            total += weight(list_fields(obj).elements[i]);
        }
    }
    return total;
}

static inline int is_safe_to_parse(const Tcl_Obj *obj) {
    return !obj->bytes || !overruns_libtcl(obj->bytes, obj->length);
}

/* Returns whether the call succeeded. */
static inline int say_status(Step *step, int status) {
    if (status != TCL_OK) {
        say_error(step->interp);
    }
    return status == TCL_OK;
}

static inline void put_in_slot(Tcl_Obj **slot, Tcl_Obj *obj) {
    Tcl_Obj *old = *slot;
    Tcl_IncrRefCount(*slot = obj);
    Tcl_DecrRefCount(old);
}

static inline void say_slot(Tcl_Obj **slots, int index) {
    say_int("    slot", index);
    say_state("type", slots[index]);
    say_end();
}

/*
 * Moves a list of Tcl 9 to the start of its store. Where it lies is each library's own choice, but
 * would show later: a list with a span counts as canonical.
 */
static inline void drop_span(Tcl_Obj *obj) {
#if TCL9
    ListSpan *span = has_type(obj, "list") ? ListObjSpanPtr(obj) : NULL;
    ListStore *store = ListObjStorePtr(obj);
    if (span && store->refCount == 1 && span->spanLength == store->numUsed) {
        memmove(store->slots, store->slots + store->firstUsed, store->numUsed * sizeof *store->slots);
        store->firstUsed = 0;
        obj->internalRep.twoPtrValue.ptr2 = NULL;
        Tcl_Free(span);
    }
#endif
    (void) obj;
}

static inline void run_step(Tcl_Interp *interp, Tcl_Obj **slots, const Edit *edit) {
    int target = random_below(SLOTS), other = random_below(SLOTS);
    if (weight(slots[target]) + weight(slots[other]) > HEAVIEST) {
        put_in_slot(&slots[target], Tcl_NewObj());
    }
    if (edit->access == CHANGES && Tcl_IsShared(slots[target])) {
        put_in_slot(&slots[target], Tcl_DuplicateObj(slots[target]));
    }
    Step step = {.interp = interp, .target = slots[target], .other = slots[other]};
    text_random(&step.text, random_one_in(10) ? 200 : 14, WITH_ALL);

    say(edit->name);
    say_int("target", target);
    say_int("other", other);
    say_state("was", step.target);
    say_bytes("text", step.text.bytes, step.text.length);
    Tcl_Obj *replacement = edit->apply(&step);
    say_end();
    if (replacement) {
        put_in_slot(&slots[target], replacement);
    }
    drop_span(slots[target]);
    say_slot(slots, target);
    say_slot(slots, other);
}

static inline void run_episodes(int episodes, const Edit *edits, int edit_count) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int episode = random_rounds(episodes); episode > 0; episode--) {
        Tcl_Obj *slots[SLOTS];
        for (int i = 0; i < SLOTS; i++) {
            Tcl_IncrRefCount(slots[i] = Tcl_NewObj());
        }
        for (int i = 0; i < EPISODE_STEPS; i++) {
            run_step(interp, slots, &edits[random_below(edit_count)]);
        }
        for (int i = 0; i < SLOTS; i++) {
            say_obj("final", slots[i]);
            say_end();
            Tcl_DecrRefCount(slots[i]);
        }
    }
    Tcl_DeleteInterp(interp);
}

#define RUN_EPISODES(episodes, edits) run_episodes(episodes, edits, sizeof(edits) / sizeof(Edit))

static inline Tcl_Obj *share(Step *step) {
    return step->other;
}

static inline Tcl_Obj *duplicate(Step *step) {
    return Tcl_DuplicateObj(step->other);
}

static inline Tcl_Obj *new_string(Step *step) {
    return Tcl_NewStringObj(step->text.bytes, random_one_in(3) ? -1 : step->text.length);
}

static inline Tcl_Obj *get_string(Step *step) {
    say_obj("string", step->target);
    return NULL;
}

/* Only where the internal form can make the string again. */
static inline Tcl_Obj *invalidate(Step *step) {
    Tcl_Obj *obj = step->target;
    if (!has_type(obj, "string")) {
        if (obj->typePtr && obj->typePtr->updateStringProc) {
            Tcl_InvalidateStringRep(obj);
        }
    } else if (GET_STRING(obj)->hasUnicode) {
        Tcl_InvalidateStringRep(obj);
        /* Else libtcl may append into the room of the bytes that are gone. */
        GET_STRING(obj)->allocated = 0;
    }
    return NULL;
}

static inline Tcl_Obj *concat(Step *step) {
    return Tcl_ConcatObj(2, (Tcl_Obj *[]) {step->target, step->other});
}

#define COMMON_EDITS                                                     \
    EDIT(share, READS), EDIT(duplicate, READS), EDIT(new_string, READS), \
        EDIT(get_string, READS), EDIT(invalidate, CHANGES), EDIT(concat, READS)

#endif
