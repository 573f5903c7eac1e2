package dev.algsig.kernel;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.jspecify.annotations.Nullable;

/** The installed backends. They are looked for on first need, since that opens every jar on the class path. */
final class BackendSlots {
    /** A device needs its data copied there and back, which alone takes longer than SIMD kernels do on the CPU. */
    private static final List<String> BEST_FIRST = List.of("native", "vector", "opencl");

    private final Iterable<KernelProvider> providers;
    private final List<String> loadFailures = new ArrayList<>();
    private volatile @Nullable List<BackendSlot> slots;

    BackendSlots(Iterable<KernelProvider> providers) {
        this.providers = providers;
    }

    /** Two providers of one name keep their order. */
    List<BackendSlot> bestFirst() {
        List<BackendSlot> known = slots;
        return known != null ? known : find();
    }

    /** Returns the device's backend, if the backends have been looked for and there is one. */
    @Nullable
    BackendSlot device() {
        List<BackendSlot> known = slots;
        for (int i = 0; known != null && i < known.size(); i++) {
            if (known.get(i).isDevice()) {
                return known.get(i);
            }
        }
        return null;
    }

    Availability availability(String backend) {
        for (BackendSlot slot : bestFirst()) {
            if (slot.name().equals(backend)) {
                return slot.availability();
            }
        }
        String artifact = backend.equals("native") ? "algsig-native" : "algsig-" + backend + "-kernels";
        return new Availability.Missing(artifact + " is not on the class path or module path"
                + (loadFailures.isEmpty() ? "" : ", or failed to load: " + String.join("; ", loadFailures)));
    }

    private synchronized List<BackendSlot> find() {
        List<BackendSlot> known = slots;
        if (known == null) {
            known = load();
            slots = known;
        }
        return known;
    }

    private List<BackendSlot> load() {
        List<BackendSlot> loaded = new ArrayList<>();
        Iterator<KernelProvider> found = providers.iterator();
        // A service loader goes on after a broken provider, but does not promise to get past it.
        while (loadFailures.size() <= BEST_FIRST.size()) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                loaded.add(new BackendSlot(found.next()));
            } catch (ServiceConfigurationError | LinkageError e) {
                loadFailures.add(e.toString());
            }
        }
        loaded.sort((a, b) -> BEST_FIRST.indexOf(a.name()) - BEST_FIRST.indexOf(b.name()));
        return List.copyOf(loaded);
    }
}
