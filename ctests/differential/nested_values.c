/* Tcl_Merge on values with hundreds of braces, which pair up or just fail to. */
#include "random.h"
#include "transcript.h"

int main(void) {
    for (int round = random_rounds(3000); round > 0; round--) {
        char value[1000], *end = value;
        int depth = 0, odds_of_a_brace = random_between(1, 6);
        for (int left = random_below(400); left > 0; left--) {
            int opens = depth == 0 || random_one_in(2);
            if (random_one_in(odds_of_a_brace)) {
                *end++ = opens ? '{' : '}';
                depth += opens ? 1 : -1;
            } else {
                *end++ = random_one_in(4) ? ' ' : 'a';
            }
        }
        end = (char *) memset(end, '}', depth) + depth;
        *end = '\0';
        for (int faults = end > value ? random_below(3) : 0; faults > 0; faults--) {
            value[random_below(end - value)] = "{}\\"[random_below(3)];
        }
        char *list = Tcl_Merge(2, (const char *[]) {"first", value});
        say_str("value", value);
        say_digest("list", list, strlen(list));
        say_end();
        Tcl_Free(list);
    }
    return 0;
}
