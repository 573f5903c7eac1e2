package dev.algsig.store.commit;

import dev.algsig.io.OutputFile;
import dev.algsig.io.Uninterrupted;
import dev.algsig.segment.write.MemorySource;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.segment.write.StreamSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A record's content, all at hand. A stream is read to its end before the writer takes any of it, so one that is slow holds up no
 * other thread, and one that fails changes nothing. A long one goes to a temporary file.
 */
public final class HeldContent implements Closeable {
    private static final int CHUNK_BYTES = 1 << 20;

    private final StoreWorkspace workspace;
    private MemorySource source = new MemorySource(MemorySegment.NULL, false);
    private @Nullable Path file;
    private @Nullable Arena mapping;

    private HeldContent(StoreWorkspace workspace) {
        this.workspace = workspace;
    }

    static HeldContent of(RecordSource content, StoreWorkspace workspace) throws IOException {
        HeldContent held = new HeldContent(workspace);
        try {
            held.source = switch (content) {
                case MemorySource memory -> memory;
                case StreamSource(InputStream stream) ->
                    RecordSource.checked(workspace.field(), held.read(stream), false);
            };
            return held;
        } catch (IOException | RuntimeException | Error e) {
            held.close();
            throw e;
        }
    }

    public MemorySource source() {
        return source;
    }

    @SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
    private MemorySegment read(InputStream stream) throws IOException {
        byte[] chunk = stream.readNBytes(CHUNK_BYTES);
        if (chunk.length < CHUNK_BYTES) {
            return MemorySegment.ofArray(chunk);
        }
        // The stream may outlast its writer, so the file takes no number that the next writer will use.
        long number = ThreadLocalRandom.current().nextLong(1L << 62, Long.MAX_VALUE);
        file = workspace.files().reserve(workspace.directory().temporary(number), this);
        try (OutputFile copy = new OutputFile(workspace.directory().disk(), file)) {
            long bytes = 0;
            for (int count = chunk.length;
                    count > 0;
                    count = count < CHUNK_BYTES ? 0 : stream.readNBytes(chunk, 0, CHUNK_BYTES)) {
                Uninterrupted.check("reading a record");
                RecordSource.checkLength((bytes + count) >> workspace.field().shift());
                copy.write(bytes, MemorySegment.ofArray(chunk).asSlice(0, count));
                bytes += count;
            }
            mapping = Arena.ofShared();
            return copy.map(0, bytes, mapping);
        }
    }

    @Override
    public void close() {
        if (mapping != null) {
            mapping.close();
        }
        if (file != null) {
            workspace.directory().discard(file);
            workspace.files().releaseAll(this);
        }
    }
}
