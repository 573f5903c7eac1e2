package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Looks for files that no walk has found. It lists each folder once, and takes one that cannot be listed for empty. A folder's path ends
 * in a slash.
 */
final class Folders {
    /** A folder with more subfolders than this, such as {@code /home}, is no place where one of them is a log's archive. */
    private static final int MAX_SUBFOLDERS = 200;

    private final Map<String, NavigableSet<String>> listings = new HashMap<>();
    private final Map<String, List<String>> subfolders = new HashMap<>();

    /** Returns the regular file at a location, or null if there is none that can be looked at. */
    static @Nullable InputFile find(String name, String location) {
        try {
            InputFile file = InputFile.of(name, Path.of(location)).inspected();
            return file.isRegular() ? file : null;
        } catch (IOException | InvalidPathException _) {
            return null;
        }
    }

    /** Returns the paths in a folder whose names start in a certain way. */
    List<String> startingWith(String folder, String start) {
        List<String> paths = new ArrayList<>();
        for (String name : names(folder).subSet(start, start + Character.MAX_VALUE)) {
            paths.add(folder + name);
        }
        return paths;
    }

    /** Returns the paths in a folder that start as the names of a log's copies do. */
    List<String> sharingStem(String folder, String log) {
        return startingWith(folder, LogNames.stemOf(log));
    }

    boolean has(String folder, String name) {
        return names(folder).contains(name);
    }

    List<String> below(String folder) {
        return subfolders.computeIfAbsent(folder, _ -> {
            List<String> found = names(folder).stream()
                    .map(name -> folder + name + "/")
                    .filter(path -> new File(path).isDirectory())
                    .toList();
            return found.size() <= MAX_SUBFOLDERS ? found : List.of();
        });
    }

    /** Returns the folders to which rotation may move a folder's logs: those in it, the one above it, and those beside it. */
    List<String> around(String folder) {
        List<String> near = new ArrayList<>(below(folder));
        String above = LogNames.folderOf(folder.substring(0, folder.length() - 1));
        if (!above.isEmpty()) {
            near.add(above);
            near.addAll(below(above));
            near.remove(folder);
        }
        return near;
    }

    private NavigableSet<String> names(String folder) {
        return listings.computeIfAbsent(folder, _ -> {
            String[] names = new File(folder).list();
            return new TreeSet<>(names == null ? List.of() : Arrays.asList(names));
        });
    }
}
