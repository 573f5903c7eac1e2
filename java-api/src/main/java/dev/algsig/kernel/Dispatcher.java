package dev.algsig.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The one place that picks kernels: those of the backend that was named, or for {@code auto} the best for the work. */
public final class Dispatcher {
    /** A device needs its data copied there and back, which alone takes longer than SIMD kernels do on the CPU. */
    private static final List<String> BEST_FIRST = List.of("native", "vector", "opencl");

    private static final Kernels SCALAR_KERNELS = new OffHeapStaging(ScalarKernels.INSTANCE);
    private static final Availability SCALAR = new Availability.Ready(SCALAR_KERNELS, "log and antilog tables", true);

    private final List<BackendSlot> slots;
    private final List<String> loadFailures;
    private final @Nullable Kernels forced;

    private Dispatcher(List<BackendSlot> slots, List<String> loadFailures, @Nullable Kernels forced) {
        this.slots = slots;
        this.loadFailures = loadFailures;
        this.forced = forced;
    }

    private static final class Installed {
        static final Dispatcher AUTO =
                over(ServiceLoader.load(KernelProvider.class, Dispatcher.class.getClassLoader()));
    }

    /** Returns the dispatcher for {@code auto}, or for a backend whose {@link #availability} is ready. */
    public static Dispatcher of(String backend) {
        return backend.equals("auto") ? Installed.AUTO : Installed.AUTO.forcing(backend);
    }

    static Dispatcher over(Iterable<KernelProvider> providers) {
        List<BackendSlot> slots = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Iterator<KernelProvider> found = providers.iterator();
        // A service loader goes on after a broken provider, but does not promise to get past it.
        while (failures.size() <= BEST_FIRST.size()) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                slots.add(new BackendSlot(found.next()));
            } catch (ServiceConfigurationError | LinkageError e) {
                failures.add(e.toString());
            }
        }
        slots.sort(Comparator.comparingInt(slot -> BEST_FIRST.indexOf(slot.name())));
        return new Dispatcher(List.copyOf(slots), List.copyOf(failures), null);
    }

    Dispatcher forcing(String backend) {
        return switch (availability(backend)) {
            case Availability.Ready ready -> new Dispatcher(slots, loadFailures, ready.kernels());
            case Availability.Missing missing -> throw new IllegalStateException(missing.reason());
        };
    }

    /** Starts the backend, if that has not been tried, and tells what came of it. */
    public Availability availability(String backend) {
        if (backend.equals("scalar")) {
            return SCALAR;
        }
        for (BackendSlot slot : slots) {
            if (slot.name().equals(backend)) {
                return slot.availability();
            }
        }
        String artifact = backend.equals("native") ? "algsig-native" : "algsig-" + backend + "-kernels";
        return new Availability.Missing(artifact + " is not on the class path or module path"
                + (loadFailures.isEmpty() ? "" : ", or failed to load: " + String.join("; ", loadFailures)));
    }

    /** Tells whether an operation on so many bytes would get the scalar kernels. */
    public boolean isScalar(Operation operation, long bytes) {
        return kernels(operation, bytes).name().equals("scalar");
    }

    /** Returns the kernels for an operation on so many bytes of input. */
    public Kernels kernels(Operation operation, long bytes) {
        if (forced != null) {
            return forced;
        }
        for (BackendSlot slot : slots) {
            if (slot.pays(operation, bytes)
                    && slot.availability() instanceof Availability.Ready ready
                    && ready.automatic()) {
                return ready.kernels();
            }
        }
        return SCALAR_KERNELS;
    }
}
