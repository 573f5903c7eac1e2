package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import dev.algsig.source.Times;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the file system tells of a file. While it stays the same, the file is not read again. Times are microseconds since 1970.
 *
 * @param modified when the content was last written, which programs such as {@code touch} and {@code rsync} can set back
 * @param changed when the inode last changed, which no program can set, or {@link Times#NONE} if that is not known
 * @param key a hash of the device and inode, or 0; it only suggests which content to compare
 * @param settled whether the file had been still for so long that any further write would change its times
 */
record Stamp(long size, long modified, long changed, int key, boolean settled) {
    /** Some file systems count time in steps of two seconds, so a file that is younger could change and keep its times. */
    private static final long SETTLING_MICROS = 2_000_000;

    static Stamp of(InputFile file) throws IOException {
        long modified = modified(file);
        long changed = micros(file.changed());
        return new Stamp(file.size(), modified, changed, key(file), isSettled(modified) && isSettled(changed));
    }

    static long modified(InputFile file) throws IOException {
        return micros(file.modified());
    }

    static int key(InputFile file) throws IOException {
        return Objects.hashCode(file.key());
    }

    private static long micros(@Nullable Instant time) {
        return time == null ? Times.NONE : Times.clamp(time);
    }

    private static boolean isSettled(long time) {
        return time == Times.NONE || Math.abs(1000 * System.currentTimeMillis() - time) >= SETTLING_MICROS;
    }

    /** Tells whether a file that had this stamp, and has another now, is sure to be the same. */
    boolean vouchesFor(Stamp now) {
        return settled
                && size == now.size
                && modified == now.modified
                && key == now.key
                && (changed == now.changed || changed == Times.NONE);
    }

    /** The generated {@code equals} is linked on first use, which would slow the command's start. */
    boolean isSame(Stamp other) {
        return size == other.size
                && modified == other.modified
                && changed == other.changed
                && key == other.key
                && settled == other.settled;
    }
}
