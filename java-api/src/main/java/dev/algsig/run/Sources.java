package dev.algsig.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A target whose sources are all at hand, such as the segments of a snapshot. Their ids may interleave, and are merged. */
public class Sources implements Target {
    private final List<? extends Source> sources;
    private final Dispatcher dispatcher;
    private final int threads;
    private final boolean ignoresInterrupts;

    public Sources(List<? extends Source> sources, Dispatcher dispatcher, int threads, boolean ignoresInterrupts) {
        this.ignoresInterrupts = ignoresInterrupts;
        this.sources = sources;
        this.dispatcher = dispatcher;
        this.threads = threads;
    }

    @Override
    public boolean ignoresInterrupts() {
        return ignoresInterrupts;
    }

    private Scope scope(Request request, Collector collector) {
        return new Scope(this, request, collector, dispatcher, threads, new StoredNeighbours(sources));
    }

    @Override
    public Cursor open(Request request, Collector collector) throws IOException {
        Scope scope = scope(request, collector);
        Consumer<String> listener = collector.fileListener();
        if (listener != null) {
            filesIn(scope).forEach(listener);
        }
        return sources.size() == 1 ? new SourceScan(scope, sources.getFirst()) : new Merged(scope);
    }

    /** Returns the files that have a live record and pass the filter, in the order of their first ids. */
    private List<String> filesIn(Scope scope) throws IOException {
        Map<String, Long> firstIds = new HashMap<>();
        for (Source source : sources) {
            for (int ordinal = source.deleted().nextClearBit(0); ordinal < source.records(); ) {
                FileRun run = scope.fileRun(source, ordinal);
                firstIds.merge(run.file(), source.id(ordinal), Math::min);
                ordinal = source.deleted().nextClearBit(run.end());
            }
        }
        return firstIds.keySet().stream()
                .filter(requireNonNullElse(scope.request().filter().files(), _ -> true))
                .sorted(Comparator.comparing(firstIds::get))
                .toList();
    }

    @Override
    public List<String> explain(Request request, Collector collector) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Source source : sources) {
            for (String reason : new SourceScan(scope(request, collector), source).explain()) {
                lines.add(source.label() + ": " + reason);
            }
        }
        return lines;
    }

    /** The scan of one source, with what is left of its latest selection. */
    private static final class Member implements IdMerge.Member {
        private final SourceScan scan;
        private final boolean ordered;
        private @Nullable Selection rest;
        private long id;

        Member(SourceScan scan, boolean ordered) throws IOException {
            this.scan = scan;
            this.ordered = ordered;
            id = scan.firstId();
        }

        /** Without an order the id stays as it is, so the scan keeps its turn until it has ended. */
        @Override
        public boolean next() throws IOException {
            rest = rest != null && rest.start() >= 0 ? rest : scan.next();
            if (rest != null && ordered) {
                id = rest.source().id(rest.start());
            }
            return rest != null;
        }

        @Override
        public long id() {
            return id;
        }

        /** Takes the records whose ids do not come after another source's next, which has this rank. */
        Selection take(long rank, boolean descending) throws IOException {
            Selection all = requireNonNull(rest);
            rest = null;
            if (!ordered || rank == Long.MAX_VALUE) {
                return all;
            }
            int cut = all.source().ordinalFrom(descending ? ~rank : rank + 1);
            Selection lower = all.slice(0, cut);
            Selection upper = all.slice(cut, Integer.MAX_VALUE);
            rest = descending ? lower : upper;
            return descending ? upper : lower;
        }
    }

    private final class Merged implements Cursor {
        private final List<Member> members = new ArrayList<>(sources.size());
        private final IdMerge<Member> merge;
        private final boolean descending;

        Merged(Scope scope) throws IOException {
            for (Source source : sources) {
                members.add(new Member(
                        new SourceScan(scope, source), scope.collector().isOrdered()));
            }
            descending = scope.request().order().descending();
            merge = new IdMerge<>(members, descending);
        }

        @Override
        public @Nullable Selection next() throws IOException {
            Member next = merge.next();
            return next == null ? null : next.take(merge.nextWaiting(), descending);
        }

        @Override
        public void close() {
            members.forEach(member -> member.scan.close());
        }
    }
}
