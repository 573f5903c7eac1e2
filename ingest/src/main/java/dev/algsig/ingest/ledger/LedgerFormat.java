package dev.algsig.ingest.ledger;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.algsig.ingest.ledger.IdRanges.Run;
import dev.algsig.ingest.ledger.LedgerBytes.In;
import dev.algsig.ingest.ledger.LedgerBytes.Out;
import dev.algsig.source.Times;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ledger as bytes, as {@code docs/format.md} describes them. It writes version 2, and reads 1 too. The store checksums the bytes. */
final class LedgerFormat {
    private static final byte[] MAGIC = "algsig-files".getBytes(US_ASCII);
    private static final int VERSION = 2;
    private static final int DISPLACED = 1;
    private static final int SETTLED = 2;
    private static final int HAS_HOLE = 4;

    private LedgerFormat() {}

    static byte[] encode(Ledger ledger) {
        Out out = new Out();
        out.room(MAGIC.length).put(MAGIC);
        out.numbers(VERSION, ledger.isIncomplete() ? 1 : 0, ledger.files().size());
        String previous = "";
        for (StoredFile file : ledger.files()) {
            out.startingLike(file.location, previous);
            out.endingLike(file.name, file.location);
            write(file, out);
            previous = file.location;
        }
        writeLogs(ledger.logs(), out);
        writePaths(ledger, out);
        return out.toArray();
    }

    private static void write(StoredFile file, Out out) {
        Stamp stamp = file.stamp;
        Bookmark mark = file.bookmark;
        Fingerprint text = mark.text();
        out.numbers(
                (file.displaced ? DISPLACED : 0) | (stamp.settled() ? SETTLED : 0) | (mark.hole() > 0 ? HAS_HOLE : 0),
                stamp.size());
        out.room(12).putLong(stamp.modified()).putInt(stamp.key());
        out.near(stamp.changed(), stamp.modified());
        out.numbers(text.length());
        out.room(24)
                .putInt(text.head())
                .putLong(text.pages())
                .putLong(text.tail())
                .putInt(mark.firstLine());
        if (mark.hole() > 0) {
            out.numbers(mark.hole());
        }
        out.numbers(
                mark.records(),
                mark.open(),
                mark.lineStart(),
                mark.time() ^ Long.MIN_VALUE,
                Integer.toUnsignedLong(mark.shape()),
                file.ids.runs().size());
        Run before = new Run(0, 0, stamp.modified());
        for (Run run : file.ids.runs()) {
            out.numbers(run.from() - before.to(), run.to() - run.from());
            out.near(run.written(), before.written());
            before = run;
        }
    }

    private static void writeLogs(Map<String, WatchedLog> logs, Out out) {
        out.numbers(logs.size());
        String previous = "";
        for (Map.Entry<String, WatchedLog> entry : logs.entrySet()) {
            WatchedLog log = entry.getValue();
            out.startingLike(entry.getKey(), previous);
            out.startingLike(log.target(), entry.getKey());
            out.string(log.archive());
            out.numbers(log.horizon() ^ Long.MIN_VALUE, log.rotates() ? 1 : 0, Integer.toUnsignedLong(log.emptyKey()));
            previous = entry.getKey();
        }
    }

    private static void writePaths(Ledger ledger, Out out) {
        out.numbers(ledger.paths().size());
        String previous = "";
        for (RememberedPath path : ledger.paths().values()) {
            out.startingLike(path.uri(), previous);
            out.endingLike(path.name(), path.uri());
            out.numbers(path.options().size());
            path.options().forEach(out::string);
            previous = path.uri();
        }
    }

    /** Returns null for bytes that are something else. */
    static @Nullable Ledger decode(byte[] data) throws IOException {
        if (!Arrays.equals(data, 0, Math.min(data.length, MAGIC.length), MAGIC, 0, MAGIC.length)) {
            return null;
        }
        In in = new In(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length));
        try {
            long version = in.number();
            if (version != 1 && version != VERSION) {
                throw new IOException("the store's record of its files has version " + version
                        + ", which this release cannot read; use a newer one");
            }
            Ledger ledger = new Ledger(/* isNew= */ false, /* incomplete= */ in.number() != 0);
            String location = "";
            for (long left = in.number(); left > 0; left--) {
                location = in.startingLike(location);
                ledger.add(readFile(in, in.endingLike(location), location, version));
            }
            if (version == 1) {
                dateRecentFiles(ledger);
            } else {
                readLogs(in, ledger);
                readPaths(in, ledger);
            }
            return ledger;
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new IOException("the store's record of its files is cut off or damaged", e);
        }
    }

    private static StoredFile readFile(In in, String name, String location, long version) {
        ByteBuffer fixed = in.buffer();
        long flags = in.number();
        long size = in.number();
        long modified = fixed.getLong();
        int key = fixed.getInt();
        Stamp stamp = version == 1
                ? new Stamp(size, modified, Times.NONE, key, /* settled= */ modified != Times.NONE)
                : new Stamp(size, modified, in.near(modified), key, /* settled= */ (flags & SETTLED) != 0);
        Fingerprint text = new Fingerprint(in.number(), fixed.getInt(), fixed.getLong(), fixed.getLong());
        Bookmark mark = new Bookmark(
                text,
                version == 1 ? FirstLine.UNKNOWN : fixed.getInt(),
                /* hole= */ (flags & HAS_HOLE) != 0 ? in.number() : 0,
                /* records= */ in.number(),
                /* open= */ (int) in.number(),
                /* lineStart= */ in.number(),
                /* time= */ in.number() ^ Long.MIN_VALUE,
                /* shape= */ (int) in.number());
        StoredFile file = new StoredFile(name, location, stamp, mark);
        file.displaced = (flags & DISPLACED) != 0;
        Run run = new Run(0, 0, modified);
        for (long left = in.number(); left > 0; left--) {
            long from = run.to() + in.number();
            run = new Run(from, from + in.number(), version == 1 ? modified : in.near(run.written()));
            file.ids.add(run);
        }
        return file;
    }

    /** Version 1 has no time for a file that was being written as it was read. Such a file is taken to be just newer than all others. */
    private static void dateRecentFiles(Ledger ledger) {
        long latest = 0;
        for (StoredFile file : ledger.files()) {
            latest = Math.max(latest, file.stamp.modified());
        }
        for (StoredFile file : ledger.files()) {
            if (!file.stamp.settled()) {
                file.ids.date(latest + 1);
            }
        }
    }

    private static void readLogs(In in, Ledger ledger) {
        String location = "";
        for (long left = in.number(); left > 0; left--) {
            location = in.startingLike(location);
            ledger.watch(
                    location,
                    new WatchedLog(
                            /* target= */ in.startingLike(location),
                            /* archive= */ in.string(),
                            /* horizon= */ in.number() ^ Long.MIN_VALUE,
                            /* rotates= */ in.number() != 0,
                            /* emptyKey= */ (int) in.number()));
        }
    }

    private static void readPaths(In in, Ledger ledger) {
        String uri = "";
        for (long left = in.number(); left > 0; left--) {
            uri = in.startingLike(uri);
            String name = in.endingLike(uri);
            List<String> options = new ArrayList<>();
            for (long words = in.number(); words > 0; words--) {
                options.add(in.string());
            }
            ledger.remember(new RememberedPath(name, uri, options));
        }
    }
}
