/* Steps that several kernels take. */

/* How many bytes ahead of its work a kernel asks for memory. */
enum { AHEAD = 4096 };

/*
 * Bytes to turn into as many others. Both buffers have `room` bytes, and what follows the span there is written later.
 * So a short record's last vector may run over into the next record, and only the end of the room needs care.
 */
struct span {
    const uint8_t *in;
    uint8_t *out;
    size_t bytes, room;
};

INLINE struct span span_before(struct span span, size_t at) {
    return (struct span){span.in, span.out, least(at, span.bytes), span.room};
}

INLINE struct span span_after(struct span span, size_t at) {
    return (struct span){span.in + at, span.out + at, span.bytes - at, span.room - at};
}

/* Returns the bytes of the whole symbols before the next aligned vector. */
INLINE size_t until_aligned(const uint8_t *from, bool wide) {
    return -(uintptr_t)from % WIDTH >> wide << wide;
}

/* A prefetch cannot fault, so the address may lie past the buffer. */
INLINE void prefetch(const uint8_t *from, size_t distance) {
    __builtin_prefetch((const void *)((uintptr_t)from + distance));
}

INLINE vec load_within(const uint8_t *from, size_t room) {
    return __builtin_expect(room >= WIDTH, 1) ? load(from) : load_part(from, room);
}

INLINE void store_within(uint8_t *to, vec v, size_t room) {
    if (__builtin_expect(room >= WIDTH, 1)) {
        store(to, v);
    } else {
        store_part(to, v, room);
    }
}

INLINE vec enter(const struct field *field, vec v, bool wide) {
    return change_basis(v, &field->enter, wide);
}

INLINE vec leave(const struct field *field, vec v, bool wide) {
    return change_basis(v, &field->leave, wide);
}

/* Returns the span's input at an offset, in the level's basis. */
INLINE vec read_span(const struct field *field, struct span span, size_t at, bool wide) {
    prefetch(span.in, at + AHEAD);
    return enter(field, load_within(span.in + at, span.room - at), wide);
}

INLINE void write_span(const struct field *field, struct span span, size_t at, vec v, bool wide) {
    prefetch(span.out, at + AHEAD);
    store_within(span.out + at, leave(field, v, wide), span.room - at);
}

/* Returns the phase a vector later. */
INLINE size_t advance(size_t phase, bool wide) {
    phase += (size_t)WIDTH >> wide;
    return phase >= order_of(wide) ? phase - order_of(wide) : phase;
}

/* Returns the running sums of v, and brings the total so far, which is in every place, up to date. */
INLINE vec accumulate(vec v, vec *total, bool wide) {
    vec sums = prefix_sums(v, wide), before = *total;
    *total ^= broadcast_last(sums, wide);
    return sums ^ before;
}

/* Inverts accumulate, given the vector before. */
INLINE vec differences(vec v, vec *before, bool wide) {
    vec shifted = shift_in(v, *before, wide);
    *before = v;
    return v ^ shifted;
}
