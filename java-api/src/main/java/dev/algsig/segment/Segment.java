package dev.algsig.segment;

import static java.util.Objects.requireNonNull;

import dev.algsig.codec.Codec;
import dev.algsig.codec.InstalledCodec;
import dev.algsig.codec.VerbatimCodec;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.TextBlock;
import dev.algsig.index.build.IndexCheck;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.io.Failures;
import dev.algsig.io.Uninterrupted;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.RecordKind;
import dev.algsig.parallel.Meter;
import dev.algsig.source.Attachments;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import dev.algsig.source.Times;
import dev.algsig.template.TemplateText;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable file of records, mapped for as long as any commit or search uses it. Each format has its own way to find the
 * sections; from there on, a segment is whatever sections it has. Thread-safe.
 */
public final class Segment extends Shared {
    private static final long CHECKED_AT_ONCE = 16 << 20;

    /** Roughly the share of a check that goes to checksums, where there is more to check. */
    private static final double CHECKSUMS_SHARE = 0.1;

    /** A segment that stores no table of blocks is cut into ones of this size when it is first scanned. */
    private static final int UNSTORED_BLOCK_BYTES = 64 << 10;

    private final FileId id;
    private final Arena arena;
    private final PagedFile file;
    private final Sections sections;
    private final Parameters parameters;
    private final RecordNames names;
    private final FileRuns files;
    private final @Nullable CasRecords cas;
    private final Source.@Nullable IndexedText asIndex;
    private final @Nullable BlockIndex blockIndex;
    private final long attachedBytes;
    private volatile @Nullable Blocks blocks;
    private volatile @Nullable PackedText packed;
    private volatile @Nullable TemplateText templates;
    private volatile @Nullable Times times;
    private volatile @Nullable DeviceSegment forDevice;
    private volatile @Nullable RecordAttachments attachments;

    private Segment(FileId id, Arena arena, PagedFile file) throws IOException {
        this.id = id;
        this.arena = arena;
        this.file = file;
        sections = file.version() == 1 ? FormatOne.sections(file) : Sections.read(file);
        parameters = Parameters.read(file.bytes(sections.get(Section.PARAMETERS)));
        names = new RecordNames(file, sections, parameters);
        files = new FileRuns(file, sections, parameters.records());
        cas = sections.has(Section.FRAMES) ? null : new CasRecords(file, sections, parameters, this);
        asIndex = cas != null && sections.has(Section.AS_INDEX) ? openAsIndex(cas) : null;
        blockIndex = sections.has(Section.BLOCK_INDEX) ? openBlockIndex(sections.get(Section.BLOCK_INDEX)) : null;
        attachedBytes = BlockTable.length(file, sections, Section.ATTACHMENT_BLOCKS);
    }

    private Source.IndexedText openAsIndex(CasRecords text) throws IOException {
        AsIndex index = new AsIndex(
                parameters.field(), file, sections.get(Section.AS_INDEX).start());
        return new Source.IndexedText(
                index,
                text.checked(),
                new Window(text, 0, parameters.symbols(), parameters.symbols(), 0, parameters.records()));
    }

    private BlockIndex openBlockIndex(Sections.Range range) throws IOException {
        BlockIndex index = new BlockIndex(parameters.field(), file, range.start(), range.end());
        if (index.layout().blocks() != sections.rows(Section.BLOCKS, BlockTable.ROW_BYTES)) {
            throw file.damaged("its block index is of other blocks");
        }
        return index;
    }

    public static Segment open(Path path, FileId id, Failures failures) throws IOException {
        return open(path, id, PagedFile.COMPLETE, failures);
    }

    @SuppressWarnings("MustBeClosedChecker") // free() closes the arena.
    public static Segment open(Path path, FileId id, PagedFile.Fetch fetcher, Failures failures) throws IOException {
        Arena arena = Arena.ofShared();
        Segment segment = null;
        try {
            MemorySegment memory = Uninterrupted.map(path, arena);
            segment = new Segment(
                    id,
                    arena,
                    PagedFile.open(path, FileKind.SEGMENT, memory, fetcher, failures)
                            .expect(id.checksum()));
            return segment;
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | BufferUnderflowException
                | ArithmeticException e) {
            throw failures.nonsense(path, e);
        } finally {
            if (segment == null) {
                arena.close();
            }
        }
    }

    public FileId id() {
        return id;
    }

    public PagedFile file() {
        return file;
    }

    public Sections sections() {
        return sections;
    }

    public Parameters parameters() {
        return parameters;
    }

    public RecordNames names() {
        return names;
    }

    public FileRuns files() {
        return files;
    }

    public Source.@Nullable IndexedText asIndex() {
        return asIndex;
    }

    public @Nullable BlockIndex blockIndex() {
        return blockIndex;
    }

    /** Returns the text and the AS-Index as a device takes them, or null if the text is packed or would all have to be fetched. */
    synchronized @Nullable DeviceSegment forDevice() {
        if (forDevice == null && cas != null && file.isComplete()) {
            Sections.Range text = sections.get(Section.CAS);
            forDevice = new DeviceSegment(
                    parameters.field(),
                    file.memory(),
                    file::verify,
                    new DeviceSegment.Range(text.start(), text.bytes()),
                    asIndex == null ? DeviceSegment.Range.NONE : asIndex.index().columns());
        }
        return forDevice;
    }

    /** Tells whether writing the segment anew may improve it: it has an older format, or was packed by a release without templates. */
    public boolean isOutdated() {
        return file.version() < FileKind.SEGMENT.version()
                || (cas == null
                        && mayHaveTemplates(parameters.field(), parameters.kind())
                        && !sections.has(Section.TEMPLATE_RUNS));
    }

    /** Tells whether records are of the kind that a packed segment may store as templates. */
    public static boolean mayHaveTemplates(LogTables field, RecordKind kind) {
        return field.shift() == 0 && kind == RecordKind.TEXT;
    }

    /** Returns the table of blocks. It is read on first use, which a lookup in the AS-Index never makes. */
    public Blocks blocks() throws IOException {
        Blocks known = blocks;
        if (known == null) {
            known = cas != null && !sections.has(Section.BLOCKS)
                    ? Blocks.cut(
                            cas,
                            parameters.records(),
                            UNSTORED_BLOCK_BYTES >> parameters.field().shift())
                    : BlockTable.read(
                            file,
                            sections,
                            Section.BLOCKS,
                            parameters.field().shift(),
                            parameters.symbols(),
                            parameters.records());
            blocks = known;
        }
        return known;
    }

    /** Returns the records' times, which are read on first use. */
    public Times times() throws IOException {
        Times known = times;
        if (known == null) {
            known = sections.has(Section.TIME_GROUPS)
                    ? new RecordTimes(file, sections, parameters.records())
                    : Times.ABSENT;
            times = known;
        }
        return known;
    }

    /** Returns the size of all the attachments, uncompressed. */
    public long attachedBytes() {
        return attachedBytes;
    }

    /** Returns the records' attachments, whose tables are read on first use. */
    public Attachments attachments() throws IOException {
        if (!sections.has(Section.ATTACHMENT_BLOCKS)) {
            return Attachments.ABSENT;
        }
        RecordAttachments known = attachments;
        if (known == null) {
            known = new RecordAttachments(file, sections, parameters.records(), attachedBytes, codec());
            attachments = known;
        }
        return known;
    }

    private Codec codec() throws IOException {
        return cas == null ? InstalledCodec.require(file.path(), file.failures()) : VerbatimCodec.INSTANCE;
    }

    public Encoding encoding() throws IOException {
        TemplateText runs = templates();
        return cas != null ? cas : runs != null ? runs : requireNonNull(packed());
    }

    /** Returns the text if some of it is stored as templates, and otherwise null. */
    public @Nullable TemplateText templates() throws IOException {
        return templates != null || cas != null || sections.bytes(Section.TEMPLATE_RUNS) == 0
                ? templates
                : openTemplates();
    }

    /** There is only ever one, since it alone can free what is cached for it. */
    private synchronized TemplateText openTemplates() throws IOException {
        TemplateText known = templates;
        if (known == null) {
            known = TemplateRuns.open(file, sections, parameters, blocks(), requireNonNull(packed()));
            templates = known;
        }
        return known;
    }

    /** Returns the text's zstd frames, or null if it is a CAS. */
    public @Nullable PackedText packed() throws IOException {
        PackedText known = packed;
        if (known == null && cas == null) {
            known = new PackedText(file, sections, Column.TEXT, parameters.field(), blocks(), codec());
            packed = known;
        }
        return known;
    }

    /** Returns a block as plain symbols. */
    public TextBlock block(int number, Dispatcher dispatcher) throws IOException {
        Window window = blocks().window(encoding(), number);
        Text text = window.text();
        int shift = parameters.field().shift();
        byte[] plain = new byte[(int) (window.to() - window.from()) << shift];
        text.read(window.from(), MemorySegment.ofArray(plain), dispatcher);
        if (blocks().isPiece(number)) {
            return new TextBlock(plain, new int[0], window.to() < window.limit());
        }
        int[] ends = new int[window.endRecord() - window.firstRecord()];
        int filled = 0;
        for (int i = 0, ordinal = window.firstRecord(); i < ends.length; i++, ordinal++) {
            int bytes = (int) (text.end(ordinal) - text.start(ordinal)) << shift;
            System.arraycopy(plain, (int) (text.start(ordinal) - window.from()) << shift, plain, filled, bytes);
            filled += bytes;
            ends[i] = filled;
        }
        return new TextBlock(filled < plain.length ? Arrays.copyOf(plain, filled) : plain, ends, false);
    }

    /** Has every byte verified again when it is next read. */
    public void distrust() {
        file.distrust();
        openColumns().forEach(PackedText::forget);
        forgetTemplates();
    }

    private void forgetTemplates() {
        TemplateText runs = templates;
        if (runs != null) {
            runs.forget();
        }
    }

    private List<PackedText> openColumns() {
        List<PackedText> open = new ArrayList<>();
        PackedText text = packed;
        if (text != null) {
            open.add(text);
        }
        RecordAttachments attached = attachments;
        if (attached != null) {
            open.add(attached.content());
        }
        return open;
    }

    /** Verifies every page anew, then that the blocks can be read, and then the indexes against the text. */
    public void check(Dispatcher dispatcher, int threads, Meter meter) throws IOException {
        boolean readsBlocks = cas == null || blockIndex != null;
        int slowSteps = (readsBlocks ? 1 : 0) + (asIndex != null ? 1 : 0);
        Meter perByte = meter.part(slowSteps == 0 ? 1 : CHECKSUMS_SHARE, (double) file.end());
        Meter step = meter.part(1 - CHECKSUMS_SHARE, slowSteps);
        distrust();
        for (long at = 0; at < file.end(); at += CHECKED_AT_ONCE) {
            long bytes = Math.min(CHECKED_AT_ONCE, file.end() - at);
            file.verify(at, bytes);
            perByte.advance((double) bytes);
        }
        Meter perBlock = readsBlocks ? step.part(1, blocks().size()) : Meter.NONE;
        for (int number = 0; cas == null && blockIndex == null && number < blocks().size(); number++) {
            block(number, dispatcher);
            perBlock.advance(1);
        }
        TemplateText runs = templates();
        if (runs != null) {
            runs.check();
        }
        files.check();
        if (attachments() instanceof RecordAttachments attached) {
            attached.check();
        }
        if ((asIndex != null
                        && !IndexCheck.agrees(asIndex.index(), asIndex.text().cas(), dispatcher, threads, step))
                || (blockIndex != null
                        && !IndexCheck.agrees(
                                blockIndex,
                                parameters.field(),
                                number -> block(number, dispatcher),
                                dispatcher,
                                threads,
                                step))) {
            throw file.damaged("its index does not agree with its records");
        }
    }

    @Override
    protected void free() {
        DeviceSegment kept = forDevice;
        if (kept != null) {
            kept.close();
        }
        forgetTemplates();
        for (PackedText column : openColumns()) {
            column.close();
        }
        arena.close();
    }
}
