// Page signatures. Several items share a page and take its spans in turn, each by Horner's rule, and the host adds up
// their shares. For each coordinate, the weights hold the powers for each item's first span, and then Horner's factor.
kernel void sign_pages(global const Span *data, int bytes, int page_bytes, int sharers, global const Span *weights,
                       int coordinates, global uint *shares) {
    int item = get_global_id(0);
    int page = item / sharers, sharer = item % sharers;
    if (page > (bytes - 1) / page_bytes) {
        return;
    }
    int first = page * page_bytes + sharer * SPAN, end = min((page + 1) * page_bytes, bytes);
    int stride = sharers * SPAN, spans = (end - first + stride - 1) / stride;
    for (int j = 0; j < coordinates; j++, weights += sharers + 1) {
        uint factor[BITS];
        Span multiple = weights[sharers];
#pragma unroll
        for (int bit = 0; bit < BITS; bit++) {
            factor[bit] = multiple.s0 & ORDER;
            multiple = times_x(multiple);
        }
        Span sum = 0;
        for (int at = first + (spans - 1) * stride; at >= first; at -= stride) {
            Span next = load(data, at) & ~from_byte(end - at);
#pragma unroll
            for (int bit = 0; bit < BITS; bit++) {
                next ^= ((sum >> bit) & ONES) * factor[bit];
            }
            sum = next;
        }
        shares[item * coordinates + j] = xor_of_symbols(multiply(sum, weights[sharer]));
    }
}
