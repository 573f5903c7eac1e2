package dev.algsig.proofs;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Execution;
import dev.algsig.proofs.curve.Bls;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Workers;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** A client of one dictionary, which it knows by its owner's key and its label. Immutable and thread-safe. */
public final class Verifier {
    private final PublicKey key;
    private final byte[] label;
    private final Workers workers;

    private Verifier(PublicKey key, byte[] label, Workers workers) {
        this.key = key;
        this.label = label;
        this.workers = workers;
    }

    /** Returns a verifier that works with a thread for each processor. */
    public static Verifier of(PublicKey key, String label) {
        return of(key, label, Execution.defaults());
    }

    /** Returns a verifier that works on the execution's threads. */
    public static Verifier of(PublicKey key, String label, Execution execution) {
        return new Verifier(requireNonNull(key), Setup.encodeLabel(label), new Workers(execution.threads()));
    }

    /**
     * Returns exactly the dictionary's patterns that occur in the text, in ascending order of their bytes.
     *
     * @throws ProofRejectedException if the proof does not hold for this text, key and label
     * @throws IllegalArgumentException if the text is over {@link SignedDictionary#MAX_TEXT_BYTES}
     */
    public List<PatternCount> verify(byte[] text, byte[] proof) throws ProofRejectedException {
        return verify(text, new Decoder(proof));
    }

    /** As {@link #verify(byte[], byte[])}, for the UTF-8 of a text. A lone surrogate is refused. */
    public List<PatternCount> verify(String text, byte[] proof) throws ProofRejectedException {
        return verify(Utf8.encode(text, "the text"), proof);
    }

    /** Verifies a proof that fills a stream, which stays open. An endless one is rejected in bounded memory. */
    public List<PatternCount> verify(byte[] text, InputStream proof) throws ProofRejectedException, IOException {
        try {
            return verify(text, new Decoder(new BufferedInputStream(proof)));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private List<PatternCount> verify(byte[] text, Decoder proof) throws ProofRejectedException {
        Proof.checkLimit(text);
        try {
            Format.PROOF.check(proof.bytes(Format.HEADER_BYTES));
            Setup setup = Setup.decode(proof);
            MalformedException.require(
                    Arrays.equals(proof.bytes(Digests.BYTES), Proof.digestOf(text)), "it is for another text");
            // The walk is authenticated before the rest is read, so every size that bounds the rest is the owner's.
            List<Tree> trees = Tree.forest(authenticWalk(setup, text, proof).hits(), key.powers());
            ClaimedResult result = new ClaimedResult(trees, text.length, proof);
            proof.end();
            return result.verify(key, workers);
        } catch (MalformedException e) {
            throw new ProofRejectedException(e);
        }
    }

    private Walk authenticWalk(Setup setup, byte[] text, Decoder proof) {
        Alphabet alphabet = setup.alphabet();
        int[] symbols = alphabet.symbols(text)
                .orElseThrow(() -> new MalformedException("it is for Unicode, but the text is not UTF-8"));
        byte[] context = setup.context(key, label);
        return new Walk(symbols, new Walk.Source() {
            @Override
            public Node node(int state, int symbol) {
                return Node.decode(alphabet, state, proof);
            }

            @Override
            public Leaf leaf(int output) {
                return Leaf.decode(output, proof);
            }

            @Override
            public void endBatch(List<Walk.Statement> batch) {
                Point aggregate = MalformedException.validPoint(
                        Point.decompress(Group.G1, proof.bytes(Group.G1.compressedBytes())));
                MalformedException.require(
                        Bls.verify(
                                key.signer(),
                                batch,
                                statement -> statement.node().message(context, alphabet, statement.leaf()),
                                aggregate,
                                workers),
                        "its states were not signed with this key and label");
            }
        });
    }
}
