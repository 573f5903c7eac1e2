package dev.algsig.proofs;

import static java.util.Objects.requireNonNull;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.backend.Execution;
import dev.algsig.io.Mapper;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern set that its owner has signed, as a server holds it. The file is mapped, holds no secret, and is all that
 * the server needs. Thread-safe.
 *
 * {@snippet :
 * SignedDictionary.builder(secretKey, "blocklist v7").pattern("evil.example").write(file);  // the owner
 * byte[] proof = dictionary.prove(text);                                                    // the server
 * List<PatternCount> found = Verifier.of(publicKey, "blocklist v7").verify(text, proof);    // a client
 * }
 */
public final class SignedDictionary implements Closeable {
    /** The most bytes of text under one proof. */
    public static final int MAX_TEXT_BYTES = 1 << 20;

    private final Path path;
    private final Arena arena;
    private final DictionaryFile file;
    private final Workers workers;

    private SignedDictionary(Path path, Arena arena, DictionaryFile file, Workers workers) {
        this.path = path;
        this.arena = arena;
        this.file = file;
        this.workers = workers;
    }

    /**
     * Starts a dictionary with no patterns. A client accepts any dictionary that was ever signed with its key and label,
     * so give each version a label of its own.
     *
     * @throws IllegalArgumentException if the label is empty, or is not text
     */
    public static Builder builder(SecretKey key, String label) {
        return new Builder(key, label);
    }

    /** Opens a dictionary that proves with a thread for each processor. */
    public static SignedDictionary open(Path file) throws IOException {
        return open(file, Execution.defaults());
    }

    /** Opens a dictionary that proves on the execution's threads. */
    @SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
    public static SignedDictionary open(Path file, Execution execution) throws IOException {
        Arena arena = Arena.ofShared();
        try (FileChannel channel = Format.DICTIONARY.open(file)) {
            if (!Files.isRegularFile(file)) {
                throw new FileSystemException(
                        file.toString(), null, "a dictionary is mapped, so it must be a regular file");
            }
            EntryFile entries = new EntryFile(Mapper.map(channel, 0, channel.size(), arena));
            DictionaryFile dictionary = new DictionaryFile(entries);
            // Decoding a point loads the curve library, so an unsupported machine is refused now.
            dictionary.powersIn(Group.G1).get(0);
            return new SignedDictionary(file, arena, dictionary, new Workers(execution.threads()));
        } catch (MalformedException e) {
            arena.close();
            throw Format.damaged(file, e);
        } catch (IOException | RuntimeException e) {
            arena.close();
            throw e;
        }
    }

    /** Returns the label that the owner gave it. */
    public String label() {
        return file.label();
    }

    /** Returns what its symbols are. */
    public Alphabet alphabet() {
        return file.setup().alphabet();
    }

    /**
     * Returns the patterns that occur in a text and their counts, with the proof, for a {@link Verifier} to read.
     *
     * @throws IllegalArgumentException if the text is over {@link #MAX_TEXT_BYTES}, or not of the dictionary's alphabet
     * @throws IOException if the file is damaged
     */
    public byte[] prove(byte[] text) throws IOException {
        try {
            return Prover.prove(file, text, workers).encode();
        } catch (MalformedException e) {
            throw Format.damaged(path, e);
        }
    }

    /** As {@link #prove(byte[])}, for the UTF-8 of a text. A lone surrogate is refused. */
    public byte[] prove(String text) throws IOException {
        return prove(Utf8.encode(text, "the text"));
    }

    /** Unmaps the file. A proof that still needs it fails with an {@link IllegalStateException}. */
    @Override
    public synchronized void close() {
        if (arena.scope().isAlive()) {
            arena.close();
        }
    }

    /**
     * Signs patterns into a dictionary's file. It takes up to 10 million, of up to 16 MiB each and 1 GiB in all. Equal
     * patterns count as one. Not thread-safe.
     */
    public static final class Builder {
        private final SecretKey key;
        private final String label;
        private final List<byte[]> patterns = new ArrayList<>();
        private final PatternLimits limits = new PatternLimits();
        private Alphabet alphabet = Alphabet.BYTES;
        private @Nullable Execution execution;

        private Builder(SecretKey key, String label) {
            Setup.encodeLabel(label);
            this.key = requireNonNull(key);
            this.label = label;
        }

        /** Adds the UTF-8 of a text. A lone surrogate is refused. */
        public Builder pattern(String text) {
            return pattern(Utf8.encode(text, "the pattern"));
        }

        /** Adds a copy of these bytes. */
        public Builder pattern(byte[] bytes) {
            limits.add(bytes.length);
            patterns.add(bytes.clone());
            return this;
        }

        /** Sets the alphabet. The default is {@link Alphabet#BYTES}. */
        public Builder alphabet(Alphabet alphabet) {
            this.alphabet = requireNonNull(alphabet);
            return this;
        }

        /** Sets the threads that sign. The default is {@link Execution#defaults}. */
        public Builder execution(Execution execution) {
            this.execution = requireNonNull(execution);
            return this;
        }

        /**
         * Signs the patterns, and writes the dictionary to a stream, which stays open.
         *
         * @throws IllegalArgumentException if a pattern is not of the alphabet, or more patterns can end at one position
         *     than the key has {@linkplain PublicKey#powers powers}
         */
        public void write(OutputStream output) throws IOException {
            Workers workers = new Workers((execution != null ? execution : Execution.defaults()).threads());
            new DictionaryWriter(key, label, alphabet, patterns, workers).write(output);
        }

        /** Does the same to a new file, or leaves none. It never replaces a file, which a server may have mapped. */
        public void write(Path file) throws IOException {
            NewFile.write(file, this::write);
        }
    }
}
