// A span is the run of symbols that one work-item handles, packed into 32-bit words. Neighbouring items take
// neighbouring spans, so a GPU coalesces their accesses. The spans of a work-group make up a tile.
//
// The host defines BITS and POLYNOMIAL (the field), WORDS (in a span), MOST_ITEMS (in a work-group), MARGIN and CELL.
// Offsets count bytes. Symbol buffers hold whole tiles between two margins, so kernels need no tests for their ends.

#define SPAN (4 * WORDS)
#define SYMBOL (BITS / 8)
#define ORDER ((1u << BITS) - 1)
#define ONES (~0u / ORDER) // 1 in every symbol of a word

#if WORDS == 4
typedef uint4 Span;
typedef int4 SignedSpan;
#define load_words vload4
#define as_span as_uint4
#define WORD_INDEX ((int4)(0, 1, 2, 3))
#else
typedef uint16 Span;
typedef int16 SignedSpan;
#define load_words vload16
#define as_span as_uint16
#define WORD_INDEX ((int16)(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15))
#endif

// The offset of this item's span.
int own_offset(void) {
    return MARGIN + SPAN * (int)get_global_id(0);
}

// Returns the span that starts 0 to 3 bytes into `first`, given the span one word further on.
Span skip_bytes(Span first, Span further, uint bytes) {
    // Shift counts are taken modulo 32, so a shift by 32 has to be made in two.
    return (first >> (8 * bytes)) | (further << 1 << (31 - 8 * bytes));
}

// Loads a span from any offset, by aligned words. It reads up to 4 bytes past the span.
Span load(global const Span *from, uint at) {
    global const uint *words = (global const uint *)from + at / 4;
    return skip_bytes(load_words(0, words), load_words(0, words + 1), at % 4);
}

Span load_local(local const Span *from, uint at) {
    local const uint *words = (local const uint *)from + at / 4;
    return skip_bytes(load_words(0, words), load_words(0, words + 1), at % 4);
}

// The mask of the bytes from an offset on. The offset may lie outside the span.
Span from_byte(int offset) {
    Span half_shift = 4 * as_span(clamp((SignedSpan)offset - 4 * WORD_INDEX, (SignedSpan)0, (SignedSpan)4));
    return (Span)(~0u) << half_shift << half_shift;
}

Span repeat(uint symbol) {
    return (Span)(symbol * ONES);
}

uint xor_of_words(Span x) {
#if WORDS == 4
    uint4 four = x;
#else
    uint8 eight = x.lo ^ x.hi;
    uint4 four = eight.lo ^ eight.hi;
#endif
    uint2 two = four.lo ^ four.hi;
    return two.x ^ two.y;
}

uint xor_of_symbols(Span x) {
    uint word = xor_of_words(x);
    word ^= word >> 16;
    return (BITS == 8 ? word ^ (word >> 8) : word) & ORDER;
}

uint last_symbol(Span x) {
#if WORDS == 4
    return x.s3 >> (32 - BITS);
#else
    return x.sf >> (32 - BITS);
#endif
}

// Adds to each symbol all those before it.
Span prefix_xor(Span x) {
#if BITS == 8
    x ^= x << 8;
#endif
    x ^= x << 16;
    Span own = x >> (32 - BITS);
    Span sums = own;
#if WORDS == 4
    sums ^= (uint4)(0, sums.s012);
    sums ^= (uint4)(0, 0, sums.s01);
#else
    sums ^= (uint16)(0, sums.s012, sums.s3456, sums.s789abcde);
    sums ^= (uint16)(0, 0, sums.s01, sums.s2345, sums.s6789abcd);
    sums ^= (uint16)((uint4)0, sums.s0123, sums.s456789ab);
    sums ^= (uint16)((uint8)0, sums.lo);
#endif
    return x ^ ((sums ^ own) * ONES);
}
