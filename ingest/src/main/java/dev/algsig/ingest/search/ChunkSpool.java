package dev.algsig.ingest.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.feed.TemporaryFile;
import dev.algsig.ingest.format.BatchChunk;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.LineChunk;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps chunks for later: the first few on the heap, and the rest in a temporary file. */
final class ChunkSpool implements Closeable {
    /** Gives a chunk back, while the spool is open. */
    interface Ticket {
        Chunk redeem() throws IOException;
    }

    private static final int MAX_HEAP_BYTES = 4 << 20;

    private @Nullable FileChannel file;
    private long heapBytes;

    Ticket put(Chunk chunk) throws IOException {
        // A long record is held off the heap already.
        if (chunk.data().isNative()) {
            return () -> chunk;
        }
        Chunk.Origin origin = chunk.origin();
        byte[] encoded = encode(chunk);
        int length = encoded.length;
        if (heapBytes + length <= MAX_HEAP_BYTES) {
            heapBytes += length;
            return () -> decode(origin, new ByteArrayInputStream(encoded));
        }
        FileChannel open = file != null ? file : TemporaryFile.create();
        file = open;
        long position = open.size();
        TemporaryFile.append(open, encoded, length);
        return () -> decode(origin, new BufferedInputStream(Channels.newInputStream(open.position(position))));
    }

    private static byte[] encode(Chunk chunk) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        Batch batch = chunk.batch();
        write(batch, out);
        Batch attachments = chunk.attachments();
        out.writeBoolean(attachments != null);
        if (attachments != null) {
            write(attachments, out);
        }
        long[] times = chunk.times();
        out.writeBoolean(times != null);
        for (int index = 0; times != null && index < times.length; index++) {
            out.writeLong(times[index]);
        }
        // The names of lines follow from the first one's number.
        out.writeLong(chunk instanceof LineChunk lines ? lines.firstNumber() : 0);
        for (int index = 0; chunk instanceof BatchChunk && index < batch.size(); index++) {
            byte[] name = chunk.name(index).getBytes(UTF_8);
            out.writeInt(name.length);
            out.write(name);
        }
        return bytes.toByteArray();
    }

    private static Chunk decode(Chunk.Origin origin, InputStream bytes) throws IOException {
        DataInputStream in = new DataInputStream(bytes);
        Batch batch = read(in);
        Batch attachments = in.readBoolean() ? read(in) : null;
        long[] times = in.readBoolean() ? new long[batch.size()] : null;
        for (int index = 0; times != null && index < times.length; index++) {
            times[index] = in.readLong();
        }
        long firstLine = in.readLong();
        List<String> names = new ArrayList<>(batch.size());
        for (int index = 0; index < batch.size(); index++) {
            names.add(
                    firstLine > 0
                            ? origin.file() + ":" + (firstLine + index)
                            : new String(in.readNBytes(in.readInt()), UTF_8));
        }
        return new BatchChunk(origin, batch, names, times, attachments);
    }

    private static void write(Batch batch, DataOutputStream out) throws IOException {
        out.writeInt(batch.size());
        for (int index = 0; index < batch.size(); index++) {
            out.writeInt((int) batch.offset(index + 1));
        }
        out.write(batch.data().toArray(ValueLayout.JAVA_BYTE));
    }

    private static Batch read(DataInputStream in) throws IOException {
        long[] offsets = new long[in.readInt() + 1];
        for (int index = 1; index < offsets.length; index++) {
            offsets[index] = in.readInt();
        }
        return Batch.of(MemorySegment.ofArray(in.readNBytes((int) offsets[offsets.length - 1])), offsets);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
