package dev.algsig.cli.store;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FieldOptions;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.Input;
import dev.algsig.ingest.Retention;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Create a store or append to one, in one commit.",
        footer = "%nExample: algsig add logs.store /var/log/app")
public final class AddCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STORE", description = "The store's folder.")
    @SuppressWarnings("NullAway.Init")
    Path folder;

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "INPUT",
            description = "Files, folders, or - for stdin. Without any, an update takes all that the store remembers.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--update",
            description =
                    "Add only what the store lacks: new files, and the new lines of grown or rotated ones. Without input options, it applies those that each path had before.")
    boolean update;

    @Option(
            names = "--mirror",
            description =
                    "Update, and also replace the records of changed files, and remove those of files that have gone or are excluded.")
    boolean mirror;

    @Option(
            names = "--follow",
            description = "Keep updating, and commit about once a second, until interrupted or until the input - ends.")
    boolean follow;

    @Option(
            names = "--keep-bytes",
            paramLabel = "SIZE",
            description = "With each commit, remove the oldest records until the store fits in a size such as 10G.")
    @Nullable
    String keepBytes;

    @Mixin
    StoreOptions options = new StoreOptions();

    @Mixin
    FieldOptions field = new FieldOptions();

    @Mixin
    InputOptions input = new InputOptions(Format.AUTO);

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    /** They wait for the commit, so that a failure is one line. */
    private final List<String> warnings = new ArrayList<>();

    private final AtomicLong bytesRead = new AtomicLong();
    private long maxBytes = -1;
    private long added;

    /** The input has no listener for failures, so any ends the command, and nothing is committed. */
    @Override
    public int run(Console console) throws IOException {
        Execution execution = compute.execution();
        Input.Builder files = input.builder(inputs, console)
                .mirror(mirror)
                .execution(execution)
                .onWarning(follow ? console::warn : warnings::add)
                .onProgress(bytes -> {
                    bytesRead.addAndGet(bytes);
                    console.progress().advance(bytes);
                });
        maxBytes = keepBytes == null ? -1 : Sizes.parse(keepBytes);
        Input measured = inputs.isEmpty() ? Input.of(rememberedPaths(execution)) : files.build();
        console.progress().begin("adding", measured::fileBytes);
        boolean isNew = !Store.exists(folder);
        if (isNew) {
            new NewStore(folder)
                    .create(options.settings(StoreSettings.defaults(), field.field()), execution, (_, writer) -> {
                        if (follow) {
                            // The store must outlast Ctrl-C, so it is followed once it stands.
                            requireInputs(console);
                        } else {
                            add(files.build(), writer, console);
                        }
                    });
        }
        if (!isNew || follow) {
            addToExisting(files, execution, console);
        }
        warnings.forEach(console::warn);
        if (console.out().isTerminal() && !follow) {
            summarize(measured, execution, console);
        }
        return SUCCESS;
    }

    private Path[] rememberedPaths(Execution execution) throws IOException {
        if (!update && !mirror && !follow) {
            throw new IllegalArgumentException(
                    "give an INPUT to add, or --update to read the paths that the store remembers; see 'algsig add --help'");
        }
        try (Store store = Store.open(folder, execution);
                Snapshot snapshot = store.snapshot()) {
            List<Path> paths = Input.rememberedPaths(snapshot);
            if (paths.isEmpty()) {
                throw new IllegalArgumentException(folder + ": the store remembers no path; give an INPUT once");
            }
            return paths.toArray(Path[]::new);
        }
    }

    /** A mistyped path should leave no store behind. */
    private void requireInputs(Console console) throws IOException {
        for (String path : inputs) {
            var _ = new FileArgument(path, console).size();
        }
    }

    private void addToExisting(Input.Builder files, Execution execution, Console console) throws IOException {
        try (SignalGuard guard = new SignalGuard(/* polled= */ follow);
                Store store = Store.open(folder, execution)) {
            options.requireSame(
                    folder, store.settings(), field.field(store.settings().field()));
            try (StoreWriter writer = guard.writer(store)) {
                if (follow) {
                    files.stopWhen(guard::isSignalled).beforeCommit(_ -> {
                        console.progress().end();
                        limitSize(writer);
                    });
                    files.build().follow(writer);
                } else {
                    add(files.build(), writer, console);
                }
            }
        }
    }

    private void add(Input files, StoreWriter writer, Console console) throws IOException {
        added = update || mirror ? files.update(writer) : files.addTo(writer);
        DoubleConsumer progress = console.progress().begin("committing");
        limitSize(writer);
        writer.commit(progress);
    }

    private void limitSize(StoreWriter writer) throws IOException {
        if (maxBytes >= 0) {
            Retention.keepLatest(writer, maxBytes);
        }
    }

    private void summarize(Input files, Execution execution, Console console) throws IOException {
        console.progress().end();
        long inputBytes = Math.max(bytesRead.get(), update || mirror ? files.fileBytes() : 0);
        try (Store store = Store.open(folder, execution);
                Snapshot snapshot = store.snapshot()) {
            console.note(String.format(
                    Locale.ROOT,
                    "added %,d record%s; the input is %s, and the store %s",
                    added,
                    added == 1 ? "" : "s",
                    Sizes.describe(inputBytes),
                    Sizes.describe(snapshot.fileBytes())));
        }
    }
}
