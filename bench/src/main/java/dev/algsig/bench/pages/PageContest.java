package dev.algsig.bench.pages;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.signature.PageSigner;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.CRC32C;

/**
 * A signature or checksum for each page of English text. Arguments: the symbols in a signature, and the input's size.
 *
 * <p>A side is a backend, {@code sha1} or {@code crc32c}. SHA-1 gets an array, since it would copy anything else.
 */
public final class PageContest implements Contest {
    private static final int PAGE = 16 << 10;

    private final int symbols;
    private final MemorySegment data;

    public PageContest(Corpora corpora, List<String> arguments) throws IOException {
        symbols = Integer.parseInt(arguments.get(0));
        data = Corpora.repeat(corpora.text("english"), Integer.parseInt(arguments.get(1)));
    }

    @Override
    public Side side(String name) {
        return switch (name) {
            case "sha1" -> sha1();
            case "crc32c" -> crc32c();
            default -> signatures(Backend.named(name));
        };
    }

    private Side signatures(Backend backend) {
        PageSigner signer = PageSigner.builder()
                .symbols(symbols)
                .pageBytes(PAGE)
                .execution(Execution.builder().backend(backend).threads(1).build())
                .build();
        MemorySegment signatures = Arena.ofAuto().allocate(signer.outputBytes(data.byteSize()));
        return new Side() {
            @Override
            public long run() {
                signer.signPages(data, signatures);
                return signatures.get(JAVA_BYTE, 0);
            }

            @Override
            public OptionalLong answer() {
                signer.signPages(data, signatures);
                return OptionalLong.of(Arrays.hashCode(signatures.toArray(JAVA_BYTE)));
            }
        };
    }

    private Yardstick sha1() {
        byte[] bytes = data.toArray(JAVA_BYTE);
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JDK lacks SHA-1", e);
        }
        return () -> {
            long sum = 0;
            for (int at = 0; at < bytes.length; at += PAGE) {
                digest.update(bytes, at, PAGE);
                sum += digest.digest()[0];
            }
            return sum;
        };
    }

    private Yardstick crc32c() {
        ByteBuffer bytes = data.asByteBuffer();
        CRC32C checksum = new CRC32C();
        return () -> {
            long sum = 0;
            for (int at = 0; at < bytes.capacity(); at += PAGE) {
                checksum.reset();
                checksum.update(bytes.limit(at + PAGE).position(at));
                sum += checksum.getValue();
            }
            return sum;
        };
    }

    private interface Yardstick extends Side {
        @Override
        default OptionalLong answer() {
            return OptionalLong.empty();
        }
    }
}
