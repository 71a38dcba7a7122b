/* The Tcl 9 dialect against the answers recorded from Tcl 9 in tests/data/tcl9. */
#include "check.h"

/* The second and third columns of a row, in the files' notation. */
typedef struct {
    char text[8192];
    size_t length;
} Answer;

static Answer answer;

__attribute__((format(printf, 1, 2))) static void put(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    answer.length += vsprintf(answer.text + answer.length, format, arguments);
    va_end(arguments);
}

static void put_bytes(const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = bytes[i];
        put(byte < ' ' || byte > '~' || byte == '%' || byte == '|' ? "%%%02x" : "%c", byte);
    }
}

static void backslash(const char *input, size_t length) {
    char value[4];
    size_t read, written;
    CHECK_INT(TclVal_DecodeBackslash(TCLVAL_TCL9, input, length, &read, value, &written, NULL), TCLVAL_OK);
    put("%zu\t", read);
    put_bytes(value, written);

    TclVal_String whole;
    CHECK_INT(TclVal_SubstBackslashes(TCLVAL_TCL9, input, read, &whole, NULL), TCLVAL_OK);
    CHECK(whole.length == written && memcmp(whole.bytes, value, written) == 0);
    TclVal_Free(whole.bytes);
}

static void split(const char *input, size_t length) {
    TclVal_String *elements;
    TclVal_Error error;
    size_t count;
    if (TclVal_SplitList(TCLVAL_TCL9, input, length, &elements, &count, &error) != TCLVAL_OK) {
        put("error\t");
        put_bytes(error.message, strlen(error.message));
        return;
    }
    put("%zu\t", count);
    for (size_t i = 0; i < count; i++) {
        put("%s", i ? "|" : "");
        put_bytes(elements[i].bytes, elements[i].length);
    }
    TclVal_Free(elements);
}

/*
 * In a string with no sequence of several bytes, Tcl_GetUniChar gives a stray byte's own value, not
 * the character that it has in all other strings. tclval's answer never depends on the neighbours,
 * so in those rows it must be that character.
 */
static const int stray_characters[256] = {[0x80] = 0x20ac, [0x97] = 0x2014};
static int rows_with_raw_strays;

static void string(const char *input, size_t length) {
    size_t count;
    int raw_strays = 0;
    CHECK_INT(TclVal_StringLength(input, length, &count, NULL), TCLVAL_OK);
    put("%zu\t", count);
    for (size_t i = 0; i < count; i++) {
        int code;
        CHECK_INT(TclVal_StringIndex(input, length, i, &code, NULL), TCLVAL_OK);
        unsigned char byte = input[i];
        if (count == length && stray_characters[byte]) {
            CHECK_INT(code, stray_characters[byte]);
            code = byte;
            raw_strays = 1;
        }
        put("%s%x", i ? "|" : "", code);
    }
    rows_with_raw_strays += raw_strays;
}

static void parse(const char *input, size_t length) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Parse parsed;
    if (TclVal_ParseCommand(TCLVAL_TCL9, interp, input, length, 0, &parsed) == TCL_OK) {
        put("%d\t", (int) parsed.numWords);
        for (int i = 0; i < parsed.numTokens; i++) {
            const Tcl_Token *token = &parsed.tokenPtr[i];
            put("%s%d,%td,%d,%d", i ? "|" : "", token->type, token->start - input, (int) token->size,
                (int) token->numComponents);
        }
        Tcl_FreeParse(&parsed);
    } else {
        put("error\t%d|%d|%td|%s", parsed.errorType, parsed.incomplete, parsed.term - input,
            Tcl_GetStringResult(interp));
    }
    Tcl_DeleteInterp(interp);
}

/* Decodes a field into a block of just its size, so that valgrind sees a read past the end. */
static char *decoded(const char *field, size_t *length) {
    char *bytes = malloc(strlen(field) + 1);
    for (*length = 0; *field; field += *field == '%' ? 3 : 1) {
        bytes[*length] = *field;
        if (*field == '%') {
            sscanf(field + 1, "%2hhx", (unsigned char *) &bytes[*length]);
        }
        ++*length;
    }
    return realloc(bytes, *length ? *length : 1);
}

static int check_rows(const char *path, void (*call)(const char *, size_t)) {
    char row[8192];
    int rows = 0;
    FILE *file = fopen(path, "r");
    if (!CHECK(file && fgets(row, sizeof row, file))) {
        return 0;
    }
    for (; fgets(row, sizeof row, file); rows++) {
        char *recorded = strchr(row, '\t');
        size_t length;
        *recorded++ = '\0';
        recorded[strcspn(recorded, "\n")] = '\0';
        char *input = decoded(row, &length);
        answer.length = 0;
        call(input, length);
        check_str((CheckSite) {path, rows + 2, row}, answer.text, recorded);
        free(input);
    }
    fclose(file);
    return rows;
}

int main(void) {
    CHECK_INT(check_rows("tests/data/tcl9/backslash.tsv", backslash), 560);
    CHECK_INT(check_rows("tests/data/tcl9/split.tsv", split), 665);
    CHECK_INT(check_rows("tests/data/tcl9/string.tsv", string), 406);
    CHECK_INT(rows_with_raw_strays, 16);
    CHECK_INT(check_rows("tests/data/tcl9/parse.tsv", parse), 1070);
    return check_report();
}
