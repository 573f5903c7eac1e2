package dev.algsig.signature;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.testing.Golden;
import dev.algsig.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageSignerTest {
    private static PageSigner.Builder in(int bits) {
        return PageSigner.builder().field(GaloisField.of(bits));
    }

    @ParameterizedTest
    @CsvSource({"signature, POWERS", "signature-squares, SQUARES"})
    void reproducesTheGoldenValues(String operation, SignatureBase base) throws IOException {
        for (Golden row : Golden.rows(operation)) {
            PageSigner signer = PageSigner.builder()
                    .field(GaloisField.of(row.bits(), row.alpha()))
                    .symbols(row.n())
                    .base(base)
                    .build();
            assertEquals(row.outputHex(), signer.sign(row.input()).toString());
        }
    }

    /** Signatures are linear, so a change is missed exactly if the difference has the signature of zeros. */
    @ParameterizedTest
    @CsvSource({"8, POWERS, 1, 254", "8, POWERS, 2, 8", "8, SQUARES, 2, 5", "8, POWERS, 3, 3", "16, POWERS, 1, 8"})
    void detectsEveryChangeOfUpToMSymbols(int bits, SignatureBase base, int m, int symbols) {
        LogTables field = LogTables.of(bits, 2);
        int[] exponents = new Scheme(field, base, m).exponents();
        MemorySegment page = MemorySegment.ofArray(new byte[symbols << field.shift()]);
        MemorySegment signature = MemorySegment.ofArray(new byte[Long.BYTES]);
        long tried = forEachChange(field, page, 0, m, () -> {
            ScalarKernels.INSTANCE.signPages(field, page, (int) page.byteSize(), exponents, signature);
            assertTrue(Memory.i64(signature, 0) != 0);
        });
        long expected = 0;
        long ways = 1;
        for (int k = 1; k <= m; k++) {
            ways = ways * (symbols - k + 1) / k * field.order();
            expected += ways;
        }
        assertEquals(expected, tried);
    }

    private static long forEachChange(LogTables field, MemorySegment page, int from, int most, Runnable check) {
        long tried = 0;
        for (int i = from; most > 0 && i < field.symbolsIn(page.byteSize()); i++) {
            for (int delta = 1; delta <= field.order(); delta++) {
                Memory.setSymbol(page, field.shift(), i, delta);
                check.run();
                tried += 1 + forEachChange(field, page, i + 1, most - 1, check);
            }
            Memory.setSymbol(page, field.shift(), i, 0);
        }
        return tried;
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void detectsSampledChangesOfMSymbolsInTheLongestPage(int bits) {
        SplittableRandom random = new SplittableRandom(bits);
        for (int m = 1; m <= 8; m++) {
            PageSigner signer = in(bits).symbols(m).build();
            byte[] page = Samples.bytes(random, signer.scheme().longestPage());
            PageSignature signature = signer.sign(page);
            for (int round = 0; round < 20; round++) {
                byte[] changed = page.clone();
                for (int at : random.ints(0, page.length).distinct().limit(m).toArray()) {
                    changed[at] ^= (byte) (1 + random.nextInt(255));
                }
                assertNotEquals(signature, signer.sign(changed));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8, POWERS", "8, SQUARES", "16, POWERS", "16, SQUARES"})
    void updatesAndConcatenatesWithoutThePage(int bits, SignatureBase base) {
        SplittableRandom random = new SplittableRandom(bits);
        for (int round = 0; round < 200; round++) {
            PageSigner signer = in(bits).base(base).symbols(1 + round % 8).build();
            byte[] page =
                    Samples.bytes(random, Samples.skewed(random, signer.scheme().longestPage()));
            PageSignature signature = signer.sign(page);

            int cut = random.nextInt(page.length + 1) & -(bits / 8);
            assertEquals(
                    signature,
                    signer.sign(Arrays.copyOf(page, cut))
                            .concat(signer.sign(Arrays.copyOfRange(page, cut, page.length))));

            int at = random.nextInt(page.length + 1);
            byte[] after = Samples.bytes(random, Samples.skewed(random, page.length - at));
            byte[] before = Arrays.copyOfRange(page, at, at + after.length);
            System.arraycopy(after, 0, page, at, after.length);
            assertEquals(signer.sign(page), signature.updated(at, before, after));
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 254, 1100001", "16, 16384, 1100001", "16, 131068, 2097088", "16, 2, 600000"})
    void threadsChangeNoSignature(int bits, int pageBytes, int bytes) throws IOException {
        byte[] data = Samples.bytes(new SplittableRandom(bytes), bytes);
        SignatureMap expected =
                in(bits).pageBytes(pageBytes).execution(threads(1)).build().map(data);
        PageSigner signer = in(bits).pageBytes(pageBytes).execution(threads(3)).build();
        assertEquals(expected, signer.map(data));
        assertEquals(expected, signer.map(new ByteArrayInputStream(data)));
        try (Arena confined = Arena.ofConfined()) {
            assertEquals(expected, signer.map(confined.allocateFrom(JAVA_BYTE, data)));
            MemorySegment signatures = confined.allocate(signer.outputBytes(bytes));
            signer.signPages(MemorySegment.ofArray(data), signatures);
            assertArrayEquals(expected.signatures(), signatures.toArray(JAVA_BYTE));
        }
    }

    private static Execution threads(int threads) {
        return Execution.builder().threads(threads).build();
    }

    @Test
    void appendedZerosChangeOnlyTheLength() {
        PageSigner signer = in(16).build();
        PageSignature odd = signer.sign(new byte[] {1, 2, 3});
        PageSignature padded = signer.sign(new byte[] {1, 2, 3, 0});
        assertArrayEquals(odd.toBytes(), padded.toBytes());
        assertNotEquals(odd, padded);
    }

    @Test
    void refusesWhatWouldBreakTheGuarantee() {
        PageSigner signer = in(8).build();
        PageSignature longest = signer.sign(new byte[254]);
        assertRefused("the limit is 254 bytes", () -> signer.sign(new byte[255]));
        assertRefused("the limit is 254 bytes", () -> longest.concat(signer.sign(new byte[1])));
        assertRefused(
                "the limit is 131068 bytes", () -> in(16).pageBytes(131_070).build());
        assertRefused("even number", () -> in(16).pageBytes(7).build());
        assertRefused("at least one symbol", () -> in(8).pageBytes(0).build());
        assertRefused("1 to 8 symbols", () -> in(8).symbols(9).build());
        PageSignature odd = in(16).build().sign(new byte[1]);
        assertRefused("even number", () -> odd.concat(odd));
        assertRefused("different settings", () -> odd.concat(longest));
        assertRefused("keeps the length", () -> odd.updated(0, new byte[1], new byte[0]));
        assertThrows(IndexOutOfBoundsException.class, () -> odd.updated(1, new byte[1], new byte[1]));
    }
}
