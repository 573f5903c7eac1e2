/* Batches of records, each a full or partial CAS of its own. */

INLINE struct span record_of(const struct batch_arguments *batch, int64_t index, const uint8_t *in, uint8_t *out) {
    int64_t start = batch->offsets[index];
    return (struct span){in + start, out + start, (size_t)(batch->offsets[index + 1] - start),
                         (size_t)(batch->offsets[batch->records] - start)};
}

INLINE void transcode_records(const struct field *field, enum direction direction, const uint8_t *in, uint8_t *out,
                              const struct batch_arguments *batch, bool wide) {
    for (int64_t index = 0; index < batch->records; index++) {
        transcode(field, direction, SINGLY, record_of(batch, index, in, out), 0, 0, wide);
    }
}

INLINE int64_t encode_batch(const struct field *field, const uint8_t *plain, uint8_t *cas,
                            const struct batch_arguments *batch, bool wide) {
    size_t gram = (size_t)batch->gram, gram_bytes = gram << wide;
    if (gram == 0) {
        transcode_records(field, ENCODING, plain, cas, batch, wide);
        return 0;
    }
    struct factor alpha_to_n = factor_of(&field->up, gram % order_of(wide), wide);
    for (int64_t index = 0; index < batch->records; index++) {
        struct span record = record_of(batch, index, plain, cas);
        transcode(field, ENCODING, SINGLY, span_before(record, gram_bytes), 0, 0, wide);
        if (record.bytes > gram_bytes) {
            encode_partial(field, record, gram_bytes, &alpha_to_n, wide);
        }
    }
    return 0;
}

INLINE int64_t decode_batch(const struct field *field, const uint8_t *cas, uint8_t *plain,
                            const struct batch_arguments *batch, bool wide) {
    size_t gram = (size_t)batch->gram, gram_bytes = gram << wide;
    if (gram == 0) {
        transcode_records(field, DECODING, cas, plain, batch, wide);
        return 0;
    }
    struct factor over_alpha = factor_of(&field->down, 1, wide);
    struct factor over_alpha_to_n = factor_of(&field->down, gram % order_of(wide), wide);
    struct stride stride;
    plan_stride(&stride, least(gram_bytes, WIDTH));
    for (int64_t index = 0; index < batch->records; index++) {
        struct span record = record_of(batch, index, cas, plain);
        transcode(field, DECODING, SINGLY, span_before(record, gram_bytes), 0, 0, wide);
        if (record.bytes > gram_bytes && gram_bytes < WIDTH) {
            decode_short_grams(field, record, &stride, wide);
        } else if (record.bytes > gram_bytes) {
            decode_long_grams(field, record, gram_bytes, &over_alpha, &over_alpha_to_n, wide);
        }
    }
    return 0;
}
