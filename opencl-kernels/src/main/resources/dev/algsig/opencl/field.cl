// Arithmetic on all the symbols of a span at once, with no table lookup per symbol.

// The bytes in one period of a table of powers. The table goes on for more than a span after that.
#define PERIOD (ORDER * SYMBOL)

Span times_x(Span a) {
    return ((a << 1) & ~ONES) ^ (((a >> (BITS - 1)) & ONES) * (POLYNOMIAL & ORDER));
}

Span multiply(Span a, Span b) {
    Span product = 0;
#pragma unroll
    for (int bit = BITS - 1; bit >= 0; bit--) {
        Span set = (b >> bit) & ONES;
        product = times_x(product) ^ (a & ((set << BITS) - set));
    }
    return product;
}

// Consecutive powers, starting so many bytes into their endless sequence.
Span powers_from(global const Span *powers, uint offset) {
    return load(powers, offset % PERIOD);
}
