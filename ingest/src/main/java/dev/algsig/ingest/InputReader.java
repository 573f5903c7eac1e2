package dev.algsig.ingest;

import static java.util.Objects.requireNonNull;

import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.format.RecordReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.function.UnaryOperator;

/**
 * Hands the records of an {@link Input} to a program that neither stores nor searches them. It reads on the calling thread, and gives
 * each record as a stream, so a record may be of any length. Immutable.
 *
 * {@snippet :
 * List<byte[]> patterns = new ArrayList<>();
 * Input.of(Path.of("primers.fa.gz"))
 *         .reader(InputReader.Mode.PATTERNS)
 *         .forEach((name, text) -> patterns.add(text.readAllBytes()));
 * }
 */
public final class InputReader {
    /** How a file becomes records. */
    public enum Mode {
        /** The records that a search or a store would get. */
        RECORDS,
        /**
         * Records as the file's name and the input's settings say, whatever the file holds. Its content cannot choose a compression, an
         * encoding or a format, so its author cannot hide bytes from the reader. Archives are not opened, and bytes that a decompressor
         * would pass over are a failure.
         */
        AS_NAMED,
        /**
         * A list of patterns, with a record for each line, blank or not. With {@link Format#AUTO} or {@link Format#FASTA}, a list in FASTA has one for each
         * sequence. A list that is valid UTF-8 is read as such whatever the encoding, since it often is where the data is not.
         */
        PATTERNS,
        /** One record for each file, with its very bytes: nothing is decompressed or decoded. */
        BYTES
    }

    /** Receives records. */
    @FunctionalInterface
    public interface Handler {
        /** Takes a record, whose text is valid until this returns. It need not be read to its end, or closed. */
        void onRecord(String name, InputStream text) throws IOException;
    }

    private static final int SKIP_BYTES = 4096;

    private final Feed feed;
    private final Mode mode;
    private final UnaryOperator<InputFile> guard;

    InputReader(Feed feed, Mode mode, UnaryOperator<InputFile> guard) {
        this.feed = feed;
        this.mode = mode;
        this.guard = guard;
    }

    /**
     * Returns a reader for which a file fails, with a reason, if it starts with some ASCII text. That keeps a file such as a secret key
     * from being read by mistake. The test is made after decompression and before decoding, and replaces any earlier one.
     */
    public InputReader refusing(String magic, String reason) {
        requireNonNull(reason);
        if (magic.isEmpty() || magic.chars().anyMatch(c -> c > Byte.MAX_VALUE)) {
            throw new IllegalArgumentException("the magic must be ASCII and not empty, but is '" + magic + "'");
        }
        return new InputReader(feed, mode, file -> file.refusing(magic, reason));
    }

    /**
     * Reads the files in order. An {@link IOException} of the handler's is a {@linkplain Input.Builder#onFailure failure} of the file
     * that is being read.
     */
    public void forEach(Handler handler) throws IOException {
        requireNonNull(handler);
        InputFile.Observer observer = new InputFile.Observer() {
            @Override
            public void warning(String message) {
                feed.listener().warning(message);
            }

            @Override
            public void progress(long bytes) {
                feed.listener().progress(bytes);
            }
        };
        feed.walk(
                file -> read(guard.apply(file.observedBy(observer)), handler),
                feed.listener()::store,
                InputReader::checkInterrupt);
    }

    private static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the reading was interrupted");
        }
    }

    private void read(InputFile file, Handler handler) throws IOException {
        Readers readers = feed.readers();
        switch (mode) {
            case RECORDS -> readers.read(file, records -> pass(records, handler));
            case AS_NAMED -> readers.readAsNamed(file, records -> pass(records, handler));
            case PATTERNS -> {
                boolean mayBeFasta = readers.format() == Format.AUTO || readers.format() == Format.FASTA;
                try (RecordReader records = Readers.openPatterns(file, readers.decoding(), mayBeFasta)) {
                    pass(records, handler);
                }
            }
            case BYTES -> {
                try (var bytes = file.open()) {
                    file.screen(bytes);
                    handler.onRecord(file.name(), unclosable(bytes));
                }
            }
        }
    }

    private static void pass(RecordReader records, Handler handler) throws IOException {
        InputStream text = unclosable(records);
        byte[] skipped = new byte[SKIP_BYTES];
        while (records.next()) {
            handler.onRecord(records.name(), text);
            while (records.read(skipped) >= 0) {
                // The next record starts only at the end of this one.
            }
        }
    }

    @SuppressWarnings("InputStreamSlowMultibyteRead") // BlockStream has that read.
    private static InputStream unclosable(InputStream stream) {
        return new BlockStream() {
            @Override
            protected int readSome(byte[] target, int offset, int wanted) throws IOException {
                return stream.read(target, offset, wanted);
            }
        };
    }
}
