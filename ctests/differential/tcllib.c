/*
 * Real input: each script of tcllib, and each of its lines, as a list. Its lines are then merged,
 * and must split back to themselves.
 */
#define _GNU_SOURCE
#include <err.h>
#include <fts.h>

#include "list_probes.h"

enum { FEWEST_SCRIPTS = 600 };

static char *read_file(const char *path, size_t size) {
    char *contents = calloc(size + 1, 1);
    FILE *file = fopen(path, "rb");
    if (!file || fread(contents, 1, size, file) != size) {
        err(EXIT_FAILURE, "%s", path);
    }
    fclose(file);
    return contents;
}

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

static void probe_script(Tcl_Interp *interp, const FTSENT *file) {
    size_t size = file->fts_statp->st_size;
    char *script = read_file(file->fts_path, size), *rest = script;
    const char **lines = malloc((size + 1) * sizeof *lines);
    int count = 0;

    say(file->fts_path);
    probe_split(interp, script);
    probe_list_obj(interp, script, size);
    probe_merge(script);
    say_end();

    while (rest) {
        lines[count++] = strsep(&rest, "\n");
        say(file->fts_name);
        say_int("line", count);
        probe_split(interp, lines[count - 1]);
        say_end();
    }

    char *merged = Tcl_Merge(count, lines);
    say(file->fts_path);
    say_digest("lines", merged, strlen(merged));
    say_end();
    if (!splits_into(merged, count, lines)) {
        errx(EXIT_FAILURE, "%s: the merged lines do not split back", file->fts_path);
    }
    Tcl_Free(merged);
    free(lines);
    free(script);
}

static int by_name(const FTSENT **left, const FTSENT **right) {
    return strcmp((*left)->fts_name, (*right)->fts_name);
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    char *roots[] = {getenv("TCLLIB_DIR"), NULL};
    FTS *tree = roots[0] ? fts_open(roots, FTS_LOGICAL, by_name) : NULL;
    int scripts = 0;
    if (!tree) {
        errx(EXIT_FAILURE, "TCLLIB_DIR must name the folder of tcllib");
    }
    for (const FTSENT *entry; (entry = fts_read(tree));) {
        const char *extension = strrchr(entry->fts_name, '.');
        if (entry->fts_info == FTS_F && extension && strcmp(extension, ".tcl") == 0) {
            if (random_is_in_share()) {
                probe_script(interp, entry);
            }
            scripts++;
        }
    }
    if (scripts < FEWEST_SCRIPTS) {
        errx(EXIT_FAILURE, "TCLLIB_DIR holds only %d scripts", scripts);
    }
    say_int("scripts", scripts);
    say_end();
    fts_close(tree);
    Tcl_DeleteInterp(interp);
    return 0;
}
