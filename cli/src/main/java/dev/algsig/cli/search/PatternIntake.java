package dev.algsig.cli.search;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.report.Patterns;
import dev.algsig.ingest.InputReader;
import dev.algsig.match.Query;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Gathers patterns from arguments and files. They wait packed and off the heap until all are counted, so that a set past
 * the limits is refused before it can fill the heap.
 */
@SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
public final class PatternIntake implements AutoCloseable {
    private static final int PAGE_BYTES = 1 << 20;
    private static final int PIECE_BYTES = 4096;

    private final int strands;
    private final Arena arena = Arena.ofConfined();

    /** Each holds patterns after their lengths, up to a length of zero. */
    private final List<MemorySegment> pages = new ArrayList<>();

    private long filled;
    private long count;
    private long totalBytes;

    public PatternIntake(boolean bothStrands) {
        strands = bothStrands ? 2 : 1;
    }

    /** Adds a pattern from the command line. */
    void add(String pattern) {
        if (pattern.isEmpty()) {
            throw new IllegalArgumentException("the pattern is empty; give at least one character");
        }
        if (!UTF_8.newEncoder().canEncode(pattern)) {
            throw new IllegalArgumentException(
                    "the pattern has bytes that are not text in this locale; give it in UTF-8, or in a file with -f");
        }
        byte[] bytes = pattern.getBytes(UTF_8);
        add(MemorySegment.ofArray(bytes), bytes.length, () -> "");
    }

    /** Adds each line that has more than spaces and tabs. With {@code textOnly}, one that is not UTF-8 is an error. */
    public void addFile(FileArgument file, InputReader reader, boolean textOnly) throws IOException {
        Lines lines = new Lines(textOnly);
        reader.forEach(lines);
        if (lines.added > 1 && lines.padded == lines.added) {
            file.console()
                    .warn(
                            file.name()
                                    + ": every pattern ends in a space or tab, which must match too; remove them if they are padding");
        }
    }

    /** Adds the lines of one file, and counts those that end in a space or tab. */
    private final class Lines implements InputReader.Handler {
        private final boolean textOnly;
        private final byte[] piece = new byte[PIECE_BYTES];
        private MemorySegment line = arena.allocate(PIECE_BYTES);
        private long added;
        private long padded;

        Lines(boolean textOnly) {
            this.textOnly = textOnly;
        }

        @Override
        public void onRecord(String name, InputStream text) throws IOException {
            int length = 0;
            boolean blank = true;
            for (int read; length <= Query.MAX_PATTERN_BYTES && (read = text.read(piece)) >= 0; length += read) {
                if (length + read > line.byteSize()) {
                    line = arena.allocate(2 * line.byteSize()).copyFrom(line);
                }
                MemorySegment.copy(piece, 0, line, JAVA_BYTE, length, read);
                for (int i = 0; i < read && blank; i++) {
                    blank = isSpace(piece[i]);
                }
            }
            if (length > Query.MAX_PATTERN_BYTES || !blank) {
                add(line, length, () -> name + ": ");
                if (textOnly && !Patterns.isText(line.asSlice(0, length).toArray(JAVA_BYTE))) {
                    throw new IllegalArgumentException(name + ": the pattern is not UTF-8; give --encoding");
                }
                added++;
                padded += isSpace(line.get(JAVA_BYTE, length - 1L)) ? 1 : 0;
            }
        }
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\t';
    }

    private void add(MemorySegment pattern, int length, Supplier<String> place) {
        count += strands;
        totalBytes += (long) strands * length;
        if (length > Query.MAX_PATTERN_BYTES) {
            throw new IllegalArgumentException(place.get() + "the pattern is too long; the limit is 16 MiB");
        }
        if (count > Query.MAX_PATTERNS || totalBytes > Query.MAX_TOTAL_BYTES) {
            throw new IllegalArgumentException(
                    place.get() + "too many patterns; the limit is 10 million, and 1 GiB in all"
                            + (strands > 1 ? ", counting both strands" : ""));
        }
        long room = length + 2L * Integer.BYTES;
        if (pages.isEmpty() || filled + room > pages.getLast().byteSize()) {
            pages.add(arena.allocate(Math.max(PAGE_BYTES, room)));
            filled = 0;
        }
        pages.getLast().set(JAVA_INT_UNALIGNED, filled, length);
        MemorySegment.copy(pattern, 0, pages.getLast(), filled + Integer.BYTES, length);
        filled += Integer.BYTES + length;
    }

    /** Returns the distinct patterns, in the order given. */
    public List<byte[]> distinct() {
        Set<ByteBuffer> seen = new HashSet<>();
        List<byte[]> distinct = new ArrayList<>();
        for (MemorySegment page : pages) {
            long at = 0;
            for (int length; (length = page.get(JAVA_INT_UNALIGNED, at)) > 0; at += Integer.BYTES + length) {
                byte[] pattern = page.asSlice(at + Integer.BYTES, length).toArray(JAVA_BYTE);
                if (seen.add(ByteBuffer.wrap(pattern))) {
                    distinct.add(pattern);
                }
            }
        }
        return distinct;
    }

    @Override
    public void close() {
        arena.close();
    }
}
