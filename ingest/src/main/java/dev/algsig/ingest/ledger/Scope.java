package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of the file system that one survey answers for: the paths that were named, which are its <em>roots</em>, and all under them.
 * A path in there that the store remembers by itself is left out, since it has options of its own.
 */
public final class Scope {
    private final Map<String, String> namesByLocation = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> others;

    /** Takes the roots, and the locations of the paths that are read separately. */
    public Scope(List<InputFile> roots, Collection<String> others) {
        for (InputFile root : roots) {
            namesByLocation.putIfAbsent(root.location(), root.name());
            names.add(root.name());
        }
        this.others = new HashSet<>(others);
        this.others.removeAll(namesByLocation.keySet());
    }

    /** Returns the path itself or the nearest folder above it that is among some, or null. */
    public static @Nullable String nearest(String path, Set<String> among) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            if (among.contains(path.substring(0, end))) {
                return path.substring(0, end);
            }
        }
        return path.startsWith("/") && among.contains("/") ? "/" : null;
    }

    boolean isRoot(String location) {
        return namesByLocation.containsKey(location);
    }

    boolean contains(String location) {
        return nameOf(location) != null;
    }

    /** Tells whether a location belongs to a path that is read separately. */
    boolean leavesOut(String location) {
        String other = others.isEmpty() ? null : nearest(location, others);
        if (other == null) {
            return false;
        }
        String root = nearest(location, namesByLocation.keySet());
        return root == null || root.length() < other.length();
    }

    /** Returns the name that a walk would give to a file at a location, or null if that is out of scope. */
    @Nullable
    String nameOf(String location) {
        String root = nearest(location, namesByLocation.keySet());
        if (root == null || leavesOut(location)) {
            return null;
        }
        String name = namesByLocation.getOrDefault(root, root);
        String rest = location.substring(root.length());
        return name + (name.endsWith("/") && rest.startsWith("/") ? rest.substring(1) : rest);
    }

    /** Tells whether a file's name starts with that of a root. It still does if the folder has been moved along with its store. */
    boolean containsName(String name) {
        return nearest(name, names) != null;
    }

    boolean hasRootResembledBy(String location) {
        return namesByLocation.keySet().stream().anyMatch(root -> LogNames.resembles(location, root));
    }
}
