package dev.algsig.store;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.Sampling;
import dev.algsig.index.build.IndexBuilder;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.match.RecordKind;
import dev.algsig.text.AsciiCase;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Writes one new segment from records of one kind, whose ids ascend. */
final class SegmentWriter implements Closeable {
    private static final int MAX_RECORDS = 1 << 30;
    private static final int MAX_NAME_BYTES = 1 << 30;

    private final Workspace workspace;
    private final LogTables field;
    private final RecordKind kind;
    private final long number;
    private final OutputFile file;
    private final TextWriter text;
    private final RecordTableWriter records;
    private byte @Nullable [] streamBuffer;

    SegmentWriter(Workspace workspace, RecordKind kind) throws IOException {
        this.workspace = workspace;
        this.kind = kind;
        field = workspace.settings().tables();
        number = workspace.newFileNumber();
        file = new OutputFile(
                workspace.directory().disk(), workspace.directory().segment(number));
        text = new TextWriter(field, workspace.dispatcher(), file);
        records = new RecordTableWriter(workspace::newSpool);
    }

    /** Tells whether the segment should take no more. Until then, the longest record still ends below 2^32. */
    boolean isFull() {
        return symbols() >= workspace.segmentSymbols()
                || records.records() >= MAX_RECORDS
                || records.nameBytes() >= MAX_NAME_BYTES;
    }

    void add(long id, String name, RecordSource source) throws IOException {
        switch (source) {
            case MemorySource(MemorySegment symbols, boolean encoded)
            when encoded -> {
                CasText cas = new CasText(field, symbols);
                text.append(cas, 0, cas.length(), AsciiCase.BOTH);
            }
            case MemorySource plain -> text.append(plain.symbols());
            case StreamSource(InputStream stream) -> append(stream);
        }
        records.add(id, name, symbols());
    }

    /** Adds a record of another segment. */
    void copy(Segment source, int ordinal) throws IOException {
        RecordTable table = source.records();
        long start = table.start(ordinal);
        long end = table.end(ordinal);
        source.text().verify(start, end);
        text.append(source.text().cas(), start, end, source.layout().letters());
        records.add(table.id(ordinal), table.name(ordinal), symbols());
    }

    private void append(InputStream stream) throws IOException {
        if (streamBuffer == null) {
            streamBuffer = new byte[64 << 10];
        }
        long bytes = 0;
        for (int count; (count = stream.read(streamBuffer)) >= 0; ) {
            bytes += count;
            RecordSource.checkLength(bytes >> field.shift());
            text.append(MemorySegment.ofArray(streamBuffer).asSlice(0, count));
        }
        field.symbolsIn(bytes);
    }

    private long symbols() {
        return text.bytes() >> field.shift();
    }

    /** Completes the file, which has at least one record, and opens it.  */
    Segment finish() throws IOException {
        text.flush();
        boolean indexed = workspace.settings().index() != IndexKind.NONE;
        SegmentLayout layout = records.layout(field, kind, text.letters(), symbols(), indexed);
        records.writeTo(file, layout);
        long end = indexed ? writeIndex(layout) : layout.indexStart();
        file.write(end, MemorySegment.ofArray(layout.toBytes()));
        int checksum = PagedFile.seal(file, FileKind.SEGMENT, end + SegmentLayout.BYTES);
        close();
        return Segment.open(workspace.directory(), new Manifest.FileId(number, checksum));
    }

    private long writeIndex(SegmentLayout layout) throws IOException {
        StoreSettings settings = workspace.settings();
        try (Arena arena = Arena.ofShared();
                Spool spool = workspace.newSpool()) {
            CasText cas = new CasText(field, file.map(PagedFile.BODY, layout.textBytes(), arena));
            Sampling sampling = Sampling.choose(
                    cas,
                    settings.index() == IndexKind.DENSE,
                    settings.minPattern().orElse(Sampling.ANY_LENGTH));
            return new IndexBuilder(workspace.dispatcher(), workspace.threads())
                    .build(cas, sampling, spool, file, layout.indexStart());
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            records.close();
        }
    }
}
