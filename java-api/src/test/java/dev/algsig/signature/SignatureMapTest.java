package dev.algsig.signature;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignatureMapTest {
    private static final int PAGE = 16;
    private static final PageSigner SIGNER =
            PageSigner.builder().pageBytes(PAGE).build();

    private static byte[] page(byte[] data, int page) {
        return Arrays.copyOfRange(data, Math.min(data.length, page * PAGE), Math.min(data.length, (page + 1) * PAGE));
    }

    private static byte[] sample() throws IOException {
        try (InputStream in = SignatureMapTest.class.getResourceAsStream("/format-1.algsig-map")) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16, 17, 262_144, 600_001})
    void holdsEachPagesSignature(int bytes) throws IOException {
        byte[] data = Samples.bytes(new SplittableRandom(bytes), bytes);
        SignatureMap map = SIGNER.map(data);
        assertEquals(Math.ceilDiv(bytes, PAGE), map.pages());
        for (int page = 0; page < map.pages(); page++) {
            assertEquals(SIGNER.sign(page(data, page)), map.page(page));
        }
        assertEquals(map, SIGNER.map(new ByteArrayInputStream(data)));
        assertEquals(map, SignatureMap.fromBytes(map.toBytes()));
        assertEquals(map, SignatureTree.of(map).toMap());
    }

    @Test
    void mapsAndTreesFindTheChangedPages() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 500; round++) {
            byte[] before = Samples.bytes(random, Samples.skewed(random, 3000));
            byte[] after = Arrays.copyOf(before, random.nextBoolean() ? before.length : Samples.skewed(random, 3000));
            for (int edits = random.nextInt(4); edits > 0 && after.length > 0; edits--) {
                after[random.nextInt(after.length)]++;
            }
            int[] changed = IntStream.range(0, 200)
                    .filter(page -> !Arrays.equals(page(before, page), page(after, page)))
                    .toArray();
            assertArrayEquals(changed, SIGNER.map(before).diff(SIGNER.map(after)));
            SignatureTree tree = SignatureTree.of(SIGNER.map(before));
            SignatureTree target = SignatureTree.of(SIGNER.map(after));
            assertArrayEquals(changed, tree.diff(target));
            assertEquals(SIGNER.sign(after), target.root());
            if (after.length >= before.length) {
                for (int page : changed) {
                    tree = tree.with(page, target.page(page));
                }
                assertEquals(SIGNER.map(after), tree.toMap());
                assertEquals(target.root(), tree.root());
                assertArrayEquals(new int[0], tree.diff(target));
            }
        }
    }

    @Test
    void aTreeFindsChangesThatCancelInItsRoot() {
        byte[] data = new byte[140_000];
        SignatureTree before = SignatureTree.of(SIGNER.map(data));
        data[0] = 1;
        data[2 * 65_535] = 1;
        SignatureTree after = SignatureTree.of(SIGNER.map(data));
        assertEquals(before.root(), after.root());
        assertArrayEquals(new int[] {0, 2 * 65_535 / PAGE}, before.diff(after));
    }

    @Test
    void refusesWhatDoesNotLineUp() {
        SignatureMap map = SIGNER.map(new byte[20]);
        SignatureMap coarse = PageSigner.defaults().map(new byte[20]);
        SignatureTree tree = SignatureTree.of(map);
        assertRefused("different sizes", () -> map.diff(coarse));
        assertRefused("different sizes", () -> tree.diff(SignatureTree.of(coarse)));
        assertRefused("cannot have 4 bytes", () -> tree.with(0, map.page(1)));
        assertRefused("follow a short one", () -> tree.with(2, map.page(0)));
    }

    @Test
    void readsAndWritesFormat1() throws IOException {
        MapFile file = MapFile.parse(sample());
        assertEquals(SIGNER.map("Universite de Technologie Paris Dauphine!".getBytes(UTF_8)), file.map());
        assertEquals(new FileStamp(1_700_000_000_000_000_000L, 1_700_000_001_000_000_000L, 42), file.stamp());
        assertArrayEquals(sample(), file.toBytes());
    }

    @Test
    void tellsDamageFromANewerFormat() throws IOException {
        byte[] sound = sample();
        for (int i = 0; i < sound.length; i++) {
            byte[] flipped = sound.clone();
            flipped[i] ^= 2;
            byte[] cut = Arrays.copyOf(sound, i);
            String cause = i < 8 ? "not a signature map" : "damaged";
            assertRefused(cause, () -> SignatureMap.fromBytes(flipped));
            assertRefused(cause, () -> SignatureMap.fromBytes(cut));
        }
        assertRefused("has format 2", () -> SignatureMap.fromBytes(resealed(sound, 8, 2)));
        for (int field : new int[] {12, 13, 14, 20, 24}) {
            assertRefused("damaged", () -> SignatureMap.fromBytes(resealed(sound, field, 99)));
        }
    }

    private static byte[] resealed(byte[] sound, int offset, int value) {
        byte[] bytes = sound.clone();
        bytes[offset] = (byte) value;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).putInt(bytes.length - 4, (int) checksum.getValue());
        return bytes;
    }
}
