package dev.algsig.kernel;

import org.jspecify.annotations.Nullable;

/** A backend's place in the dispatcher. It starts the backend on first need, and turns any failure into a reason. */
final class BackendSlot {
    private final KernelProvider provider;
    private volatile @Nullable Availability availability;

    BackendSlot(KernelProvider provider) {
        this.provider = provider;
    }

    String name() {
        return provider.name();
    }

    boolean pays(Operation operation, long bytes) {
        return bytes >= provider.threshold(operation);
    }

    Availability availability() {
        Availability known = availability;
        return known != null ? known : start();
    }

    private synchronized Availability start() {
        Availability known = availability;
        if (known == null) {
            try {
                known = provider.start();
            } catch (RuntimeException | LinkageError e) {
                known = new Availability.Missing("it failed to start: " + (e.getCause() != null ? e.getCause() : e));
            }
            availability = known;
        }
        return known;
    }
}
