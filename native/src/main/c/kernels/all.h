/*
 * The kernels, written once. A level includes this file after it has defined LEVEL_KERNELS, LEVEL_BASIS, a type `vec`
 * of WIDTH bytes on which &, ^ and | work, and these:
 *
 *   load, store              a vector at any alignment
 *   load_part, store_part    fewer than WIDTH bytes, touching no others
 *   stream, end_streaming    aligned stores that pass the cache by, and the fence after them
 *   window_at, load_window   the vector 1 to WIDTH bytes after an address; may read two vectors from that address
 *   broadcast                one symbol in every place
 *   broadcast_last           a vector's last symbol in every place
 *   shift_in                 the symbols one place later, after the last one of another vector
 *   prefix_sums              each symbol plus all before it
 *   permutation_of, permute  bytes from the given places, or zero for a negative place
 *   PERMUTES_FAST            whether permute beats a loop over the bytes
 *   look_up_nibbles          each byte, which is below 16, replaced by its entry in a table that repeats every 16 bytes
 *   any_zero                 a number other than 0 if some symbol is zero; it may cost less than zero_symbols
 *   zero_symbols             a bit for each symbol that is zero
 *   add_to_words             a number added to each 32-bit word
 *   words_among              a bit for each 32-bit word that is among some in memory
 *   change_basis             stored symbols in the level's basis, or the converse
 *   scale                    in that basis, symbol i times entry phase + i of a ladder
 *   factor_of, times         in that basis, every symbol times entry phase of a ladder
 */
#include "steps.h"

#include "full.h"
#include "partial.h"

#include "batch.h"
#include "find.h"
#include "grams.h"
#include "join.h"
#include "pages.h"
#include "scan.h"

#include "approximate.h"
#include "bases.h"
#include "edits.h"
#include "mismatches.h"
#include "prefilter.h"

/* The field is copied so that the compiler knows that no store changes it, and keeps it in registers. */
#define FOR_BOTH_FIELDS(kernel)                                                                                        \
    static int64_t run_##kernel(const struct field *shared, uint8_t *first, uint8_t *second, void *arguments) {        \
        const struct field field = *shared;                                                                            \
        return field.wide ? kernel(&field, first, second, arguments, true)                                             \
                          : kernel(&field, first, second, arguments, false);                                           \
    }

FOR_BOTH_FIELDS(encode)
FOR_BOTH_FIELDS(decode)
FOR_BOTH_FIELDS(encode_batch)
FOR_BOTH_FIELDS(decode_batch)
FOR_BOTH_FIELDS(sign_grams)
FOR_BOTH_FIELDS(scan)
FOR_BOTH_FIELDS(join)
FOR_BOTH_FIELDS(sign_pages)

static int64_t run_find(const struct field *field, uint8_t *text, uint8_t *unused, void *arguments) {
    (void)field, (void)unused;
    return find(text, arguments);
}

static int64_t run_to_base_sets(const struct field *field, uint8_t *text, uint8_t *unused, void *arguments) {
    (void)field, (void)unused;
    return to_base_sets(text, arguments);
}

static int64_t run_mark_mismatches(const struct field *field, uint8_t *text, uint8_t *marks, void *arguments) {
    (void)field;
    return mark_mismatches(text, marks, arguments);
}

static int64_t run_mark_edits(const struct field *field, uint8_t *text, uint8_t *marks, void *arguments) {
    (void)field;
    return mark_edits(text, marks, arguments);
}

static int64_t run_prefilter(const struct field *field, uint8_t *text, uint8_t *unused, void *arguments) {
    (void)field, (void)unused;
    return prefilter(text, arguments);
}

const struct level_kernels LEVEL_KERNELS = {
    LEVEL_BASIS,
    {
        [ENCODE] = run_encode,
        [DECODE] = run_decode,
        [ENCODE_BATCH] = run_encode_batch,
        [DECODE_BATCH] = run_decode_batch,
        [SIGN_GRAMS] = run_sign_grams,
        [SCAN] = run_scan,
        [JOIN] = run_join,
        [SIGN_PAGES] = run_sign_pages,
        [FIND] = run_find,
        [TO_BASE_SETS] = run_to_base_sets,
        [MARK_MISMATCHES] = run_mark_mismatches,
        [MARK_EDITS] = run_mark_edits,
        [PREFILTER] = run_prefilter,
    },
};
