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

    boolean isDevice() {
        return name().equals("opencl");
    }

    /** Takes the backend away from {@code auto} for good, and adds the reason to its detail. It still runs by name. */
    synchronized void retire(DeviceException failure) {
        if (availability instanceof Availability.Ready ready && ready.automatic()) {
            String detail = ready.detail() + "; auto no longer uses it, because " + failure.getMessage();
            availability = new Availability.Ready(ready.kernels(), detail, false);
        }
    }

    /** Tells whether {@code auto} may use the backend. This starts it. */
    boolean isAutomatic() {
        return availability() instanceof Availability.Ready ready && ready.automatic();
    }

    boolean isStarted() {
        return availability != null;
    }

    boolean mayKeepSegments() {
        return provider.mayKeepSegments();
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
