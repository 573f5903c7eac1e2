/* Bucket joins. Entries count from the start of their bucket. */

/* From this ratio of sizes on, searching the larger bucket beats reading it. */
enum { WORDS = WIDTH / 4, GALLOP_RATIO = 8 * WORDS };

struct bucket {
    const uint8_t *positions, *symbols;
    size_t count, next;
};

struct joining {
    struct bucket left, right;
    uint64_t distance;
    const uint8_t *expected;
    uint32_t *survivors;
    size_t found, room;
};

INLINE uint64_t position_of(const struct bucket *bucket, size_t entry) {
    uint32_t position;
    memcpy(&position, bucket->positions + 4 * entry, 4);
    return position;
}

/* Keeps a pair of entries if they join. The room can run out only if a damaged bucket does not ascend. */
INLINE void offer(struct joining *pair, size_t i, size_t j, bool wide) {
    uint64_t p = position_of(&pair->left, i);
    if (p + pair->distance == position_of(&pair->right, j) && pair->found < pair->room &&
        (pair->left.symbols[i] ^ pair->right.symbols[j]) == pair->expected[p % order_of(wide) << wide]) {
        pair->survivors[pair->found++] = (uint32_t)p;
    }
}

/* Compares a vector of each bucket, all with all, and moves on in the one that ends first. */
INLINE void merge_vectors(struct joining *pair, bool wide) {
    struct bucket *left = &pair->left, *right = &pair->right;
    while (left->next + WORDS <= left->count && right->next + WORDS <= right->count) {
        size_t i = left->next, j = right->next;
        const uint8_t *rights = right->positions + 4 * j;
        /* This sum may wrap round, which offer sees. */
        vec wanted = add_to_words(load(left->positions + 4 * i), (uint32_t)pair->distance);
        for (unsigned hits = words_among(wanted, rights, WORDS); hits != 0; hits &= hits - 1) {
            size_t hit = i + (size_t)__builtin_ctz(hits);
            uint32_t partner = (uint32_t)(position_of(left, hit) + pair->distance);
            unsigned places = words_among(load(rights), (const uint8_t *)&partner, 1) | 1u << (WORDS - 1);
            offer(pair, hit, j + (size_t)__builtin_ctz(places), wide);
        }
        uint64_t left_end = position_of(left, i + WORDS - 1) + pair->distance;
        uint64_t right_end = position_of(right, j + WORDS - 1);
        left->next += (size_t)(left_end <= right_end) * WORDS;
        right->next += (size_t)(right_end <= left_end) * WORDS;
    }
}

/* Moves past the next entry, which is below the target, to the first that is not. */
INLINE void gallop(struct bucket *bucket, uint64_t target) {
    size_t below = bucket->next, step = 1;
    for (; below + step < bucket->count && position_of(bucket, below + step) < target; step *= 2) {
        below += step;
    }
    size_t above = least(below + step, bucket->count);
    while (above - below > 1) {
        size_t middle = (below + above) / 2;
        bool low = position_of(bucket, middle) < target;
        below = low ? middle : below;
        above = low ? above : middle;
    }
    bucket->next = above;
}

INLINE void merge_entries(struct joining *pair, bool galloping, bool wide) {
    struct bucket *left = &pair->left, *right = &pair->right;
    while (left->next < left->count && right->next < right->count) {
        uint64_t wanted = position_of(left, left->next) + pair->distance, q = position_of(right, right->next);
        if (wanted == q) {
            offer(pair, left->next++, right->next++, wide);
        } else if (!galloping) {
            left->next += wanted < q;
            right->next += q < wanted;
        } else if (wanted < q) {
            gallop(left, q - pair->distance);
        } else {
            gallop(right, wanted);
        }
    }
}

INLINE bool is_lopsided(const struct joining *pair, size_t ratio) {
    size_t left = pair->left.count - pair->left.next, right = pair->right.count - pair->right.next;
    return left > ratio * right || right > ratio * left;
}

INLINE int64_t join(const struct field *field, const uint8_t *positions, const uint8_t *symbols,
                    struct join_arguments *batch, bool wide) {
    uint32_t *survivors = (void *)(batch->rows + batch->joins);
    for (struct join_row *row = batch->rows; row < batch->rows + batch->joins; row++) {
        struct joining pair = {
            .left = {positions + 4 * (size_t)row->left_start, symbols + row->left_start, row->left_count, 0},
            .right = {positions + 4 * (size_t)row->right_start, symbols + row->right_start, row->right_count, 0},
            .distance = row->distance,
            .expected = multiples(field, row->signature, 0, wide),
            .survivors = survivors,
            .room = least(row->left_count, row->right_count),
        };
        if (!is_lopsided(&pair, GALLOP_RATIO)) {
            merge_vectors(&pair, wide);
        }
        merge_entries(&pair, is_lopsided(&pair, 16), wide);
        row->survivors = (uint32_t)pair.found;
        survivors += pair.found;
    }
    return 0;
}
