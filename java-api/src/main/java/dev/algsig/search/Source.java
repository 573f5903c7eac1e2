package dev.algsig.search;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.match.RecordKind;
import dev.algsig.text.AsciiCase;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Records of one kind that can be searched: a segment of a store, a batch in memory, or part of a file. It hides how they are
 * kept, be that mapped, checksummed, encoded or compressed. Ids ascend with the ordinals. Thread-safe.
 */
public interface Source {
    /** An AS-Index, with the text that it points into and a window over all of that. */
    record IndexedText(AsIndex index, CheckedText text, Window window) {}

    /** How a source keeps its text, which decides the engines that can search it and what reading it costs. */
    enum Form {
        PLAIN,
        CAS,
        PACKED
    }

    /** Returns what to call the source in an explanation. */
    String label();

    LogTables field();

    RecordKind kind();

    Form form();

    /** Returns the number of records, deleted ones included. */
    int records();

    long symbols();

    long id(int ordinal) throws IOException;

    /** Returns the ordinal of the first record whose id is at least this, or {@link #records}. */
    int ordinalFrom(long id) throws IOException;

    /** Returns the ordinal of the record with an id, or -1 if there is none or it is deleted. */
    default int ordinalOf(long id) throws IOException {
        int ordinal = ordinalFrom(id);
        return ordinal < records() && id(ordinal) == id && !isDeleted(ordinal) ? ordinal : -1;
    }

    String name(int ordinal) throws IOException;

    /** Returns a text that holds a record. */
    Text textOf(int ordinal) throws IOException;

    default SourceRecord record(int ordinal) throws IOException {
        Text text = textOf(ordinal);
        return new SourceRecord(this, ordinal, id(ordinal), text, text.start(ordinal), text.end(ordinal));
    }

    Blocks blocks() throws IOException;

    /** Returns consecutive blocks: whole records, or pieces of one. A packed source gives whole records a block at a time. */
    Window window(int firstBlock, int endBlock) throws IOException;

    /** Does the same, and may take over the memory of an earlier window that nobody will read again. */
    default Window window(int firstBlock, int endBlock, @Nullable Window spent) throws IOException {
        return window(firstBlock, endBlock);
    }

    default Times times() throws IOException {
        return Times.ABSENT;
    }

    default Attachments attachments() throws IOException {
        return Attachments.ABSENT;
    }

    default boolean isDeleted(int ordinal) {
        return false;
    }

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
