package dev.algsig.segment.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.algsig.cas.Batch;
import dev.algsig.codec.Codec;
import dev.algsig.codec.VerbatimCodec;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.Sampling;
import dev.algsig.index.TextBlock;
import dev.algsig.index.build.IndexBuilder;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Operation;
import dev.algsig.match.RecordKind;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.FileRuns;
import dev.algsig.segment.NumberedName;
import dev.algsig.segment.PackedText;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.Parameters;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.segment.Segment;
import dev.algsig.segment.write.SegmentSettings.Index;
import dev.algsig.source.Attachments;
import dev.algsig.source.Times;
import dev.algsig.text.AsciiCase;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes one new segment from records of one kind, whose ids ascend.
 *
 * <p>The text goes two ways as it arrives: into a CAS, unless the layout is packed, and into blocks, if those are to be compressed
 * or indexed. Only an AS-Index is built afterwards, in one pass over the finished CAS, because it must first know which n-grams are
 * frequent.
 */
public final class SegmentWriter implements Closeable {
    private static final int MAX_RECORDS = 1 << 30;
    private static final int MAX_NAME_BYTES = 1 << 30;
    private static final int BUFFER_BYTES = 64 << 10;

    /** Release 1.1 cannot read templates, so a store that it must still open is written without. */
    private static final boolean WRITES_TEMPLATES = !"false".equals(System.getProperty("algsig.templates"));

    private final Workspace workspace;
    private final LogTables field;
    private final RecordKind kind;
    private final long number;
    private final OutputFile file;
    private final RecordNamesWriter names;
    private final FileRunsWriter files;
    private final RecordTimesWriter times;
    private final RecordAttachmentsWriter attachments;
    private final @Nullable CasWriter cas;
    private final @Nullable BlockWriter blocks;
    private final @Nullable BlockCutter cutter;
    private byte @Nullable [] buffer;
    private long bytes;

    /** Starts the segment with this number, in an empty file that it takes over. */
    public SegmentWriter(Workspace workspace, RecordKind kind, long number, OutputFile file, @Nullable Codec codec) {
        this.workspace = workspace;
        this.kind = kind;
        this.number = number;
        this.file = file;
        field = workspace.field();
        names = new RecordNamesWriter(workspace);
        files = new FileRunsWriter(workspace);
        times = new RecordTimesWriter(workspace);
        attachments = new RecordAttachmentsWriter(workspace, codec != null ? codec : VerbatimCodec.INSTANCE);
        cas = codec == null ? new CasWriter(workspace, file) : null;
        blocks = codec != null || workspace.settings().index() != Index.NONE
                ? BlockWriter.ofText(workspace, codec, WRITES_TEMPLATES && Segment.mayHaveTemplates(field, kind))
                : null;
        cutter = blocks == null ? null : new BlockCutter(blocks::add);
    }

    /** Tells whether the segment should take no more. Until then, the longest record still ends below 2^32. */
    public boolean isFull() {
        return symbols() >= workspace.segmentSymbols()
                || attachments.isFull()
                || names.records() >= MAX_RECORDS
                || names.nameBytes() >= MAX_NAME_BYTES
                || files.nameBytes() >= MAX_NAME_BYTES;
    }

    public long symbols() {
        return bytes >> field.shift();
    }

    public void add(long id, String name, NewRecord record) throws IOException {
        MemorySource source = record.source();
        if (source.encoded()) {
            append(new CasText(field, source.symbols()), 0, AsciiCase.BOTH);
        } else {
            append(source.symbols());
        }
        endRecord();
        names.add(id, new NumberedName(name, -1), 0, 1);
        files.add(record.file().equals(FileRuns.toldBy(name, kind)) ? FileRuns.NONE : record.file(), 1);
        times.add(record.time());
        attachments.add(requireNonNullElse(record.attachment(), MemorySegment.NULL));
    }

    /**
     * Adds a batch's records from {@code first} on, until the segment is full, and returns the index after the last one added.
     *
     * @param id the id of the record {@code first}
     * @param firstName the name of the batch's record 0
     */
    public int addAll(long id, NumberedName firstName, Batch batch, Times batchTimes, Attachments attached, int first)
            throws IOException {
        long room = (workspace.segmentSymbols() << field.shift()) - bytes;
        int end = first + 1;
        while (end < batch.size()
                && batch.offset(end) - batch.offset(first) < room
                && end - first < MAX_RECORDS - names.records()) {
            end++;
        }
        end = attachments.add(attached, first, end);
        addRecords(batch.data(), batch::offset, first, end);
        names.add(id, firstName, first, end - first);
        files.add(FileRuns.NONE, end - first);
        times.add(batchTimes, first, end);
        return end;
    }

    /** Adds whole records that lie end to end. {@code offsets} gives where each starts. */
    void addRecords(MemorySegment text, IntToLongFunction offsets, int first, int end) throws IOException {
        long origin = offsets.applyAsLong(first);
        if (cas != null) {
            cas.append(text.asSlice(origin, offsets.applyAsLong(end) - origin));
            for (int record = first; record < end; record++) {
                cas.endRecord((bytes + offsets.applyAsLong(record + 1) - origin) >> field.shift());
            }
        }
        if (cutter != null) {
            cutter.addAll(text, offsets, first, end);
        }
        bytes += offsets.applyAsLong(end) - origin;
    }

    /** Adds plain bytes to the current record. */
    void append(MemorySegment plain) throws IOException {
        if (cas != null) {
            cas.append(plain);
        }
        if (cutter != null) {
            cutter.append(plain, 0, plain.byteSize());
        }
        bytes += plain.byteSize();
    }

    /** Adds a CAS from a position to its end. It is decoded only if blocks need the plain text. */
    void append(CasText encoded, long from, int letters) throws IOException {
        if (cas != null && cutter == null) {
            cas.append(encoded, from, encoded.length(), letters);
            bytes += (encoded.length() - from) << field.shift();
            return;
        }
        for (long at = from; at < encoded.length(); at += BUFFER_BYTES >> field.shift()) {
            MemorySegment plain = MemorySegment.ofArray(buffer())
                    .asSlice(0, Math.min(BUFFER_BYTES, (encoded.length() - at) << field.shift()));
            encoded.decode(workspace.dispatcher().kernels(Operation.DECODE, plain.byteSize()), at, plain);
            append(plain);
        }
    }

    private byte[] buffer() {
        if (buffer == null) {
            buffer = new byte[BUFFER_BYTES];
        }
        return buffer;
    }

    void endRecord() throws IOException {
        if (cas != null) {
            cas.endRecord(symbols());
        }
        if (cutter != null) {
            cutter.endRecord();
        }
    }

    /** Adds a whole block of a packed segment as it is compressed there. This segment is packed too. */
    void addCompressed(TextBlock block, PackedText source, int blockNumber) throws IOException {
        requireNonNull(cutter).flush();
        requireNonNull(blocks).copy(block, source, blockNumber);
        bytes += block.text().length;
    }

    boolean compresses() {
        return cas == null;
    }

    boolean needsPlainText() {
        return cutter != null;
    }

    FileRunsWriter files() {
        return files;
    }

    RecordTimesWriter times() {
        return times;
    }

    RecordAttachmentsWriter attachments() {
        return attachments;
    }

    RecordNamesWriter names() {
        return names;
    }

    /** Completes and syncs the file, which has at least one record, and opens it. The meter follows the AS-Index, if there is one. */
    public Segment finish(Meter meter) throws IOException {
        Sections sections = new Sections();
        if (cas != null) {
            cas.finish(sections);
        }
        if (blocks != null) {
            requireNonNull(cutter).flush();
            blocks.finish(file, sections);
        }
        names.writeTo(file, sections);
        files.writeTo(file, sections);
        times.writeTo(file, sections);
        attachments.writeTo(file, sections);
        if (workspace.buildsAsIndex()) {
            writeAsIndex(sections, meter);
        }
        Parameters parameters =
                new Parameters(field, kind, cas != null ? cas.letters() : AsciiCase.BOTH, symbols(), names.records());
        sections.write(Section.PARAMETERS, parameters.toBytes(), file);
        int checksum = sections.seal(file, FileKind.SEGMENT);
        close();
        return Segment.open(file.path(), new FileId(number, checksum), workspace.failures());
    }

    private void writeAsIndex(Sections sections, Meter meter) throws IOException {
        SegmentSettings settings = workspace.settings();
        try (Arena arena = Arena.ofShared();
                Spool spool = workspace.newSpool()) {
            CasText text = new CasText(field, file.map(PagedFile.BODY, bytes, arena));
            Sampling sampling = Sampling.choose(text, settings.index() == Index.DENSE, settings.minPattern());
            long start = sections.next();
            long end = new IndexBuilder(workspace.dispatcher(), workspace.threads(), meter)
                    .build(text, sampling, sections.has(Section.BLOCK_INDEX), spool, file, start);
            sections.add(Section.AS_INDEX, start, end - start);
        }
    }

    @Override
    public void close() throws IOException {
        try (file;
                files;
                times;
                attachments;
                cas;
                blocks) {
            names.close();
        }
    }
}
