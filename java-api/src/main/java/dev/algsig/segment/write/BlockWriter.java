package dev.algsig.segment.write;

import static java.util.Objects.requireNonNull;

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
import dev.algsig.store.IndexKind;
import dev.algsig.text.Unicode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a segment's blocks as they are cut, and compresses and indexes them on other threads meanwhile.
 *
 * <p>Blocks wait until they fill a <em>stretch</em>, from which their dictionary is sampled. The stretch then goes out as jobs of
 * one run of the index each, whose results are taken in order.
 */
final class BlockWriter implements Closeable {
    /** A block, and its frame if that is copied from another segment. */
    private record Waiting(TextBlock block, BlockPacker.@Nullable Frame frame) {}

    private record Outcome(List<BlockPacker.Frame> frames, BlockIndexBuilder.@Nullable Run run) {}

    private static final int STRETCH_BLOCKS = 8 * BlockIndexBuilder.RUN_BLOCKS;

    /** What the jobs that are queued for one thread can hold, if no n-gram repeats. */
    private static final long HEAP_PER_THREAD = 96 << 20;

    private final Workspace workspace;
    private final Column column;
    private final LogTables field;
    private final IndexKind kind;
    private final int threads;
    private final @Nullable BlockPacker packer;
    private final Spool table;
    private final Spool entries;
    private final OrderedTasks<Outcome> jobs;
    private final List<Waiting> stretch = new ArrayList<>();
    private @Nullable BlockIndexBuilder index;
    private boolean started;
    private long symbols;
    private int records;

    /** Starts a writer that compresses with a codec, or only indexes if there is none. */
    static BlockWriter ofText(Workspace workspace, @Nullable Codec codec) {
        return new BlockWriter(
                workspace, Column.TEXT, workspace.field(), workspace.settings().index(), codec);
    }

    static BlockWriter ofAttachments(Workspace workspace, Codec codec) {
        return new BlockWriter(workspace, Column.ATTACHMENTS, RecordAttachments.BYTES, IndexKind.NONE, codec);
    }

    private BlockWriter(Workspace workspace, Column column, LogTables field, IndexKind kind, @Nullable Codec codec) {
        this.workspace = workspace;
        this.column = column;
        this.field = field;
        this.kind = kind;
        threads = Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD, 1, workspace.threads());
        packer = codec == null ? null : new BlockPacker(workspace, codec, field.shift());
        table = workspace.newSpool();
        entries = workspace.newSpool();
        jobs = new OrderedTasks<>(threads);
    }

    void add(TextBlock block) throws IOException {
        add(new Waiting(block, null));
    }

    /** Adds a block of a packed segment to another, without compressing it again. */
    void copy(TextBlock block, PackedText source, int number) throws IOException {
        add(new Waiting(block, requireNonNull(packer).borrow(source, number)));
    }

    private void add(Waiting next) throws IOException {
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
        BlockIndexBuilder builder = index;
        BlockPacker.Dictionary dictionary = packer == null ? null : packer.dictionaryFor(uncompressed(stretch));
        for (int from = 0; from < stretch.size(); from += BlockIndexBuilder.RUN_BLOCKS) {
            int to = Math.min(stretch.size(), from + BlockIndexBuilder.RUN_BLOCKS);
            List<Waiting> some = List.copyOf(stretch.subList(from, to));
            TextBlock next = to < stretch.size() ? stretch.get(to).block() : following;
            while (jobs.isFull()) {
                takeOutcome();
            }
            jobs.submit(() -> new Outcome(
                    dictionary == null ? List.of() : frames(some, dictionary),
                    builder == null
                            ? null
                            : builder.run(some.stream().map(Waiting::block).toList(), next)));
        }
        stretch.clear();
    }

    /** Decides from the first stretch. DNA needs longer n-grams, and beside an AS-Index those would add nothing. */
    private @Nullable BlockIndexBuilder chooseIndex() {

        long bases = 0;
        for (Waiting waiting : stretch) {
            byte[] text = waiting.block().text();
            bases += Sampling.isDna(
                            at -> Unicode.symbol(text, field.shift(), (int) at),
                            Math.min(256, text.length >> field.shift()))
                    ? text.length
                    : -text.length;
        }
        if (kind == IndexKind.NONE || (bases > 0 && kind != IndexKind.BLOCKS)) {
            return null;
        }
        return new BlockIndexBuilder(
                field, bases > 0 ? Sampling.DNA_BLOCKS : Sampling.TEXT_BLOCKS, workspace.dispatcher(), entries);
    }

    private static List<TextBlock> uncompressed(List<Waiting> some) {
        return some.stream()
                .filter(waiting -> waiting.frame() == null)
                .map(Waiting::block)
                .toList();
    }

    private List<BlockPacker.Frame> frames(List<Waiting> some, BlockPacker.Dictionary dictionary) {
        Iterator<BlockPacker.Frame> fresh =
                requireNonNull(packer).compress(uncompressed(some), dictionary).iterator();
        return some.stream()
                .map(waiting -> waiting.frame() != null ? waiting.frame() : fresh.next())
                .toList();
    }

    private void takeOutcome() throws IOException {
        Outcome outcome = jobs.next();
        for (BlockPacker.Frame frame : outcome.frames()) {
            requireNonNull(packer).append(frame);
        }
        if (outcome.run() != null) {
            requireNonNull(index).append(outcome.run());
        }
    }

    /** Writes the table of blocks, the frames and the block index. There is at least one block. */
    void finish(OutputFile file, Sections sections) throws IOException {
        submitStretch(null);
        while (jobs.hasNext()) {
            takeOutcome();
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
