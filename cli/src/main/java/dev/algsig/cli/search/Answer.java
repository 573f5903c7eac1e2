package dev.algsig.cli.search;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Output;
import dev.algsig.match.FileHandler;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One way to run a search and print what it finds. */
interface Answer {
    /** What a search has found. The statistics are there whenever {@code --stats} asks for them. */
    record Outcome(boolean hasSelected, @Nullable SearchStats stats) {
        static Outcome of(SearchStats stats) {
            return new Outcome(stats.records() > 0, stats);
        }
    }

    /** Runs a search that has its order, and no limit yet. */
    Outcome give(Search search, long limit) throws IOException;

    /** {@code -c}, and without an output {@code -q}. Matches are counted only for the statistics. */
    record RecordCount(@Nullable Output out, boolean wantsStats) implements Answer {
        @Override
        public Outcome give(Search search, long limit) throws IOException {
            Search limited = search.limit(out == null ? Math.min(1, limit) : limit);
            SearchStats stats = wantsStats ? limited.tally() : null;
            long records = stats != null ? stats.records() : limited.count();
            if (out != null) {
                out.line(Long.toString(records));
            }
            return new Outcome(records > 0, stats);
        }
    }

    /** {@code --count-matches}. */
    record MatchCount(Output out) implements Answer {
        @Override
        public Outcome give(Search search, long limit) throws IOException {
            SearchStats stats = search.limit(limit).tally();
            out.line(Long.toString(stats.matches()));
            return Outcome.of(stats);
        }
    }

    /** {@code -l}, or with {@code others} {@code -L}. */
    record FileNames(Output out, boolean others) implements Answer, FileHandler {
        @Override
        public Outcome give(Search search, long limit) throws IOException {
            return Outcome.of(others ? search.forEachOtherFile(this) : search.forEachFile(this));
        }

        @Override
        public boolean onFile(String file) throws IOException {
            out.name(Colour.FILE, file).endLine();
            return true;
        }
    }
}
