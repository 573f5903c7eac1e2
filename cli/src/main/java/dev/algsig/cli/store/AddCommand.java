package dev.algsig.cli.store;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.input.ByteSource;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.input.InputWalk;
import dev.algsig.cli.input.Utf16Stream;
import dev.algsig.cli.output.Console;
import dev.algsig.store.Content;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Create a store or append to one, in one commit.",
        footer = "%nExample: algsig add logs.store /var/log/app")
public final class AddCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STORE", description = "The store's folder.")
    @SuppressWarnings("NullAway.Init")
    Path folder;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "INPUT", description = "Files, folders, or - for stdin.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    StoreOptions options = new StoreOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        input.check();
        Execution execution = compute.execution();
        // They wait for the commit, so that a failure is one line.
        List<String> warnings = new ArrayList<>();
        if (Store.exists(folder)) {
            try (Store store = Store.open(folder, execution)) {
                options.requireSame(folder, store.settings());
                try (StoreWriter writer = store.writer()) {
                    add(store, writer, console, warnings);
                }
            }
        } else {
            new NewStore(folder)
                    .create(
                            options.settings(StoreSettings.defaults()),
                            execution,
                            (store, writer) -> add(store, writer, console, warnings));
        }
        warnings.forEach(console::warn);
        return SUCCESS;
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
