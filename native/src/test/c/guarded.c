/* Checks every kernel against its formula, at every level that the CPU has, on buffers that touch a guard page. */
#define _DEFAULT_SOURCE
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../../main/c/algsig.h"

#define CHECK(condition) ((condition) ? (void)0 : fail(#condition, __LINE__))

static const char *const level_names[LEVELS] = {"portable", "avx2", "avx512", "neon"};

/* The case under way. */
static int level, round_number;
static bool wide;
static size_t order;
static const struct field *field;
static unsigned logs[65536], powers[65535];

static void fail(const char *condition, int line) {
    fprintf(stderr, "line %d: %s fails at level %s, %d bits, alpha %u, round %d\n", line, condition, level_names[level],
            8 << wide, powers[1], round_number);
    exit(1);
}

static size_t below(size_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 32) % bound;
}

/* Favours small numbers. */
static size_t skewed(size_t bound) {
    return below(1 + (bound - 1) / ((size_t)1 << below(8)));
}

static struct mapping {
    uint8_t *start;
    size_t bytes;
} mappings[8];
static size_t mapped;

/* Returns memory that ends at a guard page or, now and then, starts at one. It lasts until release. */
static void *guarded(size_t bytes, size_t alignment) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), inner = (bytes + page - 1) / page * page;
    uint8_t *start = mmap(NULL, inner + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    /* qemu-user refuses to protect an empty range. */
    CHECK(start != MAP_FAILED && (inner == 0 || mprotect(start + page, inner, PROT_READ | PROT_WRITE) == 0));
    mappings[mapped++] = (struct mapping){start, inner + 2 * page};
    return start + page + (below(4) == 0 ? 0 : (inner - bytes) / alignment * alignment);
}

static void release(void) {
    while (mapped > 0) {
        mapped--;
        munmap(mappings[mapped].start, mappings[mapped].bytes);
    }
}

static uint8_t *random_symbols(size_t count, size_t values) {
    uint8_t *symbols = guarded(count << wide, 1);
    for (size_t i = 0; i < count << wide; i++) {
        symbols[i] = (uint8_t)below(values);
    }
    return symbols;
}

static unsigned at(const uint8_t *symbols, size_t i) {
    return wide ? symbols[2 * i] | (unsigned)symbols[2 * i + 1] << 8 : symbols[i];
}

static unsigned scaled(unsigned x, size_t exponent) {
    return x == 0 ? 0 : powers[(logs[x] + exponent) % order];
}

static unsigned signature(const uint8_t *plain, size_t first, size_t count, size_t j) {
    unsigned sum = 0;
    for (size_t k = 1; k <= count; k++) {
        sum ^= scaled(at(plain, first + k - 1), j * k);
    }
    return sum;
}

static void check_piece(size_t count) {
    size_t bytes = count << wide, phase = order - 1 - skewed(order);
    unsigned sum = (unsigned)below(order + 1);
    uint8_t *plain = random_symbols(count, 256), *cas = guarded(bytes, 1), *decoded = guarded(bytes, 1);
    struct piece_arguments piece = {(int64_t)bytes, (int64_t)phase, sum};
    algsig_run(ENCODE, field, plain, cas, &piece);
    for (size_t i = 0; i < count; i++) {
        sum ^= scaled(at(plain, i), phase + i + 1);
        CHECK(at(cas, i) == sum);
    }
    algsig_run(DECODE, field, cas, decoded, &piece);
    CHECK(memcmp(plain, decoded, bytes) == 0);
    release();
}

static void check_batch(size_t count) {
    size_t bytes = count << wide, records = 1 + skewed(20), gram = skewed(count < 5000 ? 300 : 10);
    uint8_t *plain = random_symbols(count, 256), *cas = guarded(bytes, 1), *decoded = guarded(bytes, 1);
    struct batch_arguments *batch = guarded(sizeof *batch + 8 * (records + 1), 8);
    batch->gram = (int64_t)gram;
    batch->records = (int64_t)records;
    for (size_t record = 1, end = 0; record <= records; record++) {
        end = record == records ? count : end + skewed(count - end + 1);
        batch->offsets[record] = (int64_t)(end << wide);
    }
    algsig_run(ENCODE_BATCH, field, plain, cas, batch);
    for (size_t record = 0; record < records; record++) {
        size_t first = (size_t)batch->offsets[record] >> wide, end = (size_t)batch->offsets[record + 1] >> wide;
        unsigned sum = 0;
        for (size_t i = first; i < end; i++) {
            sum ^= scaled(at(plain, i), i - first + 1);
            CHECK(at(cas, i) == (gram == 0 || i - first < gram ? sum : signature(plain, i + 1 - gram, gram, 1)));
        }
    }
    algsig_run(DECODE_BATCH, field, cas, decoded, batch);
    CHECK(memcmp(plain, decoded, bytes) == 0);
    release();
}

static void check_grams(size_t count) {
    size_t gram = 1 + below(32), coordinates = 1 + below(8);
    uint8_t *plain = random_symbols(count + gram - 1, 256), *signatures = guarded(count * coordinates << wide, 1);
    struct gram_arguments arguments = {(int64_t)((count + gram - 1) << wide), (int64_t)gram, (int64_t)coordinates};
    algsig_run(SIGN_GRAMS, field, plain, signatures, &arguments);
    for (size_t i = 0; i < count * coordinates; i++) {
        CHECK(at(signatures, i) == signature(plain, i % count, gram, 1 + i / count));
    }
    release();
}

static void check_pages(size_t count, size_t page) {
    size_t coordinates = 1 + below(8), pages = (count + page - 1) / page;
    bool squares = below(2);
    uint8_t *data = random_symbols(count, 256), *signatures = guarded(pages * coordinates << wide, 1);
    struct page_arguments *arguments = guarded(sizeof *arguments + 4 * coordinates, 8);
    *arguments = (struct page_arguments){(int64_t)(count << wide), (int64_t)(page << wide), (int64_t)coordinates};
    for (uint32_t c = 0; c < coordinates; c++) {
        arguments->exponents[c] = squares ? 1u << c : c + 1;
    }
    algsig_run(SIGN_PAGES, field, data, signatures, arguments);
    for (size_t i = 0; i < pages * coordinates; i++) {
        size_t first = i / coordinates * page, j = arguments->exponents[i % coordinates];
        /* A page's exponents count from 0, and an n-gram's from 1. */
        CHECK(scaled(at(signatures, i), j) == signature(data, first, count - first < page ? count - first : page, j));
    }
    release();
}

static void check_scan(size_t count) {
    size_t far = 1 + skewed(80), near = 1 + below(far), phase = below(order), capacity = 1 + skewed(count + 1);
    uint8_t *plain = random_symbols(count, 1 + below(3)), *cas = guarded(count << wide, 1);
    struct piece_arguments piece = {(int64_t)(count << wide), (int64_t)phase, 7};
    algsig_run(ENCODE, field, plain, cas, &piece);
    unsigned near_signature = count > far ? signature(plain, count - far, near, 1) : 0;
    unsigned far_signature = count > far ? signature(plain, count - far, far, 1) : 0;
    struct scan_arguments *scan = guarded(sizeof *scan + 4 * capacity, 8);
    *scan = (struct scan_arguments){piece.bytes,  (int64_t)((phase + 1) % order), (int64_t)near, near_signature,
                                    (int64_t)far, far_signature, (int64_t)capacity};
    size_t found = (size_t)algsig_run(SCAN, field, cas, NULL, scan), expected = 0;
    for (size_t p = 0; p + far < count && expected < capacity; p++) {
        if ((at(cas, p) ^ at(cas, p + near)) == scaled(near_signature, phase + 1 + p) &&
            (at(cas, p) ^ at(cas, p + far)) == scaled(far_signature, phase + 1 + p)) {
            CHECK(expected < found && scan->candidates[expected++] == p);
        }
    }
    CHECK(found == expected);
    release();
}

/* The text has few letters, in both cases, so that every count of probes is used. It ends with a match. */
static void check_find(size_t positions) {
    size_t length = 1 + below(MAX_PATTERN), bytes = positions + length - 1, capacity = 1 + skewed(positions);
    size_t letters = 1 + skewed(26), cases = 1 + below(2);
    uint8_t *text = guarded(bytes, 1), case_bit = below(2) ? 0x20 : 0;
    for (size_t i = 0; i < bytes; i++) {
        text[i] = (uint8_t)('A' + below(letters) + 0x20 * below(cases));
    }
    struct find_arguments *find = guarded(sizeof *find + 4 * capacity, 8);
    *find = (struct find_arguments){.bytes = (int64_t)bytes, .length = (int64_t)length, .capacity = (int64_t)capacity};
    for (size_t i = 0; i < MAX_PATTERN; i++) {
        find->case_bits[i] = case_bit;
        find->pattern[i] = i < length ? text[positions - 1 + i] | case_bit : (uint8_t)below(256);
    }
    for (size_t i = 0; i < PROBES; i++) {
        find->probes[i] = (uint8_t)(length <= PROBES ? i % length : below(length));
    }
    size_t found = (size_t)algsig_run(FIND, field, text, NULL, find), expected = 0;
    for (size_t p = 0; p < positions && expected < capacity; p++) {
        size_t same = 0;
        while (same < length && (text[p + same] | case_bit) == find->pattern[same]) {
            same++;
        }
        if (same == length) {
            CHECK(expected < found && find->starts[expected++] == p);
        }
    }
    CHECK(found == expected);
    release();
}

static void check_base_sets(size_t bytes) {
    struct base_arguments *arguments = guarded(sizeof *arguments, 8);
    arguments->bytes = (int64_t)bytes;
    memset(arguments->sets, 0x10, 256);
    for (const char *code = "ACGNTUY"; *code != 0; code++) {
        arguments->sets[(size_t)*code] = (uint8_t)(1 + below(15));
        arguments->sets[*code | 0x20] = arguments->sets[(size_t)*code] | 0x20;
    }
    uint8_t *letters = random_symbols(bytes, 256), *text = guarded(bytes, 1);
    memcpy(text, letters, bytes);
    algsig_run(TO_BASE_SETS, field, text, NULL, arguments);
    for (size_t i = 0; i < bytes; i++) {
        CHECK(text[i] == arguments->sets[letters[i]]);
    }
    release();
}

static void check_prefilter(size_t positions) {
    size_t capacity = 1 + skewed(positions + 1), expected = 0;
    struct prefilter_arguments *arguments = guarded(sizeof *arguments + 4 * capacity, 8);
    arguments->positions = (int64_t)positions;
    arguments->capacity = (int64_t)capacity;
    for (size_t table = 0; table < 2 * PREFILTER_DEPTH; table++) {
        uint8_t *entries = arguments->tables[table / 2][table % 2];
        for (size_t i = 0; i < 64; i++) {
            entries[i] = i < 16 ? (uint8_t)(below(256) | below(256)) : entries[i % 16];
        }
    }
    uint8_t *text = random_symbols(positions + PREFILTER_DEPTH - 1, 256);
    size_t found = (size_t)algsig_run(PREFILTER, field, text, NULL, arguments);
    for (size_t p = 0; p < positions && expected < capacity; p++) {
        unsigned buckets = 0xFF;
        for (size_t i = 0; i < PREFILTER_DEPTH; i++) {
            buckets &= arguments->tables[i][0][text[p + i] & 15] & arguments->tables[i][1][text[p + i] >> 4];
        }
        CHECK(buckets == 0 || (expected < found && arguments->candidates[expected++] == p));
    }
    CHECK(found == expected);
    release();
}

static size_t cost(const struct approximate_arguments *pattern, size_t i, uint8_t letter) {
    return (letter & pattern->masks[pattern->symbols[i]]) != pattern->values[pattern->symbols[i]];
}

/* The pattern is the end of the text, with some changes. */
static void check_approximate(size_t bytes, bool edits) {
    enum { MAX_LENGTH = 400 };
    size_t length = 1 + skewed(MAX_LENGTH), limit = skewed(length), mark_bytes = (bytes + 63) / 64 * 8;
    uint8_t *text = random_symbols(bytes, 2 + below(6)), *marks = random_symbols(mark_bytes, 256);
    struct approximate_arguments *pattern =
        guarded(sizeof *pattern + length + (edits ? (length + 1) * EDIT_ROW_BYTES : 0), 8);
    *pattern = (struct approximate_arguments){
        .bytes = (int64_t)bytes, .length = (int64_t)length, .max_errors = (int64_t)limit};
    for (size_t symbol = 0; symbol < 256; symbol++) {
        pattern->masks[symbol] = below(4) == 0 ? 0xFE : 0xFF;
        pattern->values[symbol] = (uint8_t)symbol & pattern->masks[symbol];
    }
    size_t column[MAX_LENGTH + 1] = {0};
    for (size_t i = 0; i < length; i++) {
        pattern->symbols[i] = bytes >= length && below(length) >= limit ? text[bytes - length + i] : (uint8_t)below(4);
        column[i + 1] = i + 1;
    }
    bool marked = algsig_run(edits ? MARK_EDITS : MARK_MISMATCHES, field, text, marks, pattern), any = false;
    for (size_t p = 0; p < 8 * mark_bytes; p++) {
        bool fits = p + (edits ? 1 : length) <= bytes;
        size_t distance = 0;
        for (size_t i = 0, diagonal = 0; fits && i < length; i++) {
            if (edits) {
                size_t substituted = diagonal + cost(pattern, i, text[p]);
                diagonal = column[i + 1];
                size_t skipped = 1 + (diagonal < distance ? diagonal : distance);
                distance = column[i + 1] = substituted < skipped ? substituted : skipped;
            } else {
                distance += cost(pattern, i, text[p + i]);
            }
        }
        CHECK((marks[p / 8] >> p % 8 & 1) == (fits && distance <= limit));
        any |= fits && distance <= limit;
    }
    CHECK(marked == any);
    release();
}

/* Buckets that do not ascend have no right answer, but the kernel must stay within its memory. */
static void check_join(size_t count, bool ascending) {
    uint32_t lefts = (uint32_t)(below(2) ? skewed(count + 1) : count - skewed(count + 1));
    uint32_t rights = (uint32_t)count - lefts, room = lefts < rights ? lefts : rights;
    uint32_t *positions = guarded(4 * count, 4), distance = (uint32_t)skewed(ascending ? 100 : 2);
    uint32_t factor = ascending ? (uint32_t)below(order + 1) : 0;
    uint32_t origin = below(2) ? 0 : UINT32_MAX - 3 * (uint32_t)count;
    uint8_t *symbols = guarded(count, 1);
    for (size_t i = 0; i < count; i++) {
        positions[i] = (i == 0 || i == lefts || !ascending ? origin : positions[i - 1]) + 1 + (uint32_t)below(3);
        symbols[i] = (uint8_t)(i < lefts ? scaled(factor, positions[i]) : below(4) / 3);
    }
    struct join_arguments *batch = guarded(sizeof *batch + sizeof(struct join_row) + 4 * room, 8);
    batch->joins = 1;
    batch->rows[0] = (struct join_row){0, lefts, lefts, rights, distance, factor, 0};
    algsig_run(JOIN, field, positions, symbols, batch);
    const uint32_t *survivors = (void *)(batch->rows + 1);
    size_t found = batch->rows[0].survivors, expected = 0;
    for (size_t i = 0; i < lefts && ascending; i++) {
        for (size_t j = lefts; j < count; j++) {
            if ((uint64_t)positions[i] + distance == positions[j] && symbols[j] == 0) {
                CHECK(expected < found && survivors[expected++] == positions[i]);
            }
        }
    }
    CHECK(ascending ? found == expected : found <= room);
    release();
}

static void fill_logs(unsigned alpha) {
    unsigned x = 1;
    for (unsigned exponent = 0; exponent < order; exponent++) {
        powers[exponent] = x;
        logs[x] = exponent;
        unsigned product = 0;
        for (unsigned rest = alpha; rest != 0; rest >>= 1) {
            product ^= (rest & 1) * x;
            x = x << 1 ^ (x > order / 2 ? (wide ? 0x1100Bu : 0x11Du) : 0);
        }
        x = product;
    }
}

static void check_field(int bits, int alpha) {
    wide = bits == 16;
    order = wide ? 65535 : 255;
    fill_logs((unsigned)alpha);
    struct field *tables = aligned_alloc(64, (size_t)algsig_field_bytes(bits));
    algsig_prepare(tables, level, bits, alpha);
    field = tables;
    for (round_number = 0; round_number < 300; round_number++) {
        size_t count = round_number < 200 ? (size_t)round_number : skewed(6000);
        check_piece(count);
        check_batch(count);
        check_grams(count + 1);
        check_pages(count, 1 + skewed(order - 1));
        check_scan(count);
        check_find(count + 1);
        check_find(1 + skewed(40000));
        check_join(count % 1500, true);
        check_join(count, false);
        if (!wide) {
            check_base_sets(count);
            check_prefilter(count / 64 * 64);
            check_approximate(count, false);
            check_approximate(count, true);
        }
    }
    /* Every way for a text to end just after a block of the scan. */
    for (size_t extra = 0; extra < 140; extra += 1u << wide, round_number++) {
        check_scan((4 * 255 * 64 + extra) >> wide);
    }
    /* Every way for a piece to end about a sheet of the AVX2 level. */
    for (size_t count = 32 * 255 - 1; count < 32 * 255 + 3; count++) {
        check_piece(count);
        check_piece(count + 32 * 255);
    }
    /* Past the period of alpha, and large enough to be streamed. */
    check_scan(300000);
    check_batch(300000);
    check_pages(150000, order - 1);
    if (alpha == 2) {
        check_piece(((8u << 20) >> wide) + 1 + below(15));
    }
    free(tables);
}

/* An argument names the only level to check, which the CPU must then have. */
int main(int count, char **arguments) {
    bool checked = false;
    for (level = 0; level < LEVELS; level++) {
        if (count > 1 && strcmp(arguments[1], level_names[level]) != 0) {
            continue;
        }
        if (algsig_supports(level)) {
            check_field(8, 2);
            check_field(8, 128);
            check_field(16, 2);
            check_field(16, 0x100);
            checked = true;
        }
        printf("native %s: %s\n", level_names[level], algsig_supports(level) ? "passed" : "not on this CPU");
    }
    return checked ? 0 : 1;
}
