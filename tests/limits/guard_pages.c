/*
 * Every function that scans text, on input that starts or ends at a protected page, and with output
 * that ends at one. The checks only tie the answers together: other tests compare them with libtcl's.
 */
#include "capped.h"
#include "text.h"

static Page input, output;

static void quote_and_split(const char *bytes, int length) {
    const char *element, *next;
    int mode;
    Tcl_Size size = Tcl_ScanCountedElement(bytes, length, &mode);
    CHECK(Tcl_ConvertCountedElement(bytes, length, output.end - size - 1, mode) <= size);
    CHECK(TclCopyAndCollapse(length, bytes, output.end - length - 1) <= length);
    if (TclFindElement(NULL, bytes, length, &element, &next, &size, NULL) == TCL_OK) {
        CHECK(element + size <= next && next <= bytes + length);
    }
    TclNeedSpace(bytes, bytes + length);
}

static void count_and_copy(const char *bytes, int length) {
    Tcl_Obj *obj = hold(Tcl_NewStringObj(bytes, length));
    Tcl_DString string;
    CHECK(Tcl_NumUtfChars(bytes, length) <= length);
    Tcl_AppendToObj(obj, bytes, length);
    Tcl_AppendLimitedToObj(obj, bytes, length, length - 1, "");
    Tcl_SetByteArrayObj(obj, (const unsigned char *) bytes, length);
    CHECK_INT(Tcl_GetCharLength(obj), length);
    release(obj);
    Tcl_DStringInit(&string);
    Tcl_UtfToUniCharDString(bytes, length, &string);
    Tcl_DStringAppend(&string, bytes, length);
    Tcl_DStringFree(&string);
}

static void finish_parse(int status, Tcl_Parse *parse, const char *end) {
    if (status == TCL_OK) {
        Tcl_Token *last = &parse->tokenPtr[parse->numTokens - 1];
        CHECK(parse->numTokens == 0 || last->start + last->size <= end);
        Tcl_FreeParse(parse);
    }
}

static void parse_script(const char *bytes, int length) {
    const char *end = bytes + length, *term;
    Tcl_Parse parse;
    finish_parse(Tcl_ParseCommand(interp, bytes, length, 0, &parse), &parse, end);
    finish_parse(Tcl_ParseCommand(interp, bytes, length, 1, &parse), &parse, end);
    if (length > 0 && *bytes == '{') {
        finish_parse(Tcl_ParseBraces(interp, bytes, length, &parse, 0, &term), &parse, end);
    } else if (length > 0 && *bytes == '"') {
        finish_parse(Tcl_ParseQuotedString(interp, bytes, length, &parse, 0, &term), &parse, end);
    } else if (length > 0 && *bytes == '$') {
        finish_parse(Tcl_ParseVarName(interp, bytes, length, &parse, 0), &parse, end);
    }
}

static void read_as_list(const char *string) {
    const char **elements;
    char *list = Tcl_Merge(1, &string);
    Tcl_Size count;
    if (Tcl_SplitList(interp, string, &count, &elements) == TCL_OK) {
        Tcl_Free((char *) elements);
    }
    CHECK(Tcl_SplitList(NULL, list, &count, &elements) == TCL_OK && count == 1);
    CHECK_STR(elements[0], string);
    Tcl_Free((char *) elements);
    Tcl_Free(Tcl_Concat(1, &string));

    Tcl_DString dynamic;
    Tcl_DStringInit(&dynamic);
    CHECK_STR(Tcl_DStringAppendElement(&dynamic, string), list);
    Tcl_DStringFree(&dynamic);
    Tcl_Free(list);
}

static void read_as_characters(char *string) {
    int count = Tcl_NumUtfChars(string, -1), length = strlen(string);
    CHECK(Tcl_UtfAtIndex(string, count) <= string + length);
    CHECK(Tcl_UtfFindFirst(string, 1) == NULL && Tcl_UtfFindLast(string, 1) == NULL);
    CHECK(Tcl_UtfNcmp(string, string, count) == 0 && Tcl_UtfNcasecmp(string, string, count) == 0);
    CHECK(!Tcl_StringMatch(string, "*\1") && !Tcl_StringCaseMatch(string, "*?\1", 1));
    Tcl_StringMatch(string, string);
    Tcl_CommandComplete(string);
    CHECK(Tcl_UtfToUpper(string) <= length && Tcl_UtfToTitle(string) <= length);
}

/* An object's string is always on the heap, so one borrows the page for as long as it is read. */
static void read_as_object(char *string, int length, void (*read)(Tcl_Obj *)) {
    Tcl_Obj *obj = hold(Tcl_NewObj());
    obj->bytes = string;
    obj->length = length;
    read(obj);
    CHECK(obj->bytes == string);
    obj->bytes = NULL;
    release(obj);
}

static void as_list(Tcl_Obj *obj) {
    length_of(obj);
}

static void as_dict(Tcl_Obj *obj) {
    size_of(obj);
}

static void as_element(Tcl_Obj *obj) {
    Tcl_Obj *list = list_of(obj, 2);
    Tcl_GetString(list);
    release(list);
}

static void as_units(Tcl_Obj *obj) {
    Tcl_GetUnicode(obj);
}

static void as_bytes(Tcl_Obj *obj) {
    Tcl_GetByteArrayFromObj(obj, (Tcl_Size *) NULL);
}

static void as_number(Tcl_Obj *obj) {
    double value;
    Tcl_GetDoubleFromObj(NULL, obj, &value);
}

static void read_at_both_edges(const Text *text) {
    static void (*const readers[])(Tcl_Obj *) = {
        as_list, as_dict, as_element, as_units, as_bytes, as_number,
    };
    int length = text->length;
    char *counted[] = {input.start, input.end - length};
    char *terminated[] = {input.start, input.end - length - 1};
    for (int edge = 0; edge < 2; edge++) {
        memcpy(counted[edge], text->bytes, length);
        quote_and_split(counted[edge], length);
        count_and_copy(counted[edge], length);
        parse_script(counted[edge], length);

        memcpy(terminated[edge], text->bytes, length + 1);
        for (int i = 0; i < COUNT(readers); i++) {
            read_as_object(terminated[edge], length, readers[i]);
        }
        read_as_list(terminated[edge]);
        read_as_characters(terminated[edge]);
    }
}

CASE(text_at_the_edges_of_a_page) {
    static const char *const starts[] = {"", "{", "\"", "$a(", "${", "[", "#", "{*}{", "a "};
    static const char *const fillers[] = {"a", "1", " ", "\\", "{", "é", "\xF0\x9F\x98\x80"};
    Text text;
    input = guarded_page();
    output = guarded_page();
    FOR_EVERY_TEXT("\\{$u\x9F\xF0", 4, read_at_both_edges);
    for (int length = 0; length <= 200; length++) {
        for (int start = 0; start < COUNT(starts); start++) {
            for (int filler = 0; filler <= COUNT(fillers); filler++) {
                text_clear(&text);
                text_add(&text, starts[start]);
                while (text.length < length) {
                    filler < COUNT(fillers) ? text_add(&text, fillers[filler])
                                            : text_add_random(&text, length, WITH_ALL);
                }
                text.bytes[text.length = length] = '\0';
                read_at_both_edges(&text);
            }
        }
    }
}
