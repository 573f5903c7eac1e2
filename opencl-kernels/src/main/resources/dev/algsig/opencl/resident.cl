// Searches of a segment that stays on the device. They check their candidates here, and return only matches.
//
// A segment is one buffer, with the full CAS at some offset, at least a word before that and a margin after it.
// The patterns lie end to end in another, and pattern i is the bytes from bounds[i] to bounds[i + 1].

typedef struct {
    global const Span *memory;
    uint start, bytes;
    global const Span *inverse_powers;
    int fold_case;
} Text;

// Lowers the ASCII letters. No sum carries out of its symbol.
Span lower_case(Span x) {
    const uint tops = ONES << (BITS - 1);
    Span rest = x & ~tops;
    Span upper = ((rest + (tops - ONES * 'A')) ^ (rest + (tops - ONES * ('Z' + 1)))) & ~x & tops;
    return x | (upper >> (BITS - 6));
}

// For each position of a span, the signature of all the text before it. The offset is at most the text's size.
Span sums_before(const Text *text, uint at) {
    return load(text->memory, text->start + at - SYMBOL) & from_byte(at == 0 ? SYMBOL : 0);
}

// Decodes a span from an offset within the text.
Span plain_span(const Text *text, uint at) {
    Span terms = load(text->memory, text->start + at) ^ sums_before(text, at);
    Span plain = multiply(terms, powers_from(text->inverse_powers, at + SYMBOL));
    return text->fold_case ? lower_case(plain) : plain;
}

// Tells whether the bytes of the patterns in [from, to) lie at an offset, which is at most the text's size.
bool lies_at(const Text *text, uint at, global const Span *patterns, uint from, uint to) {
    bool agrees = to - from <= text->bytes - at;
    for (; agrees && from < to; from += SPAN, at += SPAN) {
        agrees = !any(((plain_span(text, at) ^ load(patterns, from)) & ~from_byte(to - from)) != (Span)0);
    }
    return agrees;
}

// The results are a count, a stop, and then hits in no order. A launch works through numbered steps: positions or
// probes. A hit that finds no room lowers the stop to its step, so the steps before the stop are complete.
bool report(global uint *results, uint room, uint step, uint value) {
    uint slot = atomic_inc(results);
    if (slot >= room) {
        atomic_min(results + 1, step);
        return false;
    }
    vstore2((uint2)(value, step), 1 + slot, results);
    return true;
}

// The offset of the first span of a scan from a position.
uint first_span(uint from) {
    return from * SYMBOL / SPAN * SPAN;
}

// A test of the signature of a pattern's first bytes, as in scan.cl.
typedef struct {
    uint bytes;
    int exponent;
} Probe;

// Zero at the positions of a span that pass.
Span probe_text(const Text *text, global const Span *powers, uint at, Span before, Probe probe) {
    Span expected = probe.exponent < 0 ? (Span)0 : powers_from(powers, at + SYMBOL * probe.exponent);
    return load(text->memory, text->start + at + probe.bytes - SYMBOL) ^ before ^ expected;
}

// Finds a few patterns at the positions in [from, to), and decodes only where both probes of a pattern pass. The probes
// follow the bounds, and the second covers the whole pattern.
kernel void probe_segment(global const Span *memory, uint text_start, uint text_bytes, global const Span *inverse_powers,
                          int fold_case, global const Span *patterns, global const uint *bounds, uint count, uint from,
                          uint to, global uint *results, uint room, global const Span *powers) {
    const Text text = {memory, text_start, text_bytes, inverse_powers, fold_case};
    global const Probe *probes = (global const Probe *)(bounds + count + 1);
    uint at = first_span(from) + SPAN * (uint)get_global_id(0);
    uint first = max(from, at / SYMBOL), end = min(to, (at + SPAN) / SYMBOL);
    if (first >= end) {
        return;
    }
    Span before = sums_before(&text, at);
    for (uint pattern = 0; pattern < count; pattern++) {
        Probe near = probes[2 * pattern], far = probes[2 * pattern + 1];
        if (far.bytes > text_bytes - at) {
            continue;
        }
        Span wrong = probe_text(&text, powers, at, before, near) | probe_text(&text, powers, at, before, far);
        for (ulong passed = zero_bits(wrong); passed != 0; passed &= passed - 1) {
            uint position = at / SYMBOL + (uint)popcount((passed & -passed) - 1);
            if (position >= first && position < end &&
                lies_at(&text, position * SYMBOL, patterns, bounds[pattern], bounds[pattern + 1]) &&
                !report(results, room, position, pattern)) {
                // The remaining patterns have not been tried anywhere in the span.
                atomic_min(results + 1, first);
                return;
            }
        }
    }
}

// A pattern's key is its first KEY_BYTES, or all of a shorter one.
#define KEY_BYTES 8

typedef struct {
    uint low, high, pattern;
} Keyed;

// ScanTable.java has the same function.
uint slot_of(uint2 key, int slot_bits) {
    return (key.x * 0x9E3779B1u + key.y * 0x85EBCA6Bu) >> (32 - slot_bits);
}

uint word_at(local const uint *words, uint at) {
    return (uint)(upsample(words[at / 4 + 1], words[at / 4]) >> (8 * (at % 4)));
}

// Finds all the patterns in one pass over the positions in [from, to). A work-group decodes its tile into local memory,
// and each position is then looked up in a hash table, once for each size of key: bit n - 1 of key_sizes is for n bytes.
// The table follows the bounds. It has the start of each slot's run of keys, the end of the last, and then the keys.
kernel void scan_segment(global const Span *memory, uint text_start, uint text_bytes, global const Span *inverse_powers,
                         int fold_case, global const Span *patterns, global const uint *bounds, uint count, uint from,
                         uint to, global uint *results, uint room, int slot_bits, uint key_sizes) {
    local Span tile[MOST_ITEMS + 1];
    const Text text = {memory, text_start, text_bytes, inverse_powers, fold_case};
    global const uint *slots = bounds + count + 1;
    global const Keyed *keys = (global const Keyed *)(slots + (1 << slot_bits) + 1);
    uint item = get_local_id(0), items = get_local_size(0);
    uint origin = first_span(from) + (uint)get_group_id(0) * items * SPAN;
    for (uint i = item; i <= items; i += items) {
        uint at = origin + i * SPAN;
        tile[i] = at < text_bytes ? plain_span(&text, at) : (Span)0;
    }
    barrier(CLK_LOCAL_MEM_FENCE);

    local const uint *words = (local const uint *)(tile + item);
    for (uint i = 0; i < SPAN; i += SYMBOL) {
        uint at = origin + item * SPAN + i;
        uint2 window = (uint2)(word_at(words, i), word_at(words, i + 4));
        bool wanted = at / SYMBOL >= from && at / SYMBOL < to;
        for (uint sizes = wanted ? key_sizes : 0; sizes != 0; sizes &= sizes - 1) {
            uint size = 32 - clz(sizes & -sizes);
            uint2 key = window & as_uint2(~0ul >> (64 - 8 * size));
            uint slot = slot_of(key, slot_bits);
            for (uint k = slots[slot]; k < slots[slot + 1]; k++) {
                if (keys[k].low != key.x || keys[k].high != key.y) {
                    continue;
                }
                uint pattern = keys[k].pattern;
                uint start = bounds[pattern], end = bounds[pattern + 1];
                if (min(end - start, (uint)KEY_BYTES) == size && size <= text_bytes - at &&
                    lies_at(&text, at + size, patterns, start + size, end) &&
                    !report(results, room, at / SYMBOL, pattern)) {
                    return;
                }
            }
        }
    }
}

// Runs the probes in [from, to) of a join for each pattern, and checks the survivors. The bounds are followed by the
// offset of each pattern's left n-gram, and then by the joins.
kernel void look_up(global const Span *memory, uint text_start, uint text_bytes, global const Span *inverse_powers,
                    int fold_case, global const Span *patterns, global const uint *bounds, uint count, uint from,
                    uint to, global uint *results, uint room, ulong entries_start, uint entries,
                    global const uchar *powers) {
    uint probe = from + get_global_id(0);
    if (probe >= to) {
        return;
    }
    const Text text = {memory, text_start, text_bytes, inverse_powers, fold_case};
    global const uint *offsets = bounds + count + 1;
    global const Pairing *pairings = (global const Pairing *)(offsets + count);
    global const Pairing *pairing = pairing_of(pairings, count, probe);
    uint pattern = pairing - pairings;
    uint gram;
    if (survives((global const uint *)memory + entries_start / 4, entries, pairing, probe, powers, &gram)) {
        uint position = gram - offsets[pattern];
        if (gram >= offsets[pattern] && position < text_bytes / SYMBOL &&
            lies_at(&text, position * SYMBOL, patterns, bounds[pattern], bounds[pattern + 1])) {
            report(results, room, probe, position);
        }
    }
}
