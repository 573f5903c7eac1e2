package dev.algsig.codec;

import java.util.ServiceLoader;

/**
 * Makes and reads zstd frames, as {@link ServiceLoader} finds it. Creating one must be cheap and load no library. Thread-safe.
 *
 * <p>A dictionary is plain sample text that frames may refer to. It is empty if there is none.
 */
public interface Codec {
    /** Compresses with one dictionary. One thread uses it at a time. */
    interface Compressor extends AutoCloseable {
        byte[] compress(byte[] plain);

        @Override
        void close();
    }

    /** Decompresses with one dictionary. Thread-safe. Its memory is freed when it is closed, or else once it is unreachable. */
    interface Decompressor extends AutoCloseable {
        /** Returns false if the frame is malformed, or does not fill just the first {@code size} bytes of {@code plain}. */
        boolean decompress(byte[] frame, byte[] plain, int size);

        @Override
        void close();
    }

    Compressor compressor(byte[] dictionary);

    Decompressor decompressor(byte[] dictionary);
}
