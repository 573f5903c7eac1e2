package dev.algsig.bench.encode;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Timings;
import dev.algsig.cas.Batch;
import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.signature.GramSigner;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.CRC32C;

/**
 * One kernel on English text, on each backend. Arguments: the operation, the symbols' bits, and the input's size.
 *
 * <p>A side is a backend or {@code memcpy}. The suffix {@code -heap} puts its data in arrays, {@code -pinned} in the codec's own
 * memory, and {@code -records} cuts them into a batch of 100-byte records.
 */
public final class KernelContest implements Contest {
    /** The size on which the targets are stated. It is larger than the caches. */
    static final int LARGE = 64 << 20;

    /** A size at which input and output together stay in the second-level cache. */
    static final int SMALL = 64 << 10;

    public static final int RECORD = 100;
    private static final int PARTIAL_GRAM = 4;
    private static final int SIGNED_GRAM = 8;

    private final String operation;
    private final GaloisField field;
    private final MemorySegment plain;

    public KernelContest(Corpora corpora, List<String> arguments) throws IOException {
        operation = arguments.get(0);
        field = GaloisField.of(Integer.parseInt(arguments.get(1)));
        MemorySegment english = corpora.text("english");
        if (field.bits() == 16) {
            english = MemorySegment.ofArray(new String(english.toArray(JAVA_BYTE), ISO_8859_1).getBytes(UTF_16LE));
        }
        plain = Corpora.repeat(english, Integer.parseInt(arguments.get(2)));
    }

    public static Timings race(
            Session session, String name, String operation, int bits, int bytes, List<String> sides) {
        return session.race(name, KernelContest.class, List.of(operation, "" + bits, "" + bytes), sides, bytes);
    }

    @Override
    public Side side(String name) {
        if (name.equals("memcpy")) {
            MemorySegment copy = Arena.ofAuto().allocate(plain.byteSize(), 64);
            return new Writing(copy, () -> copy.copyFrom(plain), false);
        }
        Backend backend = Backend.named(name.split("-", -1)[0]);
        if (operation.equals("grams")) {
            GramSigner signer = GramSigner.builder(SIGNED_GRAM, Integer.SIZE / field.bits())
                    .field(field)
                    .backend(backend)
                    .build();
            MemorySegment signatures = Arena.ofAuto().allocate(signer.outputBytes(plain.byteSize()), 64);
            return new Writing(signatures, () -> signer.sign(plain, signatures), true);
        }
        CasCodec.Builder builder = CasCodec.builder().field(field);
        if (operation.startsWith("partial")) {
            builder.partial(PARTIAL_GRAM);
        }
        CasCodec scalar = builder.backend(Backend.SCALAR).build();
        CasCodec codec = builder.backend(backend).build();
        MemorySegment input = allocate(name, codec);
        MemorySegment output = allocate(name, codec);
        boolean encoding = operation.endsWith("encode");
        if (name.endsWith("-records")) {
            Batch records = Batch.of(plain, Corpora.records(plain.byteSize(), RECORD));
            Batch encoded = scalar.encode(records, input);
            Runnable work = encoding ? () -> codec.encode(records, output) : () -> codec.decode(encoded, output);
            work.run();
            if (output.mismatch(encoding ? input : plain) >= 0) {
                throw new IllegalStateException(name + " disagrees with the scalar kernels");
            }
            return new Writing(output, work, false);
        }
        if (encoding) {
            input.copyFrom(plain);
            return new Writing(output, () -> codec.encode(input, output), true);
        }
        scalar.encode(plain, input);
        return new Writing(output, () -> codec.decode(input, output), true);
    }

    private MemorySegment allocate(String side, CasCodec codec) {
        long bytes = plain.byteSize();
        if (side.endsWith("-pinned")) {
            return codec.allocate(bytes, Arena.ofAuto());
        }
        return side.endsWith("-heap")
                ? MemorySegment.ofArray(new byte[(int) bytes])
                : Arena.ofAuto().allocate(bytes, 64);
    }

    private record Writing(MemorySegment output, Runnable work, boolean comparable) implements Side {
        @Override
        public long run() {
            work.run();
            return output.get(JAVA_BYTE, 0);
        }

        @Override
        public OptionalLong answer() {
            work.run();
            CRC32C digest = new CRC32C();
            digest.update(output.asByteBuffer());
            return comparable ? OptionalLong.of(digest.getValue()) : OptionalLong.empty();
        }
    }
}
