package dev.algsig.opencl;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Adds up where the time goes, for benchmarks. Stages overlap, so together they may exceed the elapsed time. */
public final class Profile {
    public enum Stage {
        /** Cutting the work, and copying between the caller's memory and pinned memory. */
        HOST,
        /** From pinned memory to the device and back, by the device's clock. */
        TRANSFER,
        /** By the device's clock. */
        KERNEL
    }

    private final Map<Stage, Long> nanos = new EnumMap<>(Stage.class);

    synchronized void add(Stage stage, long elapsed) {
        nanos.merge(stage, elapsed, Long::sum);
    }

    /** Returns the nanoseconds spent in a stage since they were last taken. */
    public synchronized long take(Stage stage) {
        return Objects.requireNonNullElse(nanos.remove(stage), 0L);
    }
}
