// Signs the n-grams that start in a span. The weights are the same for all of them, so Horner's rule runs over the
// weights' bits: bit k of taps[j * BITS + b] says that, in coordinate j, the weight of symbol k has bit b set.
kernel void sign_grams(global const Span *plain, global const uint *taps, int coordinates, global Span *signatures) {
    int at = own_offset();
    for (int j = 0; j < coordinates; j++) {
        Span sum = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            sum = times_x(sum);
            for (uint rest = taps[j * BITS + bit]; rest != 0; rest &= rest - 1) {
                sum ^= load(plain, at + SYMBOL * (31 - clz(rest & -rest)));
            }
        }
        signatures[at / SPAN + j * get_global_size(0)] = sum;
    }
}
