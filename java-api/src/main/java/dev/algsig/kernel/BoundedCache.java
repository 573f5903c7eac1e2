package dev.algsig.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Keeps tables derived from a key, such as a field. It forgets them all rather than grow without limit. */
public final class BoundedCache<K, V> {
    private static final int MOST = 32;

    private final Map<K, V> values = new ConcurrentHashMap<>();
    private final Function<K, V> derive;

    public BoundedCache(Function<K, V> derive) {
        this.derive = derive;
    }

    public V get(K key) {
        V value = values.get(key);
        if (value == null) {
            value = derive.apply(key);
            if (values.size() >= MOST) {
                values.clear();
            }
            values.put(key, value);
        }
        return value;
    }
}
