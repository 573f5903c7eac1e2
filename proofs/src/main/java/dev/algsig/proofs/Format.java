package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The kinds of file. Each starts with eight bytes of magic and a version. */
enum Format {
    SECRET_KEY("ALGSIGSK", "a secret key"),
    PUBLIC_KEY("ALGSIGPK", "a public key"),
    DICTIONARY("ALGSIGSD", "a signed dictionary"),
    PROOF("ALGSIGPF", "a proof");

    static final int HEADER_BYTES = 12;

    private static final int MAGIC_BYTES = 8;
    private static final int VERSION = 1;

    private final String magic;
    private final String description;

    Format(String magic, String description) {
        this.magic = magic;
        this.description = description;
    }

    Encoder start() {
        return new Encoder().bytes(magic.getBytes(US_ASCII)).int32(VERSION);
    }

    /** Checks the first bytes of a file, of which there may be too few. */
    void check(byte[] header) {
        String found = new String(header, 0, Math.min(header.length, MAGIC_BYTES), ISO_8859_1);
        if (!found.equals(magic)) {
            throw new MalformedException(Stream.of(values())
                    .filter(other -> other.magic.equals(found))
                    .findAny()
                    .map(other -> "it is " + other.description + ", not " + description)
                    .orElse("it is not " + description));
        }
        int version = new Decoder(Arrays.copyOfRange(header, MAGIC_BYTES, header.length)).int32();
        if (version != VERSION) {
            throw new MalformedException("its format version is " + Integer.toUnsignedString(version) + ", too "
                    + (version == 0 ? "old" : "new") + " for this algsig, which reads version " + VERSION);
        }
    }

    /** Opens a file that is to be of this kind, and checks its header. */
    FileChannel open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "it is a folder, not " + description);
        }
        FileChannel channel = FileChannel.open(file);
        try {
            ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
            while (header.hasRemaining() && channel.read(header) >= 0) {}
            check(Arrays.copyOf(header.array(), header.position()));
            return channel;
        } catch (MalformedException | IOException e) {
            channel.close();
            throw new FileSystemException(file.toString(), null, e.getMessage());
        }
    }

    static IOException damaged(Path file, MalformedException cause) {
        return new FileSystemException(file.toString(), null, "the file is damaged: " + cause.getMessage());
    }
}
