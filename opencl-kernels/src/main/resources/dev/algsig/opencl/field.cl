// Arithmetic on all the symbols of a span at once, with no table lookup per symbol.

// The bytes in one period of a table of powers. The table goes on for more than a span after that.
#define PERIOD (ORDER * SYMBOL)

Span times_x(Span a) {
    return ((a << 1) & ~ONES) ^ (((a >> (BITS - 1)) & ONES) * (POLYNOMIAL & ORDER));
}

// Adds term * x^bit to a product. `low` gets the bits that stay in their symbols, and `all` also those that spill into
// the next symbol of the word.
void add_shifted(Span *low, Span *all, Span term, int bit) {
    Span rotated = rotate(term, (Span)bit);
    *low ^= rotated & (ONES * (ORDER & (ORDER << bit)));
    *all ^= rotated;
}

// The terms do not wait for each other, as the steps of Horner's rule would.
Span multiply(Span a, Span b) {
    Span low = 0, all = 0;
#pragma unroll
    for (int bit = 0; bit < BITS; bit++) {
        Span set = (b >> bit) & ONES;
        add_shifted(&low, &all, a & ((set << BITS) - set), bit);
    }
    // Each round replaces x^BITS by the rest of the field's polynomial, which in both fields lowers the degree by 4.
#pragma unroll
    for (int round = 0; round < BITS / 4; round++) {
        Span high = rotate(low ^ all, (Span)(32 - BITS));
        all = low;
#pragma unroll
        for (int bit = 0; bit < BITS; bit++) {
            if ((POLYNOMIAL >> bit) & 1) {
                add_shifted(&low, &all, high, bit);
            }
        }
    }
    return low;
}

// Consecutive powers, starting so many bytes into their endless sequence.
Span powers_from(global const Span *powers, uint offset) {
    return load(powers, offset % PERIOD);
}
