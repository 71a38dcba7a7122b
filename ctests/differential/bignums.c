/* Random integers of any size: as objects, and through the part of libtommath that tclval has. */
#include <math.h>

#include "random.h"
#include "tommath_table.h"
#include "transcript.h"

enum { MOST_DIGITS = 700, ROOM = 8 * MOST_DIGITS };

static Tcl_Interp *interp;

static void say_number(const char *label, const mp_int *number) {
    say_briefly(label, number->dp, number->used * sizeof(mp_digit));
    say_int("sign", number->dp ? number->sign : MP_ZPOS);
    int is_sound = !number->dp || number->used <= number->alloc;
    for (int i = number->used; number->dp && i < number->alloc; i++) {
        is_sound &= number->dp[i] == 0;
    }
    say_int("sound", is_sound);
}

static void say_object(Tcl_Obj *obj) {
    say_type("type", obj);
    say_briefly("bytes", obj->bytes, obj->bytes ? obj->length : 0);
}

static int random_length(void) {
    return random_one_in(8) ? random_between(1, MOST_DIGITS) : random_between(1, 45);
}

static char *random_digits(char *out, const char *digits, int radix) {
    int repeated = random_one_in(3) ? (random_one_in(2) ? 0 : radix - 1) : -1;
    *out++ = digits[random_below(radix)];
    for (int left = random_length() - 1; left > 0; left--) {
        *out++ = digits[repeated < 0 || random_one_in(30) ? random_below(radix) : repeated];
    }
    *out = '\0';
    return out;
}

static Tcl_Obj *random_text(void) {
    static const char *const signs[] = {"", "", "-", "+", " -"}, *const ends[] = {" ", "x", ".5", "e1", " 1", "_0"};
    static const char *const edges[] = {
        "0", "", "yes", "NaN", "Inf", "9223372036854775807", "9223372036854775808", "9223372036854775809",
        "18446744073709551615", "18446744073709551616", "0x10000000000000800", "0x10000000000001800",
    };
    static const struct {
        const char *prefix;
        int radix;
    } forms[] = {{"", 10}, {"", 10}, {"0x", 16}, {"0o", 8}, {"0b", 2}, {"0", 8}};
    char text[MOST_DIGITS + 16], *end = stpcpy(text, RANDOM_PICK(signs));
    int form = random_below(6);
    end = random_one_in(6) ? stpcpy(end, RANDOM_PICK(edges))
                           : random_digits(stpcpy(end, forms[form].prefix), "0123456789abcDEF", forms[form].radix);
    /* libtcl misreads a long mantissa. */
    strcpy(end, end - text < 100 && random_one_in(8) ? RANDOM_PICK(ends) : "");
    say_str("text", text);
    return Tcl_NewStringObj(text, -1);
}

static void random_number(mp_int *number) {
    say_int("init", mp_init_size(number, random_below(40)));
    int used = random_one_in(2) ? random_below(4) : random_below(50);
    say_int("grow", mp_grow(number, used));
    for (int i = 0; i < used; i++) {
        mp_digit mask = ((mp_digit) 1 << BY_ABI(28, 60)) - 1;
        number->dp[i] = random_one_in(3) ? (random_one_in(2) ? 0 : mask) : (random_bits() & mask) >> random_below(28);
    }
    number->used = used;
    number->sign = random_below(2);
    mp_clamp(number);
    say_number("number", number);
}

static void say_status(int status) {
    say_int("status", status);
    if (status != TCL_OK) {
        say_error(interp);
    }
}

static void use_object(Tcl_Obj *obj) {
    mp_int number;
    Tcl_WideInt wide = 0;
    double real = 0;
    int status, small = 0, action = random_below(10);
    say_int("action", action);
    switch (action) {
    case 0:
    case 1:
    case 2:
        status = (action ? Tcl_GetBignumFromObj : Tcl_TakeBignumFromObj)(interp, obj, &number);
        say_status(status);
        if (status == TCL_OK) {
            say_number("got", &number);
            mp_clear(&number);
        }
        break;
    case 3:
        say_status(Tcl_GetWideIntFromObj(interp, obj, &wide));
        say_int("wide", wide);
        break;
    case 4:
        say_status(Tcl_GetDoubleFromObj(interp, obj, &real));
        say_bytes("double", &real, sizeof real);
        break;
    case 5:
        say_status(random_one_in(2) ? Tcl_GetIntFromObj(interp, obj, &small) : Tcl_GetBooleanFromObj(interp, obj, &small));
        say_int("int", small);
        break;
    case 6: {
        static const char *const formats[] = {"%lld", "%llx", "%#llo", "%llb", "%ld"};
        Tcl_Obj *text = Tcl_Format(interp, RANDOM_PICK(formats), 1, &obj);
        say_status(text ? TCL_OK : TCL_ERROR);
        if (text) {
            say_obj("formatted", text);
            Tcl_DecrRefCount(text);
        }
        break;
    }
    case 7: {
        Tcl_Obj *copy = Tcl_DuplicateObj(obj);
        say_object(copy);
        say_obj("copy", copy);
        Tcl_DecrRefCount(copy);
        break;
    }
    case 8:
        if (obj->typePtr && strcmp(obj->typePtr->name, "bignum") == 0) {
            Tcl_InvalidateStringRep(obj);
        }
        break;
    default:
        if (!Tcl_IsShared(obj)) {
            random_number(&number);
            Tcl_SetBignumObj(obj, &number);
            say_number("left", &number);
        }
    }
    say_object(obj);
}

static void objects(void) {
    mp_int number;
    Tcl_Obj *obj;
    if (random_one_in(3)) {
        random_number(&number);
        obj = Tcl_NewBignumObj(&number);
        say_number("left", &number);
    } else if (random_one_in(20)) {
        obj = random_one_in(2) ? Tcl_NewDoubleObj(random_below(9) * 1.5) : Tcl_NewWideIntObj((Tcl_WideInt) random_bits());
    } else {
        obj = random_text();
    }
    if (random_one_in(30)) {
        Tcl_Obj *element = obj;
        obj = Tcl_NewListObj(random_between(1, 2), (Tcl_Obj *[]) {element, element});
    }
    int references = random_between(1, 2);
    obj->refCount += references;
    for (int step = 0; step < 4; step++) {
        use_object(obj);
    }
    say_obj("string", obj);
    while (references-- > 0) {
        Tcl_DecrRefCount(obj);
    }
}

static void doubles(void) {
    static const double edges[] = {0, -0.0, 0.99, -0.99, 1, INFINITY, -INFINITY, NAN, 1.7976931348623157e308, 5e-324};
    mp_int number;
    double value = ldexp((double) (int64_t) random_bits(), random_between(-70, random_one_in(2) ? 20 : 950));
    value = random_one_in(8) ? RANDOM_PICK(edges) : value;
    say_bytes("double", &value, sizeof value);
    int status = Tcl_InitBignumFromDouble(interp, value, &number);
    say_status(status);
    if (status == TCL_OK) {
        say_number("whole", &number);
        mp_clear(&number);
    }
}

static void copies_and_comparisons(void) {
    mp_int a, b, c, d;
    random_number(&a);
    random_number(&b);
    say_int("cmp", mp_cmp(&a, &b));
    say_int("mag", mp_cmp_mag(&a, &b));
    say_int("digit", mp_cmp_d(&a, a.used && random_one_in(2) ? a.dp[0] : (mp_digit) random_below(3)));
    say_int("bits", mp_count_bits(&a));
    say_int("multi", mp_init_multi(&c, &d, NULL));
    say_int("copy", mp_copy(&a, random_one_in(4) ? &a : &b));
    say_int("neg", mp_neg(&a, random_one_in(4) ? &a : &c));
    say_int("cmp", mp_cmp(&a, &c));
    say_int("shrink", mp_shrink(&b));
    mp_exch(&c, &d);
    mp_clear(&c);
    say_int("copy", mp_init_copy(&c, &b));
    mp_zero(&b);
    say_number("a", &a);
    say_number("b", &b);
    say_number("c", &c);
    say_number("d", &d);
    mp_clear_multi(&a, &b, &c, &d, NULL);
    say_int("cleared", !a.dp && !d.dp && !d.used && !d.alloc);
    mp_clear(&a);
}

static void c_integers(void) {
    mp_int a, b;
    uint64_t bits = random_one_in(9) ? UINT64_C(1) << 63 : random_bits() >> random_below(64);
    int64_t value = (int64_t) (random_one_in(2) ? bits : -bits);
    say_int("value", value);
    say_int("init", random_one_in(2) ? mp_init_i64(&a, value) : random_one_in(2) ? mp_init_u64(&a, bits) : mp_init_set(&a, bits));
    say_number("a", &a);
    random_number(&b);
    say_int("low", BY_ABI(mp_get_mag_ull, mp_get_mag_u64)(&b));
    if (random_one_in(2)) {
        mp_set_ll(&b, value);
    } else if (random_one_in(2)) {
        mp_set_u64(&b, bits);
    } else {
        mp_set(&b, bits);
    }
    say_number("b", &b);
#if !TCL9
    mp_clear(&a);
    say_int("init", random_one_in(2) ? mp_init_set_int(&a, bits) : mp_init_l(&a, value));
    say_int("set", TclBN_mp_set_int(&b, bits));
    say_number("a", &a);
    say_number("b", &b);
#endif
    mp_clear_multi(&a, &b, NULL);
}

static void text(void) {
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+/";
    static const char *const ends[] = {"\n1", "\r", " ", "z", "_1", "-", "+", "f"};
    char text[ROOM] = "-";
    mp_int number;
    int radix = random_one_in(2) ? random_between(1, 65) : 10, size = -1;
    char *end = text + random_below(2);
    end = random_one_in(20) ? end : random_digits(end, digits, radix > 64 ? 64 : radix);
    strcpy(end, random_one_in(4) ? RANDOM_PICK(ends) : "");
    random_number(&number);
    say_str("text", text);
    say_int("radix", radix);
    say_int("read", mp_read_radix(&number, text, radix));
    say_number("read", &number);

    radix = random_one_in(2) ? random_between(1, 65) : 16;
    say_int("radix", radix);
    say_int("sized", mp_radix_size(&number, radix, &size));
    say_int("size", size);
    size_t room = random_one_in(2) ? ROOM : random_below(size + 2), written = 0;
    int status = mp_to_radix(&number, text, room, &written, radix);
    say_int("status", status);
    say_briefly("printed", text, status == MP_OKAY ? written : 0);
#if !TCL9
    say_int("status", status = mp_toradix_n(&number, text, radix, (int) room));
    say_briefly("printed", text, status == MP_OKAY ? strlen(text) : 0);
#endif
    mp_clear(&number);
}

static void bytes(void) {
    unsigned char bytes[ROOM];
    mp_int number;
    random_number(&number);
    size_t size = mp_ubin_size(&number), room = random_one_in(2) ? size : (size_t) random_below(size + 2), written = 0;
    say_int("size", size);
    say_int("status", mp_to_ubin(&number, bytes, room, &written));
    say_briefly("bytes", bytes, written);
#if TCL9
    mp_order order = random_one_in(2) ? MP_LSB_FIRST : MP_MSB_FIRST;
    mp_endian endian = random_between(-1, 1);
    size = random_between(1, 10);
    size_t nails = random_one_in(2) ? 0 : random_below(4 * size + 1), count = mp_pack_count(&number, nails, size);
    written = 0;
    say_int("count", count);
    say_int("pack", mp_pack(bytes, count - (count && random_one_in(8)), &written, order, size, endian, nails, &number));
    say_briefly("words", bytes, written * size);
    for (size_t i = 0; i < count * size; i++) {
        bytes[i] = (unsigned char) random_bits();
    }
    say_int("unpack", mp_unpack(&number, count, order, size, endian, nails, bytes));
    say_number("unpacked", &number);
#else
    unsigned long length = room;
    int status = mp_to_unsigned_bin_n(&number, bytes, &length);
    say_int("status", status);
    say_briefly("bytes", bytes, status == MP_OKAY ? length : 0);
    say_int("status", mp_to_unsigned_bin(&number, bytes));
    say_briefly("bytes", bytes, size);
#endif
    mp_clear(&number);
}

int main(void) {
    static void (*const kinds[])(void) = {objects, objects, objects, doubles, copies_and_comparisons, c_integers, text, bytes};
    interp = interp_with_tommath();
    for (int round = random_rounds(8000); round > 0; round--) {
        kinds[round % 8]();
        say_end();
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
