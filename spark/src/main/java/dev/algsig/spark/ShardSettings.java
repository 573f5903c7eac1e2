package dev.algsig.spark;

import dev.algsig.field.GaloisField;
import dev.algsig.store.IndexKind;
import dev.algsig.store.StoreSettings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;

/**
 * The {@link StoreSettings} of all of a table's shards, in a form that travels to executors.
 *
 * @param minPattern 0 if it follows from the data
 */
record ShardSettings(int symbolBits, int alpha, IndexKind index, int minPattern) implements Serializable {
    static final ShardSettings DEFAULTS = new ShardSettings(8, 2, IndexKind.SPARSE, 0);

    ShardSettings {
        // A bad value is refused on the driver, before any task starts.
        var _ = build(symbolBits, alpha, index, minPattern);
    }

    static IndexKind indexNamed(String name) {
        return Arrays.stream(IndexKind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("choose from sparse, dense and none"));
    }

    String indexName() {
        return index.name().toLowerCase(Locale.ROOT);
    }

    StoreSettings forStore() {
        return build(symbolBits, alpha, index, minPattern);
    }

    private static StoreSettings build(int symbolBits, int alpha, IndexKind index, int minPattern) {
        StoreSettings.Builder settings =
                StoreSettings.builder().field(GaloisField.of(symbolBits, alpha)).index(index);
        return (minPattern == 0 ? settings : settings.minPattern(minPattern)).build();
    }

    @Override
    public String toString() {
        return "symbolBits=" + symbolBits + " alpha=" + alpha + " index=" + indexName()
                + (minPattern == 0 ? "" : " minPattern=" + minPattern);
    }
}
