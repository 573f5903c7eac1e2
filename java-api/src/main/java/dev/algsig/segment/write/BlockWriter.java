package dev.algsig.segment.write;

import dev.algsig.codec.Codec;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.Sampling;
import dev.algsig.index.TextBlock;
import dev.algsig.index.build.BlockIndexBuilder;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.parallel.OrderedTasks;
import dev.algsig.segment.Column;
import dev.algsig.segment.PackedText;
import dev.algsig.segment.RecordAttachments;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.segment.write.SegmentSettings.Index;
import dev.algsig.text.Unicode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a segment's blocks as they are cut, and compresses and indexes them on other threads meanwhile.
 *
 * <p>Blocks wait until they fill a <em>stretch</em>, which shares its dictionary or its templates. The stretch then goes out as one
 * job that compresses it, and a job for each run of the index. Their results are taken in order.
 */
final class BlockWriter implements Closeable {
    /** What is left of a job for the thread that writes. */
    private interface Outcome {
        void take() throws IOException;
    }

    private static final int STRETCH_BLOCKS = 8 * BlockIndexBuilder.RUN_BLOCKS;

    /** What the jobs that are queued for one thread can hold, if no n-gram repeats. */
    private static final long HEAP_PER_THREAD = 96 << 20;

    private final Workspace workspace;
    private final Column column;
    private final LogTables field;
    private final Index kind;
    private final int threads;
    private final @Nullable BlockPacker packer;
    private final Spool table;
    private final Spool entries;
    private final OrderedTasks<Outcome> jobs;
    private final List<StretchCompressor.Input> stretch = new ArrayList<>();
    private @Nullable BlockIndexBuilder index;
    private boolean started;
    private long symbols;
    private int records;

    /** Starts a writer that compresses with a codec, or only indexes if there is none. */
    static BlockWriter ofText(Workspace workspace, @Nullable Codec codec, boolean triesTemplates) {
        LogTables field = workspace.field();
        BlockPacker packer = codec == null ? null : new BlockPacker(workspace, codec, field.shift(), triesTemplates);
        return new BlockWriter(
                workspace, Column.TEXT, field, workspace.settings().index(), packer);
    }

    static BlockWriter ofAttachments(Workspace workspace, Codec codec) {
        return new BlockWriter(
                workspace,
                Column.ATTACHMENTS,
                RecordAttachments.BYTES,
                Index.NONE,
                new BlockPacker(workspace, codec, 0, false));
    }

    private BlockWriter(Workspace workspace, Column column, LogTables field, Index kind, @Nullable BlockPacker packer) {
        this.workspace = workspace;
        this.column = column;
        this.field = field;
        this.kind = kind;
        threads = Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD, 1, workspace.threads());
        this.packer = packer;
        table = workspace.newSpool();
        entries = workspace.newSpool();
        jobs = new OrderedTasks<>(threads);
    }

    void add(TextBlock block) throws IOException {
        add(new StretchCompressor.Input(block, null));
    }

    /** Adds a block of a packed segment to another, with a frame that spares compressing it again unless templates do better. */
    void copy(TextBlock block, PackedText source, int number) throws IOException {
        add(new StretchCompressor.Input(block, new StretchCompressor.Original(source, number)));
    }

    private void add(StretchCompressor.Input next) throws IOException {
        if (stretch.size() == (packer != null ? STRETCH_BLOCKS : BlockIndexBuilder.RUN_BLOCKS)) {
            submitStretch(next.block());
        }
        stretch.add(next);
        symbols += next.block().text().length >> field.shift();
        records += next.block().endingRecords();
        table.appendInt((int) symbols);
        table.appendInt(records);
    }

    private void submitStretch(@Nullable TextBlock following) throws IOException {
        if (!started) {
            started = true;
            index = chooseIndex();
        }
        List<StretchCompressor.Input> all = List.copyOf(stretch);
        stretch.clear();
        BlockPacker compressor = packer;
        if (compressor != null) {
            submit(() -> {
                StretchCompressor.Outcome compressed = compressor.compress(all);
                return () -> compressor.append(compressed);
            });
        }
        BlockIndexBuilder builder = index;
        for (int from = 0; builder != null && from < all.size(); from += BlockIndexBuilder.RUN_BLOCKS) {
            int to = Math.min(all.size(), from + BlockIndexBuilder.RUN_BLOCKS);
            List<TextBlock> some = all.subList(from, to).stream()
                    .map(StretchCompressor.Input::block)
                    .toList();
            TextBlock next = to < all.size() ? all.get(to).block() : following;
            submit(() -> {
                BlockIndexBuilder.Run run = builder.run(some, next);
                return () -> builder.append(run);
            });
        }
    }

    private void submit(OrderedTasks.Job<Outcome> job) throws IOException {
        // Without an index each job holds a whole stretch, so fewer of them may wait.
        while (jobs.isFull() || (index == null && jobs.size() > threads)) {
            jobs.next().take();
        }
        jobs.submit(job);
    }

    /** Decides from the first stretch. DNA needs longer n-grams, and beside an AS-Index those would add nothing. */
    private @Nullable BlockIndexBuilder chooseIndex() {

        long bases = 0;
        for (StretchCompressor.Input waiting : stretch) {
            byte[] text = waiting.block().text();
            bases += Sampling.isDna(
                            at -> Unicode.symbol(text, field.shift(), (int) at),
                            Math.min(256, text.length >> field.shift()))
                    ? text.length
                    : -text.length;
        }
        if (kind == Index.NONE || (bases > 0 && kind != Index.BLOCKS)) {
            return null;
        }
        return new BlockIndexBuilder(
                field, bases > 0 ? Sampling.DNA_BLOCKS : Sampling.TEXT_BLOCKS, workspace.dispatcher(), entries);
    }

    /** Writes the table of blocks, the frames and the block index. There is at least one block. */
    void finish(OutputFile file, Sections sections) throws IOException {
        submitStretch(null);
        while (jobs.hasNext()) {
            jobs.next().take();
        }
        sections.write(column.blocks(), table, file);
        if (packer != null) {
            packer.writeTo(file, sections, column);
        }
        if (index != null) {
            long start = sections.next();
            sections.add(Section.BLOCK_INDEX, start, index.write(file, start, threads) - start);
        }
    }

    @Override
    public void close() throws IOException {
        try (table;
                entries;
                packer) {
            jobs.close();
        }
    }
}
