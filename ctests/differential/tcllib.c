/*
 * Real input: each script of tcllib, and each of its lines, as a list. Its lines are then merged,
 * and must split back to themselves.
 */
#include "list_probes.h"
#include "tcllib.h"

static Tcl_Interp *interp;

static int splits_into(const char *list, int line_count, const char **lines) {
    const char **elements;
    Tcl_Size count;
    if (Tcl_SplitList(NULL, list, &count, &elements) != TCL_OK) {
        return 0;
    }
    int same = count == line_count;
    for (int i = 0; same && i < count; i++) {
        same = strcmp(elements[i], lines[i]) == 0;
    }
    Tcl_Free((char *) elements);
    return same;
}

static void probe_script(const ScriptFile *file) {
    if (!random_is_in_share()) {
        return;
    }
    size_t size = file->size;
    char *script = file->text, *rest = script;
    const char **lines = malloc((size + 1) * sizeof *lines);
    int count = 0;

    say(file->path);
    probe_split(interp, script);
    probe_list_obj(interp, script, size);
    probe_merge(script);
    say_end();

    while (rest) {
        lines[count++] = rest;
        if ((rest = strchr(rest, '\n'))) {
            *rest++ = '\0';
        }
        say(file->name);
        say_int("line", count);
        probe_split(interp, lines[count - 1]);
        say_end();
    }

    char *merged = Tcl_Merge(count, lines);
    say(file->path);
    say_digest("lines", merged, strlen(merged));
    say_end();
    if (!splits_into(merged, count, lines)) {
        give_up_on(file->path, "the merged lines do not split back");
    }
    Tcl_Free(merged);
    free(lines);
}

int main(void) {
    interp = Tcl_CreateInterp();
    say_int("scripts", visit_tcllib(probe_script));
    say_end();
    Tcl_DeleteInterp(interp);
    return 0;
}
