/* Variables of each type of C, changed at random from C and from Tcl. */
#include "outcome.h"
#include "random.h"

static const int types[] = {
    TCL_LINK_INT, TCL_LINK_UINT, TCL_LINK_CHAR, TCL_LINK_UCHAR, TCL_LINK_SHORT, TCL_LINK_USHORT, TCL_LINK_LONG,
    TCL_LINK_ULONG, TCL_LINK_WIDE_INT, TCL_LINK_WIDE_UINT, TCL_LINK_FLOAT, TCL_LINK_DOUBLE, TCL_LINK_BOOLEAN,
    TCL_LINK_STRING,
};
static const char *const values[] = {
    "0", "1", "-1", " 7 ", "0x10", "127", "128", "-128", "-129", "255", "256", "32767", "32768", "-32769", "65535",
    "65536", "2147483647", "2147483648", "-2147483649", "4294967295", "4294967296", "-4294967295",
    "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
    "18446744073709551615", "18446744073709551616", "", "+", "-", ".", "0x", "0B", "0o", "0d", "-0x", "+.", "0x.",
    "1.5", "1e", "2.5E-", "3e+", "-.5e", " 1e", "1 e", "e", ".e", "1e5e", "0x1e+", "1e-x", "1e40", "-1e40", "1e-60", "1e400",
    "Inf", "NaN", "yes", "off", "word", "1 2", "08", "1_0",
};

static union {
    uint64_t bits;
    float single;
    double real;
    char *text;
} in_c;

static char *watch(ClientData data, Tcl_Interp *interp, const char *name, const char *index, int flags) {
    (void) data, (void) interp, (void) index;
    say_str("traced", name);
    say_int("flags", flags);
    return NULL;
}

static void change_in_c(int type) {
    static const double reals[] = {0, -0.0, 0.1, -2.5, 1e30};
    if (type == TCL_LINK_STRING) {
        ckfree(in_c.text);
        in_c.text = random_one_in(3) ? NULL : strcpy(ckalloc(32), RANDOM_PICK(values));
    } else if (type == TCL_LINK_FLOAT) {
        in_c.single = (float) RANDOM_PICK(reals);
    } else if (type == TCL_LINK_DOUBLE) {
        in_c.real = RANDOM_PICK(reals);
    } else {
        in_c.bits = random_one_in(2) ? random_bits() : (uint64_t) random_between(-2, 2);
    }
}

/* Whether Tcl 9.0.1 would decide by memory that was never set, as it does when a float is given what is no number. */
static int is_left_to_chance(int type, const char *value) {
    static const char *const unfinished[] = {"", "+", "-", ".", "0x", "0B", "0o", "0d", "1e", "2.5E-", "3e+", "-.5e", " 1e"};
    double real;
    for (size_t i = 0; i < sizeof unfinished / sizeof *unfinished; i++) {
        if (strcmp(value, unfinished[i]) == 0) {
            return 0;
        }
    }
    return TCL_MAJOR_VERSION > 8 && type == TCL_LINK_FLOAT && Tcl_GetDouble(NULL, value, &real) != TCL_OK;
}

static int step(Tcl_Interp *interp, const char *name, int type) {
    const char *value = RANDOM_PICK(values);
    Tcl_Namespace *namespace;
    /* libtcl prints 2 to the power of 64 with a digit too few. */
    if ((type == TCL_LINK_FLOAT || type == TCL_LINK_DOUBLE) && strncmp(value, "1844", 4) == 0) {
        value = "0.1";
    }
    if (is_left_to_chance(type, value)) {
        value = "0.1";
    }
    switch (random_below(24)) {
    case 0 ... 2:
        type |= random_one_in(8) ? TCL_LINK_READ_ONLY : 0;
        say_int("link", type);
        return Tcl_LinkVar(interp, name, (char *) &in_c, type);
    case 3:
        say(" unlink");
        Tcl_UnlinkVar(interp, name);
        return TCL_OK;
    case 4 ... 5:
        say(" in C");
        change_in_c(type);
        return TCL_OK;
    case 6:
        say(" update");
        Tcl_UpdateLinkedVar(interp, name);
        return TCL_OK;
    case 7:
        say(" unset");
        return Tcl_UnsetVar(interp, name, TCL_LEAVE_ERR_MSG);
    case 8:
        say(" watch");
        return Tcl_TraceVar(interp, name, TCL_TRACE_WRITES, watch, NULL);
    case 9:
        say(" namespace");
        if (!(namespace = Tcl_FindNamespace(interp, "n", NULL, 0))) {
            Tcl_CreateNamespace(interp, "n", NULL, NULL);
        } else if (random_one_in(3)) {
            Tcl_DeleteNamespace(namespace);
        }
        return TCL_OK;
    case 10 ... 13:
        say_str("get", Tcl_GetVar(interp, name, TCL_LEAVE_ERR_MSG));
        return TCL_OK;
    default:
        say_str("set", value);
        say_str("to", Tcl_SetVar(interp, name, value, TCL_LEAVE_ERR_MSG));
        return TCL_OK;
    }
}

int main(void) {
    static const char *const names[] = {"v", "v", "v", "::v", "n::v", "array(key)", "array"};
    for (int round = random_rounds(280); round > 0; round--) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        const char *name = RANDOM_PICK(names);
        int type = types[round % (sizeof types / sizeof *types)];
        Tcl_SetVar(interp, "array(other)", "", 0);
        for (int steps = 0; steps < 120; steps++) {
            Tcl_ResetResult(interp);
            say_int("type", type);
            say_str("name", name);
            say_outcome(interp, step(interp, name, type));
            if (type == TCL_LINK_STRING) {
                say_str("text", in_c.text);
            } else {
                say_bytes("bytes", &in_c, sizeof in_c);
            }
            say_end();
        }
        Tcl_DeleteInterp(interp);
        if (type == TCL_LINK_STRING) {
            ckfree(in_c.text);
        }
        in_c.bits = 0;
    }
    return 0;
}
