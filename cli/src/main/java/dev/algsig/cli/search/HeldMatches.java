package dev.algsig.cli.search;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** One record's matches, while it is unknown whether they will be printed. Most of a flood waits in a temporary file. */
final class HeldMatches implements Closeable {
    private static final int MATCH_BYTES = 2 * Long.BYTES + Integer.BYTES;

    private final ByteBuffer buffer;
    private @Nullable FileChannel overflow;

    HeldMatches(int inMemory) {
        buffer = ByteBuffer.allocate(inMemory * MATCH_BYTES);
    }

    void add(Match match) throws IOException {
        if (!buffer.hasRemaining()) {
            spill();
        }
        buffer.putLong(match.start()).putLong(match.end()).putInt(match.pattern());
    }

    private void spill() throws IOException {
        if (overflow == null) {
            overflow = FileChannel.open(Files.createTempFile("algsig", ".matches"), READ, WRITE, DELETE_ON_CLOSE);
        }
        for (buffer.flip(); buffer.hasRemaining(); ) {
            overflow.write(buffer);
        }
        buffer.clear();
    }

    /** Passes on the matches in order, as those of a record, and forgets them. */
    void release(long id, MatchHandler handler) throws IOException {
        FileChannel file = overflow;
        if (file != null) {
            spill();
            file.position(0);
        }
        do {
            for (buffer.flip(); buffer.remaining() >= MATCH_BYTES; ) {
                handler.onMatch(new Match(id, buffer.getLong(), buffer.getLong(), buffer.getInt()));
            }
            buffer.compact();
        } while (file != null && file.read(buffer) >= 0);
        close();
    }

    /** Forgets the matches. More may be added afterwards. */
    @Override
    public void close() throws IOException {
        buffer.clear();
        FileChannel file = overflow;
        overflow = null;
        if (file != null) {
            file.close();
        }
    }
}
