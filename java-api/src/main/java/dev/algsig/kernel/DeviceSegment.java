package dev.algsig.kernel;

import dev.algsig.field.table.LogTables;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * A segment of a store as a device sees it: a full CAS and the entries of its AS-Index, at offsets of a mapped file. They never
 * change, so a device may keep them from one search to the next, until the segment is closed. Thread-safe.
 */
public final class DeviceSegment implements AutoCloseable {
    /** Throws if some bytes of the file are damaged. */
    public interface Verifier {
        void verify(long offset, long bytes) throws IOException;
    }

    /** Some bytes of the file. */
    public record Range(long offset, long bytes) {
        public static final Range NONE = new Range(0, 0);
    }

    /** An entry is a position and one byte of CAS. */
    public static final int ENTRY_BYTES = Integer.BYTES + 1;

    private static final int BYTES_BETWEEN_CHECKPOINTS = 16 << 20;

    private final LogTables field;
    private final MemorySegment file;
    private final Verifier verifier;
    private final Range text;
    private final Range entries;
    private final List<Runnable> releases = new ArrayList<>(1);
    private boolean closed;
    private double forgoneNanos;

    /** Takes the text, and the index's two columns of {@link Kernels#join}, which lie end to end. Both start at a multiple of 4. */
    public DeviceSegment(LogTables field, MemorySegment file, Verifier verifier, Range text, Range entries) {
        this.field = field;
        this.file = file;
        this.verifier = verifier;
        this.text = text;
        this.entries = entries;
    }

    public LogTables field() {
        return field;
    }

    public MemorySegment file() {
        return file;
    }

    public Range text() {
        return text;
    }

    public Range entries() {
        return entries;
    }

    /**
     * Tells whether the text and the entries pass their checksums. Asking again costs almost nothing. Damage is not thrown, since it may
     * lie where the search at hand does not read; if it does read there, the CPU reports it.
     */
    public boolean isSound(SegmentKernels.Checkpoint checkpoint) throws InterruptedIOException {
        for (Range range : List.of(text, entries)) {
            for (long done = 0; done < range.bytes(); done += BYTES_BETWEEN_CHECKPOINTS) {
                checkpoint.pass();
                try {
                    verifier.verify(range.offset() + done, Math.min(BYTES_BETWEEN_CHECKPOINTS, range.bytes() - done));
                } catch (IOException _) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Has {@link #close} run a device's action, which returns only when the device is done with the file. */
    public synchronized void onClose(Runnable release) {
        if (closed) {
            throw new IllegalStateException("the segment has been closed");
        }
        releases.add(release);
    }

    /** Adds the time that a search would have saved if a device had held this segment, and returns the sum. */
    synchronized double forgo(double nanos) {
        forgoneNanos += nanos;
        return forgoneNanos;
    }

    synchronized void clearForgone() {
        forgoneNanos = 0;
    }

    /** Takes the segment off every device. The file must stay mapped until this returns. */
    @Override
    public void close() {
        List<Runnable> due;
        synchronized (this) {
            closed = true;
            due = List.copyOf(releases);
            releases.clear();
        }
        due.forEach(Runnable::run);
    }
}
