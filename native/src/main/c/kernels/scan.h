/* The scan. A probe passes at p if c[p+distance] + c[p] is the signature times alpha^(phase+p): a slice of a table. */

/*
 * One core reads memory faster from several places at once, so a block is sieved as stripes, side by side. A stripe
 * is a whole number of cache lines and of periods of GF(2^8), where all stripes then expect the same values.
 */
enum { STRIPES = 4, STRIPE = 255 * 64, SCAN_BLOCK = STRIPES * STRIPE, STRIPE_AHEAD = 4096 };

/* Candidates are dense if they have come more often than once in so many bytes. */
enum { DENSE_BYTES = 2048 };

/* Offsets and distances are in bytes. Entry 0 of each sequence of expected values is for the text's start. */
struct probing {
    const uint8_t *cas, *near_expected, *far_expected;
    size_t bytes, near, far;
    uint32_t *candidates;
    size_t found, capacity;
};

/* Tries every position from one offset to another, until the candidates are full. */
INLINE void probe(struct probing *text, size_t from, size_t to, bool wide) {
    size_t phase = (from >> wide) % order_of(wide);
    for (size_t at = from; at < to && text->found < text->capacity; at += WIDTH, phase = advance(phase, wide)) {
        const uint8_t *here = text->cas + at;
        size_t room = text->bytes - text->far - at;
        vec before = load_within(here, room);
        vec near = before ^ load_within(here + text->near, room) ^ load(text->near_expected + (phase << wide));
        vec far = before ^ load_within(here + text->far, room) ^ load(text->far_expected + (phase << wide));
        for (uint64_t passed = zero_symbols(near | far, wide); passed != 0; passed &= passed - 1) {
            size_t position = (at >> wide) + (size_t)__builtin_ctzll(passed);
            if (position << wide >= to || text->found == text->capacity) {
                return;
            }
            text->candidates[text->found++] = (uint32_t)position;
        }
    }
}

/* Vectors that may hold a candidate, by their offsets in a stripe. */
struct suspects {
    uint16_t offsets[STRIPES][STRIPE / WIDTH];
    size_t counts[STRIPES];
};

/* Where candidates are dense, a branch on whether a step has any is a coin toss, so every step is noted. */
INLINE void sieve(const struct probing *text, size_t start, struct suspects *suspects, bool dense, bool wide) {
    window near_window = window_at(text->near), far_window = window_at(text->far);
    size_t phases[STRIPES];
    for (size_t stripe = 0; stripe < STRIPES; stripe++) {
        phases[stripe] = ((start + stripe * STRIPE) >> wide) % order_of(wide);
        suspects->counts[stripe] = 0;
    }
    for (size_t at = 0; at < STRIPE; at += WIDTH) {
        uint64_t passed[STRIPES], any = 0;
        /* Near its end, a stripe looks ahead to its place in the next block. */
        size_t ahead = at + STRIPE_AHEAD < STRIPE ? STRIPE_AHEAD : STRIPE_AHEAD + SCAN_BLOCK - STRIPE;
#pragma GCC unroll 8
        for (size_t stripe = 0; stripe < STRIPES; stripe++) {
            const uint8_t *here = text->cas + start + stripe * STRIPE + at;
            prefetch(here, ahead);
            size_t phase = phases[wide ? stripe : 0];
            vec wrong = load(here) ^ load_window(here, far_window) ^ load(text->far_expected + (phase << wide));
            /* One wide probe is as strict as two narrow ones. */
            if (!wide) {
                wrong |= load(here) ^ load_window(here, near_window) ^ load(text->near_expected + phase);
            }
            any |= passed[stripe] = any_zero(wrong, wide);
        }
#pragma GCC unroll 8
        for (size_t stripe = 0; stripe < STRIPES; stripe++) {
            phases[stripe] = advance(phases[stripe], wide);
        }
        if (dense || __builtin_expect(any != 0, 0)) {
#pragma GCC unroll 8
            for (size_t stripe = 0; stripe < STRIPES; stripe++) {
                suspects->offsets[stripe][suspects->counts[stripe]] = (uint16_t)at;
                suspects->counts[stripe] += passed[stripe] != 0;
            }
        }
    }
}

INLINE void scan_block(struct probing *text, size_t start, bool wide) {
    struct suspects suspects;
    if (text->found * DENSE_BYTES > start) {
        sieve(text, start, &suspects, true, wide);
    } else {
        sieve(text, start, &suspects, false, wide);
    }
    for (size_t stripe = 0; stripe < STRIPES; stripe++) {
        for (size_t i = 0; i < suspects.counts[stripe]; i++) {
            size_t at = start + stripe * STRIPE + suspects.offsets[stripe][i];
            probe(text, at, at + WIDTH, wide);
        }
    }
}

INLINE int64_t scan(const struct field *field, const uint8_t *cas, const uint8_t *unused,
                    struct scan_arguments *arguments, bool wide) {
    (void)unused;
    struct probing text = {
        .cas = cas,
        .near_expected = multiples(field, (size_t)arguments->near_signature, (size_t)arguments->phase, wide),
        .far_expected = multiples(field, (size_t)arguments->far_signature, (size_t)arguments->phase, wide),
        .bytes = (size_t)arguments->bytes,
        .near = (size_t)arguments->near << wide,
        .far = (size_t)arguments->far << wide,
        .candidates = arguments->candidates,
        .capacity = (size_t)arguments->capacity,
    };
    if (text.bytes <= text.far) {
        return 0;
    }
    size_t end = text.bytes - text.far;
    size_t at = least(until_aligned(cas, wide), end);
    probe(&text, 0, at, wide);
    /* A window of the widest level reaches one cache line on. */
    for (; text.far <= 64 && at + SCAN_BLOCK + 64 <= text.bytes && text.found < text.capacity; at += SCAN_BLOCK) {
        scan_block(&text, at, wide);
    }
    probe(&text, at, end, wide);
    return (int64_t)text.found;
}
