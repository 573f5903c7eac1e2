package dev.algsig.cli.search;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import java.io.IOException;

/** {@code --explain}: the query, and then the plan for each store and for the files. */
record Explanation(Query query, boolean newest, Output out) implements Targets.Action {
    /** Prints the query, which is the same for every target. */
    Explanation begin() throws IOException {
        out.line("query: " + query);
        return this;
    }

    @Override
    public void files(Search search) throws IOException {
        print("", search);
    }

    @Override
    public boolean store(Targets.StoreSearch store) throws IOException {
        print(store.folder() + ": ", store.search());
        return false;
    }

    private void print(String prefix, Search search) throws IOException {
        for (String line : (newest ? search.newestFirst() : search)
                .explain()
                .lines()
                .skip(1)
                .toList()) {
            out.line(Console.oneLine(prefix + line));
        }
    }

    @Override
    public boolean hasSelected() {
        return true;
    }
}
