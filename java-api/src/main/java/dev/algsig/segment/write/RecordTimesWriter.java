package dev.algsig.segment.write;

import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.segment.RecordTimes;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.source.Times;
import java.io.Closeable;
import java.io.IOException;

/** Collects the times of a segment's records, and writes nothing if none has one. {@link RecordTimes} reads them. */
final class RecordTimesWriter implements Closeable {
    private static final int GROUP = 1 << RecordTimes.GROUP_BITS;

    private final Spool rows;
    private final Spool values;
    private final long[] group = new long[GROUP];
    private int filled;

    /** The number of records so far while none has had a time, and afterwards -1. */
    private int timeless;

    RecordTimesWriter(Workspace workspace) {
        rows = workspace.newSpool();
        values = workspace.newSpool();
    }

    /** Adds the times that some records with these ordinals have elsewhere. */
    @SuppressWarnings("ReferenceEquality") // There is one object for absent times.
    void add(Times times, int first, int end) throws IOException {
        if (times == Times.ABSENT && timeless >= 0) {
            timeless += end - first;
            return;
        }
        for (int ordinal = first; ordinal < end; ordinal++) {
            add(times.at(ordinal));
        }
    }

    void add(long time) throws IOException {
        if (timeless >= 0 && time == Times.NONE) {
            timeless++;
            return;
        }
        for (; timeless > 0; timeless--) {
            append(Times.NONE);
        }
        timeless = -1;
        append(time);
    }

    private void append(long time) throws IOException {
        group[filled++] = time;
        if (filled == GROUP) {
            flush();
        }
    }

    private void flush() throws IOException {
        long least = Long.MAX_VALUE;
        long greatest = Times.NONE;
        for (int i = 0; i < filled; i++) {
            least = group[i] == Times.NONE ? least : Math.min(least, group[i]);
            greatest = Math.max(greatest, group[i]);
        }
        long step = step(least);
        for (long number : new long[] {least, greatest, step, values.size()}) {
            rows.appendLong(number);
        }
        int width = RecordTimes.width(least, greatest, step);
        long[] words = new long[Math.ceilDiv(width * filled, Long.SIZE) + 1];
        for (int i = 0, bit = 0; i < filled && width > 0; i++, bit += width) {
            long value = group[i] == Times.NONE ? 0 : (group[i] - least) / step + 1;
            words[bit >>> 6] |= value << bit;
            words[(bit >>> 6) + 1] |= value >>> 1 >>> ~bit;
        }
        for (int i = 0; i < words.length - 1; i++) {
            values.appendLong(words[i]);
        }
        filled = 0;
    }

    /** Returns a second or a millisecond if all the group's times are whole ones apart, as most logs' are. */
    private long step(long least) {
        long step = 1_000_000;
        for (int i = 0; i < filled; i++) {
            while (group[i] != Times.NONE && (group[i] - least) % step != 0) {
                step /= 1000;
            }
        }
        return step;
    }

    void writeTo(OutputFile file, Sections sections) throws IOException {
        if (timeless < 0) {
            if (filled > 0) {
                flush();
            }
            sections.write(Section.TIME_GROUPS, rows, file);
            sections.write(Section.TIMES, values, file);
        }
    }

    @Override
    public void close() throws IOException {
        try (rows) {
            values.close();
        }
    }
}
