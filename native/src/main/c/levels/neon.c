/* AArch64's 16-byte vectors, with none of its optional extensions. kernels/all.h says what each function must do. */
#include <arm_neon.h>

#include "../level.h"

#define LEVEL_KERNELS neon_kernels
enum { WIDTH = 16, PERMUTES_FAST = true };
typedef uint8x16_t vec;

#include "generic.h"

/* NEON has no intrinsic for a store that passes the cache by. */
INLINE void stream(uint8_t *to, vec v) {
    store(to, v);
}

INLINE void end_streaming(void) {}

INLINE vec broadcast_last(vec v, bool wide) {
    return wide ? (vec)vdupq_laneq_u16((uint16x8_t)v, 7) : vdupq_laneq_u8(v, 15);
}

INLINE vec shift_in(vec v, vec before, bool wide) {
    return wide ? vextq_u8(before, v, 14) : vextq_u8(before, v, 15);
}

INLINE vec prefix_sums(vec v, bool wide) {
    const vec zero = {0};
    if (!wide) {
        v ^= vextq_u8(zero, v, 15);
    }
    v ^= vextq_u8(zero, v, 14);
    v ^= vextq_u8(zero, v, 12);
    return v ^ vextq_u8(zero, v, 8);
}

/* A table lookup gives zero for a place outside the table, which a negative one is. */
struct permutation {
    vec sources;
};

INLINE struct permutation permutation_of(const int8_t sources[WIDTH]) {
    return (struct permutation){load((const uint8_t *)sources)};
}

INLINE vec permute(vec v, const struct permutation *how) {
    return vqtbl1q_u8(v, how->sources);
}

/* No instruction gathers a bit from each lane. So each lane keeps its own bit, and the lanes are added. */
INLINE uint64_t zero_symbols(vec v, bool wide) {
    if (wide) {
        return vaddvq_u16(vceqzq_u16((uint16x8_t)v) & (uint16x8_t){1, 2, 4, 8, 16, 32, 64, 128});
    }
    vec bits = vceqzq_u8(v) & (vec){1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    return vaddvq_u16((uint16x8_t)vzip1q_u8(bits, vextq_u8(bits, bits, 8)));
}

/* One narrowing shift leaves four bits of each byte, which fit a general register. */
INLINE uint64_t any_zero(vec v, bool wide) {
    uint16x8_t zeros = wide ? vceqzq_u16((uint16x8_t)v) : (uint16x8_t)vceqzq_u8(v);
    return vget_lane_u64((uint64x1_t)vshrn_n_u16(zeros, 4), 0);
}

INLINE unsigned words_among(vec v, const uint8_t *words, size_t count) {
    return vaddvq_u32((uint32x4_t)compare_words(v, words, count) & (uint32x4_t){1, 2, 4, 8});
}

INLINE vec look_up_nibbles(vec table, vec nibbles) {
    return vqtbl1q_u8(table, nibbles);
}

INLINE vec every_nibble(void) {
    return (vec){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
}

#include "nibbles.h"

/* Multiplies eight pairs of bytes as polynomials, into 15 bits each. */
INLINE uint16x8_t carryless(uint8x8_t a, uint8x8_t b) {
    return (uint16x8_t)vmull_p8((poly8x8_t)a, (poly8x8_t)b);
}

/* The high byte of each product is reduced by tables: a nibble times x^8, and times x^12, modulo 0x11D. */
INLINE vec multiply_narrow(vec v, vec w) {
    const vec reductions[2] = {
        {0x00, 0x1D, 0x3A, 0x27, 0x74, 0x69, 0x4E, 0x53, 0xE8, 0xF5, 0xD2, 0xCF, 0x9C, 0x81, 0xA6, 0xBB},
        {0x00, 0xCD, 0x87, 0x4A, 0x13, 0xDE, 0x94, 0x59, 0x26, 0xEB, 0xA1, 0x6C, 0x35, 0xF8, 0xB2, 0x7F},
    };
    vec first = (vec)carryless(vget_low_u8(v), vget_low_u8(w));
    vec second = (vec)vmull_high_p8((poly8x16_t)v, (poly8x16_t)w);
    vec high = vuzp2q_u8(first, second);
    return vuzp1q_u8(first, second) ^ look_up(reductions, high & 15, high >> 4);
}

/*
 * Multiplies by w, given the low and high bytes of w and of x^8 * w: a symbol's low byte scales the one, and its high
 * byte the other. The sum has 23 bits. The top 7 give its quotient by x^16 + x^12 + 0x0B, and that gives the remainder.
 */
INLINE vec multiply_wide(vec v, uint8x8x2_t w, uint8x8x2_t shifted_w) {
    uint8x8_t a = vmovn_u16((uint16x8_t)v), b = vshrn_n_u16((uint16x8_t)v, 8);
    uint16x8_t low = carryless(a, w.val[0]) ^ carryless(b, shifted_w.val[0]);
    uint16x8_t high = carryless(a, w.val[1]) ^ carryless(b, shifted_w.val[1]);
    uint16x8_t quotient = high >> 8 ^ high >> 12;
    return (vec)(low ^ high << 8 ^ quotient << 12 ^ carryless(vmovn_u16(quotient), vdup_n_u8(0x0B)));
}

INLINE vec scale(vec v, const struct ladder *ladder, size_t phase, bool wide) {
    return wide ? multiply_wide(v, vld2_u8(ladder->rungs[0] + 2 * phase), vld2_u8(ladder->rungs[8] + 2 * phase))
                : multiply_narrow(v, load(ladder->rungs[0] + phase));
}

#include "../kernels/all.h"
