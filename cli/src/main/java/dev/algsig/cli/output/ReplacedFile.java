package dev.algsig.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file so that a failure leaves what was there before. */
public final class ReplacedFile {
    /** What to write. */
    public interface Body {
        void writeTo(OutputStream output) throws IOException;
    }

    private ReplacedFile() {}

    /** Writes beside the file and renames. A device or a pipe cannot be replaced, and is written directly. */
    public static void write(Path file, Body body) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            try (OutputStream output = Files.newOutputStream(file)) {
                body.writeTo(output);
            }
            return;
        }
        Path target = exists ? file.toRealPath() : file;
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        Path temporary =
                target.resolveSibling(".algsig-" + ProcessHandle.current().pid() + ".tmp");
        temporary.toFile().deleteOnExit();
        try {
            try (FileChannel channel = create(temporary, file)) {
                if (exists
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                body.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static FileChannel create(Path temporary, Path file) throws IOException {
        try {
            return FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (NoSuchFileException _) {
            throw new FileSystemException(file.toString(), null, "its folder does not exist");
        } catch (AccessDeniedException _) {
            throw new AccessDeniedException(file.toString());
        }
    }
}
