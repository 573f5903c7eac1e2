package dev.algsig.proofs;

import dev.algsig.backend.Execution;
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
import java.util.List;

/**
 * A pattern set that its owner has signed, as a server holds it. The file is mapped, holds no secret, and is all that
 * the server needs. Thread-safe.
 *
 * {@snippet :
 * SignedDictionary.write(secretKey, "blocklist v7", Alphabet.BYTES, patterns, output);    // the owner
 * byte[] proof = dictionary.prove(text);                                                  // the server
 * List<PatternCount> found = Verifier.of(publicKey, "blocklist v7").verify(text, proof);  // a client
 * }
 */
public final class SignedDictionary implements Closeable {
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
     * Signs patterns, and writes the dictionary to a stream, which stays open. Equal patterns count as one. A client
     * accepts any dictionary that was ever signed with its key and label, so give each version a label of its own.
     */
    public static void write(SecretKey key, String label, Alphabet alphabet, List<byte[]> patterns, OutputStream output)
            throws IOException {
        write(key, label, alphabet, patterns, output, Execution.defaults());
    }

    /** Signs on the execution's threads. */
    public static void write(
            SecretKey key,
            String label,
            Alphabet alphabet,
            List<byte[]> patterns,
            OutputStream output,
            Execution execution)
            throws IOException {
        new DictionaryWriter(key, label, alphabet, patterns, new Workers(execution.threads())).write(output);
    }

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
            EntryFile entries = new EntryFile(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena));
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

    public String label() {
        return file.label();
    }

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

    /** Unmaps the file. A proof that still needs it fails with an {@link IllegalStateException}. */
    @Override
    public synchronized void close() {
        if (arena.scope().isAlive()) {
            arena.close();
        }
    }
}
