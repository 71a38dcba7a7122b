/* No function of lists or UTF reads outside its input, which here touches a protected page. */
#include <sys/mman.h>

#include "check.h"
#include "text.h"

static char *page;
static size_t page_size;

/* Reads `length` bytes that have no NUL after them. */
static void read_counted(const char *bytes, int length) {
    static char output[2 * TEXT_CAPACITY + 3];
    const char *element, *next;
    Tcl_DString wide;
    int mode;
    Tcl_Size size = Tcl_ScanCountedElement(bytes, length, &mode);
    CHECK(Tcl_ConvertCountedElement(bytes, length, output, mode) <= size);
    CHECK(TclCopyAndCollapse(length, bytes, output) <= length);
    if (TclFindElement(NULL, bytes, length, &element, &next, &size, NULL) == TCL_OK) {
        CHECK(element + size <= next && next <= bytes + length);
    }
    TclNeedSpace(bytes, bytes + length);
    CHECK(Tcl_NumUtfChars(bytes, length) <= length);
    Tcl_DStringInit(&wide);
    Tcl_UtfToUniCharDString(bytes, length, &wide);
    Tcl_DStringFree(&wide);
}

static void read_terminated(const char *text) {
    const char **elements;
    char *list = Tcl_Merge(1, &text);
    Tcl_Size count, length = Tcl_NumUtfChars(text, -1);
    if (Tcl_SplitList(NULL, text, &count, &elements) == TCL_OK) {
        Tcl_Free((char *) elements);
    }
    CHECK(Tcl_SplitList(NULL, list, &count, &elements) == TCL_OK && count == 1);
    CHECK_STR(elements[0], text);
    Tcl_Free((char *) elements);
    Tcl_Free(list);
    Tcl_Free(Tcl_Concat(1, &text));
    CHECK(Tcl_UtfAtIndex(text, length) <= strchr(text, '\0'));
    CHECK(Tcl_UtfFindFirst(text, 1) == NULL && Tcl_UtfFindLast(text, 1) == NULL);
    CHECK_INT(Tcl_UtfNcmp(text, text, length), 0);
}

static void read_at_both_edges(const Text *text) {
    char *page_end = page + page_size;
    read_counted(memcpy(page_end - text->length, text->bytes, text->length), text->length);
    read_terminated(strcpy(page_end - text->length - 1, text->bytes));
    read_counted(strcpy(page, text->bytes), text->length);
    read_terminated(page);
}

int main(void) {
    page_size = sysconf(_SC_PAGESIZE);
    page = (char *) mmap(NULL, 3 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    page += page_size;
    CHECK(mprotect(page, page_size, PROT_READ | PROT_WRITE) == 0);

    FOR_EVERY_TEXT("\\{u\x9F\xF0", 4, read_at_both_edges);
    for (int round = 0; round < random_rounds(700); round++) {
        Text text;
        text_clear(&text);
        text_add_random(&text, round % 140, WITH_ALL_BUT_NUL);
        read_at_both_edges(&text);
    }
    return check_report();
}
