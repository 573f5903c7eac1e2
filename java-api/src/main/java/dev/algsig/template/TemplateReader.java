package dev.algsig.template;

import dev.algsig.cas.Batch;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Window;
import dev.algsig.index.TextBlock;
import dev.algsig.plan.Reasons;
import dev.algsig.route.Resources;
import dev.algsig.route.Route;
import dev.algsig.source.BatchSource;
import dev.algsig.source.Encoding;
import dev.algsig.source.PlainSource;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the blocks of a {@link TemplateText} for one search.
 *
 * <p>Where the search reads much of a run, all of the run's templates are decided at once. For a few blocks, as when an index has found a
 * rare id, that would cost more than the blocks do, and only their own templates are decided.
 */
final class TemplateReader implements Encoding.Reader {
    private static final int TYPICAL_TEMPLATE_BYTES = 1 << 20;
    private static final byte[] NO_BUFFER = {};

    private final TemplateText text;
    private final Encoding.Question question;
    private final Encoding.Reader others;
    private final TemplateQuery query;
    private final TemplateBlock decoder = new TemplateBlock();
    private final ColumnSieve sieve;
    private @Nullable Route route;

    /** The run in hand, and the verdicts on all its templates once they are known. */
    private int run = -1;

    private Templates templates = decoder.templates();
    private @Nullable Verdicts ofRun;
    private boolean readsMuchOfRun;

    /** The block that the decoder is on. */
    private int loaded = -1;

    private byte[] gathered = NO_BUFFER;

    /** The memory of the last window, or null if that was of the other encoding, and memory that nobody reads any more. */
    private byte @Nullable [] latest;

    private byte[] spare = NO_BUFFER;

    TemplateReader(TemplateText text, Encoding.Question question, Encoding.Reader others) {
        this.text = text;
        this.question = question;
        this.others = others;
        query = question.terms().derived(TemplateQuery.class, TemplateQuery::new);
        sieve = new ColumnSieve(query, decoder);
    }

    /** Turns to the run of a block, and returns false if the block has no templates. */
    private boolean enter(int block) throws IOException {
        int index = text.runOf(block);
        if (index >= 0 && index != run) {
            TemplateText.Run next = text.runs().get(index);
            templates = text.templates(index);
            run = index;
            ofRun = null;
            long blocks =
                    question.blocks().get(next.firstBlock(), next.endBlock()).cardinality();
            readsMuchOfRun = blocks * TextBlock.MAX_BYTES >= templates.bytes();
        }
        return index >= 0;
    }

    private void load(int block) throws IOException {
        if (block != loaded) {
            loaded = -1;
            text.load(block, templates, decoder);
            loaded = block;
        }
    }

    private Route route() throws IOException {
        if (route == null) {
            PlainSource sample =
                    new BatchSource(Batch.of(MemorySegment.ofArray(new byte[1]), 0, 1), PlainRecords.FIELD, false);
            Resources resources =
                    new Resources(question.dispatcher(), 1, question.checkpoint(), new Counters(), false, true);
            route = Route.forPlainText(sample, TYPICAL_TEMPLATE_BYTES, query.texts, resources);
        }
        return route;
    }

    private Verdicts ofRun() throws IOException {
        if (ofRun == null) {
            PlainRecords all = new PlainRecords(templates.text, templates.starts, 1, 0, templates.size);
            question.checkpoint().pass();
            ofRun = new Verdicts(query, route(), templates, all, templates.size, IntUnaryOperator.identity());
        }
        return ofRun;
    }

    /** Decides the templates of the block in hand, on a copy in which they lie together. */
    private Verdicts ofBlock() throws IOException {
        Grid grid = decoder.grid;
        int[] starts = new int[grid.forms + 1];
        for (int form = 0; form < grid.forms && !query.anchored.isEmpty(); form++) {
            int template = grid.templateOf[form];
            starts[form + 1] =
                    Objects.checkIndex(starts[form] + templates.length(template) + 1, 2 * TextBlock.MAX_BYTES);
        }
        gathered = gathered.length >= starts[grid.forms] ? gathered : new byte[starts[grid.forms] * 5 / 4];
        for (int form = 0; form < grid.forms; form++) {
            System.arraycopy(
                    templates.text,
                    templates.starts[grid.templateOf[form]],
                    gathered,
                    starts[form],
                    starts[form + 1] - starts[form]);
        }
        PlainRecords some = new PlainRecords(gathered, starts, 1, 0, grid.forms);
        return new Verdicts(query, route(), templates, some, grid.forms, form -> grid.templateOf[form]);
    }

    @Override
    public BitSet decide(int block, BitSet selected) throws IOException {
        if (!query.knowsAny() || !enter(block)) {
            return selected;
        }
        if (readsMuchOfRun && ofRun().possibly.isEmpty()) {
            selected.clear();
            return selected;
        }
        try {
            load(block);
            return readsMuchOfRun
                    ? sieve.decide(ofRun(), form -> decoder.grid.templateOf[form], selected)
                    : sieve.decide(ofBlock(), IntUnaryOperator.identity(), selected);
        } catch (IndexOutOfBoundsException _) {
            throw text.undecodable();
        }
    }

    @Override
    public Encoding.@Nullable Tally tally(Encoding.Stretch stretch, boolean needsMatches) throws IOException {
        if (!query.knowsAny() || !enter(stretch.first()) || !readsMuchOfRun) {
            return null;
        }
        Verdicts verdicts = ofRun();
        if (!verdicts.surely.equals(verdicts.possibly) || (needsMatches && !verdicts.countsMatches())) {
            return null;
        }
        long records = 0;
        long matches = 0;
        for (int template = verdicts.surely.nextSetBit(0);
                template >= 0;
                template = verdicts.surely.nextSetBit(template + 1)) {
            records += templates.counts[template];
            matches += (long) templates.counts[template] * verdicts.matches[template];
        }
        return new Encoding.Tally(records, matches);
    }

    @Override
    public Window window(int firstBlock, int endBlock, BitSet wanted) throws IOException {
        if (!enter(firstBlock)) {
            latest = null;
            return others.window(firstBlock, endBlock, wanted);
        }
        byte[] buffer = spare.length > 0 ? spare : new byte[TextBlock.MAX_BYTES + Slots.SLACK];
        spare = NO_BUFFER;
        latest = buffer;
        int first = text.blocks().firstRecord(firstBlock);
        try {
            load(firstBlock);
            int records = decoder.grid.records;
            return new PlainRecords(buffer, decoder.rebuild(wanted, buffer), 0, first, records)
                    .window(first, first + records);
        } catch (IndexOutOfBoundsException _) {
            throw text.undecodable();
        }
    }

    @Override
    public void recycle() {
        if (latest == null) {
            others.recycle();
        } else {
            spare = latest;
        }
    }

    @Override
    public List<String> explain() throws IOException {
        long blocks = 0;
        long all = 0;
        long yes = 0;
        long notNo = 0;
        for (int block = question.blocks().nextSetBit(0);
                block >= 0;
                block = question.blocks().nextSetBit(block + 1)) {
            int before = run;
            blocks += enter(block) ? 1 : 0;
            if (run != before && query.knowsAny()) {
                all += templates.size;
                yes += ofRun().surely.cardinality();
                notNo += ofRun().possibly.cardinality();
            }
        }
        if (blocks == 0) {
            return List.of();
        }
        String start = blocks + " of those are stored as templates, ";
        return List.of(
                !query.knowsAny()
                        ? start + "which cannot decide this query, so their records are rebuilt"
                        : start + "and are decided without text: of " + Reasons.count(all, "template") + ", " + yes
                                + " say yes, " + (all - notNo) + " no, and " + (notNo - yes) + " maybe, which "
                                + (query.isExact() ? "their columns settle" : "may take the text"));
    }
}
