package dev.algsig.cli.store;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FieldOptions;
import dev.algsig.cli.command.FileArguments;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.feed.Listener;
import dev.algsig.ingest.format.Readers;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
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
    FieldOptions field = new FieldOptions();

    @Mixin
    InputOptions input = new InputOptions(Format.AUTO);

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        Readers readers = input.readers();
        Execution execution = compute.execution();
        // They wait for the commit, so that a failure is one line.
        List<String> warnings = new ArrayList<>();
        Feed feed = new Feed(
                FileArguments.begin("adding", inputs, readers.selection(), console),
                readers,
                new Problems(console, warnings),
                execution);
        if (Store.exists(folder)) {
            try (Store store = Store.open(folder, execution)) {
                options.requireSame(
                        folder, store.settings(), field.field(store.settings().field()));
                try (StoreWriter writer = store.writer()) {
                    add(feed, writer, console);
                }
            }
        } else {
            new NewStore(folder)
                    .create(
                            options.settings(StoreSettings.defaults(), field.field()),
                            execution,
                            (_, writer) -> add(feed, writer, console));
        }
        warnings.forEach(console::warn);
        return SUCCESS;
    }

    private static void add(Feed feed, StoreWriter writer, Console console) throws IOException {
        feed.addTo(writer);
        console.progress().begin("committing");
        writer.commit();
    }

    /** Any failure ends the command, so that nothing is committed. */
    private final class Problems implements Listener {
        private final Console console;
        private final List<String> warnings;

        Problems(Console console, List<String> warnings) {
            this.console = console;
            this.warnings = warnings;
        }

        @Override
        public void warning(String message) {
            warnings.add(message);
        }

        @Override
        public void failure(IOException failure) throws IOException {
            throw failure;
        }

        @Override
        public void progress(long bytes) {
            console.progress().advance(bytes);
        }

        /** The store that is being written may lie in a folder that is added. */
        @Override
        public boolean store(Path path, boolean named) throws IOException {
            return (!named && Files.isSameFile(path, folder)) || Listener.super.store(path, named);
        }
    }
}
