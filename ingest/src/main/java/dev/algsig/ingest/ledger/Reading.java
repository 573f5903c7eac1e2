package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.Holes;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.format.RecordReader;
import dev.algsig.source.Times;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a file for a store, which signs the text on the way. It goes on from what is stored of the file, if anything is.
 * Lines are read from where they were left. Other formats are parsed from the start, and the caller drops the {@link #storedRecords}.
 */
public final class Reading {
    /** Why the file is read. */
    enum Purpose {
        /** To add it whole, whatever the store has. */
        ADD,
        /** To add what the store lacks of it. */
        UPDATE,
        /** Only to sign it, as the store has all its records. */
        SIGN
    }

    private final TextComparer comparer;
    private final InputFile file;
    private final String location;
    private final Stamp stamp;
    private final Purpose purpose;
    private final @Nullable StoredFile known;
    /** What the text must start with. */
    private final @Nullable Bookmark start;

    private final List<Long> openIds;
    private final @Nullable StoredFile replaced;

    private final FirstLine firstLine = new FirstLine();
    private Fingerprint text = Fingerprint.UNKNOWN;
    private int open;
    private long lineStart;
    private long time = Times.NONE;
    private byte[] head = new byte[0];

    Reading(
            TextComparer comparer,
            InputFile file,
            Stamp stamp,
            Purpose purpose,
            @Nullable StoredFile known,
            @Nullable StoredFile replaced) {
        this.comparer = comparer;
        this.file = file;
        this.stamp = stamp;
        this.purpose = purpose;
        this.known = known;
        this.replaced = replaced;
        location = file.location();
        start = known != null && purpose == Purpose.UPDATE ? known.bookmark : null;
        openIds = known != null && start != null ? known.ids.last(start.open()) : List.of();
    }

    /** Returns the reading of a whole regular file. */
    public static Reading toAdd(TextComparer comparer, InputFile file) throws IOException {
        return new Reading(comparer, file, Stamp.of(file), Purpose.ADD, null, null);
    }

    public InputFile file() {
        return file;
    }

    public String location() {
        return location;
    }

    /** Tells whether the ledger has nothing of the file. */
    public boolean isNew() {
        return known == null;
    }

    /** Returns the stored file whose records must go once this one's are added, or null. */
    public @Nullable StoredFile replaced() {
        return replaced;
    }

    /** Returns how many of the first records that it reads are stored already, and final. */
    public long storedRecords() {
        return purpose == Purpose.SIGN
                ? Long.MAX_VALUE
                : start == null || start.lineStart() > 0 ? 0 : start.finishedRecords();
    }

    /** Returns the ids of the records that come after those, which were stored unfinished. */
    public List<Long> openIds() {
        return openIds;
    }

    @Nullable
    StoredFile known() {
        return known;
    }

    Stamp stamp() {
        return stamp;
    }

    boolean startsLike(Fingerprint earlier) {
        return text.length() >= earlier.length()
                && earlier.hasHead(head)
                && (text.length() > earlier.length() || text.isSame(earlier));
    }

    /** Returns how far it got, given the number of records that it met. */
    Bookmark bookmark(long met) {
        long records = met + (start != null && start.lineStart() > 0 ? start.finishedRecords() : 0);
        return new Bookmark(
                text,
                start != null && start.firstLine() != FirstLine.UNKNOWN ? start.firstLine() : firstLine.checksum(),
                Math.max(firstLine.hole(), start == null ? 0 : start.hole()),
                records,
                (int) Math.min(open, records),
                lineStart,
                time,
                comparer.readers().shape());
    }

    /** Reads the file, which comes with the observer of this reading. */
    public void run(InputFile observed, Readers.Handler handler) throws IOException {
        Readers readers = comparer.readers();
        Bookmark from = start;
        long nuls = from == null ? 0 : comparer.knownNuls(file, from);
        if (from != null && from.lineStart() > 0 && comparer.hasTail(file, from.text())) {
            long offset = Math.min(from.lineStart(), from.text().tailStart());
            Signing signing = new Signing(TextSigner.atTailOf(from.text(), comparer.signer()), offset, handler);
            try (ByteSource source = readers.decoding().resume(observed.openAt(offset))) {
                requireSameFile();
                source.tap(signing, /* mayGrow= */ true);
                source.skipToLine(from.lineStart() - offset, from.finishedRecords() + 1);
                readers.resumeLines(
                        readers.decoding().keepsBytes() ? source : source.watchingUtf8(), from.time(), nuls, signing);
            }
            signing.finish();
            return;
        }
        Signing signing = new Signing(TextSigner.afterNuls(nuls, comparer.signer()), nuls, handler);
        try (ByteSource source = nuls == 0 ? observed.open() : observed.openAt(nuls)) {
            requireSameFile();
            readers.unpack(source, unpacked -> {
                signing.inArchive = !unpacked.name().equals(file.name());
                unpacked.tap(signing, /* mayGrow= */ purpose != Purpose.ADD && !signing.inArchive);
                if (from != null && from.lineStart() > 0) {
                    unpacked.skipToLine(from.lineStart() - nuls, from.finishedRecords() + 1);
                    readers.resumeLines(unpacked, from.time(), nuls, signing);
                } else {
                    readers.read(unpacked, signing);
                }
            });
        }
        signing.finish();
    }

    /** A rotation since the walk would have put another file, perhaps a stored one, under this name. */
    private void requireSameFile() throws IOException {
        if (purpose != Purpose.ADD
                && !Objects.equals(file.key(), file.inspected().key())) {
            throw changed();
        }
    }

    private IOException changed() {
        return new InputException(file.name(), "the file was replaced while it was read; try again");
    }

    /** Signs the text ahead of the readers, and fails as soon as it is seen not to start with what is stored. */
    private final class Signing implements ByteSource.Tap, Readers.Handler {
        private final TextSigner signer;
        private final Readers.Handler handler;
        private @Nullable Fingerprint expected = start == null ? null : start.text();
        private final boolean isFromStart;
        private long position;
        private long afterLineFeed;
        private boolean inArchive;
        private boolean canResume;

        Signing(TextSigner signer, long position, Readers.Handler handler) {
            this.signer = signer;
            this.position = position;
            this.handler = handler;
            afterLineFeed = start == null ? 0 : Math.min(position, start.lineStart());
            isFromStart = position == 0;
        }

        @Override
        public void accept(byte[] bytes, int offset, int count) throws IOException {
            if (count < 0) {
                if (expected != null && !inArchive) {
                    throw changed();
                }
                return;
            }
            if (isFromStart) {
                firstLine.update(bytes, offset, count);
            }
            // An unfinished line may start before the tail, which is where signing goes on.
            int done = Math.clamp(signer.length() - position, 0, count);
            Fingerprint stored = expected;
            if (stored != null && position + count >= stored.length()) {
                int end = (int) (stored.length() - position);
                signer.update(bytes, offset + done, end - done);
                if (!signer.fingerprint().isSame(stored)) {
                    throw changed();
                }
                expected = null;
                done = end;
            }
            signer.update(bytes, offset + done, count - done);
            int lineEnd = Holes.countNuls(bytes, offset, offset + count) == count ? 0 : count;
            while (lineEnd > 0 && bytes[offset + lineEnd - 1] != '\n') {
                lineEnd--;
            }
            afterLineFeed = lineEnd > 0 ? position + lineEnd : afterLineFeed;
            position += count;
        }

        @Override
        public void read(RecordReader records) throws IOException {
            handler.read(records);
            open = inArchive ? 0 : records.openRecords(afterLineFeed == position);
            canResume = !inArchive && records.canResume();
            time = records.lastTime();
        }

        void finish() throws IOException {
            if (expected != null) {
                throw changed();
            }
            text = signer.fingerprint();
            lineStart = canResume ? afterLineFeed : 0;
            head = purpose == Purpose.ADD ? signer.head() : head;
        }
    }
}
