/* The peers' inner loops. They are in C so that no peer pays for a call into or out of Java for each match. */
#define _GNU_SOURCE
#include <divsufsort.h>
#include <edlib.h>
#include <hs/hs.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Every search answers with the sum, over its matches, of the end offset. */

int64_t peer_memmem(const char *text, int64_t size, const char *pattern, int length) {
    int64_t answer = 0;
    for (const char *at = text; (at = memmem(at, text + size - at, pattern, length)) != NULL; at++) {
        answer += at - text + length;
    }
    return answer;
}

/* Only reads a text's whole cache lines, with the widest loads that the CPU has. The text is aligned to 64 bytes. */
#ifdef __x86_64__
__attribute__((target_clones("avx512f", "avx2", "default")))
#endif
__attribute__((optimize("O3"))) int64_t peer_read(const int64_t *text, int64_t size) {
    int64_t sum = 0;
    for (int64_t i = 0; i < size / 64 * 8; i++) {
        sum ^= text[i];
    }
    return sum;
}

struct hyperscan {
    hs_database_t *database;
    hs_scratch_t *scratch;
};

/* Compiles literals that lie end to end. Returns NULL on failure. */
struct hyperscan *peer_hs_compile(const char *patterns, const int *lengths, int count) {
    struct hyperscan *matcher = calloc(1, sizeof *matcher);
    const char **starts = calloc(count, sizeof *starts);
    size_t *sizes = calloc(count, sizeof *sizes);
    unsigned *ids = calloc(count, sizeof *ids);
    unsigned *flags = calloc(count, sizeof *flags);
    hs_compile_error_t *error = NULL;
    int compiled = matcher && starts && sizes && ids && flags;
    for (int i = 0; compiled && i < count; patterns += lengths[i++]) {
        starts[i] = patterns;
        sizes[i] = lengths[i];
        ids[i] = i;
    }
    compiled = compiled
        && hs_compile_lit_multi(starts, flags, ids, sizes, count, HS_MODE_BLOCK, NULL, &matcher->database, &error)
            == HS_SUCCESS
        && hs_alloc_scratch(matcher->database, &matcher->scratch) == HS_SUCCESS;
    hs_free_compile_error(error);
    free(starts);
    free(sizes);
    free(ids);
    free(flags);
    if (!compiled) {
        free(matcher);
        return NULL;
    }
    return matcher;
}

static int add_end(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *answer) {
    (void) id, (void) from, (void) flags;
    *(int64_t *) answer += to;
    return 0;
}

int64_t peer_hs_scan(const struct hyperscan *matcher, const char *text, int64_t size) {
    int64_t answer = 0;
    return hs_scan(matcher->database, text, size, 0, matcher->scratch, add_end, &answer) == HS_SUCCESS ? answer : -1;
}

int peer_sa_build(const sauchar_t *text, saidx_t *suffixes, int size) {
    return divsufsort(text, suffixes, size);
}

/* Looks up patterns of one length that lie end to end. Matches are read in suffix order, and not sorted. */
int64_t peer_sa_locate(
    const sauchar_t *text, const saidx_t *suffixes, int size, const sauchar_t *patterns, int length, int count) {
    int64_t answer = 0;
    for (int i = 0; i < count; i++) {
        saidx_t first;
        saidx_t found = sa_search(text, size, patterns + (size_t) i * length, length, suffixes, size, &first);
        for (saidx_t j = 0; j < found; j++) {
            answer += suffixes[first + j] + length;
        }
    }
    return answer;
}

/* Answers with the least distance plus the last end that gives it, or with 0 if that distance is over the limit. */
int64_t peer_edlib(const char *text, int size, const char *pattern, int length, int limit) {
    EdlibAlignResult result =
        edlibAlign(pattern, length, text, size, edlibNewAlignConfig(limit, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, NULL, 0));
    int64_t answer = result.editDistance < 0 ? 0 : result.editDistance + result.endLocations[result.numLocations - 1] + 1;
    edlibFreeAlignResult(result);
    return answer;
}
