package dev.algsig.spark.internal.shard;

import dev.algsig.field.GaloisField;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import dev.algsig.store.StoreSettings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;

/**
 * The {@link StoreSettings} of all of a table's shards, in a form that travels to executors.
 *
 * @param minPattern 0 if it follows from the data
 */
public record ShardSettings(int symbolBits, int alpha, Layout layout, IndexKind index, int minPattern)
        implements Serializable {
    public ShardSettings {
        // A bad value is refused on the driver, before any task starts.
        var _ = build(symbolBits, alpha, layout, index, minPattern);
    }

    public static ShardSettings defaults(Layout layout) {
        return new ShardSettings(
                8, 2, layout, StoreSettings.builder().layout(layout).build().index(), 0);
    }

    /** Returns the layout or the kind of index that a word names. */
    public static <E extends Enum<E>> E named(Class<E> choices, String word) {
        return Arrays.stream(choices.getEnumConstants())
                .filter(choice -> choice.name().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("choose from "
                        + Arrays.stream(choices.getEnumConstants())
                                .map(ShardSettings::word)
                                .toList()));
    }

    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    public StoreSettings forStore() {
        return build(symbolBits, alpha, layout, index, minPattern);
    }

    private static StoreSettings build(int symbolBits, int alpha, Layout layout, IndexKind index, int minPattern) {
        StoreSettings.Builder settings = StoreSettings.builder()
                .field(GaloisField.of(symbolBits, alpha))
                .layout(layout)
                .index(index);
        return (minPattern == 0 ? settings : settings.minPattern(minPattern)).build();
    }

    @Override
    public String toString() {
        return "symbolBits=" + symbolBits + " alpha=" + alpha + " layout=" + word(layout) + " index=" + word(index)
                + (minPattern == 0 ? "" : " minPattern=" + minPattern);
    }
}
