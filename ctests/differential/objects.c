/* Random edits, shares and type changes on strings, on lists, and on both together. */
#include "list_edits.h"
#include "string_edits.h"

int main(void) {
    static const Edit strings[] = {COMMON_EDITS, STRING_EDITS};
    static const Edit lists[] = {COMMON_EDITS, LIST_EDITS};
    static const Edit both[] = {COMMON_EDITS, STRING_EDITS, LIST_EDITS};
    RUN_EPISODES(700, strings);
    RUN_EPISODES(500, lists);
    RUN_EPISODES(500, both);
    return 0;
}
