package dev.algsig.bench.proof;

import dev.algsig.bench.harness.Session;
import dev.algsig.proofs.Alphabet;
import dev.algsig.proofs.SignedDictionary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The paper's Figures 4 to 6: cost by the length of the text, by hits, and by the size of the dictionary. */
record Curves(Session session, Owner owner) {
    private static final int ROUNDS = 3;

    void measure(Prose prose) throws IOException {
        byLength(prose);
        byHits();
        byDictionary();
    }

    private void byLength(Prose prose) throws IOException {
        for (int size : new int[] {1000, 10_000, Integer.MAX_VALUE}) {
            List<byte[]> words = owner.words(size);
            try (SignedDictionary dictionary = Owner.open(owner.signedWords(words))) {
                for (int length : new int[] {100, 250, 500, 1000, 2000}) {
                    Exchange.measure(owner, words, dictionary, prose.sample(length, 0), ROUNDS)
                            .report(session, "by-length/words-" + words.size() + "/length-" + length);
                }
            }
        }
    }

    /** Among 10,000 patterns are all the substrings of 100 different bytes, and a text keeps more and more of those bytes. */
    private void byHits() throws IOException {
        byte[] whole = distinctBytes();
        List<byte[]> patterns = new ArrayList<>();
        for (int start = 0; start < whole.length; start++) {
            for (int end = start + 1; end <= whole.length; end++) {
                patterns.add(Arrays.copyOfRange(whole, start, end));
            }
        }
        patterns.addAll(owner.words(10_000 - patterns.size()));
        try (SignedDictionary dictionary = Owner.open(owner.sign(Alphabet.BYTES, patterns))) {
            for (int kept : new int[] {0, 14, 31, 44, 70, 100}) {
                byte[] text = Arrays.copyOf(Arrays.copyOf(whole, kept), whole.length);
                Exchange exchange = Exchange.measure(owner, patterns, dictionary, text, ROUNDS);
                exchange.report(session, "by-hits/hits-" + exchange.hits());
            }
        }
    }

    /** Each of 100 bytes is a hit, and words that never match make up the number. */
    private void byDictionary() throws IOException {
        byte[] text = distinctBytes();
        for (int size : new int[] {100, 1000, 10_000, 30_000}) {
            List<byte[]> patterns = new ArrayList<>(owner.words(size - text.length));
            for (byte b : text) {
                patterns.add(new byte[] {b});
            }
            try (SignedDictionary dictionary = Owner.open(owner.sign(Alphabet.BYTES, patterns))) {
                Exchange.measure(owner, patterns, dictionary, text, ROUNDS)
                        .report(session, "by-dictionary/patterns-" + size);
            }
        }
    }

    /** Returns 100 different bytes, none of them ASCII. */
    private static byte[] distinctBytes() {
        byte[] bytes = new byte[100];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (0x80 + i);
        }
        return bytes;
    }
}
