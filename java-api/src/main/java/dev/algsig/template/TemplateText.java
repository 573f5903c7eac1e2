package dev.algsig.template;

import dev.algsig.engine.Text;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The text of a packed segment that has runs of templates. The blocks outside the runs, and the pieces of long records, are left to another
 * encoding. Thread-safe.
 */
public final class TemplateText implements Encoding {
    /** The blocks in {@code [firstBlock, endBlock)} share so many templates. */
    public record Run(int firstBlock, int endBlock, int templates) {}

    /** Where the bytes come from. All that it gives has passed its checksum. */
    public interface Storage {
        /** Returns the stored form of the templates of the run with an index. */
        byte[] templates(int run) throws IOException;

        /** Unpacks a block's content into the array that it gets for its size. */
        void unpack(int block, IntFunction<byte[]> buffers) throws IOException;

        IOException damaged(String symptom);
    }

    private record Rebuilt(int block, PlainRecords records) {}

    private static final double NANOS_PER_BYTE = 0.6;

    private final List<Run> runs;
    private final Blocks blocks;
    private final Storage storage;
    private final Encoding others;

    /** An object for each run, under which its templates are cached. */
    private final Object[] keys;

    /** Records are mostly fetched in order. So the last block that was rebuilt for that is kept. */
    private volatile @Nullable Rebuilt last;

    /** Takes runs that ascend and do not overlap. */
    public TemplateText(List<Run> runs, Blocks blocks, Storage storage, Encoding others) {
        this.runs = runs;
        this.blocks = blocks;
        this.storage = storage;
        this.others = others;
        keys = new Object[runs.size()];
        Arrays.setAll(keys, _ -> new Object());
    }

    List<Run> runs() {
        return runs;
    }

    Blocks blocks() {
        return blocks;
    }

    /** Returns the index of the run whose templates a block has, or -1 if it is of the other encoding. */
    public int runOf(int block) {
        int low = 0;
        for (int high = runs.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (runs.get(middle).endBlock() <= block) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < runs.size() && runs.get(low).firstBlock() <= block && !blocks.isPiece(block) ? low : -1;
    }

    Templates templates(int run) throws IOException {
        Templates known = TemplateCache.SHARED.get(keys[run]);
        if (known == null) {
            try {
                known = Templates.read(storage.templates(run), runs.get(run).templates());
            } catch (IndexOutOfBoundsException _) {
                throw storage.damaged("its templates cannot be decoded");
            }
            TemplateCache.SHARED.put(keys[run], known);
        }
        return known;
    }

    /** Has a decoder turn to a block. */
    void load(int block, Templates templates, TemplateBlock decoder) throws IOException {
        storage.unpack(block, decoder::buffer);
        decoder.start(templates, blocks.endRecord(block) - blocks.firstRecord(block), bytesOf(block));
    }

    /** Returns the size of the text that is stored as templates. */
    public long textBytes() {
        return IntStream.range(0, blocks.size())
                .filter(block -> runOf(block) >= 0)
                .mapToLong(this::bytesOf)
                .sum();
    }

    private int bytesOf(int block) {
        return (int) (blocks.start(block + 1) - blocks.start(block));
    }

    /** Returns the error for an {@link IndexOutOfBoundsException} of the decoder's. */
    IOException undecodable() {
        return storage.damaged("a block of templates cannot be decoded");
    }

    @Override
    public double nanosPerByte() {
        return NANOS_PER_BYTE;
    }

    @Override
    public boolean shareAWindow() {
        return false;
    }

    @Override
    public @Nullable Stretch stretchOf(int block) {
        int index = runOf(block);
        Run run = index < 0 ? null : runs.get(index);
        return run == null || blocks.hasPieces(run.firstBlock(), run.endBlock())
                ? null
                : new Stretch(run.firstBlock(), run.endBlock());
    }

    @Override
    public Text textOf(int ordinal) throws IOException {
        int block = blocks.ofRecord(ordinal);
        if (runOf(block) < 0) {
            return others.textOf(ordinal);
        }
        Rebuilt known = last;
        if (known == null || known.block() != block) {
            known = new Rebuilt(block, rebuild(block, new TemplateBlock()));
            last = known;
        }
        return known.records();
    }

    private PlainRecords rebuild(int block, TemplateBlock decoder) throws IOException {
        try {
            load(block, templates(runOf(block)), decoder);
            BitSet all = new BitSet();
            all.set(0, decoder.grid.records);
            byte[] text = new byte[bytesOf(block) + Slots.SLACK];
            return new PlainRecords(
                    text, decoder.rebuild(all, text), 0, blocks.firstRecord(block), decoder.grid.records);
        } catch (IndexOutOfBoundsException _) {
            throw undecodable();
        }
    }

    @Override
    public Reader reader(Question question) throws IOException {
        return new TemplateReader(this, question, others.reader(question));
    }

    /** Verifies what a search takes on trust: that each record has the template that its text calls for, and that the counts are right. */
    public void check() throws IOException {
        TemplateBlock decoder = new TemplateBlock();
        for (int run = 0; run < runs.size(); run++) {
            Templates templates = templates(run);
            int[] counts = new int[templates.size];
            for (int block = runs.get(run).firstBlock(); block < runs.get(run).endBlock(); block++) {
                if (!blocks.isPiece(block)) {
                    check(rebuild(block, decoder), blocks.firstRecord(block), decoder, counts);
                }
            }
            if (!Arrays.equals(counts, templates.counts)) {
                throw storage.damaged("the counts of its templates are wrong");
            }
        }
    }

    private void check(PlainRecords text, int firstRecord, TemplateBlock decoder, int[] counts) throws IOException {
        Templates templates = decoder.templates();
        Slots slots = new Slots();
        byte[] cut = new byte[text.array().length];
        for (int record = 0; record < decoder.grid.records; record++) {
            int template = decoder.grid.templateOf[decoder.grid.formOf[record]];
            int start = templates.starts[template];
            slots.count = 0;
            int length = slots.cut(
                    text.array(), (int) text.start(firstRecord + record), (int) text.end(firstRecord + record), cut, 0);
            if (!Arrays.equals(cut, 0, length, templates.text, start, start + templates.length(template))) {
                throw storage.damaged("a record does not have the template that its text calls for");
            }
            counts[template]++;
        }
    }

    /** Has everything read from the file again when it is next needed, and frees the memory that is cached for it. */
    public void forget() {
        last = null;
        for (Object key : keys) {
            TemplateCache.SHARED.remove(key);
        }
    }
}
