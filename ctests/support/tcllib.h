/* Real input: the scripts of tcllib, in the folder that TCLLIB_DIR names. */
#ifndef TCLLIB_H
#define TCLLIB_H

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *path, *name;
    /* It ends in a NUL, and the visitor may change it. */
    char *text;
    size_t size;
} ScriptFile;

typedef void ScriptVisitor(const ScriptFile *script);

static inline void give_up_on(const char *path, const char *problem) {
    fprintf(stderr, "%s: %s\n", path, problem);
    exit(EXIT_FAILURE);
}

static inline void visit_script(ScriptFile script, ScriptVisitor *visit) {
    FILE *file = fopen(script.path, "rb");
    script.text = calloc(script.size + 1, 1);
    if (!file || !script.text || fread(script.text, 1, script.size, file) != script.size) {
        give_up_on(script.path, "cannot be read");
    }
    fclose(file);
    visit(&script);
    free(script.text);
}

static inline int visit_scripts_below(const char *folder, ScriptVisitor *visit) {
    DIR *entries = opendir(folder);
    int count = 0;
    if (!entries) {
        give_up_on(folder, "cannot be listed");
    }
    for (const struct dirent *entry; (entry = readdir(entries));) {
        const char *extension = strrchr(entry->d_name, '.');
        char path[1000];
        struct stat status;
        snprintf(path, sizeof path, "%.700s/%s", folder, entry->d_name);
        if (entry->d_name[0] == '.' || stat(path, &status) != 0) {
            continue;
        }
        if (S_ISDIR(status.st_mode)) {
            count += visit_scripts_below(path, visit);
        } else if (extension && strcmp(extension, ".tcl") == 0) {
            visit_script((ScriptFile) {path, entry->d_name, NULL, status.st_size}, visit);
            count++;
        }
    }
    closedir(entries);
    return count;
}

/* Returns the number of scripts. */
static inline int visit_tcllib(ScriptVisitor *visit) {
    enum { FEWEST_SCRIPTS = 600 };
    const char *folder = getenv("TCLLIB_DIR");
    int count = folder ? visit_scripts_below(folder, visit) : 0;
    if (count < FEWEST_SCRIPTS) {
        give_up_on("TCLLIB_DIR", "must name the folder of tcllib");
    }
    return count;
}

#endif
