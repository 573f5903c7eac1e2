// The candidate scan. Its result has a bit for each position, so it is in order and cannot overflow.

// Zero where c[p + distance] + c[p] = alpha^(exponent + p). A negative exponent stands for a signature of zero.
Span probe(global const Span *cas, global const Span *powers, int at, int distance, int exponent) {
    Span expected = exponent < 0 ? (Span)0 : powers_from(powers, at - MARGIN + SYMBOL * exponent);
    return load(cas, at + distance) ^ cas[at / SPAN] ^ expected;
}

// Gathers, in the low bits of each word, a bit for each of its symbols that is zero.
Span zero_symbols(Span x) {
    const uint low = ONES * (ORDER >> 1);
    Span zero = (~(((x & low) + low) | x) >> (BITS - 1)) & ONES;
    return BITS == 8 ? (zero * 0x10204080u) >> 28 : (zero * 0x40008000u) >> 30;
}

// Returns a bit for each symbol of a span that is zero.
ulong zero_bits(Span x) {
    Span passed = zero_symbols(x);
    SignedSpan place = WORD_INDEX * (4 / SYMBOL);
    passed <<= as_span(place % 32);
    uint first = xor_of_words(passed & as_span(place < 32));
    uint second = xor_of_words(passed & as_span(place >= 32));
    return upsample(second, first);
}

// Writes this item's marks.
void mark_zeros(Span x, global uchar *marks) {
    ulong bits = zero_bits(x);
    const int bytes = SPAN / BITS;
    for (int i = 0; i < bytes; i++) {
        marks[bytes * get_global_id(0) + i] = (uchar)(bits >> (8 * i));
    }
}

kernel void mark_candidates(global const Span *cas, global const Span *powers, int near_distance, int near_exponent,
                            int far_distance, int far_exponent, global uchar *marks) {
    int at = own_offset();
    mark_zeros(probe(cas, powers, at, near_distance, near_exponent) | probe(cas, powers, at, far_distance, far_exponent),
               marks);
}
