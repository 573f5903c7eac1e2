package dev.algsig.ingest;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Execution;
import dev.algsig.ingest.decode.Decoding;
import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.Glob;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.file.Walk;
import dev.algsig.ingest.format.EnvelopeWriter;
import dev.algsig.ingest.format.Fields;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.ledger.RememberedPath;
import dev.algsig.ingest.search.FileTarget;
import dev.algsig.ingest.time.Timing;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.match.Searchable;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Files and streams, read as records. Each is decompressed, taken out of tar archives, decoded to UTF-8 and cut as its {@link
 * Format} says. Searching an input gives the same results as searching a new 8-bit store that it was added to. Immutable.
 *
 * {@snippet :
 * try (Store store = Store.create(Path.of("logs.store"), StoreSettings.defaults());
 *         StoreWriter writer = store.writer()) {
 *     Input.of(Path.of("/var/log/app")).addTo(writer);
 *     writer.commit();
 * }
 * }
 *
 * <p>Files are read on several threads in bounded memory, but records, warnings and failures always come in the files' order. In a
 * folder that order is sorted, links are not followed, and pipes and devices are skipped. Messages name settings as the {@code
 * algsig} command does: {@code --skip-bad} is {@link Builder#skipBad}.
 */
public final class Input implements Searchable {
    /** Does some work on a store that is being {@linkplain #follow followed}. */
    @FunctionalInterface
    public interface CommitHook {
        /** Runs on the following thread. Its changes go into the commit that comes next, and a failure ends the following. */
        void run(StoreWriter writer) throws IOException;
    }

    private final Feed feed;
    private final Callbacks callbacks;
    private final Feed.Mode mode;
    private final FileTarget.Extras extras;

    private Input(Feed feed, Callbacks callbacks, Feed.Mode mode, FileTarget.Extras extras) {
        this.extras = extras;
        this.feed = feed;
        this.callbacks = callbacks;
        this.mode = mode;
    }

    /** Returns the input of some files and folders, with the defaults of {@link Builder}. */
    public static Input of(Path... paths) {
        Builder builder = builder();
        for (Path path : paths) {
            builder.path(path);
        }
        return builder.build();
    }

    /** Starts an input with no files. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Adds every record to a store, and returns how many there were. It does not commit. If it throws, close the writer without
     * committing, and the store is as it was. An interrupt ends it with an {@link java.io.InterruptedIOException}.
     *
     * <p>It notes the files, paths and options in the {@linkplain StoreWriter#setCommitData commit data}, for {@link #update}, unless that holds something
     * else. No other thread may commit until it returns.
     */
    public long addTo(StoreWriter writer) throws IOException {
        return feedFor(writer).addTo(writer);
    }

    /**
     * Adds only the records that a store lacks, and returns their number: a grown file's new lines, and new files. A file that was
     * renamed or compressed is known by its content. A last line that was unfinished is completed under its id. Records that were deleted
     * do not come back. A stream is added whole.
     *
     * <p>The store remembers each path with its options, which are the settings that choose files and make records of them. An input on
     * which none of those was set reads a path as it, or the nearest folder above it, was read before. An input without paths reads all
     * the {@linkplain #rememberedPaths remembered} ones.
     *
     * <p>Like {@link #addTo}, it does not commit, and no other thread may until it returns. If it throws, close the writer.
     */
    public long update(StoreWriter writer) throws IOException {
        return feedFor(writer).update(writer, mode);
    }

    /**
     * Updates a store and commits, about once a second. It returns when the input's streams have ended, and never if there are none. A
     * file that keeps failing gets a warning, and is tried again. If it throws, close the writer without committing.
     *
     * @throws java.io.InterruptedIOException if it is stopped, by an interrupt or through {@link Builder#stopWhen}
     */
    public void follow(StoreWriter writer) throws IOException {
        feedFor(writer).follow(writer, mode);
    }

    private Feed feedFor(StoreWriter writer) {
        return new Feed(feed.roots(), feed.readers(), callbacks.writingTo(writer.folder()), feed.execution());
    }

    /** Returns the absolute paths that a store remembers, which an {@link #update} without paths reads. */
    public static List<Path> rememberedPaths(Snapshot snapshot) throws IOException {
        Ledger ledger = Ledger.of(snapshot);
        return ledger == null
                ? List.of()
                : ledger.paths().values().stream().map(RememberedPath::path).toList();
    }

    /**
     * Returns the size of the files as they are on disk, which is what {@link Builder#onProgress} counts towards, or 0 if a stream or a
     * failure leaves it unknown. It walks the folders.
     */
    public long fileBytes() {
        return Walk.size(feed.roots(), feed.readers().selection());
    }

    /**
     * Returns the search for a query. Each run of it reads the files anew. Ids count from 0 through all the files.
     *
     * <p>A result stays readable for good, and so keeps the records around it in memory too, usually up to 128 KiB. Newest first,
     * everything is read before the first result comes.
     */
    @Override
    public Search find(Query query) {
        return new FileTarget(feed, extras, query).find(query);
    }

    /** Returns a reader, which hands the records to the caller. Each run of it reads the files anew. */
    public InputReader reader(InputReader.Mode mode) {
        return new InputReader(feed, requireNonNull(mode), file -> file);
    }

    /**
     * Writes the records that a search selects in their own format, so that the output is a valid input: reads with their qualities, JSON
     * objects, or a table's rows under its header. A row is written once if any of its fields is selected. The stream is left open.
     *
     * @param search of an input that keeps records {@linkplain Builder#whole whole}, or of a store that one was added to
     * @throws IOException if a record was not kept whole, or its format or header is not that of the records before
     * @see WholeWriter
     */
    public static void writeWhole(Search search, OutputStream out) throws IOException {
        EnvelopeWriter writer = new EnvelopeWriter(
                out,
                /* needsEveryField= */ false,
                mixture -> {
                    throw new IOException(mixture);
                });
        search.forEach(record -> {
            writer.write(record);
            return true;
        });
    }

    @Override
    public String toString() {
        return feed.roots().stream().map(InputFile::name).toList() + " as "
                + feed.readers().format();
    }

    /** Builds an {@link Input}. Not thread-safe. */
    public static final class Builder {
        private final List<InputFile> roots = new ArrayList<>();
        private final List<String> fields = new ArrayList<>();
        private final List<String> timeFormats = new ArrayList<>();
        private final List<FileSelection.Rule> rules = new ArrayList<>();
        private final List<Glob> excludedFolders = new ArrayList<>();
        private Format format = Format.AUTO;
        private @Nullable String nameField;
        private @Nullable Charset encoding;
        private boolean keepBytes;
        private boolean quotes = true;
        private boolean header = true;
        private boolean skipBad;
        private boolean whole;
        private boolean mirrors;
        private boolean hasOptions;
        private boolean searchesStores;
        private boolean checksSpelling;
        private Callbacks.@Nullable Output output;
        private boolean times;
        private @Nullable String timeField;
        private @Nullable ZoneId zone;
        private Consumer<String> warnings =
                message -> System.getLogger("dev.algsig.ingest").log(System.Logger.Level.WARNING, message);
        private @Nullable Consumer<IOException> failures;
        private LongConsumer progress = _ -> {};
        private CommitHook beforeCommit = _ -> {};
        private BooleanSupplier stop = () -> false;
        private @Nullable Execution execution;

        private Builder() {}

        /** Adds a file, a named pipe, or a folder with all the files under it. Records are named after the path as it is given. */
        public Builder path(Path path) {
            return path(path.toString().isEmpty() ? "." : path.toString(), path);
        }

        /** Does the same, but names the records as if the path were another, such as {@code web1/app.log} for a copy in a spool. */
        public Builder path(String name, Path path) {
            roots.add(InputFile.of(requireNonNull(name), requireNonNull(path)));
            return this;
        }

        /**
         * Adds a stream, under a name whose suffix may tell its format. It can be read only once, on a thread of the library's, and is
         * left open. A search gives its matches as they arrive.
         */
        public Builder stream(String name, InputStream stream) {
            roots.add(InputFile.of(requireNonNull(name), requireNonNull(stream)));
            return this;
        }

        /**
         * Reads the files whose names match a glob such as {@code *.log} or {@code *.{c,h}}. Of this and {@link #exclude}, the last
         * call that matches a file decides. A file that none matches is read unless the first call was this one.
         */
        public Builder include(String glob) {
            rules.add(new FileSelection.Rule(new Glob(glob), true));
            return withOption();
        }

        /** Skips the files whose names match a glob. */
        public Builder exclude(String glob) {
            rules.add(new FileSelection.Rule(new Glob(glob), false));
            return withOption();
        }

        /** Skips the folders whose names match a glob. */
        public Builder excludeDir(String glob) {
            excludedFolders.add(new Glob(glob));
            return withOption();
        }

        /**
         * Sets whether {@link Input#update} and {@link Input#follow} also replace the records of a file that has changed, and remove those
         * of files that have gone from the folders or are excluded now. By default nothing is removed.
         */
        public Builder mirror(boolean mirror) {
            mirrors = mirror;
            return this;
        }

        /** Sets the format of all files. The default is {@link Format#AUTO}. */
        public Builder format(Format format) {
            this.format = requireNonNull(format);
            return withOption();
        }

        /** Adds a column or JSON key that holds text. Each field of a row is a record of its own. */
        public Builder field(String name) {
            fields.add(requireNonNull(name));
            return withOption();
        }

        /** Sets the column or JSON key that names a row's records, in place of {@code path:line}. */
        public Builder nameField(String name) {
            nameField = requireNonNull(name);
            return withOption();
        }

        /** Sets whether a table's cells may be quoted, as they may by default. Otherwise quotes are plain text. */
        public Builder quotes(boolean quotes) {
            this.quotes = quotes;
            return withOption();
        }

        /** Sets whether a table has a header, as it does by default. Otherwise its fields are numbered from 1. */
        public Builder header(boolean header) {
            this.header = header;
            return withOption();
        }

        /** Sets whether a row or object that cannot be parsed is skipped with a warning. By default its file fails. */
        public Builder skipBad(boolean skipBad) {
            this.skipBad = skipBad;
            return withOption();
        }

        /**
         * Sets whether each record keeps the rest of its row, object or read, for {@link Input#writeWhole}. That takes the place of its
         * attachment.
         */
        public Builder whole(boolean whole) {
            this.whole = whole;
            return withOption();
        }

        /**
         * Sets whether records get times, in forms such as those of ISO 8601, syslog, Apache and glog. A file's first lines show where in
         * a line its times stand. A time there, or at the start of a line, counts, and any other date is just text. A record without a
         * time takes that of the record before. By default records have no times.
         */
        public Builder times(boolean times) {
            this.times = times;
            return withOption();
        }

        /** Gives records the time in a column, a key or a path of JSON keys. It may also be a date or a Unix time. */
        public Builder timeField(String name) {
            timeField = requireNonNull(name);
            return withOption();
        }

        /**
         * Gives records {@linkplain #times times}, and adds a form that they may have: a pattern of {@link
         * java.time.format.DateTimeFormatter}, such as {@code dd/MM/yyyy HH:mm:ss}, or {@code unix} for a count of seconds or finer
         * units since 1970. Each file takes the first of these forms that fits it.
         */
        public Builder timeFormat(String format) {
            timeFormats.add(requireNonNull(format));
            return withOption();
        }

        /** Sets the zone of times that state no offset. The default is the machine's. */
        public Builder zone(ZoneId zone) {
            this.zone = requireNonNull(zone);
            return withOption();
        }

        /** Sets the encoding of files that have no byte-order mark. By default UTF-16 is recognized, and all else is kept as it is. */
        public Builder encoding(Charset encoding) {
            this.encoding = requireNonNull(encoding);
            return withOption();
        }

        /**
         * Sets the encoding by its name. Unlike {@link Charset#forName}, it takes names such as {@code cp932} for Windows's code pages
         * rather than IBM's.
         */
        public Builder encoding(String name) {
            return encoding(Decoding.charsetNamed(name));
        }

        /** Sets whether to decode nothing, keep byte-order marks, and give no warning about bytes that are not text. */
        public Builder keepBytes(boolean keepBytes) {
            this.keepBytes = keepBytes;
            return withOption();
        }

        /**
         * Sets who hears, on the calling thread, of anything that could hide a match, such as a file that is not UTF-8. By default
         * warnings go to the {@link System.Logger} {@code dev.algsig.ingest}.
         */
        public Builder onWarning(Consumer<String> listener) {
            warnings = requireNonNull(listener);
            return this;
        }

        /**
         * Sets who hears, on the calling thread, of a file that cannot be read to its end. Its records up to there are kept, and the
         * other files are still read. By default the failure is thrown. It always is if it strikes in a record of more than 8 MiB that a
         * writer has begun to store.
         */
        public Builder onFailure(Consumer<IOException> listener) {
            failures = requireNonNull(listener);
            return this;
        }

        /** Sets who hears the size of each read, in bytes before decompression. Several threads may call it at once. */
        public Builder onProgress(LongConsumer listener) {
            progress = requireNonNull(listener);
            return this;
        }

        /** Sets what {@link Input#follow} does before each commit, such as {@link Retention#keepLatest}. */
        public Builder beforeCommit(CommitHook hook) {
            beforeCommit = requireNonNull(hook);
            return this;
        }

        /** Sets a test that {@link Input#follow} makes often, and that stops it. Unlike an interrupt, it never cuts a commit short. */
        public Builder stopWhen(BooleanSupplier test) {
            stop = requireNonNull(test);
            return this;
        }

        /** Notes that an option was set, so that those which a store remembers do not apply. */
        private Builder withOption() {
            hasOptions = true;
            return this;
        }

        /**
         * Sets whether a search also reads the stores that are among the paths, each at its turn and with ids of its own. The globs then
         * choose among a store's files. By default a store is a failure.
         *
         * <p>A store that lies within a folder gets a warning. It is skipped if it has read files that are searched anyway, since its copy of them
         * may be stale. A store stays open for as long as any of its results is in use.
         */
        public Builder searchStores(boolean search) {
            searchesStores = search;
            return this;
        }

        /**
         * Sets whether a search warns where the records spell a pattern in a way that does not match it: with accents in another normal form,
         * as RNA for DNA, or without the line end that the pattern has. By default it does not look.
         */
        public Builder checkSpelling(boolean check) {
            checksSpelling = check;
            return this;
        }

        /**
         * Says where the results of a search are written. The stream is flushed whenever the search has to wait for input. If the path leads to a
         * regular file, as {@code /dev/stdout} may, that file is not searched.
         */
        public Builder output(Flushable stream, Path path) {
            Object key;
            try {
                BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
                key = attributes.isRegularFile() ? attributes.fileKey() : null;
            } catch (IOException _) {
                key = null;
            }
            output = new Callbacks.Output(requireNonNull(stream), key);
            return this;
        }

        /** Sets the backend that searches, and the number of threads that read. */
        public Builder execution(Execution execution) {
            this.execution = requireNonNull(execution);
            return this;
        }

        /** Returns the input, or throws if the settings contradict each other. No file is opened yet. */
        public Input build() {
            if (keepBytes && encoding != null) {
                throw new IllegalArgumentException(
                        "bytes cannot be both kept and decoded as " + encoding + "; set one");
            }
            Readers readers = new Readers(
                    format,
                    new Fields(fields, nameField, quotes, header, skipBad, whole),
                    new Decoding(encoding, keepBytes, /* prefersUtf8= */ false),
                    times || timeField != null || !timeFormats.isEmpty()
                            ? new Timing(timeField, timeFormats, zone != null ? zone : ZoneId.systemDefault())
                            : null,
                    new FileSelection(rules, excludedFolders));
            Callbacks callbacks =
                    new Callbacks(warnings, failures, progress, beforeCommit, stop, output, /* store= */ null);
            return new Input(
                    new Feed(
                            List.copyOf(roots),
                            readers,
                            callbacks,
                            execution != null ? execution : Execution.defaults()),
                    callbacks,
                    new Feed.Mode(mirrors, hasOptions),
                    new FileTarget.Extras(searchesStores, checksSpelling));
        }
    }
}
