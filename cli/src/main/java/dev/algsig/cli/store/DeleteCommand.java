package dev.algsig.cli.store;

import dev.algsig.cli.command.ZoneOption;
import dev.algsig.cli.output.Console;
import dev.algsig.ingest.Retention;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Remove records, in one commit. Their bytes may stay on disk until 'compact' or a merge.",
        footer = "%nExample: algsig delete logs.store --before 30d")
public final class DeleteCommand extends StoreCommand {
    private static final Query EVERYTHING = Query.allOf(List.of());

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "ID",
            description = "The records to remove: ids, or ranges such as 5-9.")
    List<String> ids = new ArrayList<>();

    @Option(names = "--name", paramLabel = "GLOB", description = "Remove the records whose file or name matches.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--before",
            paramLabel = "TIME",
            description = "Remove the records before a time: ISO 8601, or an age such as 30d.")
    @Nullable
    String before;

    @Option(
            names = "--keep-bytes",
            paramLabel = "SIZE",
            description =
                    "Remove the oldest records, by time or else by their files' age, until the store fits in a size such as 10G.")
    @Nullable
    String keepBytes;

    @Mixin
    ZoneOption zone = new ZoneOption();

    @Override
    void run(Store store, Console console) throws IOException {
        boolean byAge = before != null || keepBytes != null;
        // Read together, --name and --before could mean either both or each, and a wrong guess would lose records.
        if ((ids.isEmpty() ? 0 : 1) + (names.isEmpty() ? 0 : 1) + (byAge ? 1 : 0) != 1) {
            throw new IllegalArgumentException(
                    "say what to remove in one way: by ID, by --name, or by --before and --keep-bytes; see 'algsig delete --help'");
        }
        Instant time = before == null ? null : zone.time("--before", before);
        long size = keepBytes == null ? -1 : Sizes.parse(keepBytes);
        try (SignalGuard guard = new SignalGuard(/* polled= */ false);
                StoreWriter writer = guard.writer(store)) {
            deleteIds(writer, console);
            for (String name : names) {
                if (Retention.deleteMatching(writer, name) == 0) {
                    console.warn(folder + ": no record's file or name matches '" + name + "'");
                }
            }
            if (time != null && writer.deleteBefore(time) == 0) {
                requireTimes(store);
            }
            if (size >= 0) {
                Retention.keepLatest(writer, size);
            }
            writer.commit();
        }
    }

    /** Single ids come first, since each must exist and a range may cover it too. */
    private void deleteIds(StoreWriter writer, Console console) throws IOException {
        Set<Long> done = new HashSet<>();
        for (String word : ids) {
            if (word.indexOf('-') <= 0) {
                long id = number(word, word);
                if (done.add(id) && !writer.delete(id)) {
                    throw noSuchRecord(id);
                }
            }
        }
        for (String word : ids) {
            int dash = word.indexOf('-');
            if (dash > 0) {
                long first = number(word.substring(0, dash), word);
                long last = number(word.substring(dash + 1), word);
                if (last < first) {
                    throw new IllegalArgumentException("the range " + word + " ends before it starts");
                }
                if (writer.deleteIds(first, last == Long.MAX_VALUE ? last : last + 1) == 0) {
                    console.warn(folder + ": there is no record in the range " + word);
                }
            }
        }
    }

    private static long number(String digits, String word) {
        try {
            return Long.parseLong(digits);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "'" + word + "' is neither an id nor a range such as 5-9; to remove a file's records, give --name",
                    e);
        }
    }

    private void requireTimes(Store store) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            if (snapshot.size() > 0
                    && snapshot.find(EVERYTHING)
                            .times(Instant.MIN, Instant.MAX)
                            .limit(1)
                            .results()
                            .isEmpty()) {
                throw new IllegalArgumentException(
                        folder + ": its records have no times; add files with --time auto or --time-field");
            }
        }
    }
}
