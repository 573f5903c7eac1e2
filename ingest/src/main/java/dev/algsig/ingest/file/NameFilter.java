package dev.algsig.ingest.file;

import static dev.algsig.source.LineName.fileLength;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses among the names of records, such as {@code logs/app.log:7}, by the files in them. */
public final class NameFilter {
    private record Verdict(String file, boolean accepted) {}

    private NameFilter() {}

    /** Returns a thread-safe test of names, which asks a test of files once for each run of records from one file. */
    public static Predicate<String> byFile(Predicate<String> files) {
        AtomicReference<@Nullable Verdict> latest = new AtomicReference<>();
        return name -> {
            Verdict known = latest.get();
            if (known == null || known.file().length() != fileLength(name) || !name.startsWith(known.file())) {
                String file = name.substring(0, fileLength(name));
                known = new Verdict(file, files.test(file));
                latest.set(known);
            }
            return known.accepted();
        };
    }
}
