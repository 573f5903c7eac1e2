package dev.algsig.cli.store;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FieldOptions;
import dev.algsig.cli.command.FileArguments;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Failures;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.feed.Listener;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.file.Walk;
import dev.algsig.ingest.format.Readers;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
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

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "INPUT", description = "Files, folders, or - for stdin.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--update",
            description = "Add only what the store lacks: new files, and the new lines of grown or rotated ones.")
    boolean update;

    @Option(
            names = "--mirror",
            description =
                    "Update, and also replace the records of changed files, and remove those of files that have gone.")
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

    private long added;

    @Override
    public int run(Console console) throws IOException {
        Readers readers = input.readers();
        Execution execution = compute.execution();
        Events events = new Events(console, keepBytes == null ? -1 : Sizes.parse(keepBytes));
        List<InputFile> roots = FileArguments.begin("adding", inputs, readers.selection(), console);
        Feed feed = new Feed(roots, readers, events, execution);
        boolean isNew = !Store.exists(folder);
        if (isNew) {
            new NewStore(folder)
                    .create(options.settings(StoreSettings.defaults(), field.field()), execution, (_, writer) -> {
                        if (follow) {
                            // The store must outlast Ctrl-C, so it is followed once it stands. A mistyped path should
                            // not leave one.
                            for (InputFile root : roots) {
                                var _ = root.size();
                            }
                        } else {
                            add(feed, writer, console);
                        }
                    });
        }
        if (!isNew || follow) {
            addToExisting(feed, events, console);
        }
        events.warnings.forEach(console::warn);
        if (console.out().isTerminal() && !follow) {
            summarize(feed, events.bytesRead.get(), console);
        }
        return SUCCESS;
    }

    private void addToExisting(Feed feed, Events events, Console console) throws IOException {
        try (SignalGuard guard = new SignalGuard(/* polled= */ follow);
                Store store = Store.open(folder, feed.execution())) {
            options.requireSame(
                    folder, store.settings(), field.field(store.settings().field()));
            try (StoreWriter writer = guard.writer(store)) {
                if (follow) {
                    events.stopped = guard::isSignalled;
                    feed.follow(writer, mirror);
                } else {
                    add(feed, writer, console);
                }
            }
        }
    }

    private void add(Feed feed, StoreWriter writer, Console console) throws IOException {
        added = update || mirror ? feed.update(writer, mirror) : feed.addTo(writer);
        DoubleConsumer progress = console.progress().begin("committing");
        feed.listener().beforeCommit(writer);
        writer.commit(progress);
    }

    private void summarize(Feed feed, long bytesRead, Console console) throws IOException {
        console.progress().end();
        long inputBytes = Math.max(
                bytesRead,
                update || mirror ? Walk.size(feed.roots(), feed.readers().selection()) : 0);
        try (Store store = Store.open(folder, feed.execution());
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

    /** Any failure ends the command, so that nothing is committed. */
    private final class Events implements Listener {
        private final Console console;
        private final long maxBytes;
        /** They wait for the commit, so that a failure is one line. */
        private final List<String> warnings = new ArrayList<>();

        private final AtomicLong bytesRead = new AtomicLong();
        private BooleanSupplier stopped = () -> false;

        /** Takes the size to which the store is kept, or -1. */
        Events(Console console, long maxBytes) {
            this.console = console;
            this.maxBytes = maxBytes;
        }

        @Override
        public void warning(String message) {
            if (follow) {
                console.warn(message);
            } else {
                warnings.add(message);
            }
        }

        @Override
        public void setback(IOException failure) {
            console.warn(Failures.describe(failure) + " (it will be tried again)");
        }

        @Override
        public void beforeCommit(StoreWriter writer) throws IOException {
            if (follow) {
                console.progress().end();
            }
            if (maxBytes >= 0) {
                writer.keepNewest(maxBytes);
            }
        }

        @Override
        public boolean isStopped() {
            return stopped.getAsBoolean();
        }

        @Override
        public void failure(IOException failure) throws IOException {
            throw failure;
        }

        @Override
        public void progress(long bytes) {
            bytesRead.addAndGet(bytes);
            console.progress().advance(bytes);
        }

        /** The store that is being written may lie in a folder that is added. */
        @Override
        public boolean store(Path path, boolean named) throws IOException {
            return (!named && Files.isSameFile(path, folder)) || Listener.super.store(path, named);
        }
    }
}
