package dev.algsig.proofs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Set;

/** Writes a file that does not exist yet, whole and flushed to the disk, or leaves none. */
final class NewFile {
    interface Body {
        void writeTo(OutputStream output) throws IOException;
    }

    private NewFile() {}

    static void write(Path file, Body body, FileAttribute<?>... attributes) throws IOException {
        FileChannel channel =
                FileChannel.open(file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
        boolean whole = false;
        try {
            try (channel) {
                body.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            whole = true;
        } catch (IOException e) {
            IOException named = new FileSystemException(file.toString(), null, e.getMessage());
            named.initCause(e);
            throw named;
        } finally {
            if (!whole) {
                Files.deleteIfExists(file);
            }
        }
    }
}
