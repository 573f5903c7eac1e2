package dev.algsig.nativekernels;

/** The C kernels, in the order of {@code enum kernel} in algsig.h, which also gives their arguments. */
enum Kernel {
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
    PREFILTER;

    @SuppressWarnings("EnumOrdinal") // C numbers its enum in the same way.
    int code() {
        return ordinal();
    }
}
