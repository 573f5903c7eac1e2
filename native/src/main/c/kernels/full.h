/* The full CAS: c[i] = c[i-1] + r[i] * alpha^(phase+i+1). */

/* An output this large would not stay in the cache, so it is not worth reading each line in order to overwrite it. */
enum { STREAMED_BYTES = 8 << 20 };

enum direction { ENCODING, DECODING };

/* A streamed span's output is aligned, and a whole number of vectors. */
INLINE void transcode(const struct field *field, enum direction direction, struct span span, size_t phase,
                      unsigned carry, bool streamed, bool wide) {
    vec before = carry == 0 ? (vec){0} : enter(field, broadcast(carry, wide), wide);
    phase++;
    for (size_t at = 0; at < span.bytes; at += WIDTH, phase = advance(phase, wide)) {
        vec v = read_span(field, span, at, wide);
        v = direction == ENCODING ? accumulate(scale(v, &field->up, phase, wide), &before, wide)
                                  : scale(differences(v, &before, wide), &field->down, phase, wide);
        if (streamed) {
            stream(span.out + at, leave(field, v, wide));
        } else {
            write_span(field, span, at, v, wide);
        }
    }
}

INLINE void transcode_piece(const struct field *field, enum direction direction, const uint8_t *in, uint8_t *out,
                            const struct piece_arguments *piece, bool wide) {
    size_t bytes = (size_t)piece->bytes, phase = (size_t)piece->phase;
    unsigned carry = (unsigned)piece->carry;
    size_t head = -(uintptr_t)out % WIDTH;
    bool streams = bytes >= STREAMED_BYTES && head % (1u << wide) == 0;
    /* Only the second of these three parts is streamed. */
    size_t ends[] = {streams ? head : bytes, streams ? bytes - (bytes - head) % WIDTH : bytes, bytes};
    for (size_t part = 0, at = 0; at < bytes; at = ends[part++]) {
        struct span span = {in + at, out + at, ends[part] - at, ends[part] - at};
        size_t part_phase = (phase + (at >> wide)) % order_of(wide);
        if (at > 0) {
            carry = symbol_at((direction == ENCODING ? span.out : span.in) - (1 << wide), wide);
        }
        if (part == 1) {
            transcode(field, direction, span, part_phase, carry, true, wide);
            end_streaming();
        } else {
            transcode(field, direction, span, part_phase, carry, false, wide);
        }
    }
}

INLINE int64_t encode(const struct field *field, const uint8_t *plain, uint8_t *cas, const void *piece, bool wide) {
    transcode_piece(field, ENCODING, plain, cas, piece, wide);
    return 0;
}

INLINE int64_t decode(const struct field *field, const uint8_t *cas, uint8_t *plain, const void *piece, bool wide) {
    transcode_piece(field, DECODING, cas, plain, piece, wide);
    return 0;
}
