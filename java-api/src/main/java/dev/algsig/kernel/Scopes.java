package dev.algsig.kernel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Tells which memory may go to native code by its bare address, which does not keep an arena open. */
public final class Scopes {
    // A scope does not tell its kind, but its class does. Any other class, on any JDK, counts as shared.
    private static final Class<?> SHARED = Arena.ofShared().scope().getClass();
    private static final Class<?> CONFINED = Arena.ofConfined().scope().getClass();
    private static final Class<?> AUTOMATIC = Arena.ofAuto().scope().getClass();
    private static final Class<?> GLOBAL = Arena.global().scope().getClass();

    private Scopes() {}

    /** Tells whether another thread might close the segment's arena. */
    public static boolean isShared(MemorySegment segment) {
        Class<?> kind = segment.scope().getClass();
        return kind == SHARED || (kind != AUTOMATIC && kind != CONFINED && kind != GLOBAL);
    }
}
