package dev.algsig.bench.proof;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.ByteMatcher;
import dev.algsig.proofs.Alphabet;
import dev.algsig.proofs.SignedDictionary;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** P2: proving and verifying 1,000 characters with about 70 hits among 10,000 words, in pairing times. */
public final class QueryTarget implements Target {
    private static final int HITS = 70;
    private static final int TEXTS = 5;

    @Override
    public String id() {
        return "P2";
    }

    @Override
    public void run(Session session) throws IOException {
        Owner owner = new Owner(session.corpora());
        Prose prose = Prose.of(session.corpora());
        List<byte[]> words = owner.words(10_000);
        ByteMatcher plain = ByteMatcher.of(words);
        List<byte[]> texts = IntStream.range(0, 2000)
                .mapToObj(seed -> prose.sample(1000, seed))
                .sorted(Comparator.comparingLong(text -> Math.abs(plain.count(MemorySegment.ofArray(text)) - HITS)))
                .limit(TEXTS)
                .toList();
        for (Alphabet alphabet : Alphabet.values()) {
            String name = alphabet.name().toLowerCase(Locale.ROOT);
            List<Exchange> exchanges = new ArrayList<>();
            try (SignedDictionary dictionary = Owner.open(owner.sign(alphabet, words))) {
                for (byte[] text : texts) {
                    exchanges.add(Exchange.measure(owner, words, dictionary, text, session.isQuick() ? 9 : 15));
                }
            }
            Exchange slowest = Collections.max(
                    exchanges, Comparator.comparingDouble(one -> one.verifyMillis() / one.pairingMillis()));
            slowest.report(session, name);
            session.figure(name + "/pairing", 1e3 * slowest.pairingMillis(), "us");
            session.atMost(
                    name + "/prove:pairing",
                    exchanges.stream()
                            .mapToDouble(one -> one.proveMillis() / one.pairingMillis())
                            .max()
                            .orElseThrow(),
                    60);
            session.atMost(name + "/verify:pairing", slowest.verifyMillis() / slowest.pairingMillis(), 100);
            session.atMost(
                    name + "/proof-KB",
                    exchanges.stream().mapToInt(Exchange::proofBytes).max().orElseThrow() / 1e3,
                    64);
        }
        if (!session.isQuick()) {
            new Curves(session, owner).measure(prose);
        }
    }
}
