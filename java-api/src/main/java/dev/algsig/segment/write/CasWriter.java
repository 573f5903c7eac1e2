package dev.algsig.segment.write;

import dev.algsig.field.table.LogTables;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.segment.CasRecords;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.text.AsciiCase;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Writes a segment's records as one full CAS, from plain symbols or from another CAS. {@link CasRecords} reads them. */
final class CasWriter implements Closeable {
    private static final int FIRST_BUFFER = 4 << 10;
    private static final int LARGEST_BUFFER = 1 << 20;

    private final LogTables field;
    private final Dispatcher dispatcher;
    private final OutputFile file;
    private final Spool ends;
    private final Spool guide;
    private MemorySegment plain = Arena.ofAuto().allocate(FIRST_BUFFER, 64);
    private MemorySegment cas = Arena.ofAuto().allocate(FIRST_BUFFER, 64);

    /** The buffers hold what follows the first {@code written} bytes: encoded up to {@code encoded}, then plain. */
    private long written;

    private int encoded;
    private int filled;
    private int carry;
    private int letters;

    CasWriter(Workspace workspace, OutputFile file) {
        field = workspace.field();
        dispatcher = workspace.dispatcher();
        ends = workspace.newSpool();
        guide = workspace.newSpool();
        this.file = file;
    }

    /** Returns the {@link AsciiCase} flags of the letters that the flushed text may have. */
    int letters() {
        return letters;
    }

    /** Appends plain bytes. A symbol may be split between two calls. */
    void append(MemorySegment bytes) throws IOException {
        for (long done = 0; done < bytes.byteSize(); ) {
            int count = room(bytes.byteSize() - done);
            MemorySegment.copy(bytes, done, plain, filled, count);
            filled += count;
            done += count;
        }
    }

    /** Appends a stretch of another CAS in this field, which has at most these letters, without decoding it. */
    void append(CasText source, long from, long to, int sourceLetters) throws IOException {
        encodePending();
        letters |= sourceLetters;
        while (from < to) {
            int count = room((to - from) << field.shift());
            source.rebase(from, cas.asSlice(filled, count), phase(), carry);
            filled += count;
            markEncoded();
            from += count >> field.shift();
        }
    }

    private void flush() throws IOException {
        encodePending();
        file.write(PagedFile.BODY + written, cas.asSlice(0, filled));
        written += filled;
        encoded = 0;
        filled = 0;
    }

    /** Ends the next record at a position. */
    void endRecord(long position) throws IOException {
        while ((guide.size() / 4) << CasRecords.GUIDE_BITS < position) {
            guide.appendInt((int) (ends.size() / 4));
        }
        ends.appendInt((int) position);
    }

    /** Completes the text, which is the file's first section, and writes the records' ends after it. */
    void finish(Sections sections) throws IOException {
        flush();
        sections.add(Section.CAS, PagedFile.BODY, written);
        sections.write(Section.ENDS, ends, file);
        sections.write(Section.GUIDE, guide, file);
    }

    /** Makes room, and returns how many of the wanted bytes fit. */
    private int room(long wanted) throws IOException {
        if (filled == plain.byteSize()) {
            flush();
            if (plain.byteSize() < LARGEST_BUFFER) {
                plain = Arena.ofAuto().allocate(16 * plain.byteSize(), 64);
                cas = Arena.ofAuto().allocate(plain.byteSize(), 64);
            }
        }
        return (int) Math.min(wanted, plain.byteSize() - filled);
    }

    private void encodePending() {
        int bytes = filled - encoded;
        if (bytes > 0) {
            MemorySegment pending = plain.asSlice(encoded, bytes);
            if (letters != AsciiCase.BOTH) {
                letters |= AsciiCase.lettersIn(pending, field.shift());
            }
            dispatcher
                    .kernels(Operation.ENCODE, bytes)
                    .encode(field, pending, cas.asSlice(encoded, bytes), phase(), carry);
            markEncoded();
        }
    }

    private int phase() {
        return field.phase((written + encoded) >> field.shift());
    }

    private void markEncoded() {
        encoded = filled;
        carry = Memory.symbol(cas, field.shift(), (filled >> field.shift()) - 1);
    }

    @Override
    public void close() throws IOException {
        try (ends) {
            guide.close();
        }
    }
}
