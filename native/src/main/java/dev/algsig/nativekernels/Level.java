package dev.algsig.nativekernels;

import java.util.Locale;

/** The instruction sets that the kernels are compiled for. Of those that one CPU has, the last is the fastest. */
enum Level {
    PORTABLE(0, "portable C"),
    AVX2(1, "AVX2"),
    AVX512(2, "AVX-512 with VBMI and GFNI"),
    NEON(3, "NEON");

    private final int code;
    private final String description;

    Level(int code, String description) {
        this.code = code;
        this.description = description;
    }

    /** Returns the value of {@code enum level} in algsig.h. */
    int code() {
        return code;
    }

    String description() {
        return description;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
