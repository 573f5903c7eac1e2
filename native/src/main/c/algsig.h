/*
 * What the library exports. dev.algsig.kernel.Kernels defines each kernel's answer.
 *
 * Nothing here checks its arguments, allocates or keeps state: the caller has checked every bound, and owns all memory.
 */
#ifndef ALGSIG_H
#define ALGSIG_H

#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

/* Changes whenever this file does, together with KernelLibrary.VERSION. */
enum { ALGSIG_VERSION = 6 };

/* In the order of Level.java. */
enum level { PORTABLE, AVX2, AVX512, NEON, LEVELS };

/* In the order of Kernel.java. */
enum kernel {
    ENCODE,
    DECODE,
    ENCODE_BATCH,
    DECODE_BATCH,
    SIGN_GRAMS,
    SCAN,
    JOIN,
    SIGN_PAGES,
    FIND,
    TO_BASE_SETS,
    MARK_MISMATCHES,
    MARK_EDITS,
    PREFILTER,
    KERNELS
};

/* ENCODE and DECODE, from the first buffer to the second. */
struct piece_arguments {
    int64_t bytes, phase, carry;
};

/* ENCODE_BATCH and DECODE_BATCH, from the first buffer to the second. The offsets need not start at 0. */
struct batch_arguments {
    int64_t gram, records;
    int64_t offsets[];
};

/* SIGN_GRAMS, from the first buffer to the second. */
struct gram_arguments {
    int64_t bytes, gram, coordinates;
};

/* SCAN, of the first buffer. It returns the number of candidates, and the capacity is at least 1. */
struct scan_arguments {
    int64_t bytes, phase, near, near_signature, far, far_signature, capacity;
    uint32_t candidates[];
};

/* A row of JoinBatch. The kernel replaces its last column by the number of survivors. */
struct join_row {
    uint32_t left_start, left_count, right_start, right_count, distance, signature, survivors;
};

/* JOIN, of positions in the first buffer and symbols in the second. The survivors follow the rows, without gaps. */
struct join_arguments {
    int64_t joins;
    struct join_row rows[];
};

/* SIGN_PAGES, from the first buffer to the second. There are at most 8 coordinates, with exponents up to 128. */
struct page_arguments {
    int64_t bytes, page_bytes, coordinates;
    uint32_t exponents[];
};

enum { MAX_PATTERN = 64, PROBES = 6 };

/*
 * FIND, in the first buffer, of a PlainPattern. It returns the number of starts. The capacity is at least 1, and the
 * text is at least as long as the pattern. What follows the pattern in its two arrays is ignored.
 */
struct find_arguments {
    int64_t bytes, length, capacity;
    uint8_t probes[8], pattern[MAX_PATTERN], case_bits[MAX_PATTERN];
    uint32_t starts[];
};

enum { PREFILTER_DEPTH = 4 };

/*
 * PREFILTER, of the first buffer, as in Prefilter.java. It returns the number of candidates. The positions are a multiple
 * of 64, and the capacity is at least 1.
 */
struct prefilter_arguments {
    int64_t positions, capacity;
    uint8_t tables[PREFILTER_DEPTH][2][64];
    uint32_t candidates[];
};

/* TO_BASE_SETS, of the first buffer in place. The sets are those of BaseSets, for each byte. */
struct base_arguments {
    int64_t bytes;
    uint8_t sets[256];
};

enum { EDIT_ROW_BYTES = 256 };

/*
 * MARK_MISMATCHES and MARK_EDITS, of an ApproximatePattern in the first buffer, with the marks in the second. They
 * return 1 if they marked anything. For edits, length + 1 times EDIT_ROW_BYTES of working memory follow the symbols.
 */
struct approximate_arguments {
    int64_t bytes, length, max_errors;
    uint8_t masks[256], values[256];
    uint8_t symbols[];
};

struct field;

EXPORT int32_t algsig_version(void);

/* Returns 1 if the library holds the level and this CPU and system can run it, and otherwise 0. */
EXPORT int32_t algsig_supports(int32_t level);

EXPORT int64_t algsig_field_bytes(int32_t bits);

/* Fills algsig_field_bytes of memory, aligned to 64 bytes, with the tables that a level needs for a primitive alpha. */
EXPORT void algsig_prepare(struct field *field, int32_t level, int32_t bits, int32_t alpha);

/* Runs a kernel at the level for which the field was prepared. */
EXPORT int64_t algsig_run(int32_t kernel, const struct field *field, void *first, void *second, void *arguments);

#endif
