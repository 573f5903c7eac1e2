/*
 * The search in plain text. A block is sieved with the pattern's two rarest bytes, which leaves a few suspect lines of
 * 64 positions. Those get all the probes, and what passes is compared with the whole pattern. If a block has too many
 * suspects, as in DNA, it and the blocks after it are sieved with two more probes.
 */

/* One core reads memory faster from several pages at once, so a block is sieved as strips, side by side. */
enum { LINE = 64, STRIPS = 4, STRIP_LINES = 64, FIND_BLOCK = STRIPS * STRIP_LINES * LINE };

/* Two more probes on every line cost as much as following up one line in this many. */
enum { LINES_PER_SUSPECT = 16 };

struct search {
    const uint8_t *text;
    struct find_arguments *arguments;
    size_t bytes, length, found, capacity;
    struct {
        size_t offset;
        vec byte, case_bit;
    } probes[PROBES];
};

INLINE uint64_t low_bits(size_t count) {
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

/* Returns a zero for each position of a vector that passes the first `probes` probes. Only `room` positions exist. */
INLINE vec probe_bytes(const struct search *search, size_t at, size_t room, size_t probes) {
    vec wrong = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < probes; i++) {
        vec seen = load_within(search->text + at + search->probes[i].offset, room);
        wrong |= (seen | search->probes[i].case_bit) ^ search->probes[i].byte;
    }
    return wrong;
}

INLINE bool matches(const struct search *search, size_t start) {
    for (size_t i = 0; i < search->length; i += WIDTH) {
        vec seen = load_within(search->text + start + i, search->bytes - start - i);
        vec wrong = (seen | load(search->arguments->case_bits + i)) ^ load(search->arguments->pattern + i);
        if ((~zero_symbols(wrong, false) & low_bits(least(search->length - i, WIDTH))) != 0) {
            return false;
        }
    }
    return true;
}

/* Tries every position from one offset to another, until the starts are full. */
static void try_positions(struct search *search, size_t from, size_t to) {
    size_t found = search->found;
    for (size_t at = from; at < to && found < search->capacity; at += WIDTH) {
        uint64_t passed = zero_symbols(probe_bytes(search, at, to - at, PROBES), false) & low_bits(to - at);
        for (; passed != 0 && found < search->capacity; passed &= passed - 1) {
            size_t start = at + (size_t)__builtin_ctzll(passed);
            /* Every byte of a short pattern is a probe. */
            if (search->length <= PROBES || matches(search, start)) {
                search->arguments->starts[found++] = (uint32_t)start;
            }
        }
    }
    search->found = found;
}

/* Sets a bit for each suspect line of each strip, and returns their number. It has no branch to mispredict. */
INLINE size_t sieve_lines(const struct search *search, size_t start, size_t lines, size_t probes,
                          uint64_t suspects[STRIPS]) {
    uint64_t marks[STRIPS] = {0};
    for (size_t line = 0; line < lines; line++) {
#pragma GCC unroll 4
        for (size_t strip = 0; strip < STRIPS; strip++) {
            size_t at = start + (strip * lines + line) * LINE;
            prefetch(search->text + at, FIND_BLOCK);
            uint64_t passed = 0;
#pragma GCC unroll 4
            for (size_t i = 0; i < LINE; i += WIDTH) {
                passed |= any_zero(probe_bytes(search, at + i, WIDTH, probes), false);
            }
            marks[strip] |= (uint64_t)(passed != 0) << line;
        }
    }
    size_t count = 0;
    for (size_t strip = 0; strip < STRIPS; strip++) {
        suspects[strip] = marks[strip];
        count += (size_t)__builtin_popcountll(marks[strip]);
    }
    return count;
}

/* Searches a block whose strips have `lines` lines, and returns the number of probes that it took. */
INLINE size_t find_in_block(struct search *search, size_t start, size_t lines, size_t probes) {
    uint64_t suspects[STRIPS];
    for (;; probes += 2) {
        /* Each count of probes gets a loop of its own, which keeps them in registers. */
        size_t count = probes == 2   ? sieve_lines(search, start, lines, 2, suspects)
                       : probes == 4 ? sieve_lines(search, start, lines, 4, suspects)
                                     : sieve_lines(search, start, lines, PROBES, suspects);
        if (count * LINES_PER_SUSPECT <= STRIPS * lines || probes >= least(search->length, PROBES)) {
            break;
        }
    }
    for (size_t strip = 0; strip < STRIPS; strip++) {
        for (uint64_t left = suspects[strip]; left != 0; left &= left - 1) {
            size_t at = start + (strip * lines + (size_t)__builtin_ctzll(left)) * LINE;
            try_positions(search, at, at + LINE);
        }
    }
    return probes;
}

INLINE int64_t find(const uint8_t *text, struct find_arguments *arguments) {
    struct search search = {
        .text = text,
        .arguments = arguments,
        .bytes = (size_t)arguments->bytes,
        .length = (size_t)arguments->length,
        .capacity = (size_t)arguments->capacity,
    };
    for (size_t i = 0; i < PROBES; i++) {
        size_t offset = arguments->probes[i];
        search.probes[i].offset = offset;
        search.probes[i].byte = broadcast(arguments->pattern[offset], false);
        search.probes[i].case_bit = broadcast(arguments->case_bits[offset], false);
    }
    size_t end = search.bytes - search.length + 1;
    size_t at = least(until_aligned(text + search.probes[0].offset, false), end);
    try_positions(&search, 0, at);
    for (size_t probes = 2; end - at >= STRIPS * LINE && search.found < search.capacity;) {
        size_t lines = least((end - at) / (STRIPS * LINE), STRIP_LINES);
        probes = find_in_block(&search, at, lines, probes);
        at += STRIPS * lines * LINE;
    }
    try_positions(&search, at, end);
    return (int64_t)search.found;
}
