package dev.algsig.bench.proof;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.proofs.SignedDictionary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** P1: signing the word list on two threads, in pairing times per word. Its figures are the paper's Table 3. */
public final class SetupTarget implements Target {
    @Override
    public String id() {
        return "P1";
    }

    @Override
    public void run(Session session) throws IOException {
        Owner owner = new Owner(session.corpora());
        Pairings pairings = new Pairings();
        byte[] text = Prose.of(session.corpora()).sample(1000, 0);
        // This warms the JVM, and decodes the key's powers.
        owner.signWords(owner.words(100));
        for (int size : new int[] {100, 1000, 10_000}) {
            row(session, owner, owner.words(size), text);
        }
        List<byte[]> all = owner.words(Integer.MAX_VALUE);
        double before = pairings.millisEach();
        double millis = row(session, owner, all, text);
        double pairing = Math.min(before, pairings.millisEach());
        session.figure("pairing", 1e3 * pairing, "us");
        session.atMost("words-" + all.size() + "/setup-per-word:pairing", millis / all.size() / pairing, 0.6);
    }

    private static double row(Session session, Owner owner, List<byte[]> words, byte[] text) throws IOException {
        long start = System.nanoTime();
        Path file = owner.signWords(words);
        double millis = (double) (System.nanoTime() - start) / 1e6;
        try (SignedDictionary dictionary = Owner.open(file)) {
            owner.confirm(words, text, dictionary.prove(text));
        }
        String name = "words-" + words.size();
        session.figure(
                name + "/mean-length",
                words.stream().mapToInt(word -> word.length).average().orElse(0),
                "bytes");
        session.figure(name + "/setup", millis / 1e3, "s");
        session.figure(name + "/storage", (double) Files.size(file) / 1e6, "MB");
        return millis;
    }
}
