/*
 * The operations that Jim Tcl's API has too. Its doubles are left out, since it prints only 12 digits,
 * and so is counting characters, since Debian builds it without UTF-8.
 */
#include "bench.h"

#include <jim.h>
#include <stdlib.h>

static Jim_Interp *jim;

void StartLibrary(void) {
    jim = Jim_CreateInterp();
}

static Jim_Obj *NewElement(const List *list, int index) {
    return Jim_NewStringObj(jim, list->elements[index], list->lengths[index]);
}

static Jim_Obj *NewText(const List *list) {
    return Jim_NewStringObj(jim, list->text, list->textLength);
}

/* Frees a new object once `measure` has made it a string, a list or a dict. */
static int MeasureAndFree(int (*measure)(Jim_Interp *, Jim_Obj *), Jim_Obj *obj) {
    int size = measure(jim, obj);
    Jim_FreeNewObj(jim, obj);
    return size;
}

static int StringLength(UNUSED Jim_Interp *interp, Jim_Obj *obj) {
    return Jim_Length(obj);
}

static void *PrepareObjects(const List *list) {
    Jim_Obj **objects = Allocate(list->count, sizeof *objects);
    for (int i = 0; i < list->count; i++) {
        objects[i] = NewElement(list, i);
        Jim_IncrRefCount(objects[i]);
    }
    return objects;
}

static Jim_Obj *NewList(const List *list) {
    Jim_Obj *obj = Jim_NewListObj(jim, NULL, 0);
    for (int i = 0; i < list->count; i++) {
        Jim_ListAppendElement(jim, obj, NewElement(list, i));
    }
    return obj;
}

const char *ListText(const List *list) {
    return Jim_String(NewList(list));
}

OPERATION(StringToList) {
    return MeasureAndFree(Jim_ListLength, NewText(list));
}

OPERATION(ListToString) {
    return MeasureAndFree(StringLength, Jim_NewListObj(jim, prepared, list->count));
}

OPERATION(BuildList) {
    return MeasureAndFree(Jim_ListLength, NewList(list));
}

OPERATION(Append) {
    Jim_Obj *obj = Jim_NewEmptyStringObj(jim);
    for (int i = 0; i < list->count; i++) {
        Jim_AppendString(jim, obj, list->elements[i], list->lengths[i]);
    }
    return MeasureAndFree(StringLength, obj);
}

static Jim_Obj *NewDict(int count, Jim_Obj **keys) {
    Jim_Obj *dict = Jim_NewDictObj(jim, NULL, 0);
    for (int i = 0; i < count; i++) {
        Jim_DictAddElement(jim, dict, keys[i], keys[count - 1 - i]);
    }
    return dict;
}

/* The keys to look up, and after them the dict. */
static void *PrepareLookup(const List *list) {
    Jim_Obj **objects = realloc(PrepareObjects(list), (list->count + 1) * sizeof *objects);
    objects[list->count] = NewDict(list->count, PrepareObjects(list));
    return objects;
}

OPERATION(DictPut) {
    return MeasureAndFree(Jim_DictSize, NewDict(list->count, prepared));
}

OPERATION(DictGet) {
    Jim_Obj **objects = prepared;
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        Jim_Obj *value;
        Jim_DictKey(jim, objects[list->count], objects[i], &value, JIM_NONE);
        total += value->length;
    }
    return total;
}

OPERATION(DictParse) {
    return MeasureAndFree(Jim_DictSize, NewText(list));
}

OPERATION(DictFormat) {
    Jim_Obj *dict = ((Jim_Obj **)prepared)[list->count];
    Jim_InvalidateStringRep(dict);
    return Jim_Length(dict);
}

static void *PrepareIntegers(const List *list) {
    jim_wide *integers = Allocate(list->count, sizeof *integers);
    for (int i = 0; i < list->count; i++) {
        integers[i] = atoll(list->elements[i]);
    }
    return integers;
}

OPERATION(ReadIntegers) {
    int right = 0;
    for (int i = 0; i < list->count; i++) {
        jim_wide value;
        Jim_Obj *obj = NewElement(list, i);
        right += Jim_GetWide(jim, obj, &value) == JIM_OK && value == ((jim_wide *)prepared)[i];
        Jim_FreeNewObj(jim, obj);
    }
    return right;
}

OPERATION(PrintIntegers) {
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        total += MeasureAndFree(StringLength, Jim_NewIntObj(jim, ((jim_wide *)prepared)[i]));
    }
    return total;
}

const Operation operations[] = {
    {"to-list", StringToList, NULL},
    {"to-string", ListToString, PrepareObjects},
    {"build", BuildList, NULL},
    {"append", Append, NULL},
    {"dict-put", DictPut, PrepareObjects},
    {"dict-get", DictGet, PrepareLookup},
    {"dict-parse", DictParse, NULL},
    {"dict-format", DictFormat, PrepareLookup},
    {"int-read", ReadIntegers, PrepareIntegers},
    {"int-print", PrintIntegers, PrepareIntegers},
    {NULL, NULL, NULL},
};
