/*
 * Stands in for the tclTomMath.h of Tcl 8.6. It declares the part of libtommath that tclval has:
 * enough to make, copy, compare, convert and free an integer of any size. There is no arithmetic.
 *
 * `make generate` writes this file from the library's source, with cbindgen.
 */
#ifndef TCLVAL_TOMMATH_H
#define TCLVAL_TOMMATH_H

#include <stddef.h>
#include <stdint.h>

#include "tcl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Calls go straight to tclval, with or without USE_TCL_STUBS, so only the version needs checking. */
#define Tcl_TomMath_InitStubs(interp, version) Tcl_PkgRequireEx(interp, "tcl::tommath", version, 0, NULL)

/* How many bits of an mp_digit are used. */
#define MP_DIGIT_BIT 28

/* The sign of zero and of positive numbers. */
#define MP_ZPOS 0
#define MP_NEG 1
#define MP_LT -1
#define MP_EQ 0
#define MP_GT 1
#define MP_OKAY 0

/* A failure that has no other name. */
#define MP_ERR -1

/* There is no memory. */
#define MP_MEM -2

/* An argument is not valid. */
#define MP_VAL -3

/* The caller's buffer is too small. */
#define MP_BUF -5
#define MP_LSB_FIRST -1
#define MP_MSB_FIRST 1
#define MP_LITTLE_ENDIAN -1
#define MP_NATIVE_ENDIAN 0
#define MP_BIG_ENDIAN 1

/* What TclBN_epoch and TclBN_revision return. */
#define TCLTOMMATH_EPOCH 0
#define TCLTOMMATH_REVISION 0

/* One digit of an mp_int. */
typedef unsigned int mp_digit;

/* MP_ZPOS or MP_NEG. */
typedef int mp_sign;

/* The result of a comparison: MP_LT, MP_EQ or MP_GT, which are -1, 0 and 1. */
typedef int mp_ord;

/* MP_OKAY, or why a function failed. */
typedef int mp_err;

/* Which word of a packed number comes first: MP_LSB_FIRST or MP_MSB_FIRST. */
typedef int mp_order;

/* The order of the bytes in a word: MP_LITTLE_ENDIAN, MP_NATIVE_ENDIAN or MP_BIG_ENDIAN. */
typedef int mp_endian;

/* An integer of any size. Set one up with mp_init or its like, and free it with mp_clear. */
struct mp_int {
    /* How many digits it has. Zero has none. */
    int used;
    /* How many there is room for. Those not in use are 0. */
    int alloc;
    mp_sign sign;
    /* The digits, of MP_DIGIT_BIT bits each. The lowest comes first. */
    mp_digit *dp;
};

/* ---- An mp_int as bytes ---- */

/* Returns how many words mp_pack writes. */
TCLVAL_API size_t TclBN_mp_pack_count(const mp_int *a, size_t nails, size_t size);

/* Writes the absolute value as words of size bytes, whose top nails bits are 0, and stores their
 * count unless written is NULL. If that is over maxcount, it returns MP_BUF. */
TCLVAL_API mp_err TclBN_mp_pack(void *rop,
                                size_t maxcount,
                                size_t *written,
                                mp_order order,
                                size_t size,
                                mp_endian endian,
                                size_t nails,
                                const mp_int *op);

/* Reads count words as mp_pack writes them. */
TCLVAL_API mp_err TclBN_mp_unpack(mp_int *rop,
                                  size_t count,
                                  mp_order order,
                                  size_t size,
                                  mp_endian endian,
                                  size_t nails,
                                  const void *op);

/* Writes the absolute value as bytes, the highest first, and stores their count unless written is
 * NULL. If that is over maxlen, it returns MP_BUF. */
TCLVAL_API int TclBN_mp_to_ubin(const mp_int *a, unsigned char *buf, size_t maxlen, size_t *written);

/* ---- Making, copying and comparing an mp_int ---- */

/* Returns TCLTOMMATH_EPOCH, which the stub library checks. */
TCLVAL_API int TclBN_epoch(void);

/* Returns TCLTOMMATH_REVISION, which the stub library checks. */
TCLVAL_API int TclBN_revision(void);

/* Sets up a number as 0. */
TCLVAL_API mp_err TclBN_mp_init(mp_int *a);

/* Sets up a number as 0, with room for size digits. */
TCLVAL_API mp_err TclBN_mp_init_size(mp_int *a, int size);

/* Sets up a number of one digit. */
TCLVAL_API mp_err TclBN_mp_init_set(mp_int *a, mp_digit b);

/* Sets up a as a copy of b. */
TCLVAL_API mp_err TclBN_mp_init_copy(mp_int *a, const mp_int *b);

/* Frees the digits of a number. Doing so again does nothing. */
TCLVAL_API void TclBN_mp_clear(mp_int *a);

/* mp_init for each number up to a NULL. After a failure, none is left to clear. */
TCLVAL_API mp_err TclBN_mp_init_multi(mp_int *a, ...);

/* mp_clear for each number up to a NULL. */
TCLVAL_API void TclBN_mp_clear_multi(mp_int *a, ...);

/* Gives b the value of a. */
TCLVAL_API mp_err TclBN_mp_copy(const mp_int *a, mp_int *b);

/* Gives b the value of a with the other sign. They may be the same number. */
TCLVAL_API mp_err TclBN_mp_neg(const mp_int *a, mp_int *b);

/* Swaps two numbers. */
TCLVAL_API void TclBN_mp_exch(mp_int *a, mp_int *b);

/* Makes a number 0. */
TCLVAL_API void TclBN_mp_zero(mp_int *a);

/* Makes room for at least size digits. */
TCLVAL_API mp_err TclBN_mp_grow(mp_int *a, int size);

/* Gives up the room that a number does not use. */
TCLVAL_API mp_err TclBN_mp_shrink(mp_int *a);

/* Drops the leading zeros of a number whose digits the caller has written. */
TCLVAL_API void TclBN_mp_clamp(mp_int *a);

/* Compares two numbers. */
TCLVAL_API mp_ord TclBN_mp_cmp(const mp_int *a, const mp_int *b);

/* Compares the absolute values of two numbers. */
TCLVAL_API mp_ord TclBN_mp_cmp_mag(const mp_int *a, const mp_int *b);

/* Compares a number with one digit. */
TCLVAL_API mp_ord TclBN_mp_cmp_d(const mp_int *a, mp_digit b);

/* Returns how many bits the absolute value has. */
TCLVAL_API int TclBN_mp_count_bits(const mp_int *a);

/* ---- An mp_int and C's integers, and older conversions, in Tcl 8.6 ---- */

/* Sets up a number from a signed integer. */
TCLVAL_API int TclBNInitBignumFromWideInt(mp_int *bignum, Tcl_WideInt initVal);

/* Sets up a number from an unsigned integer. */
TCLVAL_API int TclBNInitBignumFromWideUInt(mp_int *bignum, Tcl_WideUInt initVal);

/* Gives a number the value of a signed integer. */
TCLVAL_API void TclBN_mp_set_ll(mp_int *a, Tcl_WideInt i);

/* Gives a number the value of an unsigned integer. */
TCLVAL_API void TclBN_mp_set_ull(mp_int *a, Tcl_WideUInt i);

/* Returns the low 64 bits of the absolute value. */
TCLVAL_API Tcl_WideUInt TclBN_mp_get_mag_ull(const mp_int *a);

/* Returns how many bytes mp_to_ubin writes. */
TCLVAL_API size_t TclBN_mp_unsigned_bin_size(const mp_int *a);

/* Sets up a number from a long. */
TCLVAL_API int TclBNInitBignumFromLong(mp_int *bignum, long initVal);

/* Sets up a number from an unsigned long. */
TCLVAL_API mp_err TclBN_mp_init_set_int(mp_int *a, unsigned long i);

/* Gives a number the value of an unsigned long. */
TCLVAL_API mp_err TclBN_mp_set_int(mp_int *a, unsigned long i);

/* Gives a number the value of one digit. */
TCLVAL_API void TclBN_mp_set(mp_int *a, mp_digit b);

/* Like mp_to_ubin, with no check of the room. */
TCLVAL_API mp_err TclBN_mp_to_unsigned_bin(const mp_int *a, unsigned char *b);

/* Like mp_to_ubin, with the room and then the count in *outlen. Too little room is MP_VAL. */
TCLVAL_API mp_err TclBN_mp_to_unsigned_bin_n(const mp_int *a, unsigned char *b, unsigned long *outlen);

/* Like mp_to_radix, with no count. */
TCLVAL_API mp_err TclBN_mp_toradix_n(const mp_int *a, char *str, int radix, int maxlen);

/* ---- An mp_int as text ---- */

/* Reads digits in a radix from 2 to 64, after an optional -, up to a NUL or the end of the line.
 * Any other text is MP_VAL, and makes the number 0. */
TCLVAL_API mp_err TclBN_mp_read_radix(mp_int *a, const char *str, int radix);

/* Stores how many bytes mp_to_radix writes, with the sign and the NUL. */
TCLVAL_API mp_err TclBN_mp_radix_size(const mp_int *a, int radix, int *size);

/* Writes a number as a C string in a radix from 2 to 64, and stores its size with the NUL unless
 * written is NULL. If that is over maxlen, it returns MP_BUF. */
TCLVAL_API int TclBN_mp_to_radix(const mp_int *a, char *str, size_t maxlen, size_t *written, int radix);

/* ---- libtommath's own names ---- */

#define mp_pack_count TclBN_mp_pack_count
#define mp_pack TclBN_mp_pack
#define mp_unpack TclBN_mp_unpack
#define mp_to_ubin TclBN_mp_to_ubin
#define mp_init TclBN_mp_init
#define mp_init_size TclBN_mp_init_size
#define mp_init_set TclBN_mp_init_set
#define mp_init_copy TclBN_mp_init_copy
#define mp_clear TclBN_mp_clear
#define mp_init_multi TclBN_mp_init_multi
#define mp_clear_multi TclBN_mp_clear_multi
#define mp_copy TclBN_mp_copy
#define mp_neg TclBN_mp_neg
#define mp_exch TclBN_mp_exch
#define mp_zero TclBN_mp_zero
#define mp_grow TclBN_mp_grow
#define mp_shrink TclBN_mp_shrink
#define mp_clamp TclBN_mp_clamp
#define mp_cmp TclBN_mp_cmp
#define mp_cmp_mag TclBN_mp_cmp_mag
#define mp_cmp_d TclBN_mp_cmp_d
#define mp_count_bits TclBN_mp_count_bits
#define mp_set_ll TclBN_mp_set_ll
#define mp_set_ull TclBN_mp_set_ull
#define mp_get_mag_ull TclBN_mp_get_mag_ull
#define mp_unsigned_bin_size TclBN_mp_unsigned_bin_size
#define mp_init_set_int TclBN_mp_init_set_int
#define mp_set_int TclBN_mp_set_int
#define mp_set TclBN_mp_set
#define mp_to_unsigned_bin TclBN_mp_to_unsigned_bin
#define mp_to_unsigned_bin_n TclBN_mp_to_unsigned_bin_n
#define mp_toradix_n TclBN_mp_toradix_n
#define mp_read_radix TclBN_mp_read_radix
#define mp_radix_size TclBN_mp_radix_size
#define mp_to_radix TclBN_mp_to_radix

#define mp_init_i64 TclBNInitBignumFromWideInt
#define mp_init_u64 TclBNInitBignumFromWideUInt
#define mp_set_i64 TclBN_mp_set_ll
#define mp_set_u64 TclBN_mp_set_ull
#define mp_set_long TclBN_mp_set_int
#define mp_get_mag_u64 TclBN_mp_get_mag_ull
#define mp_ubin_size TclBN_mp_unsigned_bin_size
#define MP_NO 0
#define MP_YES 1
#define DIGIT_BIT MP_DIGIT_BIT

#define mp_init_i32(a, b) mp_init_i64(a, (int32_t) (b))
#define mp_init_u32(a, b) mp_init_u64(a, (uint32_t) (b))
#define mp_init_l(a, b) mp_init_i64(a, (long) (b))
#define mp_init_ul(a, b) mp_init_u64(a, (unsigned long) (b))
#define mp_init_ll mp_init_i64
#define mp_init_ull mp_init_u64
#define mp_set_i32(a, b) mp_set_i64(a, (int32_t) (b))
#define mp_set_u32(a, b) mp_set_u64(a, (uint32_t) (b))
#define mp_set_l(a, b) mp_set_i64(a, (long) (b))
#define mp_set_ul(a, b) mp_set_u64(a, (unsigned long) (b))

#define mp_iszero(a) ((a)->used == 0)
#define mp_isneg(a) ((a)->sign != MP_ZPOS)
#define mp_isodd(a) ((a)->used != 0 && ((a)->dp[0] & 1) != 0)
#define mp_iseven(a) (!mp_isodd(a))

/* The bits of a digit that are used. */
#define MP_MASK (((mp_digit) 1 << MP_DIGIT_BIT) - 1)
#define MP_DIGIT_MAX MP_MASK

#ifdef __cplusplus
}
#endif

#endif
