package dev.algsig.cli.search;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cas.Batch;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.output.Output;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.RecordKind;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import java.io.Serial;
import java.lang.foreign.MemorySegment;

/** Searches plain files a batch of records at a time. Ids count on through the files, as in a store made from them. */
final class PlainSearch implements AutoCloseable {
    /** Leaves a read that would wait for input which is no longer wanted. */
    private static final class EnoughException extends IOException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    private final BatchSearcher searcher;
    private final Selection selection;
    private final Totals totals;
    private final Output out;
    private final SpellingWatch spellings;
    private String name = "";
    private boolean cutAtLineEnds;
    private final RecordBuffer buffer = new RecordBuffer();
    private final byte[] piece = new byte[64 << 10];
    private final byte[] printed = new byte[64 << 10];
    private RecordKind kind = RecordKind.TEXT;
    private long firstId;

    PlainSearch(BatchSearcher searcher, Selection selection, Totals totals, SpellingWatch spellings, Output out) {
        this.spellings = spellings;
        this.searcher = searcher;
        this.selection = selection;
        this.totals = totals;
        this.out = out;
    }

    void search(InputOptions input, InputFile file) throws IOException {
        try {
            input.read(file, this::catchUp, records -> {
                kind = records.kind();
                name = records.fileName();
                cutAtLineEnds = records.cutsAtLineEnds();
                while (!selection.isFull() && records.next()) {
                    for (int count; (count = records.read(piece)) >= 0; ) {
                        if (buffer.unfinishedBytes() + count > Integer.MAX_VALUE) {
                            throw new IOException(
                                    records.name() + ": a record is too long; the limit is 2,147,483,647 symbols");
                        }
                        buffer.append(piece, count);
                    }
                    buffer.finishRecord(records.name());
                    if (buffer.isFull()) {
                        searchBuffer();
                    }
                }
                searchBuffer();
            });
        } catch (IOException e) {
            buffer.dropUnfinished();
            searchBuffer();
            if (!selection.isFull()) {
                throw e;
            }
        }
    }

    /** Shows what has been found before the input makes us wait. */
    private void catchUp() throws IOException {
        searchBuffer();
        out.flush();
        if (selection.isFull()) {
            throw new EnoughException();
        }
    }

    private void searchBuffer() throws IOException {
        if (buffer.size() > 0) {
            Batch batch = buffer.batch();
            long start = System.nanoTime();
            BatchMatches matches = new BatchMatches(batch);
            SearchStats stats = searcher.search(batch, kind, matches);
            matches.moveTo(batch.size());
            totals.add(stats, System.nanoTime() - start);
            String sample = new String(
                    batch.data()
                            .asSlice(0, Math.min(256, batch.data().byteSize()))
                            .toArray(JAVA_BYTE),
                    UTF_8);
            spellings.check(
                    name,
                    kind,
                    sample,
                    cutAtLineEnds,
                    other -> BatchSearcher.of(other).count(batch, kind) > 0);
            firstId += batch.size();
            buffer.clear();
            out.flush();
        }
    }

    @Override
    public void close() {
        buffer.close();
    }

    private final class BatchMatches implements MatchHandler, FoundRecord {
        private final Batch batch;
        private int index;

        BatchMatches(Batch batch) {
            this.batch = batch;
        }

        @Override
        public boolean onMatch(Match match) throws IOException {
            if (match.id() != index && !moveTo((int) match.id())) {
                return false;
            }
            selection.match(this, match);
            return !selection.isDone(this);
        }

        /** Ends the records before another, and returns whether that one is wanted. */
        boolean moveTo(int next) throws IOException {
            boolean qualified = selection.endRecord();
            for (; selection.isInverted() && index < next && !selection.isFull(); index++) {
                if (!qualified) {
                    selection.unmatched(this);
                }
                qualified = false;
            }
            index = next;
            return !selection.isFull();
        }

        @Override
        public long id() {
            return firstId + index;
        }

        @Override
        public String name() {
            return buffer.name(index);
        }

        @Override
        public RecordKind kind() {
            return kind;
        }

        @Override
        public int symbolBits() {
            return Byte.SIZE;
        }

        @Override
        public long length() {
            return batch.offset(index + 1) - batch.offset(index);
        }

        @Override
        public int symbol(long offset) {
            return batch.data().get(JAVA_BYTE, batch.offset(index) + offset) & 0xFF;
        }

        @Override
        public void writeText(long from, long to, Output output) throws IOException {
            MemorySegment text = batch.record(index).asSlice(from, to - from);
            for (long at = 0; at < text.byteSize(); at += printed.length) {
                int count = (int) Math.min(printed.length, text.byteSize() - at);
                MemorySegment.copy(text, JAVA_BYTE, at, printed, 0, count);
                output.data(printed, count);
            }
        }
    }
}
