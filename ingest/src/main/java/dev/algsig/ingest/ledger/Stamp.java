package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import dev.algsig.search.Times;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;

/**
 * What the file system tells of a file. While it stays the same, the file is not read again.
 *
 * @param modified microseconds since 1970
 * @param key a hash of the device and inode, or 0; it only suggests which content to compare
 */
record Stamp(long size, long modified, int key) {
    /** Some file systems count time in steps of two seconds, so a file that is younger could change and keep its time. */
    private static final long SETTLING_MICROS = 2_000_000;

    private static final long UNSETTLED = Long.MIN_VALUE;

    static Stamp of(InputFile file) throws IOException {
        Instant modified = file.modified();
        return new Stamp(
                file.size(), modified == null ? UNSETTLED : Times.clamp(modified), Objects.hashCode(file.key()));
    }

    /** Returns the stamp to keep for a file that is about to be read. */
    static Stamp beforeReading(InputFile file) throws IOException {
        Stamp stamp = of(file);
        boolean isYoung = Math.abs(1000 * System.currentTimeMillis() - stamp.modified) < SETTLING_MICROS;
        return isYoung ? new Stamp(stamp.size, UNSETTLED, stamp.key) : stamp;
    }

    boolean isSame(Stamp other) {
        return size == other.size && modified == other.modified && key == other.key;
    }
}
