// The partial CAS e of size n, to and from the full CAS c. Counting from 0, the two are equal for k < n, and after that
// c[k] + c[k-n] = e[k] * alpha^(k+1-n).

Span gram_weights(global const Span *powers, Record record, int at, int gram) {
    Span shifted = weights(powers, record, at, ORDER - (gram - 1) % ORDER);
    return bitselect(repeat(1), shifted, beyond(record, at, SYMBOL * gram));
}

kernel void full_to_partial(global const Span *full, global const int *layout, global const Span *inverse_powers,
                            int gram, global Span *partial) {
    int at = own_offset();
    Record record = record_at(layout, at);
    Span difference = full[at / SPAN] ^ lagged(full, record, at, SYMBOL * gram);
    partial[at / SPAN] = multiply(gram_weights(inverse_powers, record, at, gram), difference);
}

// Gives c[k] + c[k-n], of which c is the prefix-XOR of stride n.
kernel void partial_to_differences(global const Span *partial, global const int *layout, global const Span *powers,
                                   int gram, global Span *differences) {
    int at = own_offset();
    differences[at / SPAN] = multiply(gram_weights(powers, record_at(layout, at), at, gram), partial[at / SPAN]);
}

// Turns differences of c at a distance into differences at four times that distance. Once the distance is as long as
// the longest record, they are c itself. Unlike a scan down each of n columns, this is coalesced for every n.
kernel void widen_differences(global const Span *narrow, global const int *layout, int distance, global Span *wide) {
    int at = own_offset();
    Record record = record_at(layout, at);
    wide[at / SPAN] = narrow[at / SPAN] ^ lagged(narrow, record, at, distance)
                      ^ lagged(narrow, record, at, 2 * distance) ^ lagged(narrow, record, at, 3 * distance);
}
