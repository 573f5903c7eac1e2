package dev.algsig.cli.search;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Output;
import dev.algsig.ingest.ledger.RecordFiles;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import dev.algsig.match.Search;
import dev.algsig.search.FoundRecord;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.Set;

/** {@code -l} and {@code -L}: prints the files that have a selected record, or those that have none. */
final class Listing implements Targets.Action {
    private final Output out;
    private final boolean listsOthers;
    private final boolean newest;
    private final Totals totals;
    private final Set<String> selected = new HashSet<>();

    /** For {@code -L}, all the files that have been searched. */
    private final SequencedSet<String> searched = new LinkedHashSet<>();

    Listing(Output out, boolean listsOthers, boolean newest, Totals totals) {
        this.out = out;
        this.listsOthers = listsOthers;
        this.newest = newest;
        this.totals = totals;
    }

    private interface Origins {
        String fileOf(Result record) throws IOException;
    }

    @Override
    public void files(Search search) throws IOException {
        select(search, selector(record -> ((FoundRecord) record).sourceLabel()));
        for (String file : newest ? searched.reversed() : searched) {
            if (!selected.contains(file)) {
                print(file);
            }
        }
    }

    @Override
    public boolean store(Targets.StoreSearch store) throws IOException {
        RecordFiles files = new RecordFiles(store.snapshot());
        select(store.search(), store.files().sift(selector(files::fileOf)));
        if (listsOthers) {
            store.everything().forEach(store.files().sift(record -> {
                searched.add(files.fileOf(record));
                return true;
            }));
        }
        return true;
    }

    private void select(Search search, ResultHandler selector) throws IOException {
        // With -L, going forwards keeps the files of stores in their place among the others.
        totals.measure(() -> (newest && !listsOthers ? search.newestFirst() : search).forEach(selector));
    }

    private ResultHandler selector(Origins origins) {
        return record -> {
            String file = origins.fileOf(record);
            if (selected.add(file) && !listsOthers) {
                print(file);
            }
            return true;
        };
    }

    private void print(String file) throws IOException {
        out.name(Colour.FILE, file).endLine();
    }

    @Override
    public boolean wantsFiles() {
        return listsOthers;
    }

    @Override
    public void opened(String file) {
        searched.add(file);
    }

    @Override
    public boolean hasSelected() {
        return !selected.isEmpty();
    }
}
