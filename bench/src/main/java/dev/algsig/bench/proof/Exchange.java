package dev.algsig.bench.proof;

import dev.algsig.bench.harness.Session;
import dev.algsig.proofs.SignedDictionary;
import java.io.IOException;
import java.util.List;

/** One text proved and verified, each on one thread, in turn with the pairings that are their unit. */
record Exchange(long hits, double proveMillis, double verifyMillis, double pairingMillis, int proofBytes) {
    static Exchange measure(Owner owner, List<byte[]> patterns, SignedDictionary dictionary, byte[] text, int rounds)
            throws IOException {
        byte[] proof = dictionary.prove(text);
        long hits = owner.confirm(patterns, text, proof);
        double[] millis = Stopwatch.medians(
                rounds, () -> dictionary.prove(text), () -> owner.verify(text, proof), new Pairings());
        return new Exchange(hits, millis[0], millis[1], millis[2] / Pairings.COUNT, proof.length);
    }

    void report(Session session, String name) {
        session.figure(name + "/hits", (double) hits, "hits");
        session.figure(name + "/prove", proveMillis, "ms");
        session.figure(name + "/verify", verifyMillis, "ms");
        session.figure(name + "/proof", proofBytes / 1e3, "KB");
    }
}
