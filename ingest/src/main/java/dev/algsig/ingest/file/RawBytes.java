package dev.algsig.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;

/** The bytes of a file or pipe as they come. It counts them, names the file in failures, and notices one that shrinks. */
abstract class RawBytes extends BlockStream {
    private final String name;
    private final InputFile.Observer observer;

    private RawBytes(String name, InputFile.Observer observer) {
        this.name = name;
        this.observer = observer;
    }

    /** Reads a stream, and closes it in the end if it is {@code owned}. */
    static InputStream ofPipe(String name, InputStream pipe, boolean owned, InputFile.Observer observer) {
        return new RawBytes(name, observer) {
            @Override
            int fetch(byte[] target, int offset, int wanted) throws IOException {
                return pipe.read(target, offset, wanted);
            }

            @Override
            boolean mayWait() {
                try {
                    return pipe.available() == 0;
                } catch (IOException _) {
                    return true;
                }
            }

            @Override
            public void close() throws IOException {
                if (owned) {
                    pipe.close();
                }
            }
        };
    }

    static InputStream ofFile(String name, SeekableByteChannel file, long start, InputFile.Observer observer)
            throws IOException {
        long sizeAtStart = file.size();
        if (start > 0) {
            file.position(start);
        }
        return new RawBytes(name, observer) {
            private long position = start;

            @Override
            int fetch(byte[] target, int offset, int wanted) throws IOException {
                int count = file.read(ByteBuffer.wrap(target, offset, wanted));
                position += Math.max(0, count);
                if (count < 0 && position != sizeAtStart && hasShrunkTo(file.size())) {
                    throw new IOException("the file shrank while it was read; try again when it is not being written");
                }
                return count;
            }

            // The files of /proc and /sys hold more or less than their size says, but that size stays the same.
            private boolean hasShrunkTo(long size) {
                return size != sizeAtStart && size < Math.max(sizeAtStart, position);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    abstract int fetch(byte[] target, int offset, int wanted) throws IOException;

    boolean mayWait() {
        return false;
    }

    @Override
    protected final int readSome(byte[] target, int offset, int wanted) throws IOException {
        if (mayWait()) {
            observer.idle();
        }
        int count;
        try {
            count = fetch(target, offset, wanted);
        } catch (IOException e) {
            throw new InputException(name, Objects.requireNonNullElse(e.getMessage(), "it could not be read"));
        }
        if (count > 0) {
            observer.progress(count);
        }
        return count;
    }
}
