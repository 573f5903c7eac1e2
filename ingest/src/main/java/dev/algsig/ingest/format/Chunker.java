package dev.algsig.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.source.Times;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers readers' records into chunks of a bounded size. One thread uses it, for one file after another. */
public final class Chunker {
    /**
     * A record whose text is still to be read.
     *
     * @param time {@link Times#NONE} if it has none
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record LongRecord(
            Chunk.Origin origin, String name, long time, byte @Nullable [] attachment, InputStream text) {}

    /** Receives the records, in order. */
    public interface Sink {
        /** Has one file read, by passing it to the chunker that feeds this sink. */
        default void read(InputFile file, Readers readers, Chunker chunker) throws IOException {
            readers.read(file, chunker::read);
        }

        /** Is told of each file or member of an archive, even an empty one, before its records. */
        default void begin(Chunk.Origin origin) {}

        void accept(Chunk chunk) throws IOException;

        /** Takes a record that is too long for the heap, and reads it to its end. */
        void acceptLong(LongRecord record) throws IOException;

        /** Is told that it has every record so far, and that the next may be long in coming. */
        default void idle() throws IOException {}

        /** Deals with any chunks that it has held back, because a warning, a failure or the end comes next. */
        default void flush() throws IOException {}
    }

    private static final int CHUNK_BYTES = 128 << 10;
    private static final int MAX_HELD_BYTES = 8 << 20;
    private static final int INITIAL_BYTES = 1 << 10;

    private final Sink sink;
    private final List<String> names = new ArrayList<>();
    private final List<byte[]> attachments = new ArrayList<>();
    private Chunk.@Nullable Origin origin;

    /** The whole records that wait, and after them the part of one that is being read. */
    private byte[] buffer = new byte[INITIAL_BYTES];

    /** Where each waiting record starts, and where the last one ends. */
    private int[] offsets = new int[16];

    private long @Nullable [] times;
    private long weight;

    public Chunker(Sink sink) {
        this.sink = sink;
    }

    /** Passes on all of a reader's records. If it fails, those before the failure are still passed on. */
    public void read(RecordReader reader) throws IOException {
        origin = reader.origin();
        sink.begin(origin);
        times = reader.clock == null ? null : new long[offsets.length];
        try {
            while (true) {
                Chunk many = reader.nextChunk();
                if (many != null) {
                    flush();
                    sink.accept(many);
                } else if (reader.next()) {
                    readRecord(reader);
                } else {
                    return;
                }
            }
        } finally {
            flush();
        }
    }

    /** Passes on the whole records before a read waits for input. It runs within that read, so it moves nothing in the buffer. */
    public void idle() throws IOException {
        flush();
        sink.idle();
    }

    private void readRecord(RecordReader reader) throws IOException {
        if (offsets[0] > 0) {
            // The buffer's start has been passed on, so it can be used again.
            flush();
            offsets[0] = 0;
        }
        int start = offsets[names.size()];
        int end = start;
        for (int count; (count = reader.read(buffer, end, buffer.length - end)) >= 0; ) {
            end += count;
            if (end == MAX_HELD_BYTES && !(reader.keepsWhole && reader.learnsWholeLast())) {
                flush();
                sink.acceptLong(new LongRecord(
                        requireNonNull(origin),
                        reader.name(),
                        time(reader, start, end),
                        reader.keepsWhole ? reader.envelope().encode() : null,
                        joined(ByteBuffer.wrap(buffer, start, end - start), reader)));
                return;
            } else if (end == buffer.length) {
                buffer = Arrays.copyOf(buffer, 2 * end);
            }
        }
        String name = reader.name();
        names.add(name);
        offsets = names.size() < offsets.length ? offsets : Arrays.copyOf(offsets, 2 * names.size());
        offsets[names.size()] = end;
        if (times != null) {
            times = times.length < offsets.length ? Arrays.copyOf(times, offsets.length) : times;
            times[names.size() - 1] = time(reader, start, end);
        }
        if (reader.keepsWhole) {
            attachments.add(reader.envelope().encode());
            weight += attachments.getLast().length;
        }
        weight += end - start + name.length() + BatchChunk.BYTES_PER_RECORD;
        if (weight >= CHUNK_BYTES) {
            flush();
        }
    }

    private long time(RecordReader reader, int start, int end) {
        return reader.clock == null ? Times.NONE : reader.time(reader.clock, buffer, start, end);
    }

    private static InputStream joined(ByteBuffer head, InputStream rest) {
        return new BlockStream() {
            @Override
            protected int readSome(byte[] target, int offset, int wanted) throws IOException {
                int count = Math.min(wanted, head.remaining());
                head.get(target, offset, count);
                return count > 0 ? count : rest.read(target, offset, wanted);
            }
        };
    }

    /** Unlike {@link Batch#copyOf}, this copies to the heap, where short-lived memory is cheap. */
    static Batch pack(List<byte[]> records) {
        long[] offsets = new long[records.size() + 1];
        for (int index = 0; index < records.size(); index++) {
            offsets[index + 1] = offsets[index] + records.get(index).length;
        }
        ByteBuffer packed = ByteBuffer.allocate(Math.toIntExact(offsets[records.size()]));
        records.forEach(packed::put);
        return Batch.of(MemorySegment.ofArray(packed.array()), offsets);
    }

    private void flush() throws IOException {
        int size = names.size();
        if (size == 0) {
            return;
        }
        long[] relative = new long[size + 1];
        Arrays.setAll(relative, index -> offsets[index] - offsets[0]);
        Batch batch = Batch.of(MemorySegment.ofArray(Arrays.copyOfRange(buffer, offsets[0], offsets[size])), relative);
        Chunk chunk = new BatchChunk(
                requireNonNull(origin),
                batch,
                List.copyOf(names),
                times == null ? null : Arrays.copyOf(times, size),
                attachments.isEmpty() ? null : pack(attachments));
        offsets[0] = offsets[size];
        names.clear();
        attachments.clear();
        weight = 0;
        sink.accept(chunk);
    }
}
