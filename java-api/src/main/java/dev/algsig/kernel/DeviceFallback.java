package dev.algsig.kernel;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import java.util.function.Function;

/** A device's kernels as {@code auto} uses them: a call that fails there is repeated on the CPU, where later ones stay. */
final class DeviceFallback implements Kernels {
    private final BackendSlot slot;
    private final Kernels device;
    private final Kernels cpu;

    DeviceFallback(BackendSlot slot, Kernels device, Kernels cpu) {
        this.slot = slot;
        this.device = device;
        this.cpu = cpu;
    }

    @Override
    public String name() {
        return (slot.isAutomatic() ? device : cpu).name();
    }

    @Override
    public void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry) {
        run(kernels -> kernels.encode(field, plain, cas, phase, carry));
    }

    @Override
    public void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry) {
        run(kernels -> kernels.decode(field, cas, plain, phase, carry));
    }

    @Override
    public void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets) {
        run(kernels -> kernels.encodeBatch(field, gram, plain, cas, offsets));
    }

    @Override
    public void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets) {
        run(kernels -> kernels.decodeBatch(field, gram, cas, plain, offsets));
    }

    @Override
    public void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        run(kernels -> kernels.signGrams(field, plain, gram, coordinates, signatures));
    }

    @Override
    public void signPages(
            LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        run(kernels -> kernels.signPages(field, data, pageBytes, exponents, signatures));
    }

    @Override
    public int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        return call(kernels -> kernels.scan(field, cas, phase, probes, candidates));
    }

    @Override
    public int find(MemorySegment text, PlainPattern pattern, int[] starts) {
        return call(kernels -> kernels.find(text, pattern, starts));
    }

    /** This overwrites its input, so it could not be repeated. */
    @Override
    public void toBaseSets(MemorySegment text) {
        cpu.toBaseSets(text);
    }

    @Override
    public boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return call(kernels -> kernels.markMismatches(text, pattern, marks));
    }

    @Override
    public boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return call(kernels -> kernels.markEdits(text, pattern, marks));
    }

    /** This adds to the batch as it goes, so it could not be repeated. */
    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        cpu.join(field, positions, symbols, joins);
    }

    @Override
    public MemorySegment allocate(long bytes, Arena arena) {
        return call(kernels -> kernels.allocate(bytes, arena));
    }

    private void run(Consumer<Kernels> work) {
        boolean _ = call(kernels -> {
            work.accept(kernels);
            return true;
        });
    }

    private <T> T call(Function<Kernels, T> work) {
        if (slot.isAutomatic()) {
            try {
                return work.apply(device);
            } catch (DeviceException failure) {
                slot.retire(failure);
            }
        }
        return work.apply(cpu);
    }
}
