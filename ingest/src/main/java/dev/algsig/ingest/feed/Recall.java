package dev.algsig.ingest.feed;

import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.ledger.ReaderOptions;
import dev.algsig.ingest.ledger.RememberedPath;
import dev.algsig.ingest.ledger.Scope;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Completes a feed from the paths and options that a store remembers, and has the store remember the feed's own. A feed without paths
 * stands for all the remembered ones. One without options reads each path as it, or the nearest folder above it, was read before.
 */
final class Recall {
    /**
     * Paths that are read with the same options.
     *
     * @param recalled the locations of the roots that were not given now, and so may be gone without that being a failure
     * @param hasNewGlobs whether any root was read with other globs before
     */
    record Part(Feed feed, Set<String> recalled, boolean hasNewGlobs) {}

    private static final Set<String> GLOBS = Set.of("--include", "--exclude", "--exclude-dir");

    /** A change of these is refused, or replaces the records, so it needs no warning. */
    private static final Set<String> SHAPING = Set.of("--format", "--field", "--whole");

    private final Feed feed;
    private final Ledger ledger;
    private final Map<String, RememberedPath> before;
    private final NavigableSet<String> timedFiles;
    private final List<String> given;
    private final Set<String> recalled = new HashSet<>();
    private final Set<List<String>> dropped = new HashSet<>();
    private boolean hasNewGlobs;

    Recall(Feed feed, Ledger ledger) {
        this.feed = feed;
        this.ledger = ledger;
        before = new LinkedHashMap<>(ledger.paths());
        timedFiles = ledger.timedLocations();
        given = ReaderOptions.spell(feed.readers());
    }

    /** Remembers the paths of a feed that is added with just the options that it has. */
    void rememberAll() {
        for (InputFile root : feed.roots()) {
            rememberGiven(root, /* mirrors= */ false);
        }
    }

    /** Returns what an update reads. A path inside another comes before it, so that it gets its own rotated copies. */
    List<Part> parts(Feed.Mode mode) throws IOException {
        boolean recalls = given.isEmpty() && !mode.hasOptions();
        Map<List<String>, List<InputFile>> groups = new LinkedHashMap<>();
        for (InputFile root : roots(recalls)) {
            List<String> options = recalls ? recall(root) : rememberGiven(root, mode.mirrors());
            groups.computeIfAbsent(options, _ -> new ArrayList<>()).add(root);
        }
        List<Part> parts = new ArrayList<>();
        for (Map.Entry<List<String>, List<InputFile>> group : groups.entrySet()) {
            Readers readers = group.getKey().equals(given) ? feed.readers() : ReaderOptions.parse(group.getKey());
            parts.add(new Part(
                    new Feed(group.getValue(), readers, feed.listener(), feed.execution()), recalled, hasNewGlobs));
        }
        if (parts.size() > 1) {
            parts.sort(Comparator.comparingLong(part -> -depth(part)));
        }
        return parts;
    }

    /** Returns the greatest number of remembered folders that lie above any of a part's roots. */
    private long depth(Part part) {
        long most = 0;
        for (InputFile root : part.feed().roots()) {
            long depth = 0;
            for (String at = above(root.location(), before.keySet()); at != null; at = above(at, before.keySet())) {
                depth++;
            }
            most = Math.max(most, depth);
        }
        return most;
    }

    private static @Nullable String above(String location, Set<String> folders) {
        int slash = location.lastIndexOf('/');
        return slash < 0 || location.equals("/")
                ? null
                : Scope.nearest(location.substring(0, Math.max(1, slash)), folders);
    }

    /** Returns the paths that were given, and the remembered ones that they stand for. */
    private List<InputFile> roots(boolean recalls) {
        List<InputFile> roots = new ArrayList<>(feed.roots());
        Set<String> named = new HashSet<>();
        roots.forEach(root -> named.add(root.location()));
        before.forEach((location, path) -> {
            if (named.isEmpty() || (recalls && !named.contains(location) && above(location, named) != null)) {
                recalled.add(location);
                roots.add(path.root());
            }
        });
        if (roots.isEmpty()) {
            feed.listener().warning("no path was given, and the store remembers none, so nothing is read");
        }
        return roots;
    }

    /** Returns the options with which a path was read before. */
    private List<String> recall(InputFile root) {
        RememberedPath known = nearest(root);
        if (known == null) {
            List<String> options = guess(root);
            remember(root, options);
            return options;
        }
        List<String> options = new ArrayList<>(known.options());
        if (!before.containsKey(root.location())) {
            // A file that is named is wanted, whatever the globs of its folder say.
            Path path = root.path();
            if (path != null && Files.isRegularFile(path) && known.uri().endsWith("/")) {
                options.removeIf(Recall::isGlob);
            }
            remember(root, options);
        }
        return options;
    }

    /** Returns the options of a path that is not remembered. Release 1.1.0 kept none, but did keep whether a file had times. */
    private List<String> guess(InputFile root) {
        String location = root.location();
        String inside = timedFiles.ceiling(location + "/");
        if (timedFiles.contains(location) || (inside != null && inside.startsWith(location + "/"))) {
            feed.listener()
                    .warning(
                            root.name() + ": its records have times, but the store does not know how they were read,"
                                    + " so --time auto is applied in this machine's zone; if that is wrong, give the options once");
            return List.of("--time=auto", "--zone=" + ZoneId.systemDefault().normalized());
        }
        if (!timedFiles.isEmpty() && dropped.add(List.of())) {
            feed.listener()
                    .warning(root.name() + ": it is new to the store, and is read without times, though other paths"
                            + " have them; give --time auto, or --since will not find its records");
        }
        return List.of();
    }

    /** Returns what is remembered of a path, of a folder above it or, if it has been moved along with its store, of its name. */
    private @Nullable RememberedPath nearest(InputFile root) {
        if (root.path() == null) {
            return null;
        }
        String location = Scope.nearest(root.location(), before.keySet());
        if (location != null) {
            return before.get(location);
        }
        for (Map.Entry<String, RememberedPath> known : before.entrySet()) {
            if (known.getValue().name().equals(root.name())
                    && isGone(known.getValue().root())) {
                ledger.forget(known.getKey());
                return known.getValue();
            }
        }
        return null;
    }

    static boolean isGone(InputFile root) {
        Path path = root.path();
        return path != null && Files.notExists(path);
    }

    /** Gives a path the feed's options, also for the remembered paths inside it that its walk answers for. Returns the options. */
    private List<String> rememberGiven(InputFile root, boolean mirrors) {
        RememberedPath known = nearest(root);
        if (known != null) {
            noteChange(root, known.options());
        }
        Path path = root.path();
        if (path != null && !before.isEmpty() && Files.isDirectory(path)) {
            Set<String> folder = Set.of(root.location());
            FileSelection selection = feed.readers().selection();
            before.forEach((location, inner) -> {
                if (above(location, folder) != null
                        && !isLink(inner.root())
                        && (mirrors || selection.keeps(inner.name()))) {
                    noteChange(inner.root(), inner.options());
                    ledger.forget(location);
                }
            });
        }
        remember(root, given);
        return given;
    }

    private static boolean isLink(InputFile root) {
        Path path = root.path();
        return path != null && Files.isSymbolicLink(path);
    }

    private void noteChange(InputFile root, List<String> earlier) {
        hasNewGlobs |= !earlier.stream()
                .filter(Recall::isGlob)
                .toList()
                .equals(ReaderOptions.spell(feed.readers().selection()));
        List<String> lost = earlier.stream()
                .filter(word ->
                        !given.contains(word) && !isGlob(word) && !SHAPING.contains(ReaderOptions.optionOf(word)))
                .toList();
        if (!lost.isEmpty() && dropped.add(lost)) {
            feed.listener()
                    .warning(root.name() + ": it was read with " + String.join(" ", lost)
                            + " before, and from now on is not; if that is a mistake, give all its options again");
        }
    }

    private static boolean isGlob(String word) {
        return GLOBS.contains(ReaderOptions.optionOf(word));
    }

    /** Pipes and the like, such as {@code /dev/stdin}, are another thing each time. */
    private void remember(InputFile root, List<String> options) {
        Path path = root.path();
        if (path == null
                || !path.getFileSystem().equals(FileSystems.getDefault())
                || root.location().equals("/dev/stdin")
                || root.location().startsWith("/dev/fd/")) {
            return;
        }
        if (Files.isRegularFile(path) || Files.isDirectory(path) || recalled.contains(root.location())) {
            ledger.remember(new RememberedPath(
                    root.name(), path.toAbsolutePath().toUri().toString(), List.copyOf(options)));
        }
    }
}
