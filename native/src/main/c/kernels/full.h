/* The full CAS: c[i] = c[i-1] + r[i] * alpha^(phase+i+1). */

/* An output this large would not stay in the cache, so it is not worth reading each line in order to overwrite it. */
enum { STREAMED_BYTES = 8 << 20 };

/*
 * A vector's steps wait on each other, so a long piece takes each step for a group of vectors before the next.
 * Only the widest level has the registers for eight.
 */
enum { GROUP = WIDTH == 64 ? 8 : 4, GROUPED_BYTES = 8 * GROUP * WIDTH };

enum direction { ENCODING, DECODING };

/* All but the first need a whole number of groups, and the last needs an aligned output too. */
enum pace { SINGLY, GROUPED, STREAMED };

INLINE void transcode(const struct field *field, enum direction direction, enum pace pace, struct span span,
                      size_t phase, unsigned carry, bool wide) {
    size_t count = pace == SINGLY ? 1 : GROUP;
    vec before = carry == 0 ? (vec){0} : enter(field, broadcast(carry, wide), wide);
    phase++;
    for (size_t at = 0; at < span.bytes; at += count * WIDTH) {
        if (pace != SINGLY) {
            /* This lets the compiler drop the tests for the end of the room. */
            span.room = at + GROUP * WIDTH;
        }
        vec v[GROUP];
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++) {
            v[i] = read_span(field, span, at + i * WIDTH, wide);
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++, phase = advance(phase, wide)) {
            v[i] = direction == ENCODING ? scale(v[i], &field->up, phase, wide)
                                         : scale(differences(v[i], &before, wide), &field->down, phase, wide);
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++) {
            v[i] = direction == ENCODING ? accumulate(v[i], &before, wide) : v[i];
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++) {
            if (pace == STREAMED) {
                stream(span.out + at + i * WIDTH, leave(field, v[i], wide));
            } else {
                write_span(field, span, at + i * WIDTH, v[i], wide);
            }
        }
    }
}

/* A long piece has three parts: up to where the output is aligned, whole groups, and the rest. */
INLINE void transcode_piece(const struct field *field, enum direction direction, const uint8_t *in, uint8_t *out,
                            const struct piece_arguments *piece, bool wide) {
#ifdef LEVEL_HAS_SHEETS
    /* A sheet is a whole number of periods, so the phase stays as it is. */
    struct piece_arguments rest = *piece;
    for (piece = &rest; !wide && rest.bytes > SHEET; in += SHEET, out += SHEET, rest.bytes -= SHEET) {
        (direction == ENCODING ? encode_sheet : decode_sheet)(field, in, out, (size_t)rest.phase, (uint8_t)rest.carry);
        rest.carry = (direction == ENCODING ? out : in)[SHEET - 1];
    }
#endif
    size_t bytes = (size_t)piece->bytes, head = bytes < GROUPED_BYTES ? bytes : until_aligned(out, wide);
    size_t ends[] = {head, bytes - (bytes - head) % (GROUP * WIDTH), bytes};
    for (size_t part = 0, at = 0; at < bytes; at = ends[part++]) {
        struct span span = {in + at, out + at, ends[part] - at, ends[part] - at};
        size_t phase = ((size_t)piece->phase + (at >> wide)) % order_of(wide);
        const uint8_t *cas = direction == ENCODING ? span.out : span.in;
        unsigned carry = at == 0 ? (unsigned)piece->carry : symbol_at(cas - (1 << wide), wide);
        if (part != 1) {
            transcode(field, direction, SINGLY, span, phase, carry, wide);
        } else if (bytes < STREAMED_BYTES || (uintptr_t)span.out % WIDTH != 0) {
            transcode(field, direction, GROUPED, span, phase, carry, wide);
        } else {
            transcode(field, direction, STREAMED, span, phase, carry, wide);
            end_streaming();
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
