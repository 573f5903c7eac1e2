package dev.algsig.kernel;

import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The one place that picks kernels: those of the backend that was named, or for {@code auto} the best for the work. */
public final class Dispatcher {
    private static final Kernels SCALAR_KERNELS = new OffHeapStaging(ScalarKernels.INSTANCE);
    private static final Availability SCALAR = new Availability.Ready(SCALAR_KERNELS, "log and antilog tables", true);

    private static final Dispatcher AUTO =
            over(ServiceLoader.load(KernelProvider.class, Dispatcher.class.getClassLoader()));

    /** Until the JIT has compiled it, the vector prefilter is far slower than an automaton. So it waits for this much text. */
    private static final long VECTOR_WARM_UP_BYTES = 256L << 20;

    /** A larger call is usually the first of many, as in a scan of a whole store. It starts the deferred backends at once. */
    static final long MAX_DEFERRED_CALL_BYTES = 512 << 10;

    private final BackendSlots slots;
    private final @Nullable Kernels forced;
    private final AtomicLong deferredBytes = new AtomicLong();
    private final AtomicLong unfilteredBytes = new AtomicLong();
    private final AtomicLong nanosWithoutDevice = new AtomicLong();

    private Dispatcher(BackendSlots slots, @Nullable Kernels forced) {
        this.slots = slots;
        this.forced = forced;
    }

    /** Returns the dispatcher for {@code auto}, or for a backend whose {@link #availability} is ready. */
    public static Dispatcher of(String backend) {
        return backend.equals("auto") ? AUTO : AUTO.forcing(backend);
    }

    static Dispatcher over(Iterable<KernelProvider> providers) {
        return new Dispatcher(new BackendSlots(providers), null);
    }

    Dispatcher forcing(String backend) {
        return switch (availability(backend)) {
            case Availability.Ready ready -> new Dispatcher(slots, ready.kernels());
            case Availability.Missing missing -> throw new IllegalStateException(missing.reason());
        };
    }

    /** Starts the backend, if that has not been tried, and tells what came of it. */
    public Availability availability(String backend) {
        return backend.equals("scalar") ? SCALAR : slots.availability(backend);
    }

    /**
     * Has {@code auto} leave up to {@code bytes} of small work to the scalar kernels before it looks for a backend. It is for a
     * short-lived process, which may be done in less time than a backend takes to start.
     */
    public void deferBackends(long bytes) {
        deferredBytes.set(bytes);
    }

    /** Tells whether to plan for the scalar kernels. While backends are deferred, one is expected to take over. */
    public boolean isScalar(Operation operation, long bytes) {
        return deferredBytes.get() <= 0 && kernels(operation, bytes).name().equals("scalar");
    }

    /** Returns the prefilter for some bytes of text, or null if there is none or it would not pay yet. */
    public @Nullable Prefilter prefilter(long bytes) {
        Kernels kernels = kernels(Operation.FIND, bytes);
        boolean cold = forced == null
                && kernels.name().equals("vector")
                && unfilteredBytes.addAndGet(bytes) < VECTOR_WARM_UP_BYTES;
        return cold ? null : kernels.prefilter();
    }

    /**
     * Returns the device to ask for a search of a segment, or null if the work is for {@link #kernels}. {@code auto} starts no driver
     * until such work has cost the CPU as much time as the start would take.
     *
     * @param cpuNanos an estimate of the time that the CPU would be spared
     * @param nanosLeft the time until the search's deadline, which may be infinite
     */
    public @Nullable SegmentKernels device(double cpuNanos, double nanosLeft) {
        if (forced != null) {
            return forced.segmentKernels();
        }
        BackendSlot slot = cpuNanos > AutoDevice.LAUNCH_NANOS ? slots.device() : null;
        if (slot == null) {
            return null;
        }
        boolean due = slot.isStarted()
                ? slot.isAutomatic()
                : nanosWithoutDevice.addAndGet((long) cpuNanos) >= AutoDevice.START_NANOS;
        return due && slot.mayKeepSegments() ? AutoDevice.over(slot, cpuNanos, nanosLeft) : null;
    }

    /** Returns the kernels for an operation on so many bytes of input. */
    public Kernels kernels(Operation operation, long bytes) {
        if (forced != null) {
            return forced;
        }
        if (deferredBytes.get() > 0) {
            if (bytes <= MAX_DEFERRED_CALL_BYTES && deferredBytes.addAndGet(-bytes) > 0) {
                return SCALAR_KERNELS;
            }
            deferredBytes.set(0);
        }
        Kernels portable = null;
        for (BackendSlot slot : slots.bestFirst()) {
            // Portable kernels give way to the CPU's other backends, but not to a device.
            if (portable != null && slot.isDevice()) {
                break;
            }
            if (slot.pays(operation, bytes)
                    && slot.availability() instanceof Availability.Ready ready
                    && ready.automatic()) {
                if (!ready.portable()) {
                    return slot.isDevice()
                            ? new DeviceFallback(slot, ready.kernels(), SCALAR_KERNELS)
                            : ready.kernels();
                }
                portable = ready.kernels();
            }
        }
        return portable != null ? portable : SCALAR_KERNELS;
    }
}
