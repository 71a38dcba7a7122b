/* What a case of the sweep works with. The same object files are linked against libtcl and against tclval. */
#ifndef SWEEP_H
#define SWEEP_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tcl.h>

#ifndef TCL_SIZE_MAX
typedef int Tcl_Size;
#endif

/* One item of the data, in each form that a function may want. */
typedef struct {
    const char *text;
    int length;
    const char *twin;  /* an equal text at another address */
    const char *upper; /* the text in capitals */
    const char *quoted; /* the text as an element of a list */
    int characters;
    const Tcl_UniChar *units;
    int unitCount;
    const char *number; /* an integer of up to nine digits */
    Tcl_Obj *obj;       /* each case gets a new one */
} Item;

extern int count;
extern Item *items;
extern const char **texts;
extern Tcl_Obj **objs;
/* The text of the list of all items. */
extern const char *list;
extern int listLength;
/* For eight times the longest item. */
extern char *room;
extern Tcl_Interp *interp;

/* What a case passes to these is its answer, on which the libraries must agree. They look only at the first round. */
extern bool isChecking;
void AddToChecksum(const void *bytes, size_t length);

static inline void NoteBytes(const void *bytes, size_t length) {
    if (isChecking) {
        AddToChecksum(bytes, length);
    }
}

static inline void Note(int64_t number) {
    NoteBytes(&number, sizeof number);
}

static inline void NoteText(const char *text) {
    if (isChecking) {
        AddToChecksum(text, strlen(text));
    }
}

static inline void NoteObj(Tcl_Obj *obj) {
    if (isChecking) {
        NoteText(Tcl_GetString(obj));
    }
}

static inline Tcl_Obj *Hold(Tcl_Obj *obj) {
    Tcl_IncrRefCount(obj);
    return obj;
}

/* Notes an object that is held, and lets go of it. */
static inline void Drop(Tcl_Obj *obj) {
    NoteObj(obj);
    Tcl_DecrRefCount(obj);
}

static inline void DropString(Tcl_DString *string) {
    NoteBytes(Tcl_DStringValue(string), Tcl_DStringLength(string));
    Tcl_DStringFree(string);
}

static inline Tcl_Obj *Copy(const Item *item) {
    return Hold(Tcl_NewStringObj(item->text, item->length));
}

/* The calls in the first round, which tell how long one takes. */
extern int64_t calls;
#define COUNTED(more) (isChecking ? calls += (more) : 0)
#define EACH(item) for (const Item *item = (COUNTED(count), items), *end = items + count; item < end; item++)
#define EACH_UNIT(unit) \
    for (const Item *item = items, *end = items + count; item < end; item++) \
        for (int at = (COUNTED(item->unitCount), 0), unit; at < item->unitCount && (unit = item->units[at], 1); at++)

/* A case is named for a function and an outcome, and runs on every set of data. */
#define SWEEP(function, outcome) CASE(#function "/" #outcome, function##_##outcome)
/* The same, for a case that uses only the number of items. */
#define SIZES(function, outcome) CASE(#function "/" #outcome, function##_##outcome)

void AddCase(const char *name, void (*run)(void));
#define CASE(name, run) \
    static void run(void); \
    __attribute__((constructor)) static void Add_##run(void) { AddCase(name, run); } \
    static void run(void)

#endif
