package dev.algsig.source;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.text.AsciiCase;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Records of one kind that can be searched: a segment of a store, a batch in memory, or part of a file. Thread-safe.
 *
 * <p>A record is known by its <em>ordinal</em>, its place in the source from 0. Its id, name, file, line and time are <em>columns</em>,
 * which are read without its text. Ids ascend with the ordinals.
 */
public interface Source {
    /** An AS-Index, with the text that it points into and a window over all of that. */
    record IndexedText(AsIndex index, CheckedText text, Window window) {}

    /** The line of a record that is not one of a file's lines or rows. */
    long NO_LINE = -1;

    /** Returns what to call the source in an explanation. */
    String label();

    LogTables field();

    /** Tells whether the records are biological sequences, and not text. */
    boolean holdsSequences();

    Encoding encoding() throws IOException;

    /** Returns the number of records, deleted ones included. */
    int records();

    long symbols();

    long id(int ordinal) throws IOException;

    /** Returns the ordinal of the first record whose id is at least this, or {@link #records}. */
    int ordinalFrom(long id) throws IOException;

    /** Returns the ordinal of the record with an id, or -1 if there is none or it is deleted. */
    default int ordinalOf(long id) throws IOException {
        int ordinal = ordinalFrom(id);
        return ordinal < records() && id(ordinal) == id && !deleted().get(ordinal) ? ordinal : -1;
    }

    String name(int ordinal) throws IOException;

    /** Returns a run of one file's records that includes this one. A record whose file is not known has its name instead. */
    FileRun fileRun(int ordinal) throws IOException;

    /** Returns a record's line in its file, or {@link #NO_LINE}. */
    default long line(int ordinal) throws IOException {
        return holdsSequences() ? NO_LINE : LineName.of(name(ordinal)).line();
    }

    default SourceRecord record(int ordinal) throws IOException {
        Text text = encoding().textOf(ordinal);
        return SourceRecord.of(this, ordinal, text);
    }

    Blocks blocks() throws IOException;

    default Times times() throws IOException {
        return Times.ABSENT;
    }

    default Attachments attachments() throws IOException {
        return Attachments.ABSENT;
    }

    /** Returns the ordinals of the deleted records, which the caller must not change. */
    BitSet deleted();

    /** Returns the {@link AsciiCase} flags of the letters that the text may have. */
    default int letters() {
        return AsciiCase.BOTH;
    }

    default @Nullable IndexedText asIndex() {
        return null;
    }

    default @Nullable BlockIndex blockIndex() {
        return null;
    }

    /** Returns what a device may keep of the source between searches, or null unless it is a full CAS that never changes. */
    default @Nullable DeviceSegment forDevice() {
        return null;
    }
}
