package dev.algsig.kernel;

import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Picks the {@link Prefilter} that goes with a dispatcher. */
public final class Prefilters {
    /**
     * Until the JIT has compiled it, vector code is far slower than an automaton. So {@code auto} waits until the process
     * has matched this many bytes without it, which a short-lived one never does.
     */
    private static final long WARM_BYTES = 256L << 20;

    private static final AtomicLong MATCHED = new AtomicLong();

    private Prefilters() {}

    private static final class Installed {
        static final List<PrefilterProvider> PROVIDERS = load();

        private static List<PrefilterProvider> load() {
            try {
                return ServiceLoader.load(PrefilterProvider.class, Prefilters.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();
            } catch (ServiceConfigurationError | LinkageError _) {
                // The dispatcher reports a backend that does not load.
                return List.of();
            }
        }
    }

    /** Returns the prefilter for so many more bytes, or null if there is none or it would not pay yet. */
    @SuppressWarnings("ReferenceEquality") // There is one dispatcher for auto.
    public static @Nullable Prefilter of(Dispatcher dispatcher, long bytes) {
        boolean auto = dispatcher == Dispatcher.of("auto");
        if (auto && MATCHED.get() < WARM_BYTES && MATCHED.addAndGet(bytes) < WARM_BYTES) {
            return null;
        }
        for (PrefilterProvider provider : Installed.PROVIDERS) {
            boolean chosen = auto
                    ? dispatcher.availability(provider.name()) instanceof Availability.Ready ready && ready.automatic()
                    : dispatcher.kernels(Operation.SCAN, bytes).name().equals(provider.name());
            if (chosen) {
                return provider.start();
            }
        }
        return null;
    }
}
