package dev.algsig.cas;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.field.GaloisField;
import dev.algsig.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CasCodecTest {
    private final CasCodec codec = CasCodec.full(GaloisField.of(8));
    private final CasCodec wide = CasCodec.full(GaloisField.of(16));

    @Test
    void encodesASlicedBatchRecordByRecord() {
        MemorySegment data = MemorySegment.ofArray("..onethree..".getBytes(UTF_8));
        Batch encoded = codec.encode(Batch.of(data, 2, 5, 5, 10), MemorySegment.ofArray(new byte[8]));
        assertEquals(3, encoded.size());
        assertArrayEquals(
                codec.encode("three".getBytes(UTF_8)), encoded.record(2).toArray(JAVA_BYTE));
        Batch decoded = codec.decode(encoded, MemorySegment.ofArray(new byte[8]));
        assertArrayEquals("onethree".getBytes(UTF_8), decoded.data().toArray(JAVA_BYTE));
    }

    @Test
    void transfersAStreamLongerThanItsBuffer() throws IOException {
        byte[] plain = Samples.bytes(new SplittableRandom(1), 2_500_002);
        ByteArrayOutputStream cas = new ByteArrayOutputStream();
        assertEquals(plain.length, wide.encoder().transfer(new ByteArrayInputStream(plain), cas));
        assertArrayEquals(wide.encode(plain), cas.toByteArray());
    }

    @Test
    void refusesBadArguments() {
        MemorySegment four = MemorySegment.ofArray(new byte[4]);
        MemorySegment other = MemorySegment.ofArray(new byte[4]);
        assertRefused("even number", () -> wide.encode(new byte[3]));
        assertRefused("even number", () -> wide.encode(Batch.of(four, 0, 1, 4), other));
        assertRefused("overlaps", () -> codec.encode(four, four));
        assertRefused("read-only", () -> codec.encode(four, other.asReadOnly()));
        assertRefused("must have 4 bytes", () -> codec.decode(four, other.asSlice(1)));
        assertRefused("offset 2", () -> Batch.of(four, 0, 3, 2));
        assertRefused("offset 1", () -> Batch.of(four, 0, 5));
        assertRefused("1 to 4096", () -> CasCodec.builder().partial(0));
        assertRefused("cannot convert", () -> codec.converter(wide));
    }
}
