/* Picks a level. This file is compiled for the oldest CPU of the platform. */
#include "level.h"

static const struct level_kernels *const levels[LEVELS] = {
    [PORTABLE] = &portable_kernels,
#ifdef __x86_64__
    [AVX2] = &avx2_kernels,
    [AVX512] = &avx512_kernels,
#endif
#ifdef __aarch64__
    [NEON] = &neon_kernels,
#endif
};

int32_t algsig_version(void) {
    return ALGSIG_VERSION;
}

int32_t algsig_supports(int32_t level) {
#ifdef __x86_64__
    /* These ask CPUID, and XGETBV whether the system saves the wide registers. They match the flags in build.sh. */
    __builtin_cpu_init();
    if (level == AVX2) {
        return __builtin_cpu_supports("avx2") != 0;
    }
    if (level == AVX512) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("gfni");
    }
#endif
#ifdef __aarch64__
    /* Linux and macOS require NEON of every AArch64 CPU. */
    if (level == NEON) {
        return 1;
    }
#endif
    return level == PORTABLE;
}

int64_t algsig_field_bytes(int32_t bits) {
    return (int64_t)field_bytes(bits == 16);
}

void algsig_prepare(struct field *field, int32_t level, int32_t bits, int32_t alpha) {
    fill_field(field, bits == 16, (unsigned)alpha, levels[level]->basis);
    field->level = (enum level)level;
}

int64_t algsig_run(int32_t kernel, const struct field *field, void *first, void *second, void *arguments) {
    return levels[field->level]->run[kernel](field, first, second, arguments);
}
