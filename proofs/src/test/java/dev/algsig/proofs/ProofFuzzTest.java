package dev.algsig.proofs;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a proof, the one outcome is a rejection. */
class ProofFuzzTest extends ProofFixture {
    private static final byte[] TEXT = utf8("breadv rec d");

    private static void assertRejected(byte[] proof) {
        assertThrows(ProofRejectedException.class, () -> VERIFIER.verify(TEXT, proof));
    }

    @ParameterizedTest
    @EnumSource
    void anyChangedByteOrLength(Alphabet alphabet) throws Exception {
        byte[] proof = prove(sign(alphabet, PAPER), TEXT);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < proof.length; i++) {
            byte[] changed = proof.clone();
            changed[i] ^= (byte) (1 << random.nextInt(8));
            assertRejected(changed);
            if (i % 3 == 0) {
                assertRejected(Arrays.copyOf(proof, i));
            }
        }
        assertRejected(Arrays.copyOf(proof, proof.length - 1));
        assertRejected(Arrays.copyOf(proof, proof.length + 1));
    }

    @ParameterizedTest
    @EnumSource
    void splicesAndExtremeNumbers(Alphabet alphabet) throws Exception {
        byte[] proof = prove(sign(alphabet, PAPER), TEXT);
        int[] extremes = {0, 1, -1, -2, 256, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE};
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 1500; round++) {
            int cut = random.nextInt(proof.length - 4);
            Encoder changed = new Encoder().bytes(Arrays.copyOf(proof, cut));
            int resume = random.nextInt(proof.length);
            if (round % 2 == 0) {
                changed.int32(extremes[random.nextInt(extremes.length)]);
                resume = cut + 4;
            }
            byte[] bytes = changed.bytes(Arrays.copyOfRange(proof, resume, proof.length))
                    .toBytes();
            if (!Arrays.equals(bytes, proof)) {
                assertRejected(bytes);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 0x7F, 0xFF})
    void anEndlessStreamAfterAnyPrefix(int filler) throws Exception {
        byte[] proof = prove(sign(Alphabet.BYTES, PAPER), TEXT);
        for (int length = proof.length; length >= 0; length -= 11) {
            InputStream endless =
                    new SequenceInputStream(new ByteArrayInputStream(proof, 0, length), new InputStream() {
                        private int given;

                        @Override
                        public int read() {
                            assertTrue(++given < 100_000, "the verifier reads on and on");
                            return filler;
                        }

                        @Override
                        public int read(byte[] target, int offset, int wanted) {
                            target[offset] = (byte) read();
                            return 1;
                        }
                    });
            assertThrows(ProofRejectedException.class, () -> VERIFIER.verify(TEXT, endless));
        }
    }
}
