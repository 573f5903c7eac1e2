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

// A span that is encoded but for the carry into it.
typedef struct {
    Span sums;
    Span continued; // the mask of the symbols whose record began before the span
    uint outgoing;
} Encoded;

// Left to itself, PoCL calls a function that two kernels share, and returns its result through memory.
static inline __attribute__((always_inline))
Encoded encode_span(global const Span *plain, global const Span *powers, Record record, int at) {
    Span terms = multiply(weights(powers, record, at, 1), plain[at / SPAN]);
    Encoded span = {prefix_xor(terms), ~from_byte(*record < at ? record[1] - at : 0), 0};
    uint total = last_symbol(span.sums);
    span.outgoing = total;
    Span of_earlier_records = 0;
    for (record += *record < at; *record < at + SPAN; record++) {
        Span inside = from_byte(*record - at);
        uint before = xor_of_symbols(terms & ~inside);
        of_earlier_records = bitselect(of_earlier_records, repeat(before), inside);
        span.outgoing = RESTARTED | (total ^ before);
    }
    span.sums ^= of_earlier_records;
    return span;
}

Span with_carry(Encoded span, uint carry) {
    return span.sums ^ (repeat(carry & ORDER) & span.continued);
}

// Encodes each tile as if no sum came into it, and notes the carry that it passes on.
kernel void encode_tiles(global const Span *plain, global const int *layout, global const Span *powers,
                         global Span *cas, global uint *tile_carries) {
    local uint carries[MOST_ITEMS];
    int at = own_offset();
    Encoded span = encode_span(plain, powers, record_at(layout, at), at);
    uint incoming = scan_group(span.outgoing, carries);
    cas[at / SPAN] = with_carry(span, incoming);
    if (get_local_id(0) == get_local_size(0) - 1) {
        tile_carries[get_group_id(0)] = chain(incoming, span.outgoing);
    }
}

// The same, with an item for each tile and no barrier. It suits a CPU, which runs a group's items one after another and
// must save all their spans at each barrier.
kernel void walk_tiles(global const Span *plain, global const int *layout, global const Span *powers,
                       global Span *cas, global uint *tile_carries, uint tiles) {
    uint tile = get_global_id(0);
    if (tile >= tiles) {
        return;
    }
    int bytes = SPAN * (int)get_local_size(0);
    int first = MARGIN + bytes * tile;
    uint carry = 0;
    for (int at = first; at < first + bytes; at += SPAN) {
        Encoded span = encode_span(plain, powers, record_at(layout, at), at);
        cas[at / SPAN] = with_carry(span, carry);
        carry = chain(carry, span.outgoing);
    }
    tile_carries[tile] = carry;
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
