/*
 * Random changes to lists that share stores, mostly at their ends. Each line shows every list, so a
 * change that reaches another owner of the store is seen at once.
 */
#include "random.h"
#include "spans.h"
#include "transcript.h"

enum { SLOTS = 4, STEPS = 60, MOST_ADDED = 150, LONGEST = 1000 };

static int elements_made, elements_alive;

static void free_element(Tcl_Obj *element) {
    (void) element;
    elements_alive--;
}

static Tcl_Obj *new_element(int position) {
    static const Tcl_ObjType counted = {"counted", .freeIntRepProc = free_element};
    char text[32];
    Tcl_Obj *element = Tcl_NewStringObj(text, sprintf(text, position % 7 ? "%d" : "#%d x", elements_made));
    Tcl_StoreInternalRep(element, &counted, &(Tcl_ObjInternalRep) {.wideValue = elements_made++});
    elements_alive++;
    return element;
}

static int random_count(void) {
    return random_below(random_one_in(6) ? MOST_ADDED : 4);
}

static Tcl_Size random_position(Tcl_Size length) {
    const Tcl_Size positions[] = {0, 0, 0, 1, 2, length, length - 1, length - 2, random_below(length + 1)};
    return RANDOM_PICK(positions);
}

/* A span is made from 101 elements on. */
static Tcl_Obj *new_list(void) {
    Shape shape = {random_count(), random_count(), 1 + random_below(random_one_in(3) ? 6 : 300),
                   random_count(), random_count()};
    return new_shaped_list(shape, new_element);
}

/* libtcl drops a shared span when it fills the last slots ahead, and so gains the elements behind it. */
static void keep_libtcl_right(Tcl_Obj *list, int added) {
    ListSpan *span = ListObjSpanPtr(list);
    if (span && span->refCount > 1 && added == ListObjStorePtr(list)->firstUsed) {
        ListSpan *own = Tcl_Alloc(sizeof *own);
        *own = (ListSpan) {span->spanStart, span->spanLength, 1};
        span->refCount--;
        list->internalRep.twoPtrValue.ptr2 = own;
    }
}

static void replace(Tcl_Obj *list, Tcl_Size length) {
    Tcl_Obj *added[MOST_ADDED];
    Tcl_Size first = random_position(length), removed = random_one_in(2) ? 0 : random_count();
    int count = random_one_in(3) ? 0 : random_count();
    for (int i = 0; i < count; i++) {
        added[i] = new_element(i);
    }
    keep_libtcl_right(list, count);
    say_int("replace", first);
    say_int("removed", removed);
    say_int("added", count);
    say_int("status", Tcl_ListObjReplace(NULL, list, first, removed, count, added));
}

/* Returns an object to take the place of `list`, or NULL. */
static Tcl_Obj *change(Tcl_Obj *list, Tcl_Obj *other) {
    Tcl_Obj **elements;
    Tcl_Size length, other_length, first;
    Tcl_ListObjLength(NULL, list, &length);
    Tcl_ListObjGetElements(NULL, other, &other_length, &elements);
    int way = length > LONGEST ? 0 : random_below(16);
    say_int("way", way);
    switch (way) {
    case 0:
        return new_list();
    case 1 ... 2:
        return Tcl_DuplicateObj(other);
    case 3:
        first = random_below(other_length + 1) / 4;
        return other_length ? new_view(other, first, other_length - first - random_below(other_length - first) / 4) : NULL;
    case 4:
        return Tcl_NewListObj(other_length, elements);
    case 5:
        Tcl_ListObjAppendElement(NULL, list, new_element(1));
        return NULL;
    case 6:
        /* libtcl reads freed memory when it appends a list to itself. */
        if (list != other) {
            Tcl_ListObjAppendList(NULL, list, other);
        }
        return NULL;
    case 7:
        Tcl_GetString(list);
        say_digest("text", list->bytes, list->length);
        return NULL;
    default:
        replace(list, length);
        return NULL;
    }
}

static void say_list(Tcl_Obj *list) {
    Tcl_Obj **elements;
    Tcl_Size count;
    unsigned hash = 0;
    Tcl_ListObjGetElements(NULL, list, &count, &elements);
    for (Tcl_Size i = 0; i < count; i++) {
        hash = 31 * hash + elements[i]->internalRep.wideValue;
    }
    say_int("count", count);
    say_int("hash", hash);
    say(is_valid_list(list) ? "" : " invalid");
    say(list->bytes ? " with text" : "");
}

int main(void) {
    Tcl_FindExecutable(NULL);
    for (int round = random_rounds(600); round > 0; round--) {
        Tcl_Obj *slots[SLOTS];
        for (int i = 0; i < SLOTS; i++) {
            Tcl_IncrRefCount(slots[i] = new_list());
        }
        for (int step = 0; step < STEPS; step++) {
            int target = random_below(SLOTS);
            say_int("target", target);
            Tcl_Obj *replacement = change(slots[target], RANDOM_PICK(slots));
            if (replacement) {
                Tcl_DecrRefCount(slots[target]);
                Tcl_IncrRefCount(slots[target] = replacement);
            }
            for (int i = 0; i < SLOTS; i++) {
                say_list(slots[i]);
            }
            say_end();
        }
        for (int i = 0; i < SLOTS; i++) {
            Tcl_DecrRefCount(slots[i]);
        }
        if (elements_alive != 0) {
            fprintf(stderr, "%d elements were not freed\n", elements_alive);
            return EXIT_FAILURE;
        }
    }
    return 0;
}
