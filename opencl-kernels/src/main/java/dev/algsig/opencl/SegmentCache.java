package dev.algsig.opencl;

import dev.algsig.kernel.DeviceSegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which segments are on the device, and keeps each there while a search uses it. Thread-safe.
 *
 * <p>Every search of a store visits its segments in turn. If they do not all fit, evicting the least recently used would evict each
 * just before its next turn. So the cache counts requests, and a segment takes the place only of those that are requested less than
 * half as often. Under a cyclic scan the counts stay alike, and the segments that came first stay. The counts are halved from time to
 * time, so segments that are no longer searched give way.
 *
 * @param <T> a segment as the device holds it
 */
final class SegmentCache<T extends SegmentCache.Copy> implements AutoCloseable {
    /** What takes up the room. Making one must be quick, since the cache's lock is held: an upload waits for the first use. */
    interface Copy {
        long bytes();

        /** Tells whether the upload is complete. */
        boolean isPlaced();

        /** Called at most once, and only when no search uses the copy. */
        void release();
    }

    /** The counts are halved after this many requests for each segment that is known. */
    private static final int REQUESTS_BETWEEN_HALVINGS = 16;

    private final class Entry {
        int requests;
        int users;
        long bytes;

        /** Whether the copy is to go as soon as it has no user. */
        boolean doomed;

        @Nullable
        T copy;
    }

    /** One search's hold on a copy. */
    final class Lease implements AutoCloseable {
        private final Entry entry;
        final T copy;

        private Lease(Entry entry, T copy) {
            this.entry = entry;
            this.copy = copy;
            entry.users++;
        }

        /** Gives the copy to no further search. */
        void discard() {
            synchronized (SegmentCache.this) {
                entry.doomed = true;
            }
        }

        @Override
        public void close() {
            synchronized (SegmentCache.this) {
                if (--entry.users == 0 && entry.doomed) {
                    evict(entry);
                    SegmentCache.this.notifyAll();
                }
            }
        }
    }

    private final Map<DeviceSegment, Entry> entries = new HashMap<>();
    private final Function<DeviceSegment, T> copies;
    private final long budget;
    private long used;
    private long requestsSinceHalving;
    private boolean closed;

    SegmentCache(long budget, Function<DeviceSegment, T> copies) {
        this.budget = budget;
        this.copies = copies;
    }

    /** Returns a hold on the segment's copy, or null if it gets no room. This never waits for another search. */
    synchronized @Nullable Lease lease(DeviceSegment segment) {
        if (closed) {
            throw new IllegalStateException("the OpenCL device has been closed");
        }
        Entry entry = entries.get(segment);
        if (entry == null) {
            segment.onClose(() -> forget(segment));
            entry = new Entry();
            entries.put(segment, entry);
        }
        count(entry);
        if (entry.doomed) {
            return null;
        }
        T copy = entry.copy;
        if (copy == null) {
            copy = copies.apply(segment);
            if (!makeRoom(copy.bytes(), entry.requests)) {
                return null;
            }
            entry.copy = copy;
            entry.bytes = copy.bytes();
            used += entry.bytes;
        }
        return new Lease(entry, copy);
    }

    synchronized boolean holds(DeviceSegment segment) {
        Entry entry = entries.get(segment);
        return entry != null && entry.copy != null && !entry.doomed && entry.copy.isPlaced();
    }

    /** Gives no present copy to a further search, and releases each as soon as it has no user. */
    synchronized void discardAll() {
        for (Entry entry : entries.values()) {
            entry.doomed = true;
            if (entry.users == 0) {
                evict(entry);
            }
        }
    }

    synchronized long usedBytes() {
        return used;
    }

    private void count(Entry requested) {
        if (++requestsSinceHalving >= (long) REQUESTS_BETWEEN_HALVINGS * entries.size()) {
            requestsSinceHalving = 0;
            entries.values().forEach(entry -> entry.requests /= 2);
        }
        requested.requests++;
    }

    /** Evicts the least requested segments, but only if that makes enough room. */
    private boolean makeRoom(long bytes, int requests) {
        if (used + bytes <= budget) {
            return true;
        }
        List<Entry> victims = new ArrayList<>();
        long spare = budget - used;
        for (Entry entry : entries.values()) {
            if (entry.copy != null && entry.users == 0 && 2L * (entry.requests + 1) < requests) {
                victims.add(entry);
                spare += entry.bytes;
            }
        }
        if (spare < bytes) {
            return false;
        }
        victims.sort(Comparator.comparingInt(entry -> entry.requests));
        for (int i = 0; used + bytes > budget; i++) {
            evict(victims.get(i));
        }
        return true;
    }

    private void evict(Entry entry) {
        T copy = entry.copy;
        entry.copy = null;
        entry.doomed = false;
        if (copy != null) {
            used -= entry.bytes;
            copy.release();
        }
    }

    /** Waits for the searches that use a segment, and releases its copy. The wait ignores interrupts: the file is about to be unmapped. */
    private synchronized void forget(DeviceSegment segment) {
        Entry entry = entries.get(segment);
        boolean interrupted = false;
        while (entry != null && entry.users > 0) {
            entry.doomed = true;
            try {
                wait();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (entry != null) {
            evict(entry);
            entries.remove(segment);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(entries.keySet()).forEach(this::forget);
    }
}
