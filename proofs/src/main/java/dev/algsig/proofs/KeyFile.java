package dev.algsig.proofs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.Set;
import java.util.function.Function;

/** The frame of both keys: a header, a body after its length, and the body's digest. */
final class KeyFile {
    private static final int MAX_BODY_BYTES = 16 << 20;

    private KeyFile() {}

    static <K> K read(Path file, Format format, Function<Decoder, K> parser) throws IOException {
        try (FileChannel channel = format.open(file)) {
            ByteBuffer rest = ByteBuffer.allocate(1 << 16);
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            while (content.size() <= MAX_BODY_BYTES && channel.read(rest.clear()) >= 0) {
                content.write(rest.array(), 0, rest.position());
            }
            Decoder frame = new Decoder(content.toByteArray());
            byte[] body = frame.sized();
            MalformedException.require(
                    MessageDigest.isEqual(frame.bytes(Digests.BYTES), Digests.of("FILE", body)),
                    "its checksum is wrong");
            frame.end();
            Decoder fields = new Decoder(body);
            K key = parser.apply(fields);
            fields.end();
            return key;
        } catch (MalformedException e) {
            throw Format.damaged(file, e);
        }
    }

    /** Writes a new file, or leaves none. A secret's has its mode from the moment that it exists. */
    static void create(Path file, Format format, byte[] body) throws IOException {
        FileAttribute<?>[] attributes = format == Format.SECRET_KEY
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
        ByteBuffer bytes = ByteBuffer.wrap(
                format.start().sized(body).bytes(Digests.of("FILE", body)).toBytes());
        FileChannel channel =
                FileChannel.open(file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
        try (channel) {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(true);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw new FileSystemException(file.toString(), null, e.getMessage());
        }
    }
}
