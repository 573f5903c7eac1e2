package dev.algsig.run;

import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a record's neighbours in its file among a store's segments.
 *
 * <p>Mostly that is the record with the next id. But files that grow in turns interleave: {@code a.log:2} may have id 1, {@code b.log:1}
 * id 2, and {@code a.log:3} id 3. So it looks for the nearest record of the same file. That one is a neighbour
 * unless its line falls, as it does when the file has been rotated, or lines between the two have been deleted.
 */
final class StoredNeighbours implements Scope.Neighbours {
    /** Returns the ordinal of a source's nearest live record that suits, from an ordinal on, or one that is outside the source. */
    private interface Seek {
        int from(Source source, int ordinal) throws IOException;
    }

    private static final int[] NO_RUNS = {};

    private final List<? extends Source> sources;

    /** For each source that has been looked into, the ordinals at which each file's runs start. */
    private final IdentityHashMap<Source, Map<String, int[]>> runStarts = new IdentityHashMap<>(0);

    StoredNeighbours(List<? extends Source> sources) {
        this.sources = sources;
    }

    @Override
    public Scope.@Nullable Place of(Scope.Place place, int step) throws IOException {
        long id = place.id() + step;
        Scope.Place adjacent = nearest(id, step, (source, ordinal) -> live(source, ordinal, step));
        if (adjacent != null && adjacent.id() == id && areInOrder(place, adjacent, step)) {
            return adjacent;
        }
        long line = place.source().line(place.ordinal());
        if (adjacent == null || line == Source.NO_LINE || line + step < 1) {
            return null;
        }
        String file = place.file();
        Scope.Place other = nearest(id, step, (source, ordinal) -> liveOfFile(source, file, ordinal, step));
        boolean isNeighbour = other != null
                && areInOrder(place, other, step)
                && (other.source().line(other.ordinal()) == line + step || areAllLive(place.id(), other.id()));
        return isNeighbour ? other : null;
    }

    private static boolean areInOrder(Scope.Place place, Scope.Place other, int step) throws IOException {
        return step > 0 ? other.follows(place) : place.follows(other);
    }

    /** Returns the record whose id is nearest to this one, from it on in a direction, or null. */
    private Scope.@Nullable Place nearest(long id, int step, Seek seek) throws IOException {
        Scope.Place nearest = null;
        for (Source source : sources) {
            int from = step > 0 ? source.ordinalFrom(id) : source.ordinalFrom(id + 1) - 1;
            int ordinal = from >= 0 && from < source.records() ? seek.from(source, from) : -1;
            if (ordinal >= 0
                    && ordinal < source.records()
                    && (nearest == null || (source.id(ordinal) - nearest.id()) * step < 0)) {
                nearest = new Scope.Place(source, ordinal);
                if (nearest.id() == id) {
                    break;
                }
            }
        }
        return nearest;
    }

    private static int live(Source source, int from, int step) {
        return step > 0 ? source.deleted().nextClearBit(from) : source.deleted().previousClearBit(from);
    }

    private int liveOfFile(Source source, String file, int from, int step) throws IOException {
        int[] starts = runStarts(source).getOrDefault(file, NO_RUNS);
        int found = Arrays.binarySearch(starts, from);
        int around = found >= 0 ? found : -found - 2;
        for (int index = step > 0 ? Math.max(0, around) : around; index >= 0 && index < starts.length; index += step) {
            FileRun run = source.fileRun(starts[index]);
            from = live(source, step > 0 ? Math.max(from, run.first()) : Math.min(from, run.end() - 1), step);
            if (from >= run.first() && from < run.end()) {
                return from;
            }
        }
        return -1;
    }

    /** Tells whether no record between two ids has been deleted. */
    private boolean areAllLive(long one, long other) throws IOException {
        long missing = Math.abs(one - other);
        for (Source source : sources) {
            int first = source.ordinalFrom(Math.min(one, other));
            int end = source.ordinalFrom(Math.max(one, other));
            missing -= end - first - source.deleted().get(first, end).cardinality();
        }
        return missing == 0;
    }

    private Map<String, int[]> runStarts(Source source) throws IOException {
        Map<String, int[]> known = runStarts.get(source);
        if (known != null) {
            return known;
        }
        Map<String, IntStream.Builder> found = new HashMap<>();
        for (int ordinal = 0; ordinal < source.records() && !source.holdsSequences(); ) {
            FileRun run = source.fileRun(ordinal);
            if (source.line(ordinal) != Source.NO_LINE) {
                found.computeIfAbsent(run.file(), _ -> IntStream.builder()).add(ordinal);
            }
            ordinal = run.end();
        }
        Map<String, int[]> starts = new HashMap<>();
        found.forEach((file, ordinals) -> starts.put(file, ordinals.build().toArray()));
        runStarts.put(source, starts);
        return starts;
    }
}
