package dev.algsig.bench.harness;

import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import java.io.IOException;

/** The digest that all searches answer with: the sum of their matches' end offsets. */
public final class EndSum implements MatchHandler {
    private long sum;

    public static long of(Snapshot snapshot, Query query) throws IOException {
        EndSum ends = new EndSum();
        snapshot.search(query, ends);
        return ends.sum;
    }

    @Override
    public boolean onMatch(Match match) {
        sum += match.end();
        return true;
    }

    public long sum() {
        return sum;
    }
}
