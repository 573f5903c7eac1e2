package dev.algsig.proofs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.function.Function;

/** The frame of both keys: a header, a body after its length, and the body's digest. */
final class KeyFile {
    private static final int MAX_BODY_BYTES = 16 << 20;

    private KeyFile() {}

    static byte[] frame(Format format, byte[] body) {
        return format.start().sized(body).bytes(Digests.of("FILE", body)).toBytes();
    }

    static <K> K parse(byte[] bytes, Format format, Function<Decoder, K> parser) {
        try {
            format.check(Arrays.copyOf(bytes, Math.min(bytes.length, Format.HEADER_BYTES)));
            return parseAfterHeader(Arrays.copyOfRange(bytes, Format.HEADER_BYTES, bytes.length), parser);
        } catch (MalformedException e) {
            throw new IllegalArgumentException("the key cannot be read: " + e.getMessage(), e);
        }
    }

    static <K> K read(Path file, Format format, Function<Decoder, K> parser) throws IOException {
        try (FileChannel channel = format.open(file)) {
            ByteBuffer rest = ByteBuffer.allocate(1 << 16);
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            while (content.size() <= MAX_BODY_BYTES && channel.read(rest.clear()) >= 0) {
                content.write(rest.array(), 0, rest.position());
            }
            return parseAfterHeader(content.toByteArray(), parser);
        } catch (MalformedException e) {
            throw Format.damaged(file, e);
        }
    }

    private static <K> K parseAfterHeader(byte[] content, Function<Decoder, K> parser) {
        Decoder frame = new Decoder(content);
        byte[] body = frame.sized();
        MalformedException.require(
                MessageDigest.isEqual(frame.bytes(Digests.BYTES), Digests.of("FILE", body)), "its checksum is wrong");
        frame.end();
        Decoder fields = new Decoder(body);
        K key = parser.apply(fields);
        fields.end();
        return key;
    }
}
