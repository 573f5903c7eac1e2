package dev.algsig.cli.store;

import dev.algsig.cli.command.FieldOptions;
import dev.algsig.store.IndexKind;
import dev.algsig.store.StoreSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a store's settings. */
final class StoreOptions {
    @Option(names = "--index", paramLabel = "KIND", description = "sparse (default), dense or none.")
    @Nullable
    IndexKind index;

    @Option(names = "--min-pattern", paramLabel = "N", description = "Index for patterns of N symbols or more.")
    @Nullable
    Integer minPattern;

    @Mixin
    FieldOptions field = new FieldOptions();

    /** Returns the settings, with what the options leave open taken from others. */
    StoreSettings settings(StoreSettings defaults) {
        StoreSettings.Builder settings = StoreSettings.builder()
                .field(field.field(defaults.field()))
                .index(index != null ? index : defaults.index());
        defaults.minPattern().ifPresent(settings::minPattern);
        if (minPattern != null) {
            settings.minPattern(minPattern);
        }
        return settings.build();
    }

    /** Refuses options that contradict the settings of the store in a folder. */
    void requireSame(Path folder, StoreSettings existing) {
        if (!settings(existing).equals(existing)) {
            throw new IllegalArgumentException(
                    folder + ": the store was created with other settings, which 'algsig info' shows;"
                            + " leave out --index, --min-pattern, --symbol-bits and --alpha, or name a new store");
        }
    }
}
