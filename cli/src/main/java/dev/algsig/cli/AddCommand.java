package dev.algsig.cli;

import dev.algsig.backend.Execution;
import dev.algsig.cli.input.ByteSource;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.input.InputWalk;
import dev.algsig.cli.input.Utf16Stream;
import dev.algsig.cli.output.Console;
import dev.algsig.store.Content;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Create a store or append to one, in one commit.",
        footer = "%nExample: algsig add logs.store /var/log/app")
final class AddCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STORE", description = "The store's folder.")
    @SuppressWarnings("NullAway.Init")
    Path folder;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "INPUT", description = "Files, folders, or - for stdin.")
    List<String> inputs = new ArrayList<>();

    @Option(names = "--index", paramLabel = "KIND", description = "sparse (default), dense or none.")
    @Nullable
    IndexKind index;

    @Option(names = "--min-pattern", paramLabel = "N", description = "Index for patterns of N symbols or more.")
    @Nullable
    Integer minPattern;

    @Mixin
    FieldOptions field = new FieldOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    int run(Console console) throws IOException {
        input.check();
        Execution execution = compute.execution();
        // They wait for the commit, so that a failure is one line.
        List<String> warnings = new ArrayList<>();
        if (Store.exists(folder)) {
            try (Store store = Store.open(folder, execution)) {
                requireSame(store.settings());
                try (StoreWriter writer = store.writer()) {
                    add(store, writer, console, warnings);
                }
            }
        } else {
            new NewStore(folder)
                    .create(
                            settings(StoreSettings.defaults()),
                            execution,
                            (store, writer) -> add(store, writer, console, warnings));
        }
        warnings.forEach(console::warn);
        return SUCCESS;
    }

    private StoreSettings settings(StoreSettings defaults) {
        StoreSettings.Builder settings = StoreSettings.builder()
                .field(field.field(defaults.field()))
                .index(index != null ? index : defaults.index());
        defaults.minPattern().ifPresent(settings::minPattern);
        if (minPattern != null) {
            settings.minPattern(minPattern);
        }
        return settings.build();
    }

    private void requireSame(StoreSettings existing) {
        if (!settings(existing).equals(existing)) {
            throw new IllegalArgumentException(
                    folder + ": the store was created with other settings, which 'algsig info' shows;"
                            + " leave out --index, --min-pattern, --symbol-bits and --alpha, or name a new store");
        }
    }

    private void add(Store store, StoreWriter writer, Console console, List<String> warnings) throws IOException {
        boolean wide = store.settings().field().bits() == 16;
        console.progress().begin("adding", () -> InputWalk.size(inputs, console));
        InputWalk walk = new InputWalk(console, new InputWalk.Visitor() {
            @Override
            public void file(InputFile file) throws IOException {
                input.read(file.warningTo(warnings::add), ByteSource.NEVER_IDLE, records -> {
                    InputStream symbols = wide ? new Utf16Stream(records) : records;
                    while (records.next()) {
                        writer.add(records.name(), Content.of(symbols).as(records.kind()));
                    }
                });
            }

            @Override
            public void store(Path path, boolean named) throws IOException {
                if (named || !Files.isSameFile(path, folder)) {
                    throw new FileSystemException(
                            path.toString(), null, "this is a store, not an input; pipe in what 'algsig cat' prints");
                }
            }

            @Override
            public void failure(IOException failure) throws IOException {
                throw failure;
            }

            @Override
            public void warning(String message) {
                warnings.add(message);
            }
        });
        walk.visit(inputs);
        console.progress().begin("committing");
        writer.commit();
    }
}
