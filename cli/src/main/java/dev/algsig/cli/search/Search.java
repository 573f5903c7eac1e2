package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.backend.Execution;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.input.InputWalk;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Failures;
import dev.algsig.field.GaloisField;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.SearchStats;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of {@code search} over its targets. A target that fails is reported, and the others are still searched. */
public final class Search implements InputWalk.Visitor {
    private final Query query;
    private final Patterns patterns;
    private final InputOptions input;
    private final Execution execution;
    private final Selection selection;
    private final Console console;
    private final Totals totals;
    private final SpellingWatch spellings;
    private @Nullable PlainSearch plain;
    private boolean failed;

    public Search(
            Query query,
            Patterns patterns,
            InputOptions input,
            Execution execution,
            Selection selection,
            Console console) {
        this.query = query;
        this.patterns = patterns;
        this.input = input;
        this.execution = execution;
        this.selection = selection;
        this.console = console;
        totals = new Totals(execution.backend());
        spellings = new SpellingWatch(query, console);
    }

    public void run(List<String> targets) throws IOException {
        try {
            console.progress().begin("searching", () -> InputWalk.size(targets, console));
            new InputWalk(console, this).visit(targets);
        } finally {
            if (plain != null) {
                plain.close();
            }
        }
    }

    public Totals totals() {
        return totals;
    }

    public boolean failed() {
        return failed;
    }

    @Override
    public void file(InputFile file) throws IOException {
        if (selection.isFull()) {
            return;
        }
        if (file.isStandardOutput()) {
            console.warn(file.name() + ": the output goes to this file, so it is not searched");
            return;
        }
        if (plain == null) {
            plain = new PlainSearch(
                    BatchSearcher.of(query, GaloisField.of(8), execution.backend()),
                    selection,
                    totals,
                    spellings,
                    console.out());
        }
        plain.search(input, file);
    }

    @Override
    public void store(Path folder, boolean named) throws IOException {
        if (selection.isFull()) {
            return;
        }
        try (Store store = Store.open(folder, execution);
                Snapshot snapshot = store.snapshot()) {
            int symbolBits = store.settings().field().bits();
            if (symbolBits == 16 && !patterns.areText()) {
                throw new IOException(folder + ": a pattern is not UTF-8, and a 16-bit store holds only text");
            }
            StoreMatches matches = new StoreMatches(snapshot, symbolBits, selection);
            long start = System.nanoTime();
            SearchStats stats = snapshot.search(query, matches);
            matches.finish();
            totals.add(stats, System.nanoTime() - start);
            snapshot.forEach(first -> {
                byte[] sample = new byte[(int) Math.min(first.length(), 256) * symbolBits / 8];
                first.read(0, MemorySegment.ofArray(sample));
                spellings.check(
                        folder.toString(),
                        first.kind(),
                        new String(sample, symbolBits == 8 ? UTF_8 : UTF_16LE),
                        first.kind() == RecordKind.SEQUENCE || first.name().matches("(?s).*:[0-9]+"),
                        other -> snapshot.search(other, _ -> false).matches() > 0);
                return false;
            });
        }
    }

    @Override
    public void failure(IOException failure) throws IOException {
        selection.abandonRecord();
        failed = true;
        console.out().flush();
        console.report(Failures.describe(failure));
    }

    @Override
    public void warning(String message) {
        console.warn(message);
    }
}
