package dev.algsig.run;

import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a record's neighbours in its file among a store's segments.
 *
 * <p>Mostly that is the record with the next id. But files that grow in turns interleave: {@code a.log:2} may have id 1, {@code b.log:1}
 * id 2, and {@code a.log:3} id 3. So it steps over other files' runs to the nearest record of the same file. That one is a neighbour
 * unless its line falls, as it does when the file has been rotated, or lines between the two have been deleted.
 */
final class StoredNeighbours implements Scope.Neighbours {
    private final List<? extends Source> sources;

    /** The least and the greatest id of each file of lines. It spares the walk to the end of the store at the end of each file. */
    private @Nullable Map<String, Filter.Range> extents;

    StoredNeighbours(List<? extends Source> sources) {
        this.sources = sources;
    }

    @Override
    public Scope.@Nullable Place of(Scope.Place place, int step) throws IOException {
        long id = place.id() + step;
        Scope.Place adjacent = nearest(id, step);
        if (adjacent != null && adjacent.id() == id && areInOrder(place, adjacent, step)) {
            return adjacent;
        }
        long line = place.source().line(place.ordinal());
        if (adjacent == null || line == Source.NO_LINE || line + step < 1) {
            return null;
        }
        String file = place.file();
        Filter.Range extent = extents().getOrDefault(file, new Filter.Range(0, 0));
        boolean passedAGap = false;
        for (Scope.Place other = adjacent; other != null && extent.contains(other.id()); other = nearest(id, step)) {
            passedAGap |= other.id() != id;
            if (other.file().equals(file)) {
                boolean isNextLine = other.source().line(other.ordinal()) == line + step;
                return areInOrder(place, other, step) && (isNextLine || !passedAGap) ? other : null;
            }
            id = afterRun(other, step);
        }
        return null;
    }

    private static boolean areInOrder(Scope.Place place, Scope.Place other, int step) throws IOException {
        return step > 0 ? other.follows(place) : place.follows(other);
    }

    /** Returns the live record whose id is nearest to this one, from it on in a direction, or null. */
    private Scope.@Nullable Place nearest(long id, int step) throws IOException {
        Scope.Place nearest = null;
        for (Source source : sources) {
            int ordinal = step > 0
                    ? source.deleted().nextClearBit(source.ordinalFrom(id))
                    : source.deleted().previousClearBit(source.ordinalFrom(id + 1) - 1);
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

    /** Returns the id beyond a record's run. Another segment's ids may lie within a run, and then it goes only one further. */
    private static long afterRun(Scope.Place place, int step) throws IOException {
        FileRun run = place.source().fileRun(place.ordinal());
        int last = step > 0 ? run.end() - 1 : run.first();
        boolean isUnbroken = place.source().id(last) - place.id() == last - place.ordinal();
        return (isUnbroken ? place.source().id(last) : place.id()) + step;
    }

    private Map<String, Filter.Range> extents() throws IOException {
        if (extents == null) {
            extents = new HashMap<>();
            for (Source source : sources) {
                for (int ordinal = 0; ordinal < source.records() && !source.holdsSequences(); ) {
                    FileRun run = source.fileRun(ordinal);
                    if (source.line(ordinal) != Source.NO_LINE) {
                        extents.merge(
                                run.file(),
                                new Filter.Range(source.id(ordinal), source.id(run.end() - 1) + 1),
                                (a, b) -> new Filter.Range(Math.min(a.from(), b.from()), Math.max(a.to(), b.to())));
                    }
                    ordinal = run.end();
                }
            }
        }
        return extents;
    }
}
