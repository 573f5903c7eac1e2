// The full CAS. Encoding is a prefix-XOR that restarts at each record: within a span, then between the spans of a
// tile, then between tiles. OpenCL 1.2 has no synchronisation between work-groups, so that takes three kernels.

// A carry is the sum that a stretch of symbols passes on. This flag says that a record starts in the stretch.
#define RESTARTED 0x80000000u

uint chain(uint earlier, uint later) {
    return later & RESTARTED ? later : earlier ^ later;
}

// Returns the chain of the carries of all earlier items in the work-group. Every item must call it.
uint scan_group(uint carry, local uint *carries) {
    uint item = get_local_id(0);
    carries[item] = carry;
    barrier(CLK_LOCAL_MEM_FENCE);
    for (uint step = 1; step < get_local_size(0); step *= 2) {
        carry = chain(item >= step ? carries[item - step] : 0, carry);
        barrier(CLK_LOCAL_MEM_FENCE);
        carries[item] = carry;
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    return item > 0 ? carries[item - 1] : 0;
}

// Encodes each tile as if no sum came into it, and notes the carry that it passes on.
kernel void encode_tiles(global const Span *plain, global const int *layout, global const Span *powers,
                         global Span *cas, global uint *tile_carries) {
    local uint carries[MOST_ITEMS];
    int at = own_offset();
    Record record = record_at(layout, at);
    Span terms = multiply(weights(powers, record, at, 1), plain[at / SPAN]);

    uint total = xor_of_symbols(terms);
    uint outgoing = total;
    Span of_earlier_records = 0;
    int continued = *record < at ? record[1] - at : 0;
    for (record += *record < at; *record < at + SPAN; record++) {
        Span inside = from_byte(*record - at);
        uint before = xor_of_symbols(terms & ~inside);
        of_earlier_records = bitselect(of_earlier_records, repeat(before), inside);
        outgoing = RESTARTED | (total ^ before);
    }
    Span sums = prefix_xor(terms) ^ of_earlier_records;

    uint incoming = scan_group(outgoing, carries);
    cas[at / SPAN] = sums ^ (repeat(incoming & ORDER) & ~from_byte(continued));
    if (get_local_id(0) == get_local_size(0) - 1) {
        tile_carries[get_group_id(0)] = chain(incoming, outgoing);
    }
}

// Replaces the carry that leaves each tile by the one that enters it. One work-group runs this.
kernel void scan_tiles(global uint *tile_carries, uint tiles, uint first_carry) {
    local uint carries[MOST_ITEMS];
    uint share = (tiles - 1) / (uint)get_local_size(0) + 1;
    uint from = share * (uint)get_local_id(0);
    uint to = min(from + share, tiles);
    uint carry = 0;
    for (uint tile = from; tile < to; tile++) {
        carry = chain(carry, tile_carries[tile]);
    }
    carry = chain(first_carry, scan_group(carry, carries));
    for (uint tile = from; tile < to; tile++) {
        uint outgoing = tile_carries[tile];
        tile_carries[tile] = carry;
        carry = chain(carry, outgoing);
    }
}

// Adds each tile's carry to the record that reaches into the tile from before.
kernel void add_carries(global const uint *tile_carries, global const int *layout, global Span *cas) {
    int at = own_offset();
    int tile = at - SPAN * (int)get_local_id(0);
    Record record = record_at(layout, tile);
    if (*record < tile && at < record[1]) {
        cas[at / SPAN] ^= repeat(tile_carries[get_group_id(0)] & ORDER) & ~from_byte(record[1] - at);
    }
}

kernel void decode_full(global const Span *cas, global const int *layout, global const Span *inverse_powers,
                        global Span *plain) {
    int at = own_offset();
    Record record = record_at(layout, at);
    Span terms = cas[at / SPAN] ^ lagged(cas, record, at, SYMBOL);
    plain[at / SPAN] = multiply(weights(inverse_powers, record, at, 1), terms);
}
