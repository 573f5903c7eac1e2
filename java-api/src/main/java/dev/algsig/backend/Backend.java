package dev.algsig.backend;

import dev.algsig.kernel.Availability;
import dev.algsig.kernel.Dispatcher;
import java.util.Arrays;
import java.util.Locale;

/**
 * A set of kernels. All give the same answers. One that is asked for by name runs or fails with {@link
 * BackendUnavailableException}; only {@link #AUTO} passes over a backend that cannot run.
 */
public enum Backend {
    /** The fastest backend that can run, chosen for each operation and input size. */
    AUTO,
    /** Plain Java. Always available. */
    SCALAR,
    /** The Vector API. Needs {@code algsig-vector-kernels} and {@code --add-modules jdk.incubator.vector}. */
    VECTOR,
    /** C with SIMD intrinsics. Needs {@code algsig-native}. */
    NATIVE,
    /** An OpenCL device. Needs {@code algsig-opencl-kernels} and a driver. */
    OPENCL;

    private final String id = name().toLowerCase(Locale.ROOT);

    /**
     * Returns the default: the backend that the system property {@code algsig.backend} names, or else the environment
     * variable {@code ALGSIG_BACKEND}, or else {@link #AUTO}.
     */
    public static Backend configured() {
        String name = System.getProperty("algsig.backend", System.getenv("ALGSIG_BACKEND"));
        return name == null || name.isBlank() ? AUTO : named(name);
    }

    /** Returns the backend of that name, in either case, or throws {@link IllegalArgumentException}. */
    public static Backend named(String name) {
        for (Backend backend : values()) {
            if (backend.id.equalsIgnoreCase(name.strip())) {
                return backend;
            }
        }
        throw new IllegalArgumentException(
                "there is no backend '" + name + "'; choose from " + Arrays.toString(values()));
    }

    /**
     * Has {@link #AUTO} leave the next so many bytes of small work to {@link #SCALAR}, throughout the process, before it starts another
     * backend. A short-lived program may be done in less time than that start takes. Large work still starts one at once.
     */
    public static void deferStart(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("the number of bytes must be at least 0, not " + bytes);
        }
        Dispatcher.of(AUTO.id).deferBackends(bytes);
    }

    /** Tells whether the backend can run here. The first call starts it. */
    public boolean isAvailable() {
        return this == AUTO || availability() instanceof Availability.Ready;
    }

    /** Returns what the backend runs on if it is available, and otherwise the reason why it is not. */
    public String detail() {
        if (this == AUTO) {
            return "picks by operation and input size";
        }
        return switch (availability()) {
            case Availability.Ready ready -> ready.detail();
            case Availability.Missing missing -> missing.reason();
        };
    }

    /** Returns this backend, or throws {@link BackendUnavailableException} if it cannot run here. */
    public Backend require() {
        if (!isAvailable()) {
            throw new BackendUnavailableException("the " + id + " backend is unavailable: " + detail());
        }
        return this;
    }

    private Availability availability() {
        return Dispatcher.of(AUTO.id).availability(id);
    }

    /** Returns the name in lower case, as the command line and the settings spell it. */
    @Override
    public String toString() {
        return id;
    }
}
