// Signs the n-grams that start in a span. The weights are the same for all of them, so Horner's rule runs over the
// weights' bits: bit k of taps[j * BITS + b] says that, in coordinate j, the weight of symbol k has bit b set.
// That reads each symbol dozens of times, so a work-group first copies its tile, and the margin after it, to local memory.
kernel void sign_grams(global const Span *plain, global const uint *taps, int coordinates, global Span *signatures) {
    local Span tile[MOST_ITEMS + MARGIN / SPAN];
    int at = own_offset();
    int item = get_local_id(0), items = get_local_size(0);
    for (int i = item; i < items + MARGIN / SPAN; i += items) {
        tile[i] = plain[at / SPAN - item + i];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int j = 0; j < coordinates; j++) {
        Span sum = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            sum = times_x(sum);
            for (uint rest = taps[j * BITS + bit]; rest != 0; rest &= rest - 1) {
                sum ^= load_local(tile, SPAN * item + SYMBOL * (31 - clz(rest & -rest)));
            }
        }
        signatures[at / SPAN + j * get_global_size(0)] = sum;
    }
}
