package dev.algsig.ingest.ledger;

import dev.algsig.backend.Execution;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.Holes;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Readers;
import dev.algsig.signature.PageSigner;
import java.io.IOException;
import java.io.Serial;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Compares the texts of files with fingerprints. It gives no warnings, since those come when a file's records are read. */
public final class TextComparer {
    /** An entry that a file continues, and whether the file has more text than was stored. */
    record Prefix(StoredFile stored, boolean hasMore) {}

    /** Takes the pieces of a text, and returns whether it wants more. */
    private interface Scan {
        boolean accept(byte[] bytes, int count);
    }

    /** Leaves an archive's loop over its members. */
    private static final class Enough extends IOException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    private static final int PIECE_BYTES = 16 << 10;

    private final Readers readers;
    private final PageSigner signer;
    /** The files that were found to be copies, by location, so that a follower need not read them again each second. */
    private final Map<String, Stamp> knownCopies = new ConcurrentHashMap<>();

    public TextComparer(Readers readers, Execution execution) {
        this.readers = readers;
        // The readers have the threads already.
        signer = PageSigner.builder()
                .execution(Execution.builder()
                        .backend(execution.backend())
                        .threads(1)
                        .build())
                .build();
    }

    Readers readers() {
        return readers;
    }

    PageSigner signer() {
        return signer;
    }

    /** Returns up to {@link Fingerprint#HEAD_BYTES} at the start of a file's text. */
    byte[] head(InputFile file) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(Fingerprint.HEAD_BYTES);
        scan(
                file,
                (bytes, count) ->
                        head.put(bytes, 0, Math.min(count, head.remaining())).hasRemaining());
        return Arrays.copyOf(head.array(), head.position());
    }

    int firstLine(InputFile file) throws IOException {
        FirstLine line = new FirstLine();
        scan(file, (bytes, count) -> line.update(bytes, 0, count));
        return line.checksum();
    }

    /** Tells whether as much as can be read of a copy's text is the start of another file's. */
    boolean isReadablePartStartOf(InputFile copy, InputFile original) throws IOException {
        Stamp stamp = Stamp.of(copy);
        Stamp known = knownCopies.remove(copy.location());
        if ((known == null || !known.vouchesFor(stamp)) && !compare(copy, original)) {
            return false;
        }
        knownCopies.put(copy.location(), stamp);
        return true;
    }

    private boolean compare(InputFile copy, InputFile original) throws IOException {
        byte[] head = head(original);
        TextSigner copied = new TextSigner(signer);
        try {
            scan(copy, (bytes, count) -> {
                copied.update(bytes, 0, count);
                int differs = Arrays.mismatch(copied.head(), head);
                return differs < 0 || differs == copied.head().length;
            });
        } catch (InputException _) {
            // A compressor may still be writing it.
        }
        TextSigner start = new TextSigner(signer);
        scan(original, (bytes, count) -> {
            start.update(bytes, 0, (int) Math.min(count, copied.length() - start.length()));
            return start.length() < copied.length();
        });
        return start.fingerprint().isSame(copied.fingerprint());
    }

    boolean isShorter(InputFile file, long length) throws IOException {
        long[] left = {length};
        scan(file, (_, count) -> (left[0] -= count) > 0);
        return left[0] > 0;
    }

    /** Returns the longest of some entries that a file continues, and on a tie the first. It reads the file once. */
    @Nullable
    Prefix longestPrefix(InputFile file, List<StoredFile> candidates) throws IOException {
        if (candidates.isEmpty()) {
            return null;
        }
        long nuls = 0;
        for (StoredFile stored : candidates) {
            nuls = Math.max(nuls, knownNuls(file, stored.bookmark));
        }
        PrefixScan scan = new PrefixScan(candidates, nuls);
        scan(file, nuls, scan);
        StoredFile best = scan.best;
        return best == null ? null : new Prefix(best, scan.seen > best.text().length());
    }

    /** Tells whether a long text's tail lies at its place in a file as that is on disk, so neither compressed nor decoded. */
    boolean hasTail(InputFile file, Fingerprint text) throws IOException {
        if (text.tailStart() == 0 || file.size() < text.length()) {
            return false;
        }
        try (ByteSource source = file.observedBy(_ -> {}).openAt(text.tailStart())) {
            byte[] tail = source.readNBytes((int) (text.length() - text.tailStart()));
            TextSigner resumed = TextSigner.atTailOf(text, signer);
            resumed.update(tail, 0, tail.length);
            return resumed.fingerprint().isSame(text);
        }
    }

    /**
     * Returns how many bytes at a file's start need not be read, because a stored text has a hole there, and the file has NULs at both
     * ends of that and no further. They are whole pages, and what is left of the hole is still long enough to be taken for one.
     */
    long knownNuls(InputFile file, Bookmark stored) throws IOException {
        long nuls = (stored.hole() - Holes.LONG_HOLE) / Fingerprint.PAGE_BYTES * Fingerprint.PAGE_BYTES;
        boolean hasHole = nuls > 0
                && file.size() > stored.hole()
                && countNuls(file, 0, PIECE_BYTES) == PIECE_BYTES
                && countNuls(file, stored.hole() - PIECE_BYTES, PIECE_BYTES + 1) == PIECE_BYTES;
        return hasHole ? nuls : 0;
    }

    private static int countNuls(InputFile file, long offset, int most) throws IOException {
        try (ByteSource source = file.observedBy(_ -> {}).openAt(offset)) {
            byte[] bytes = source.readNBytes(most);
            return Holes.countNuls(bytes, 0, bytes.length);
        }
    }

    private void scan(InputFile file, Scan scan) throws IOException {
        scan(file, 0, scan);
    }

    private void scan(InputFile file, long offset, Scan scan) throws IOException {
        InputFile quiet = file.observedBy(_ -> {});
        byte[] piece = new byte[PIECE_BYTES];
        try (ByteSource source = offset == 0 ? quiet.open() : quiet.openAt(offset)) {
            readers.unpack(source, text -> {
                for (int count; (count = text.read(piece)) >= 0; ) {
                    if (!scan.accept(piece, count)) {
                        throw new Enough();
                    }
                }
            });
        } catch (Enough _) {
            // The scan has its answer.
        }
    }

    /** Signs a text, and compares it with each candidate as it passes that one's length. */
    private final class PrefixScan implements Scan {
        private final TextSigner text;
        private final Deque<StoredFile> waiting;
        private @Nullable StoredFile best;
        private long seen;

        PrefixScan(List<StoredFile> candidates, long nuls) {
            text = TextSigner.afterNuls(nuls, signer);
            seen = nuls;
            List<StoredFile> sorted = new ArrayList<>(candidates);
            sorted.sort(Comparator.comparingLong(stored -> stored.text().length()));
            waiting = new ArrayDeque<>(sorted);
            compare();
        }

        @Override
        public boolean accept(byte[] bytes, int count) {
            seen += count;
            for (int done = 0; done < count && !waiting.isEmpty(); ) {
                int some =
                        (int) Math.min(count - done, waiting.getFirst().text().length() - text.length());
                text.update(bytes, done, some);
                done += some;
                compare();
            }
            if (seen >= Fingerprint.HEAD_BYTES && seen - count < Fingerprint.HEAD_BYTES) {
                waiting.removeIf(stored -> !stored.text().hasHead(text.head()));
            }
            return !waiting.isEmpty() || seen == text.length();
        }

        private void compare() {
            Fingerprint here = null;
            while (!waiting.isEmpty() && waiting.getFirst().text().length() <= text.length()) {
                StoredFile stored = waiting.removeFirst();
                here = here != null ? here : text.fingerprint();
                if (here.isSame(stored.text()) && (best == null || best.text().length() < here.length())) {
                    best = stored;
                }
            }
        }
    }
}
