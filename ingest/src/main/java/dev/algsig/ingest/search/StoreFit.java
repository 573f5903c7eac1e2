package dev.algsig.ingest.search;

import dev.algsig.ingest.Format;
import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.format.Fields;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.time.Timing;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.query.Literal;
import dev.algsig.run.Request;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks whether a search of files means the same on a store that has come up among them. */
record StoreFit(Feed feed, Path folder, Snapshot snapshot) {
    /**
     * Tells whether to search a store that a walk has found within a folder, and warns either way. Its records have the names of files, and
     * would pass for what those hold now.
     */
    boolean suitsItsFolder() throws IOException {
        Ledger ledger = Ledger.of(snapshot);
        List<String> roots = feed.roots().stream()
                .map(root -> root.location().replaceFirst("/$", ""))
                .toList();
        boolean copiesTheFiles = ledger != null
                && ledger.files().stream()
                        .anyMatch(file ->
                                roots.stream().anyMatch(root -> (file.location() + "/").startsWith(root + "/")));
        feed.listener()
                .warning(
                        folder
                                + (copiesTheFiles
                                        ? ": this store has its own copy of files that are searched, which may be stale, so it is skipped; name it to search it"
                                        : ": this is a store, so its records are searched, and they show their files as they were when they were added"));
        return !copiesTheFiles;
    }

    /** Throws if the search cannot be answered from the store, and warns of settings that do not apply to it. */
    void check(Request request, int symbolBits) throws IOException {
        if (symbolBits != Byte.SIZE && !request.query().patterns().stream().allMatch(Literal::isText)) {
            throw new IOException(folder + ": a pattern is not UTF-8, and a 16-bit store holds only text");
        }
        boolean byTime = request.filter().times() != null;
        if (byTime) {
            Search first = snapshot.find(Query.allOf(List.of())).limit(1);
            if (first.times(Instant.MIN, Instant.MAX).count() < first.count()) {
                throw new IOException(
                        folder + ": its records have no times; add them with --time auto or --time-field NAME");
            }
        }
        List<String> unused = optionsForFiles(byTime);
        if (!unused.isEmpty()) {
            feed.listener()
                    .warning(folder + ": a store is searched as it was added, so " + String.join(" and ", unused)
                            + (unused.size() == 1 ? " does" : " do") + " not apply to it");
        }
    }

    /** Returns the options in use that say how to read a file. A search by time implies that times are read. */
    private List<String> optionsForFiles(boolean byTime) {
        Readers readers = feed.readers();
        Fields fields = readers.fields();
        Timing timing = readers.timing();
        Map<String, Boolean> used = new LinkedHashMap<>();
        used.put("--format", readers.format() != Format.AUTO);
        used.put("--field", !fields.texts().isEmpty());
        used.put("--name-field", fields.name() != null);
        used.put("--no-quotes", !fields.quoted());
        used.put("--no-header", !fields.headed());
        used.put("--skip-bad", fields.skipsBad());
        used.put(
                "--encoding",
                readers.decoding().named() != null || readers.decoding().keepsBytes());
        used.put(
                "--time",
                timing != null
                        && !byTime
                        && timing.field() == null
                        && timing.formats().isEmpty());
        used.put("--time-field", timing != null && timing.field() != null);
        used.put("--time-format", timing != null && !timing.formats().isEmpty());
        return used.keySet().stream()
                .filter(option -> used.getOrDefault(option, false))
                .toList();
    }
}
