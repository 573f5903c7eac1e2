package dev.algsig.source;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.engine.Text;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Memory;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** One record of a source, and where it lies in a text. Its methods may be called only while the source is open. */
public record SourceRecord(Source source, int ordinal, long id, Text text, long start, long end) {
    /** Returns a record of a source, given a text that holds it. */
    public static SourceRecord of(Source source, int ordinal, Text text) throws IOException {
        long start = text.start(ordinal);
        long end = text.end(ordinal);
        if (end < start) {
            throw text.damaged("a record ends before it starts");
        }
        return new SourceRecord(source, ordinal, source.id(ordinal), text, start, end);
    }

    public long length() {
        return end - start;
    }

    public String name() throws IOException {
        return source.name(ordinal);
    }

    public Optional<Instant> time() throws IOException {
        return Times.toInstant(source.times().at(ordinal));
    }

    public byte[] attachment() throws IOException {
        return source.attachments().at(ordinal).toArray(JAVA_BYTE);
    }

    /** Returns an array of the size that all the plain symbols need. */
    public byte[] newArray() {
        long size = length() << source.field().shift();
        if (size > Integer.MAX_VALUE - 8) {
            throw new IllegalStateException(
                    "record " + id + " has " + size + " bytes, too many for an array; read it in pieces");
        }
        return new byte[(int) size];
    }

    /** Refuses an output that is read-only, or reaches past the record's end from this offset. Returns the position after it. */
    public long checkOutput(long offset, MemorySegment output) {
        long symbols = source.field().symbolsIn(output.byteSize());
        Objects.checkFromIndexSize(offset, symbols, length());
        Memory.checkOutput(MemorySegment.NULL, output, output.byteSize());
        return start + offset + symbols;
    }

    /** Fills a segment with the plain symbols from an offset on. */
    public void read(long offset, MemorySegment plain, Dispatcher dispatcher) throws IOException {
        checkOutput(offset, plain);
        text.read(start + offset, plain, dispatcher);
    }
}
