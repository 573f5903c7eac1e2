package dev.algsig.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.algsig.automaton.Automaton;
import dev.algsig.backend.Execution;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.OffSubgroup;
import dev.algsig.proofs.curve.Powers;
import dev.algsig.proofs.curve.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each lie is consistent in all but the one thing that its check is there to catch. */
class DishonestProverTest extends ProofFixture {
    private static final byte[] TEXT = utf8("breadv rec d");
    private static final String UNSIGNED = "not signed with this key and label";
    private static final String WRONG_RESULT = "not what its trees hold";
    private static final String WRONG_UNION = "not the union";
    private static final String BAD_POINT = "outside its subgroup";

    /** Tells the truth wherever a test does not override it. */
    private static class Server implements Catalog {
        private final Catalog honest;

        Server(Path dictionary) throws IOException {
            honest = new DictionaryFile(new EntryFile(MemorySegment.ofArray(Files.readAllBytes(dictionary))));
        }

        @Override
        public Setup setup() {
            return honest.setup();
        }

        @Override
        public int powers() {
            return honest.powers();
        }

        @Override
        public Powers powersIn(Group group) {
            return honest.powersIn(group);
        }

        @Override
        public SignedNode node(int state, int symbol) {
            return honest.node(state, symbol);
        }

        @Override
        public Output output(int output) {
            return honest.output(output);
        }

        Proof prove(byte[] text) {
            return Prover.prove(this, text, new Workers(1));
        }
    }

    private Proof honestProof(Alphabet alphabet, byte[] text) throws Exception {
        Proof proof = new Server(sign(alphabet, PAPER)).prove(text);
        assertFalse(VERIFIER.verify(text, proof.encode()).isEmpty());
        return proof;
    }

    /** Runs the honest algorithm on an automaton in which the node for one state and symbol is changed. */
    private byte[] proofWithNode(Alphabet alphabet, String prefix, char next, UnaryOperator<Node> change)
            throws IOException {
        int changed = prefix.chars().reduce(Automaton.ROOT, Automaton.ofCodePoints(PAPER)::child);
        return new Server(sign(alphabet, PAPER)) {
            @Override
            public SignedNode node(int state, int symbol) {
                SignedNode signed = super.node(state, symbol);
                return signed.node().covers(changed, next)
                        ? new SignedNode(change.apply(signed.node()), signed.signature())
                        : signed;
            }
        }.prove(TEXT).encode();
    }

    private static Node withoutEdge(Alphabet alphabet, Node node) {
        return alphabet == Alphabet.BYTES
                ? Node.ofEdges(
                        node.state(),
                        node.failure(),
                        node.output(),
                        node.target(),
                        Arrays.copyOf(node.symbols(), node.symbols().length - 1))
                : Node.ofPair(node.state(), node.failure(), node.output(), 0, node.low() - 1, node.high());
    }

    @ParameterizedTest
    @EnumSource
    void dropsAMatch(Alphabet alphabet) throws Exception {
        Proof proof = honestProof(alphabet, TEXT);
        proof.parts().getFirst().copies().pollLastEntry();
        assertRejected("out of range", TEXT, proof.encode());

        // The count stays right if another match takes its place.
        proof = honestProof(alphabet, TEXT);
        proof.patterns().removeLast();
        SortedMap<Integer, Integer> copies = proof.parts().getFirst().copies();
        copies.merge(0, copies.pollLastEntry().getValue(), Integer::sum);
        assertRejected(WRONG_RESULT, TEXT, proof.encode());
    }

    @ParameterizedTest
    @EnumSource
    void addsAMatch(Alphabet alphabet) throws Exception {
        Proof proof = honestProof(alphabet, TEXT);
        proof.patterns().add(utf8("v"));
        assertRejected("no tree holds", TEXT, proof.encode());

        SortedMap<Integer, Integer> copies = proof.parts().getFirst().copies();
        assertEquals(2, copies.put(1, 1));
        copies.put(proof.patterns().size() - 1, 1);
        assertRejected(WRONG_RESULT, TEXT, proof.encode());
    }

    @ParameterizedTest
    @EnumSource
    void recountsAMatch(Alphabet alphabet) throws Exception {
        Proof proof = honestProof(alphabet, TEXT);
        proof.parts().getFirst().copies().putAll(Map.of(0, 2, 1, 1));
        assertRejected(WRONG_RESULT, TEXT, proof.encode());

        // With a root to suit the lie, the lie moves down to the root's children.
        Accumulator root = Accumulator.of(KEY.publicKey(), utf8(List.of("adv", "adv", "d", "read", "rec")));
        List<byte[]> branches = proof.parts().getFirst().branches();
        branches.set(branches.size() - 1, Accumulator.half(root.toBytes(), Group.G1));
        assertRejected(WRONG_UNION, TEXT, proof.encode());
    }

    @Test
    void swapsPatternsBetweenTwoTrees() throws Exception {
        // Without a weight for each root, these two errors would cancel.
        byte[] text = utf8("d re re");
        Proof proof = honestProof(Alphabet.BYTES, text);
        Collections.swap(proof.parts(), 0, 1);
        assertRejected(WRONG_RESULT, text, proof.encode());
    }

    @Test
    void swapsRootsAndClaimsBetweenTwoTrees() throws Exception {
        // Each root still holds its claim. Without a weight for each branch, the two false unions would cancel.
        byte[] text = utf8("ab cd cd");
        Proof proof = new Server(sign(Alphabet.BYTES, List.of("a", "b", "c", "d"))).prove(text);
        assertEquals(
                "[a=1, b=1, c=2, d=2]", VERIFIER.verify(text, proof.encode()).toString());
        Collections.swap(proof.parts(), 0, 1);
        assertRejected(WRONG_UNION, text, proof.encode());
    }

    @Test
    void claimsMoreBytesThanTheLeavesHold() throws Exception {
        // Two leaves hold "d", so the bound is one byte more than the true patterns need.
        Proof proof = honestProof(Alphabet.BYTES, TEXT);
        proof.patterns().set(4, utf8("recx"));
        assertRejected(WRONG_RESULT, TEXT, proof.encode());
        proof.patterns().set(4, utf8("recxx"));
        assertRejected("a pattern's length is out of range", TEXT, proof.encode());
    }

    @ParameterizedTest
    @EnumSource
    void buildsItsTreesOnAnotherPattern(Alphabet alphabet) throws Exception {
        for (boolean changeLeaf : List.of(false, true)) {
            Proof proof = new Server(sign(alphabet, PAPER)) {
                @Override
                public Output output(int number) {
                    Output output = super.output(number);
                    if (!Arrays.equals(output.pattern(), utf8("rec"))) {
                        return output;
                    }
                    Leaf forged = new Leaf(
                            number,
                            1,
                            3,
                            Accumulator.of(KEY.publicKey(), utf8(List.of("bre")))
                                    .toBytes());
                    return new Output(changeLeaf ? forged : output.leaf(), output.shorter(), utf8("bre"));
                }
            }.prove(TEXT);
            assertRejected(changeLeaf ? UNSIGNED : WRONG_UNION, TEXT, proof.encode());
        }
    }

    @ParameterizedTest
    @EnumSource
    void skipsAnEdge(Alphabet alphabet) throws Exception {
        assertRejected(UNSIGNED, TEXT, proofWithNode(alphabet, "rea", 'd', node -> withoutEdge(alphabet, node)));
    }

    @ParameterizedTest
    @EnumSource
    void hidesARootEdge(Alphabet alphabet) throws Exception {
        assertRejected(UNSIGNED, TEXT, proofWithNode(alphabet, "", 'r', node -> withoutEdge(alphabet, node)));
    }

    @ParameterizedTest
    @EnumSource
    void redirectsAnEdgeOrAFailureLinkOrHidesAnOutput(Alphabet alphabet) throws Exception {
        assertRejected(
                UNSIGNED,
                TEXT,
                proofWithNode(
                        alphabet,
                        "rea",
                        'd',
                        n -> new Node(
                                n.state(), n.failure(), n.output(), n.target() - 1, n.low(), n.high(), n.symbols())));
        assertRejected(
                UNSIGNED,
                TEXT,
                proofWithNode(
                        alphabet,
                        "read",
                        'v',
                        n -> new Node(n.state(), 0, n.output(), n.target(), n.low(), n.high(), n.symbols())));
        assertRejected(
                UNSIGNED,
                TEXT,
                proofWithNode(
                        alphabet,
                        "read",
                        'v',
                        n -> new Node(n.state(), n.failure(), Leaf.NONE, n.target(), n.low(), n.high(), n.symbols())));
    }

    @ParameterizedTest
    @EnumSource
    void replaysAnotherTextsProof(Alphabet alphabet) throws Exception {
        Server server = new Server(sign(alphabet, PAPER));
        for (String other : List.of("", "bbb", "breadv", "breadv rec d d", "d rec breadv")) {
            Proof proof = server.prove(utf8(other));
            assertRejected("another text", TEXT, proof.encode());
            // Anyone can mend the digest. It is the walk that binds the text.
            System.arraycopy(Proof.digestOf(TEXT), 0, proof.textDigest(), 0, Digests.BYTES);
            assertThrows(ProofRejectedException.class, () -> VERIFIER.verify(TEXT, proof.encode()));
        }
    }

    @Test
    void showsASignedPairThatDoesNotEncloseTheSymbol() throws Exception {
        Proof proof = new Server(sign(Alphabet.UNICODE, PAPER)).prove(utf8("b"));
        System.arraycopy(Proof.digestOf(utf8("d")), 0, proof.textDigest(), 0, Digests.BYTES);
        assertRejected("does not enclose", utf8("d"), proof.encode());
    }

    @ParameterizedTest
    @EnumSource
    void mixesNodesOfTwoDictionariesUnderOneKey(Alphabet alphabet) throws Exception {
        // The patterns and the label are the same too, so only the set-up id tells these nodes apart.
        Server other = new Server(sign(alphabet, PAPER));
        Proof proof = new Server(sign(alphabet, PAPER)) {
            @Override
            public SignedNode node(int state, int symbol) {
                return state == Automaton.ROOT ? other.node(state, symbol) : super.node(state, symbol);
            }
        }.prove(TEXT);
        assertRejected(UNSIGNED, TEXT, proof.encode());
    }

    @Test
    void answersFromAnotherLabelOrKey() throws Exception {
        assertRejected(UNSIGNED, TEXT, prove(sign(KEY, "test v0", Alphabet.BYTES, utf8(PAPER)), TEXT));
        assertRejected(
                UNSIGNED,
                TEXT,
                prove(sign(SecretKey.generate(8, Execution.defaults()), LABEL, Alphabet.BYTES, utf8(PAPER)), TEXT));
    }

    @Test
    void sendsTheIdentityOrAPointOutsideTheSubgroup() throws Exception {
        Proof proof = honestProof(Alphabet.BYTES, TEXT);
        List<byte[]> points = new ArrayList<>(proof.parts().getFirst().branches());
        points.add(proof.walk().getLast());
        assertEquals(
                List.of(48, 96, 48, 48),
                points.stream().map(point -> point.length).toList());
        for (byte[] point : points) {
            byte[] honest = point.clone();
            byte[] identity = new byte[point.length];
            identity[0] = (byte) 0xC0;
            for (byte[] forged : List.of(identity, OffSubgroup.shift(honest))) {
                System.arraycopy(forged, 0, point, 0, point.length);
                assertRejected(BAD_POINT, TEXT, proof.encode());
            }
            System.arraycopy(honest, 0, point, 0, point.length);
        }
    }

    @Test
    void makesTheClientFollowLongFailureChains() {
        Encoder proof = Format.PROOF
                .start()
                .bytes(Setup.random(Alphabet.BYTES).encode())
                .bytes(Proof.digestOf(utf8("aa")));
        proof.bytes(Node.ofEdges(0, 0, 0, 1000, new int[] {'a'}).encode(Alphabet.BYTES));
        for (int state = 1000; state > 0; state--) {
            proof.bytes(Node.ofEdges(state, state - 1, 0, 0, new int[0]).encode(Alphabet.BYTES));
        }
        assertRejected("more failure links", utf8("aa"), proof.toBytes());
    }
}
