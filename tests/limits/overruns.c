/* Inputs on which libtcl reads freed memory or writes past a buffer. */
#include "capped.h"

#define EMOJI "\xF0\x9F\x98\x80"
#define CUT_ESCAPE "\\\xF0\x9F\x98"

CASE(a_list_is_given_its_own_elements) {
    enum { N = 300000 };
    Tcl_Obj *list = repeated("a b ", N / 2), **elements;
    Tcl_Size count;
    CHECK_INT(Tcl_ListObjAppendList(interp, list, list), TCL_OK);
    CHECK_SAME(list, add(repeated("a b ", N - 1), "a b", 1));
    for (int round = 0; round < 2; round++) {
        Tcl_ListObjGetElements(NULL, list, &count, &elements);
        CHECK_INT(Tcl_ListObjReplace(interp, list, 2, 2, count, elements), TCL_OK);
    }
    CHECK_SAME(list, add(repeated("a b ", 4 * N - 4), "a b", 1));
    Tcl_ListObjGetElements(NULL, list, &count, &elements);
    CHECK_INT(Tcl_ListObjReplace(interp, list, 0, count, 3, elements + count - 3), TCL_OK);
    CHECK_OBJ(list, "b a b");
}

CASE(a_value_is_appended_to_itself) {
    enum { DOUBLINGS = 21 };
    Tcl_Obj *bytes = text("aé"), *slice = text("aé"), *units = text("aé");
    Tcl_Obj *array = hold(Tcl_NewByteArrayObj((const unsigned char *) "a\xE9", 2));
    Tcl_DString string;
    Tcl_DStringInit(&string);
    Tcl_DStringAppend(&string, "aé", -1);
    for (int i = 0; i < DOUBLINGS; i++) {
        Tcl_AppendObjToObj(bytes, bytes);
        Tcl_AppendToObj(slice, slice->bytes, slice->length);
        Tcl_AppendUnicodeToObj(units, Tcl_GetUnicode(units), 2 << i);
        Tcl_AppendObjToObj(array, array);
        Tcl_DStringAppend(&string, string.string, string.length);
    }
    Tcl_Obj *doubled[] = {bytes, slice, units, array, text(string.string)};
    for (int i = 0; i < COUNT(doubled); i++) {
        CHECK_SAME(doubled[i], repeated("aé", 1 << DOUBLINGS));
    }
}

CASE(case_conversion_of_four_byte_characters) {
    static const struct {
        Tcl_Size (*convert)(char *);
        const char *expected;
    } cases[] = {
        {Tcl_UtfToUpper, "AB" EMOJI}, {Tcl_UtfToLower, "ab" EMOJI}, {Tcl_UtfToTitle, "Ab" EMOJI},
    };
    char *last = guarded_page().end - sizeof("aB" EMOJI);
    for (int i = 0; i < COUNT(cases); i++) {
        Tcl_Obj *many = repeated(EMOJI, MILLION);
        CHECK_INT(cases[i].convert(strcpy(last, "aB" EMOJI)), 6);
        CHECK_STR(last, cases[i].expected);
        CHECK_INT(cases[i].convert(many->bytes), many->length);
        CHECK_SAME(many, repeated(EMOJI, MILLION));
    }
}

static void read_a_million_escapes(const char *escape, const char *value_of_one) {
    Tcl_Obj *list = add(text("key "), escape, MILLION), *dict = hold(Tcl_DuplicateObj(list)), *value;
    Tcl_Obj *expected = repeated(value_of_one, MILLION);
    const char **words;
    Tcl_Size count;
    CHECK_INT(Tcl_SplitList(interp, list->bytes, &count, &words), TCL_OK);
    CHECK_STR(words[1], expected->bytes);
    Tcl_Free((char *) words);
    CHECK_OBJ(element_of(list, 1), expected->bytes);
    release(list);
    CHECK_INT(Tcl_DictObjGet(interp, dict, text("key"), &value), TCL_OK);
    /* A host of Tcl 9 reads its dicts itself, into room that only holds the stray bytes. */
    Tcl_Size length = Tcl_GetCharLength(expected);
    CHECK_INT(Tcl_GetCharLength(value), length);
    CHECK(memcmp(Tcl_GetUnicode(value), Tcl_GetUnicode(expected), length * sizeof(Tcl_UniChar)) == 0);
    CHECK(TCL9 || strcmp(value->bytes, expected->bytes) == 0);
}

/* The lead byte is read as Latin-1, like any other byte that starts no character. */
CASE(a_million_backslashes_before_cut_characters) {
    read_a_million_escapes(CUT_ESCAPE, "\xC3\xB0\x9F\x98");
}

/* In Tcl 9 the value is longer than the list. */
CASE(a_million_backslashes_before_stray_bytes) {
    read_a_million_escapes("\\\x80", BY_ABI("\xC2\x80", "€"));
}

/* libtcl gives TclCopyAndCollapse one byte more than the input, and Tcl_UtfBackslash TCL_UTF_MAX. */
CASE(no_escape_outgrows_its_buffer) {
    static const char bytes[] = "a\\\x80\x9F\xA0\xBF\xC0\xC3\xE0\xED\xF0\xF4\xFF";
    enum { CHOICES = sizeof bytes, TAIL = 5 };
    char *input_end = guarded_page().end, *output_end = guarded_page().end;
    int outgrown = 0;
    for (int number = 0; number < CHOICES * CHOICES * CHOICES * CHOICES * CHOICES; number++) {
        char escape[TAIL + 2] = "\\";
        for (int i = 1, rest = number; i <= TAIL; i++, rest /= CHOICES) {
            escape[i] = bytes[rest % CHOICES];
        }
        int length = strlen(escape);
        char *input = memcpy(input_end - length, escape, length);
        outgrown += TclCopyAndCollapse(length, input, output_end - length - 1) > length;
        outgrown += Tcl_UtfBackslash(escape, NULL, output_end - TCL_UTF_MAX) > TCL_UTF_MAX;
    }
    CHECK_INT(outgrown, 0);
}

CASE(characters_far_past_the_end) {
    Tcl_Obj *values[] = {text("ab"), text("aé"), Tcl_NewByteArrayObj((const unsigned char *) "ab", 2)};
    for (int i = 0; i < COUNT(values); i++) {
        CHECK_INT(Tcl_GetUniChar(values[i], 2), BY_ABI(0xFFFD, -1));
        CHECK_INT(Tcl_GetUniChar(values[i], TCL_SIZE_MAX), BY_ABI(0xFFFD, -1));
        CHECK_INT(Tcl_GetUniChar(values[i], -TCL_SIZE_MAX - 1), BY_ABI(0xFFFD, -1));
        CHECK_INT(Tcl_GetCharLength(Tcl_GetRange(values[i], 1, TCL_SIZE_MAX)), 1);
        CHECK_OBJ(Tcl_GetRange(values[i], TCL_SIZE_MAX - 1, TCL_SIZE_MAX), "");
    }
}
