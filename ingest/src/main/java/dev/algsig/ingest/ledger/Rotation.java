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
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Knows the names that rotation gives to a log, such as {@code app.log.1}, {@code app.log.2.gz} and {@code app-2024-01-31.log}. */
final class Rotation {
    private final Map<String, NavigableSet<String>> listings = new HashMap<>();

    /** Tells whether one path could be that of another's rotated copy. */
    static boolean mayBeCopy(String path, String original) {
        return folderOf(path).equals(folderOf(original)) && path.startsWith(stem(original));
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static String stem(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') + 1 ? path.substring(0, dot) : path;
    }

    /** Returns the files beside a stored one that it may have become. It gives none twice, and none that cannot be looked at. */
    List<InputFile> siblings(StoredFile stored) {
        String folder = folderOf(stored.location);
        String shown = folderOf(stored.name);
        String stem = stem(stored.name).substring(shown.length());
        Set<String> names = listings.computeIfAbsent(folder, Rotation::list).subSet(stem, stem + Character.MAX_VALUE);
        List<InputFile> siblings = new ArrayList<>();
        for (String name : names) {
            InputFile file = find(shown + name, folder + name);
            if (file != null) {
                siblings.add(file);
            }
        }
        names.clear();
        return siblings;
    }

    /** Returns the regular file at a location, or null if there is none that can be looked at. */
    static @Nullable InputFile find(String name, String location) {
        try {
            InputFile file = InputFile.of(name, Path.of(location)).inspected();
            return file.isRegular() ? file : null;
        } catch (IOException | InvalidPathException _) {
            return null;
        }
    }

    private static NavigableSet<String> list(String folder) {
        String[] names = new File(folder).list();
        return new TreeSet<>(names == null ? List.of() : Arrays.asList(names));
    }
}
