package dev.algsig.engine.approximate;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.engine.Text;
import dev.algsig.kernel.BaseSets;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Reads a text in the form in which patterns are compared with it: plain, or as sets of bases. One thread uses it. */
final class Excerpts {
    private final Text text;
    private final boolean iupac;
    private final Dispatcher dispatcher;

    /** The part that the kernels are searching. Most excerpts lie in it, and need not be decoded or unpacked again. */
    private MemorySegment step = MemorySegment.NULL;

    private long origin;
    private byte[] bytes = {};

    Excerpts(Text text, boolean iupac, Dispatcher dispatcher) {
        this.text = text;
        this.iupac = iupac;
        this.dispatcher = dispatcher;
    }

    /** Fills a segment from a position on. It must stay as it is until the next call, or until the last excerpt has been read. */
    void readStep(long position, MemorySegment into, Kernels kernels) throws IOException {
        text.read(position, into, dispatcher);
        if (iupac) {
            kernels.toBaseSets(into);
        }
        step = into;
        origin = position;
    }

    /**
     * Returns an array that starts with the symbols in {@code [from, to)}, and lasts until the next call. Only those that are also
     * in {@code [recordStart, recordEnd)} are read, and the others are undefined.
     */
    byte[] read(long from, long to, long recordStart, long recordEnd) throws IOException {
        if (bytes.length < to - from) {
            bytes = new byte[2 * (int) (to - from)];
        }
        long first = Math.max(from, recordStart);
        int offset = (int) (first - from);
        int count = (int) (Math.min(to, recordEnd) - first);
        if (first >= origin && first + count <= origin + step.byteSize()) {
            MemorySegment.copy(step, JAVA_BYTE, first - origin, bytes, offset, count);
            return bytes;
        }
        text.read(first, MemorySegment.ofArray(bytes).asSlice(offset, count), dispatcher);
        for (int i = offset; iupac && i < offset + count; i++) {
            bytes[i] = BaseSets.of(bytes[i]);
        }
        return bytes;
    }
}
