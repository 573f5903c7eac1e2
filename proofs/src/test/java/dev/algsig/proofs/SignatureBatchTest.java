package dev.algsig.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Workers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The size of a batch is part of the format, so these tests spell it out. */
class SignatureBatchTest extends ProofFixture {
    private static final String UNSIGNED = "not signed with this key and label";

    /** Returns a dictionary in which a run of n letters takes n + 1 nodes, nearly all with the same leaf. */
    private Catalog chain(int length) throws IOException {
        byte[] file = Files.readAllBytes(sign(Alphabet.BYTES, List.of("a", "a".repeat(length))));
        return new DictionaryFile(new EntryFile(MemorySegment.ofArray(file)));
    }

    private static List<Integer> placesOfAggregates(Proof proof) {
        return IntStream.range(0, proof.walk().size())
                .filter(i -> proof.walk().get(i).length == Group.G1.compressedBytes())
                .boxed()
                .toList();
    }

    private static void assertAggregatesAt(List<Integer> places, Catalog chain, int letters) throws Exception {
        byte[] text = utf8("a".repeat(letters));
        Proof proof = Prover.prove(chain, text, new Workers(1));
        assertEquals(places, placesOfAggregates(proof));
        assertEquals(
                "[a=" + letters + "]", VERIFIER.verify(text, proof.encode()).toString());
    }

    @Test
    void anAggregateFollowsEachFullBatchAndTheRest() throws Exception {
        // The one leaf takes a place too.
        Catalog chain = chain(8193);
        assertAggregatesAt(List.of(1002), chain, 1000);
        assertAggregatesAt(List.of(4097), chain, 4095);
        assertAggregatesAt(List.of(4097, 4099), chain, 4096);
        assertAggregatesAt(List.of(4097, 8194, 8196), chain, 8192);
    }

    @Test
    void eachAggregateMustHoldByItself() throws Exception {
        byte[] text = utf8("a".repeat(4096));
        Proof proof = Prover.prove(chain(4097), text, new Workers(1));
        List<Integer> places = placesOfAggregates(proof);

        // Their sum stays right.
        Collections.swap(proof.walk(), places.getFirst(), places.getLast());
        assertRejected(UNSIGNED, text, proof.encode());

        // Now only the last is wrong.
        proof.walk().set(places.getFirst(), proof.walk().get(places.getLast()));
        assertRejected(UNSIGNED, text, proof.encode());
    }

    @ParameterizedTest
    @EnumSource
    void inventedNodesAreRejectedAfterOneBatch(Alphabet alphabet) {
        byte[] text = utf8("a".repeat(SignedDictionary.MAX_TEXT_BYTES));
        Encoder proof =
                Format.PROOF.start().bytes(Setup.random(alphabet).encode()).bytes(Proof.digestOf(text));
        for (int state = 0; state < 4 * 4096; state++) {
            Node node = alphabet == Alphabet.BYTES
                    ? Node.ofEdges(state, 0, Leaf.NONE, state + 1, new int[] {'a'})
                    : Node.ofPair(state, 0, Leaf.NONE, state + 1, 'a', 'b');
            proof.bytes(node.encode(alphabet));
            if ((state + 1) % 4096 == 0) {
                proof.bytes(Group.G1.generator().compress());
            }
        }
        ByteArrayInputStream stream = new ByteArrayInputStream(proof.toBytes());
        int length = stream.available();
        String reason = assertThrows(ProofRejectedException.class, () -> VERIFIER.verify(text, stream))
                .getMessage();
        assertTrue(reason.contains(UNSIGNED), reason);
        assertTrue(stream.available() > length / 2, "the verifier read a second batch");
    }
}
