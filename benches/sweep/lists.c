/* The sweep's cases for lists, dicts and hash tables. */
#include "sweep.h"

/* Tcl's private header has these. */
int TclFindElement(Tcl_Interp *, const char *, Tcl_Size, const char **, const char **, Tcl_Size *, int *);
Tcl_Size TclCopyAndCollapse(Tcl_Size, const char *, char *);
int TclNeedSpace(const char *, const char *);

static Tcl_Obj *NewDict(void) {
    Tcl_Obj *dict = Hold(Tcl_NewDictObj());
    EACH(item) {
        Tcl_DictObjPut(NULL, dict, item->obj, item->obj);
    }
    return dict;
}

SWEEP(Tcl_SplitList, plain) {
    Tcl_Size size;
    const char **elements;
    Tcl_SplitList(NULL, list, &size, &elements);
    Note(size);
    NoteText(elements[size - 1]);
    Tcl_Free((char *)elements);
}

SWEEP(Tcl_SplitList, early_error) {
    Tcl_Size size;
    const char **elements;
    EACH(item) {
        memcpy(stpcpy(room, "{a}b "), item->text, item->length + 1);
        Note(Tcl_SplitList(NULL, room, &size, &elements));
    }
}

SWEEP(Tcl_Merge, plain) {
    char *text = Tcl_Merge(count, texts);
    NoteText(text);
    Tcl_Free(text);
}

SWEEP(Tcl_Concat, plain) {
    char *text = Tcl_Concat(count, texts);
    NoteText(text);
    Tcl_Free(text);
}

SWEEP(Tcl_ConcatObj, plain) {
    Drop(Hold(Tcl_ConcatObj(count, objs)));
}

SWEEP(Tcl_ScanElement, plain) {
    int flags;
    EACH(item) {
        Tcl_ScanElement(item->text, &flags);
        NoteBytes(room, Tcl_ConvertElement(item->text, room, flags));
    }
}

SWEEP(Tcl_ScanCountedElement, plain) {
    int flags;
    EACH(item) {
        Tcl_ScanCountedElement(item->text, item->length, &flags);
        NoteBytes(room, Tcl_ConvertCountedElement(item->text, item->length, room, flags));
    }
}

SWEEP(TclFindElement, plain) {
    const char *element, *next = list;
    Tcl_Size size;
    int isLiteral;
    EACH(item) {
        TclFindElement(NULL, next, list + listLength - next, &element, &next, &size, &isLiteral);
        NoteBytes(element, size);
    }
}

SWEEP(TclCopyAndCollapse, plain) {
    EACH(item) {
        NoteBytes(room, TclCopyAndCollapse(item->length, item->text, room));
    }
}

SWEEP(TclNeedSpace, plain) {
    EACH(item) {
        Note(TclNeedSpace(item->text, item->text + item->length));
    }
}

SWEEP(Tcl_ListObjGetElements, from_text) {
    Tcl_Size size;
    Tcl_Obj **elements, *obj = Hold(Tcl_NewStringObj(list, listLength));
    Tcl_ListObjGetElements(NULL, obj, &size, &elements);
    NoteObj(elements[size - 1]);
    Drop(obj);
}

SWEEP(Tcl_GetStringFromObj, of_list) {
    Tcl_Size length;
    Tcl_Obj *obj = Hold(Tcl_NewListObj(count, objs));
    Tcl_GetStringFromObj(obj, &length);
    Drop(obj);
}

SIZES(Tcl_SetListObj, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    Tcl_SetListObj(obj, count, objs);
    Drop(obj);
}

SIZES(Tcl_ListObjAppendElement, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_ListObjAppendElement(NULL, obj, item->obj);
    }
    Drop(obj);
}

SIZES(Tcl_ListObjAppendList, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewListObj(count, objs)), *more = Hold(Tcl_DuplicateObj(obj));
    Tcl_ListObjAppendList(NULL, obj, more);
    Drop(more);
    Drop(obj);
}

SIZES(Tcl_ListObjReplace, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewListObj(count, objs));
    EACH(item) {
        Tcl_ListObjReplace(NULL, obj, item - items, 1, 1, objs);
    }
    Drop(obj);
}

SIZES(Tcl_ListObjIndex, plain) {
    Tcl_Size size;
    Tcl_Obj *element, *obj = Hold(Tcl_NewListObj(count, objs));
    EACH(item) {
        Tcl_ListObjLength(NULL, obj, &size);
        Tcl_ListObjIndex(NULL, obj, size - 1 - (item - items), &element);
        NoteObj(element);
    }
    Drop(obj);
}

SWEEP(Tcl_DictObjPut, plain) {
    Drop(NewDict());
}

SWEEP(Tcl_DictObjPut, duplicates) {
    Tcl_Obj *dict = Hold(Tcl_NewDictObj());
    EACH(item) {
        Tcl_DictObjPut(NULL, dict, objs[(item - items) % 5], item->obj);
    }
    Drop(dict);
}

SWEEP(Tcl_DictObjGet, absent) {
    Tcl_Obj *value, *dict = Hold(Tcl_NewDictObj());
    EACH(item) {
        Tcl_DictObjGet(NULL, dict, item->obj, &value);
        Note(value == NULL);
    }
    Drop(dict);
}

SWEEP(Tcl_DictObjRemove, plain) {
    Tcl_Obj *dict = NewDict();
    EACH(item) {
        Tcl_DictObjRemove(NULL, dict, item->obj);
    }
    Drop(dict);
}

SIZES(Tcl_DictObjFirst, plain) {
    Tcl_DictSearch search;
    Tcl_Obj *key, *value, *dict = NewDict();
    int isDone;
    Tcl_DictObjFirst(NULL, dict, &search, &key, &value, &isDone);
    while (!isDone) {
        NoteObj(key);
        Tcl_DictObjNext(&search, &key, &value, &isDone);
    }
    Tcl_DictObjDone(&search);
    Drop(dict);
}

SWEEP(Tcl_DictObjSize, from_text) {
    Tcl_Size size = 0;
    Tcl_Obj *dict = Hold(Tcl_NewStringObj(list, listLength));
    Tcl_DictObjSize(NULL, dict, &size);
    Note(size);
    Drop(dict);
}

SWEEP(Tcl_DictObjPutKeyList, plain) {
    Tcl_Obj *dict = Hold(Tcl_NewDictObj());
    EACH(item) {
        Tcl_Obj *path[] = {objs[0], item->obj};
        Tcl_DictObjPutKeyList(NULL, dict, 2, path, item->obj);
        Tcl_DictObjRemoveKeyList(NULL, dict, 2, path);
    }
    Drop(dict);
}

SWEEP(Tcl_CreateHashEntry, strings) {
    Tcl_HashTable table;
    Tcl_HashSearch search;
    int isNew;
    Tcl_InitHashTable(&table, TCL_STRING_KEYS);
    EACH(item) {
        Tcl_CreateHashEntry(&table, item->text, &isNew);
        Note(Tcl_FindHashEntry(&table, item->twin) != NULL);
    }
    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(&table, &search); entry; entry = Tcl_NextHashEntry(&search)) {
        Tcl_DeleteHashEntry(entry);
    }
    Tcl_DeleteHashTable(&table);
}

SWEEP(Tcl_CreateHashEntry, objects) {
    Tcl_HashTable table;
    int isNew;
    Tcl_InitObjHashTable(&table);
    EACH(item) {
        Tcl_CreateHashEntry(&table, item->obj, &isNew);
        Note(isNew);
    }
    Tcl_DeleteHashTable(&table);
}
