/* Tcl_ParseArgsObjv on random tables of options and random words. */
#include "random.h"
#include "transcript.h"

enum { MOST = 7 };

static const char *const names[] = {"-a", "-ab", "-abc", "-abd", "-b", "-width", "-w", "--", "-", "x", "xy", "-\xc3\xa9"};
static const char *const values[] = {"", "1", "-7", "0x1f", "2.5", "1e100", "NaN", "99999999999", "a b", "-wi", "y", "-help"};

static int take_one(void *data, Tcl_Obj *next, void *place) {
    say_obj("next", next);
    *(int *) place += 1;
    return next && data;
}

/* 8.6.13 takes the answer for the number of words that are left, so there it is only ever 0 of 0. */
static Tcl_Size take_some(void *data, Tcl_Interp *interp, Tcl_Size objc, Tcl_Obj *const *objv, void *place) {
    say_int("objc", objc);
    say_obj("first", objc ? objv[0] : NULL);
    *(int *) place += 1;
    Tcl_SetObjResult(interp, Tcl_NewStringObj("from the callback", -1));
    return data || (!TCL9 && objc) ? -1 : objc ? random_below(objc + 1) : 0;
}

static void parse(Tcl_Interp *interp) {
    Tcl_ArgvInfo table[MOST + 3];
    struct {
        int integer;
        double real;
        const char *text;
    } places[MOST];
    int count = random_below(MOST + 1);
    for (int i = 0; i < count; i++) {
        Tcl_ArgvInfo entry = {random_one_in(60) ? 99 : random_between(TCL_ARGV_CONSTANT, TCL_ARGV_HELP),
                              RANDOM_PICK(names), (void *) 42, &places[i].integer, RANDOM_PICK(values),
                              random_one_in(2) ? interp : NULL};
        places[i].integer = -i, places[i].real = i * 1e5 / 3, places[i].text = i % 2 ? "default" : NULL;
        switch (entry.type) {
        case TCL_ARGV_STRING: entry.dstPtr = &places[i].text; break;
        case TCL_ARGV_FLOAT: entry.dstPtr = &places[i].real; break;
        case TCL_ARGV_FUNC: entry.srcPtr = take_one; break;
        case TCL_ARGV_GENFUNC: entry.srcPtr = take_some; break;
        case TCL_ARGV_HELP: entry.keyStr = random_one_in(2) ? NULL : entry.keyStr; break;
        }
        say_str("option", entry.keyStr);
        say_int("type", entry.type);
        table[i] = entry;
    }
    Tcl_ArgvInfo usual[] = {TCL_ARGV_AUTO_HELP, TCL_ARGV_AUTO_REST, TCL_ARGV_TABLE_END};
    int skipped = random_below(3);
    memcpy(table + count, usual + skipped, (3 - skipped) * sizeof *usual);

    Tcl_Obj *words[MOST], **left = NULL;
    Tcl_Size given = random_between(1, MOST), objc = given;
    for (int i = 0; i < given; i++) {
        const char *own = count ? table[random_below(count)].keyStr : NULL;
        words[i] = Tcl_NewStringObj(own && random_one_in(2) ? own : random_one_in(3) ? RANDOM_PICK(names) : RANDOM_PICK(values), -1);
        Tcl_IncrRefCount(words[i]);
        say_obj("word", words[i]);
    }
    Tcl_ResetResult(interp);
    int status;
#if TCL9
    if (random_one_in(4)) {
        int narrow = (int) objc;
        status = (TclParseArgsObjv)(interp, table, &narrow, words, &left);
        objc = narrow;
    } else
#endif
        status = Tcl_ParseArgsObjv(interp, table, &objc, words, random_one_in(4) ? NULL : &left);
    say_int("status", status);
    say_error(interp);
    say_int("objc", objc);
    for (int i = 0; left && i <= objc; i++) {
        say_obj("left", left[i]);
    }
    for (int i = 0; i < count; i++) {
        say_int("int", places[i].integer);
        say_bytes("double", &places[i].real, sizeof(double));
        say_str("string", places[i].text);
    }
    Tcl_Free((char *) left);
    for (int i = 0; i < given; i++) {
        say_type("type", words[i]);
        Tcl_DecrRefCount(words[i]);
    }
    say_end();
}

int main(void) {
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int round = random_rounds(10000); round > 0; round--) {
        parse(interp);
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
