/* The operations on Tcl's C API. The same object file is linked against libtcl and against tclval. */
#include "../../ctests/support/system.h"
#include "bench.h"

#include <stdlib.h>
#include <string.h>

/* Without this, the header of Tcl 8.6 leaves out every call to a mutex. */
#define TCL_THREADS 1
#include <tcl.h>

#ifndef TCL_SIZE_MAX
typedef int Tcl_Size;
#endif

void StartLibrary(void) {
    Tcl_FindExecutable(NULL);
}

const char *ListText(const List *list) {
    return Tcl_Merge(list->count, list->elements);
}

static Tcl_Obj *Hold(Tcl_Obj *obj) {
    Tcl_IncrRefCount(obj);
    return obj;
}

static Tcl_Obj *NewElement(const List *list, int index) {
    return Tcl_NewStringObj(list->elements[index], list->lengths[index]);
}

static int FormatAndFree(Tcl_Obj *obj) {
    Tcl_Size length;
    Tcl_GetStringFromObj(Hold(obj), &length);
    Tcl_DecrRefCount(obj);
    return length;
}

static void *PrepareObjects(const List *list) {
    Tcl_Obj **objects = Allocate(list->count, sizeof *objects);
    for (int i = 0; i < list->count; i++) {
        objects[i] = Hold(NewElement(list, i));
    }
    return objects;
}

/* Lists and strings */

OPERATION(Split) {
    Tcl_Size count;
    const char **elements;
    if (Tcl_SplitList(NULL, list->text, &count, &elements) != TCL_OK) {
        Fail("not a list", list->text);
    }
    Tcl_Free((char *)elements);
    return count;
}

OPERATION(Merge) {
    char *text = Tcl_Merge(list->count, list->elements);
    unsigned char last = text[list->textLength - 1];
    Tcl_Free(text);
    return last;
}

OPERATION(ScanAndConvert) {
    static char quoted[4096];
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        int flags;
        total += Tcl_ScanElement(list->elements[i], &flags);
        total += Tcl_ConvertElement(list->elements[i], quoted, flags);
    }
    return total;
}

OPERATION(StringToList) {
    Tcl_Size count = 0;
    Tcl_Obj *obj = Hold(Tcl_NewStringObj(list->text, list->textLength));
    Tcl_ListObjLength(NULL, obj, &count);
    Tcl_DecrRefCount(obj);
    return count;
}

OPERATION(ListToString) {
    return FormatAndFree(Tcl_NewListObj(list->count, prepared));
}

OPERATION(BuildList) {
    Tcl_Size count = 0;
    Tcl_Obj *obj = Hold(Tcl_NewListObj(0, NULL));
    for (int i = 0; i < list->count; i++) {
        Tcl_ListObjAppendElement(NULL, obj, NewElement(list, i));
    }
    Tcl_ListObjLength(NULL, obj, &count);
    Tcl_DecrRefCount(obj);
    return count;
}

OPERATION(Append) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    for (int i = 0; i < list->count; i++) {
        Tcl_AppendToObj(obj, list->elements[i], list->lengths[i]);
    }
    Tcl_Size length = obj->length;
    Tcl_DecrRefCount(obj);
    return length;
}

OPERATION(CountCharacters) {
    return Tcl_NumUtfChars(list->text, list->textLength);
}

/* One level for each element: {a {b {c ...}}} */
OPERATION(NestedString) {
    Tcl_Obj *nest = Tcl_NewObj();
    for (int i = 0; i < list->count; i++) {
        nest = Tcl_NewListObj(2, (Tcl_Obj *[]){NewElement(list, i), nest});
    }
    return FormatAndFree(nest);
}

/* Dicts */

typedef struct {
    Tcl_Obj *dict;
    Tcl_Obj **keys; /* equal to the dict's own keys, but other objects */
} Lookup;

static Tcl_Obj *NewDict(int count, Tcl_Obj **keys) {
    Tcl_Obj *dict = Hold(Tcl_NewDictObj());
    for (int i = 0; i < count; i++) {
        Tcl_DictObjPut(NULL, dict, keys[i], keys[count - 1 - i]);
    }
    return dict;
}

static int CountAndFree(Tcl_Obj *dict) {
    Tcl_Size size = 0;
    Tcl_DictObjSize(NULL, dict, &size);
    Tcl_DecrRefCount(dict);
    return size;
}

static void *PrepareLookup(const List *list) {
    Lookup *lookup = Allocate(1, sizeof *lookup);
    *lookup = (Lookup){NewDict(list->count, PrepareObjects(list)), PrepareObjects(list)};
    return lookup;
}

OPERATION(DictPut) {
    return CountAndFree(NewDict(list->count, prepared));
}

OPERATION(DictGet) {
    const Lookup *lookup = prepared;
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        Tcl_Obj *value;
        Tcl_DictObjGet(NULL, lookup->dict, lookup->keys[i], &value);
        total += value->length;
    }
    return total;
}

OPERATION(DictParse) {
    return CountAndFree(Hold(Tcl_NewStringObj(list->text, list->textLength)));
}

OPERATION(DictFormat) {
    const Lookup *lookup = prepared;
    Tcl_Size length;
    Tcl_InvalidateStringRep(lookup->dict);
    Tcl_GetStringFromObj(lookup->dict, &length);
    return length;
}

/* Numbers */

typedef struct {
    Tcl_WideInt integer;
    double real;
} Number;

static void *PrepareNumbers(const List *list) {
    Number *numbers = Allocate(list->count, sizeof *numbers);
    for (int i = 0; i < list->count; i++) {
        numbers[i] = (Number){atoll(list->elements[i]), atof(list->elements[i])};
    }
    return numbers;
}

OPERATION(ReadIntegers) {
    const Number *numbers = prepared;
    int right = 0;
    for (int i = 0; i < list->count; i++) {
        Tcl_WideInt value;
        Tcl_Obj *obj = Hold(NewElement(list, i));
        right += Tcl_GetWideIntFromObj(NULL, obj, &value) == TCL_OK && value == numbers[i].integer;
        Tcl_DecrRefCount(obj);
    }
    return right;
}

OPERATION(ReadDoubles) {
    const Number *numbers = prepared;
    int right = 0;
    for (int i = 0; i < list->count; i++) {
        double value;
        Tcl_Obj *obj = Hold(NewElement(list, i));
        right += Tcl_GetDoubleFromObj(NULL, obj, &value) == TCL_OK && value == numbers[i].real;
        Tcl_DecrRefCount(obj);
    }
    return right;
}

OPERATION(PrintIntegers) {
    const Number *numbers = prepared;
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        total += FormatAndFree(Tcl_NewWideIntObj(numbers[i].integer));
    }
    return total;
}

OPERATION(PrintDoubles) {
    const Number *numbers = prepared;
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        total += FormatAndFree(Tcl_NewDoubleObj(numbers[i].real));
    }
    return total;
}

/* Tcl's functions alone make and free these, since Tcl 8.6 and 9 name libtommath's differently. */
typedef struct {
    int used, alloc, sign;
    void *digits;
} Bignum;

static Tcl_Obj *ThroughBignum(Tcl_Obj *obj) {
    Bignum number;
    if (Tcl_GetBignumFromObj(NULL, obj, (void *)&number) != TCL_OK) {
        Fail("not an integer", Tcl_GetString(obj));
    }
    return Tcl_NewBignumObj((void *)&number);
}

OPERATION(ReadBignums) {
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        Tcl_Obj *obj = Hold(NewElement(list, i)), *copy = Hold(ThroughBignum(obj));
        total += copy->typePtr == obj->typePtr;
        Tcl_DecrRefCount(copy);
        Tcl_DecrRefCount(obj);
    }
    return total;
}

static void *PrepareBignums(const List *list) {
    Tcl_Obj **objects = PrepareObjects(list);
    for (int i = 0; i < list->count; i++) {
        objects[i] = Hold(ThroughBignum(objects[i]));
    }
    return objects;
}

OPERATION(PrintBignums) {
    Tcl_Obj **objects = prepared;
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        Tcl_InvalidateStringRep(objects[i]);
        total += strcmp(Tcl_GetString(objects[i]), list->elements[i]) == 0;
    }
    return total;
}

/* Encodings */

typedef struct {
    Tcl_Encoding utf8;
    int room;
    char output[];
} Conversion;

static void *PrepareConversion(const List *list) {
    int room = list->textLength + 16;
    Conversion *conversion = Allocate(1, sizeof *conversion + room);
    *conversion = (Conversion){Tcl_GetEncoding(NULL, "utf-8"), room};
    return conversion;
}

/* The workloads have no NUL and nothing past U+FFFF, so the same text serves both ways. */
static uint64_t Convert(__typeof__(Tcl_ExternalToUtf) convert, const List *list, Conversion *conversion) {
    int read, written, characters;
    if (convert(NULL, conversion->utf8, list->text, list->textLength, TCL_ENCODING_START | TCL_ENCODING_END, NULL,
                conversion->output, conversion->room, &read, &written, &characters) != TCL_OK) {
        Fail("cannot convert", "utf-8");
    }
    return (uint64_t)read + written + characters + (unsigned char)conversion->output[written / 2];
}

OPERATION(FromUtf8) {
    return Convert(Tcl_ExternalToUtf, list, prepared);
}

OPERATION(ToUtf8) {
    return Convert(Tcl_UtfToExternal, list, prepared);
}

/* Scripts */

/* Counts the tokens up to the first error, also inside braced words down to `depth` levels. */
static uint64_t CountTokens(const char *script, int length, int depth) {
    uint64_t tokens = 0;
    Tcl_Parse parse;
    for (const char *end = script + length; script < end; Tcl_FreeParse(&parse)) {
        if (Tcl_ParseCommand(NULL, script, (int)(end - script), 0, &parse) != TCL_OK) {
            break;
        }
        tokens += parse.numTokens;
        for (int i = 0; depth > 0 && i < parse.numTokens; i += 1 + parse.tokenPtr[i].numComponents) {
            const Tcl_Token *word = &parse.tokenPtr[i];
            if (word->type != TCL_TOKEN_EXPAND_WORD && word->start[0] == '{') {
                tokens += CountTokens(word->start + 1, word->size - 2, depth - 1);
            }
        }
        script = parse.commandStart + parse.commandSize;
    }
    return tokens;
}

OPERATION(Parse) {
    return CountTokens(list->text, list->textLength, 0);
}

OPERATION(ParseBodies) {
    return CountTokens(list->text, list->textLength, 100);
}

/* The cost of a call */

OPERATION(LockMutex) {
    static Tcl_Mutex mutex;
    for (int i = 0; i < list->count; i++) {
        Tcl_MutexLock(&mutex);
        Tcl_MutexUnlock(&mutex);
    }
    return list->count;
}

/* Their calls return to addresses that agree in the low 14 bits. Windows aligns no further than 13. */
#define CALLER(name) \
    __attribute__((noipa, aligned(BY_SYSTEM(16384, 8192)))) static int name(const char *text) { return 1 + Tcl_NumUtfChars(text, 1); }
CALLER(OneCaller)
CALLER(OtherCaller)

OPERATION(TwoCallers) {
    uint64_t total = 0;
    for (int i = 0; i < list->count; i++) {
        total += OneCaller("a") + OtherCaller("b");
    }
    return total;
}

/* Commands */

static int CountWords(UNUSED void *data, Tcl_Interp *interp, int objc, UNUSED Tcl_Obj *const objv[]) {
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(objc));
    return TCL_OK;
}

/* Calls a subcommand of an ensemble that has twenty, or its target, with each element. */
static uint64_t CallWithEach(const List *list, Tcl_Obj **elements, int throughEnsemble) {
    static Tcl_Interp *interp;
    static Tcl_Obj *target, *ensemble, *subcommand;
    if (!interp) {
        interp = Tcl_CreateInterp();
        for (char name[] = "::shop::stock::count_a"; name[21] <= 't'; name[21]++) {
            Tcl_CreateObjCommand(interp, name, CountWords, NULL, NULL);
        }
        Tcl_Eval(interp, "namespace eval shop::stock {namespace export *; namespace ensemble create}");
        target = Hold(Tcl_NewStringObj("::shop::stock::count_g", -1));
        ensemble = Hold(Tcl_NewStringObj("::shop::stock", -1));
        subcommand = Hold(Tcl_NewStringObj("count_g", -1));
    }
    uint64_t failures = 0;
    for (int i = 0; i < list->count; i++) {
        Tcl_Obj *words[] = {ensemble, throughEnsemble ? subcommand : target, elements[i]};
        failures += Tcl_EvalObjv(interp, 2 + throughEnsemble, words + !throughEnsemble, 0);
    }
    return failures;
}

OPERATION(CallQualified) {
    return CallWithEach(list, prepared, 0);
}

OPERATION(CallEnsemble) {
    return CallWithEach(list, prepared, 1);
}

const Operation operations[] = {
    {"split", Split, NULL},
    {"merge", Merge, NULL},
    {"scan-convert", ScanAndConvert, NULL},
    {"to-list", StringToList, NULL},
    {"to-string", ListToString, PrepareObjects},
    {"build", BuildList, NULL},
    {"append", Append, NULL},
    {"count-chars", CountCharacters, NULL},
    {"nested-string", NestedString, NULL},
    {"dict-put", DictPut, PrepareObjects},
    {"dict-get", DictGet, PrepareLookup},
    {"dict-parse", DictParse, NULL},
    {"dict-format", DictFormat, PrepareLookup},
    {"int-read", ReadIntegers, PrepareNumbers},
    {"int-print", PrintIntegers, PrepareNumbers},
    {"double-read", ReadDoubles, PrepareNumbers},
    {"double-print", PrintDoubles, PrepareNumbers},
    {"big-read", ReadBignums, NULL},
    {"big-print", PrintBignums, PrepareBignums},
    {"from-utf-8", FromUtf8, PrepareConversion},
    {"to-utf-8", ToUtf8, PrepareConversion},
    {"parse", Parse, NULL},
    {"parse-bodies", ParseBodies, NULL},
    {"call-qualified", CallQualified, PrepareObjects},
    {"call-ensemble", CallEnsemble, PrepareObjects},
    {"mutex", LockMutex, NULL},
    {"two-callers", TwoCallers, NULL},
    {NULL, NULL, NULL},
};
