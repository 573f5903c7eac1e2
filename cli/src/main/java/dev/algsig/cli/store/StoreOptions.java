package dev.algsig.cli.store;

import dev.algsig.field.GaloisField;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import dev.algsig.store.StoreSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how a store is kept. */
final class StoreOptions {
    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description = "cas (default), or packed: compressed, for logs and source code.")
    @Nullable
    Layout layout;

    @Option(
            names = "--index",
            paramLabel = "KIND",
            description = "sparse (default), blocks (default if packed), dense or none.")
    @Nullable
    IndexKind index;

    @Option(
            names = "--min-pattern",
            paramLabel = "N",
            description = "Build a sparse or dense index for patterns of N symbols or more.")
    @Nullable
    Integer minPattern;

    /** Returns the settings, with what the options leave open taken from others. Another layout brings its own default index. */
    StoreSettings settings(StoreSettings base, GaloisField field) {
        StoreSettings.Builder settings =
                StoreSettings.builder().field(field).layout(layout != null ? layout : base.layout());
        if (index != null || layout == null || layout == base.layout()) {
            settings.index(index != null ? index : base.index());
        }
        IndexKind chosen = settings.build().index();
        if (minPattern != null) {
            settings.minPattern(minPattern);
        } else if (chosen == IndexKind.SPARSE || chosen == IndexKind.DENSE) {
            base.minPattern().ifPresent(settings::minPattern);
        }
        return settings.build();
    }

    /** Refuses options that contradict the settings of the store in a folder. */
    void requireSame(Path folder, StoreSettings existing, GaloisField field) {
        if (!settings(existing, field).equals(existing)) {
            throw new IllegalArgumentException(
                    folder
                            + ": the store was created with other settings, which 'algsig info' shows; leave out --layout, --index, --min-pattern, --symbol-bits and --alpha, name a new store, or convert it with 'algsig compact'");
        }
    }
}
