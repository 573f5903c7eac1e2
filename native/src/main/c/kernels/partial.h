/*
 * The partial CAS of size n, after the first n symbols of a record, which are as in the full CAS. With i from 1,
 *
 *     alpha^k * e[i] = alpha^(k-1) * e[i-1] + alpha^k * (r[i-n] + alpha^n * r[i]),  where k = i - n.
 */

INLINE void encode_partial(const struct field *field, struct span record, size_t gram_bytes,
                           const struct factor *alpha_to_n, bool wide) {
    struct span rest = span_after(record, gram_bytes);
    vec total = enter(field, broadcast(symbol_at(rest.out - (1 << wide), wide), wide), wide);
    for (size_t at = 0, k = 1; at < rest.bytes; at += WIDTH, k = advance(k, wide)) {
        vec change = read_span(field, record, at, wide) ^ times(read_span(field, rest, at, wide), alpha_to_n, wide);
        vec sums = accumulate(scale(change, &field->up, k, wide), &total, wide);
        write_span(field, rest, at, scale(sums, &field->down, k, wide), wide);
    }
}

/* Decodes when r[i-n] lies at least a vector back, and so is in the output already. */
INLINE void decode_long_grams(const struct field *field, struct span record, size_t gram_bytes,
                              const struct factor *over_alpha, const struct factor *over_alpha_to_n, bool wide) {
    struct span rest = span_after(record, gram_bytes);
    vec before = enter(field, broadcast(symbol_at(rest.in - (1 << wide), wide), wide), wide);
    for (size_t at = 0; at < rest.bytes; at += WIDTH) {
        vec v = read_span(field, rest, at, wide);
        vec kept = times(shift_in(v, before, wide), over_alpha, wide) ^ enter(field, load(record.out + at), wide);
        write_span(field, rest, at, times(v ^ kept, over_alpha_to_n, wide), wide);
        before = v;
    }
}

/* The permutations for running sums of every n-th symbol, where n symbols are less than a vector. */
struct stride {
    size_t bytes, doublings;
    struct permutation later[6], repeat_first, repeat_last;
};

INLINE void plan_stride(struct stride *stride, size_t bytes) {
    int8_t sources[WIDTH], last_sources[WIDTH];
    stride->bytes = bytes;
    stride->doublings = 0;
    for (size_t distance = bytes; distance < WIDTH; distance *= 2) {
        for (int i = 0; i < WIDTH; i++) {
            sources[i] = (int8_t)(i - (int)distance);
        }
        stride->later[stride->doublings++] = permutation_of(sources);
    }
    for (size_t i = 0, place = 0; i < WIDTH; i++, place = place + 1 == bytes ? 0 : place + 1) {
        sources[i] = (int8_t)place;
        last_sources[i] = (int8_t)(WIDTH - bytes + place);
    }
    stride->repeat_first = permutation_of(sources);
    stride->repeat_last = permutation_of(last_sources);
}

/* s[i] = alpha^i * r[i] is s[i-n] plus the difference of alpha^k * e[i], and for i up to n, that of e[i]. */
INLINE void decode_short_grams(const struct field *field, struct span record, const struct stride *stride, bool wide) {
    struct span rest = span_after(record, stride->bytes);
    vec before = {0};
    vec carried = permute(differences(read_span(field, record, 0, wide), &before, wide), &stride->repeat_first);
    before = enter(field, broadcast(symbol_at(rest.in - (1 << wide), wide), wide), wide);
    size_t k = 1, i = (stride->bytes >> wide) + 1;
    for (size_t at = 0; at < rest.bytes; at += WIDTH, k = advance(k, wide), i = advance(i, wide)) {
        vec s = differences(scale(read_span(field, rest, at, wide), &field->up, k, wide), &before, wide);
        for (size_t step = 0; step < stride->doublings; step++) {
            s ^= permute(s, &stride->later[step]);
        }
        s ^= carried;
        carried = permute(s, &stride->repeat_last);
        write_span(field, rest, at, scale(s, &field->down, i, wide), wide);
    }
}
