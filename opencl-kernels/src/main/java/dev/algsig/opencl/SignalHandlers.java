package dev.algsig.opencl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the JVM back the signal handlers that a driver takes from it. Drivers built on LLVM take SIGSEGV, on which the
 * JVM's safepoints rest. PoCL also takes SIGFPE and skips the instruction, after which {@code 7 / 0} is 7 in Java.
 */
final class SignalHandlers {
    private static final int SIGNALS = 32;

    /** More than any system's {@code struct sigaction}, which is opaque here. */
    private static final long ACTION_BYTES = 256;

    /** Windows has none. */
    private static final @Nullable MethodHandle SIGACTION = Linker.nativeLinker()
            .defaultLookup()
            .find("sigaction")
            .map(address -> Linker.nativeLinker()
                    .downcallHandle(address, FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS, ADDRESS)))
            .orElse(null);

    private SignalHandlers() {}

    /** Makes a call that may start a driver or its compiler. Synchronized, so that a driver's handlers are never saved. */
    static synchronized <T> T keptThrough(Supplier<T> call) {
        try (Arena arena = Arena.ofConfined()) {
            Map<Integer, MemorySegment> saved = new HashMap<>();
            for (int signal = 1; signal < SIGNALS; signal++) {
                MemorySegment action = arena.allocate(ACTION_BYTES, Long.BYTES);
                if (sigaction(signal, MemorySegment.NULL, action)) {
                    saved.put(signal, action);
                }
            }
            try {
                return call.get();
            } finally {
                saved.forEach((signal, action) -> sigaction(signal, action, MemorySegment.NULL));
            }
        }
    }

    private static boolean sigaction(int signal, MemorySegment action, MemorySegment previous) {
        try {
            return SIGACTION != null && (int) SIGACTION.invokeExact(signal, action, previous) == 0;
        } catch (Throwable e) {
            throw new IllegalStateException("sigaction could not be called", e);
        }
    }
}
