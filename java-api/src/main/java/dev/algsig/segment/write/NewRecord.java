package dev.algsig.segment.write;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.match.RecordKind;
import dev.algsig.segment.FileRuns;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What a writer is given for one record, besides its id and name.
 *
 * @param time {@link Times#NONE} if none was given
 * @param file {@link FileRuns#NONE} if none was given
 * @param attachment null if none was given, which differs from an empty one when a record is replaced
 */
public record NewRecord(
        RecordKind kind, long time, String file, @Nullable MemorySegment attachment, MemorySource source) {
    /** Returns the size of the content and the attachment together. */
    public long bytes() {
        return source.symbols().byteSize() + (attachment == null ? 0 : attachment.byteSize());
    }

    /** Returns a record that no longer refers to the caller's memory. */
    public NewRecord copy() {
        return new NewRecord(
                kind,
                time,
                file,
                attachment == null ? null : copy(attachment),
                new MemorySource(copy(source.symbols()), source.encoded()));
    }

    private static MemorySegment copy(MemorySegment bytes) {
        return MemorySegment.ofArray(bytes.toArray(JAVA_BYTE));
    }
}
