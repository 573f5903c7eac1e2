/* A level is the kernels, compiled for one instruction set. */
#ifndef LEVEL_H
#define LEVEL_H

#include "field.h"

typedef int64_t kernel_function(const struct field *field, uint8_t *first, uint8_t *second, void *arguments);

struct level_kernels {
    enum basis basis;
    kernel_function *run[KERNELS];
};

extern const struct level_kernels portable_kernels, avx2_kernels, avx512_kernels, neon_kernels;

#endif
