package dev.algsig.engine;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.text.Words;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The text of consecutive records, and where each of them lies in it. Thread-safe.
 *
 * <p>Positions count symbols. A record's <em>ordinal</em> is its place in its source, from 0. Records ascend, and a symbol
 * between two of them belongs to neither. Whatever is read has been verified against its checksum.
 */
public interface Text extends Words.Symbols {
    LogTables field();

    /** Returns the ordinal of the first record that ends after a position. */
    int recordAt(long position) throws IOException;

    /** Does the same, given an ordinal that the answer is known not to be below, and is likely to be near. */
    default int recordAt(long position, int near) throws IOException {
        return recordAt(position);
    }

    long start(int ordinal) throws IOException;

    long end(int ordinal) throws IOException;

    /**
     * Returns the error for answers that contradict each other, as they may if stored bytes change after they were verified. A loop
     * that moves on by such answers checks that it does move, and throws this if not.
     */
    default IOException damaged(String symptom) {
        return new IOException("the text is damaged (" + symptom + ")");
    }

    /** Returns the full CAS, which may be read from {@code from} and ends at {@code to}, or null if the text is not encoded. */
    default @Nullable CasText cas(long from, long to) throws IOException {
        return null;
    }

    /** Returns the plain symbols in {@code [from, to)}, or null if they would have to be decoded. */
    default @Nullable MemorySegment plain(long from, long to) throws IOException {
        return null;
    }

    /** Fills a segment with the plain symbols from a position on. */
    default void read(long position, MemorySegment into, Dispatcher dispatcher) throws IOException {
        long to = position + (into.byteSize() >> field().shift());
        CasText cas = cas(position, to);
        if (cas != null) {
            cas.decode(dispatcher.kernels(Operation.DECODE, into.byteSize()), position, into);
        } else {
            into.copyFrom(requireNonNull(plain(position, to)));
        }
    }
}
