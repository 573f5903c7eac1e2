package dev.algsig.run;

import dev.algsig.source.Blocks;
import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Filter} and the tombstones to one source, by its columns alone. The filter on names is left to the searching thread. */
final class ColumnFilter {
    private final Scope scope;
    private final Source source;
    private final Filter filter;

    /** The ordinals in {@code [first, end)} have the right ids and kind. */
    private final int first;

    private final int end;

    /** The records of the wanted files, as far as {@link #narrow} has looked, or null if that has not been asked. */
    private @Nullable BitSet ofWantedFiles;

    /** The last run of a file that the filter has been asked about, and its answer. */
    private FileRun run = new FileRun(0, 0, "");

    private boolean wantsRun;

    ColumnFilter(Scope scope, Source source, Filter filter) throws IOException {
        this.scope = scope;
        this.source = source;
        this.filter = filter;
        Boolean sequences = filter.sequences();
        boolean mayHaveAny =
                (sequences == null || sequences == source.holdsSequences()) && mayHaveTimes(0, source.records());
        first = filter.ids().from() == 0 ? 0 : source.ordinalFrom(filter.ids().from());
        end = !mayHaveAny
                ? 0
                : filter.ids().to() == Long.MAX_VALUE
                        ? source.records()
                        : source.ordinalFrom(filter.ids().to());
    }

    /** Tells whether this is all of the search's filter, so that the searching thread has nothing to add. */
    boolean isFinal() {
        Filter whole = scope.request().filter();
        return whole.names() == null
                && (whole.files() == null || filter.files() != null)
                && (whole.keepsAllIds() || !filter.keepsAllIds());
    }

    int first() {
        return first;
    }

    int end() {
        return end;
    }

    /** Drops the blocks that have no record of a wanted time or file. It runs on the searching thread, before any worker does. */
    void narrow(BitSet chosen, Blocks blocks) throws IOException {
        if (filter.times() == null && filter.files() == null) {
            return;
        }
        BitSet wanted = filter.files() == null ? null : new BitSet();
        for (int block = chosen.nextSetBit(0); block >= 0; block = chosen.nextSetBit(block + 1)) {
            int from = blocks.firstRecord(block);
            int to = blocks.endRecord(block);
            if (!mayHaveTimes(from, to) || (wanted != null && !markWantedFiles(from, to, wanted))) {
                chosen.clear(block);
            }
        }
        ofWantedFiles = wanted;
    }

    private boolean markWantedFiles(int from, int to, BitSet wanted) throws IOException {
        boolean any = false;
        for (int ordinal = from; ordinal < to; ordinal = run.end()) {
            if (hasWantedFile(ordinal)) {
                wanted.set(ordinal, Math.min(to, run.end()));
                any = true;
            }
        }
        return any;
    }

    /** Tests one record's file. Only the searching thread may ask. */
    boolean hasWantedFile(int ordinal) throws IOException {
        Predicate<String> files = filter.files();
        if (files != null && (ordinal < run.first() || ordinal >= run.end())) {
            FileRun next = scope.fileRun(source, ordinal);
            wantsRun = (run.end() > 0 && next.file().equals(run.file())) ? wantsRun : files.test(next.file());
            run = next;
        }
        return files == null || wantsRun;
    }

    private boolean mayHaveTimes(int from, int to) throws IOException {
        Filter.Range times = filter.times();
        return times == null || source.times().mayHave(from, to, times.from(), times.to());
    }

    /** Returns those of the records in {@code [from, to)} that are live and have a wanted id and file, counted from the first. */
    BitSet among(int from, int to) throws IOException {
        BitSet records = ofWantedFiles != null ? ofWantedFiles.get(from, to) : new BitSet(to - from);
        if (ofWantedFiles == null) {
            records.set(0, to - from);
        }
        if (from < first || to > end) {
            records.clear(0, Math.max(0, first - from));
            records.clear(Math.clamp(end - from, 0, to - from), to - from);
        }
        if (!source.deleted().isEmpty()) {
            records.andNot(source.deleted().get(from, to));
        }
        for (int ordinal = from; scope.collector().skipsFiles() && ordinal < to; ) {
            FileRun some = scope.fileRun(source, ordinal);
            if (scope.collector().isDoneWith(some.file())) {
                records.clear(ordinal - from, Math.min(to, some.end()) - from);
            }
            ordinal = some.end();
        }
        return records;
    }

    /** Tells whether the filter keeps every record in {@code [from, to)}, without a look at each. */
    boolean keepsAll(int from, int to) throws IOException {
        int deleted = source.deleted().nextSetBit(from);
        return filter.times() == null
                && from >= first
                && to <= end
                && (deleted < 0 || deleted >= to)
                && (ofWantedFiles == null || ofWantedFiles.nextClearBit(from) >= to);
    }

    /** Tests one record that an index has pointed to. Only the searching thread may ask. */
    boolean keeps(int ordinal) throws IOException {
        return ordinal >= first
                && ordinal < end
                && !source.deleted().get(ordinal)
                && hasWantedTime(ordinal)
                && hasWantedFile(ordinal);
    }

    boolean hasTimes() {
        return filter.times() != null;
    }

    boolean hasWantedTime(int ordinal) throws IOException {
        Filter.Range times = filter.times();
        return times == null || times.contains(source.times().at(ordinal));
    }
}
