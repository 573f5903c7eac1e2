package dev.algsig.bench.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.backend.Execution;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.match.ByteMatcher;
import dev.algsig.proofs.Alphabet;
import dev.algsig.proofs.PatternCount;
import dev.algsig.proofs.ProofRejectedException;
import dev.algsig.proofs.SecretKey;
import dev.algsig.proofs.SignedDictionary;
import dev.algsig.proofs.Verifier;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Signs the dictionaries that are measured, on two threads. */
final class Owner {
    private static final String LABEL = "bench";
    private static final Execution ONE_THREAD = Execution.builder().threads(1).build();

    /** One key for the whole run, so that P2 can use the dictionaries that P1 has signed. */
    private static final SecretKey KEY = SecretKey.generate();

    private final Verifier verifier = Verifier.of(KEY.publicKey(), LABEL, ONE_THREAD);
    private final List<byte[]> words;

    Owner(Corpora corpora) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(corpora.folder().resolve("words.txt"), ISO_8859_1));
        Collections.shuffle(lines, new Random(1));
        words = lines.stream()
                .filter(line -> !line.isBlank())
                .distinct()
                .map(line -> line.getBytes(ISO_8859_1))
                .toList();
    }

    /** Returns a seeded sample of the word list, or all of it if it has no more. */
    List<byte[]> words(int count) {
        return words.subList(0, Math.min(count, words.size()));
    }

    Path sign(Alphabet alphabet, List<byte[]> patterns) throws IOException {
        return sign(alphabet, patterns, Files.createTempFile(WorkFolder.path(), "", ".dictionary"));
    }

    /** Signs a sample from {@link #words} anew. */
    Path signWords(List<byte[]> sample) throws IOException {
        return sign(Alphabet.BYTES, sample, fileOf(sample));
    }

    /** Signs a sample from {@link #words}, unless this run has done so already. */
    Path signedWords(List<byte[]> sample) throws IOException {
        return Files.exists(fileOf(sample)) ? fileOf(sample) : signWords(sample);
    }

    private Path fileOf(List<byte[]> sample) throws IOException {
        return WorkFolder.path().resolve("words-" + sample.size() + ".dictionary");
    }

    private static Path sign(Alphabet alphabet, List<byte[]> patterns, Path file) throws IOException {
        SignedDictionary.Builder builder = SignedDictionary.builder(KEY, LABEL)
                .alphabet(alphabet)
                .execution(Execution.builder().threads(2).build());
        patterns.forEach(builder::pattern);
        try (OutputStream output = Files.newOutputStream(file)) {
            builder.write(output);
        }
        return file;
    }

    /** Opens a dictionary to prove on one thread. */
    static SignedDictionary open(Path file) throws IOException {
        return SignedDictionary.open(file, ONE_THREAD);
    }

    /** Verifies on one thread. */
    List<PatternCount> verify(byte[] text, byte[] proof) {
        try {
            return verifier.verify(text, proof);
        } catch (ProofRejectedException e) {
            throw new IllegalStateException("an honest proof was rejected: " + e.getMessage(), e);
        }
    }

    /** Throws unless a proof gives the counts of the plain matcher, and returns their sum. */
    long confirm(List<byte[]> patterns, byte[] text, byte[] proof) {
        Map<ByteBuffer, Long> plain = new HashMap<>();
        ByteMatcher.of(patterns)
                .search(text)
                .forEach(match -> plain.merge(ByteBuffer.wrap(patterns.get(match.pattern())), 1L, Long::sum));
        Map<ByteBuffer, Long> proved = verify(text, proof).stream()
                .collect(Collectors.toMap(found -> ByteBuffer.wrap(found.pattern()), PatternCount::count));
        if (!plain.equals(proved)) {
            throw new IllegalStateException("the proof and the plain matcher disagree");
        }
        return plain.values().stream().mapToLong(Long::longValue).sum();
    }
}
