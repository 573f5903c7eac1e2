package dev.algsig.cli.input;

import dev.algsig.cli.output.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or pipe as they come. It counts them, names the file in failures, and notices one that shrinks. */
final class RawBytes extends BlockStream {
    private final String name;
    private final InputStream input;
    private final @Nullable SeekableByteChannel file;
    private final long sizeAtStart;
    private final ByteSource.Idle idle;
    private final Progress progress;

    RawBytes(String name, InputStream pipe, ByteSource.Idle idle, Progress progress) {
        this.name = name;
        this.idle = idle;
        this.progress = progress;
        input = pipe;
        file = null;
        sizeAtStart = 0;
    }

    RawBytes(String name, SeekableByteChannel file, Progress progress) throws IOException {
        this.name = name;
        this.file = file;
        this.progress = progress;
        input = Channels.newInputStream(file);
        idle = ByteSource.NEVER_IDLE;
        sizeAtStart = file.size();
    }

    @Override
    int readSome(byte[] target, int offset, int wanted) throws IOException {
        if (file == null && mayWait()) {
            idle.run();
        }
        int count;
        try {
            count = input.read(target, offset, wanted);
        } catch (IOException e) {
            throw new InputException(name, Objects.requireNonNullElse(e.getMessage(), "it could not be read"));
        }
        if (count < 0 && hasShrunk()) {
            throw new InputException(name, "the file shrank while it was read; try again when it is not being written");
        }
        progress.advance(Math.max(0, count));
        return count;
    }

    /** The files of /proc and /sys hold more or less than their size says, but that size stays the same. */
    private boolean hasShrunk() throws IOException {
        return file != null && file.size() != sizeAtStart && file.size() < Math.max(sizeAtStart, file.position());
    }

    private boolean mayWait() {
        try {
            return input.available() == 0;
        } catch (IOException _) {
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
