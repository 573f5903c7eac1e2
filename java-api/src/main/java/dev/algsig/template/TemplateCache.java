package dev.algsig.template;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** The unpacked templates of the runs that were used last, in all stores together. They take at most an eighth of the heap, and 512 MiB. */
final class TemplateCache {
    static final TemplateCache SHARED =
            new TemplateCache(Math.min(Runtime.getRuntime().maxMemory() / 8, 512L << 20));

    private final long budget;
    private final SequencedMap<Object, Templates> byUse = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    TemplateCache(long budget) {
        this.budget = budget;
    }

    synchronized @Nullable Templates get(Object key) {
        return byUse.get(key);
    }

    synchronized void put(Object key, Templates templates) {
        remove(key);
        byUse.put(key, templates);
        for (bytes += templates.heapBytes(); bytes > budget; ) {
            remove(requireNonNull(byUse.firstEntry()).getKey());
        }
    }

    synchronized void remove(Object key) {
        Templates old = byUse.remove(key);
        bytes -= old == null ? 0 : old.heapBytes();
    }
}
