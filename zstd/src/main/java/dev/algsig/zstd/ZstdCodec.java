package dev.algsig.zstd;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdDictCompress;
import com.github.luben.zstd.ZstdDictDecompress;
import com.github.luben.zstd.ZstdException;
import dev.algsig.codec.Codec;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The codec of packed stores, on zstd-jni. */
public final class ZstdCodec implements Codec {
    private static final int LEVEL = 3;
    private static final Cleaner CLEANER = Cleaner.create();

    /** Contexts for decompressing, which are costly to make. A bounded pool serves virtual threads too, unlike a thread-local. */
    private final Queue<ZstdDecompressCtx> idle =
            new ArrayBlockingQueue<>(2 * Runtime.getRuntime().availableProcessors());

    /** For the service loader. */
    public ZstdCodec() {}

    @Override
    public Compressor compressor(byte[] dictionary) {
        ZstdDictCompress tables = dictionary.length == 0 ? null : new ZstdDictCompress(dictionary, LEVEL);
        // The segment knows each frame's size, checksum and dictionary.
        ZstdCompressCtx context = new ZstdCompressCtx()
                .setLevel(LEVEL)
                .setContentSize(false)
                .setChecksum(false)
                .setDictID(false);
        if (tables != null) {
            context.loadDict(tables);
        }
        return new Compressor() {
            @Override
            public byte[] compress(byte[] plain) {
                return context.compress(plain);
            }

            @Override
            public void close() {
                context.close();
                if (tables != null) {
                    tables.close();
                }
            }
        };
    }

    @Override
    public Decompressor decompressor(byte[] dictionary) {
        ZstdDictDecompress tables = dictionary.length == 0 ? null : new ZstdDictDecompress(dictionary);
        return new Decompressor() {
            private final Cleaner.Cleanable release = CLEANER.register(this, closing(tables));

            @Override
            public boolean decompress(byte[] frame, byte[] plain, int size) {
                try {
                    return ZstdCodec.this.decompress(tables, frame, plain, size);
                } finally {
                    Reference.reachabilityFence(this);
                }
            }

            @Override
            public void close() {
                release.clean();
            }
        };
    }

    private static Runnable closing(@Nullable ZstdDictDecompress tables) {
        return tables == null ? () -> {} : tables::close;
    }

    private boolean decompress(@Nullable ZstdDictDecompress tables, byte[] frame, byte[] plain, int size) {
        ZstdDecompressCtx pooled = idle.poll();
        ZstdDecompressCtx context = pooled != null ? pooled : new ZstdDecompressCtx();
        try {
            if (tables != null) {
                context.loadDict(tables);
            }
            return context.decompressByteArray(plain, 0, size, frame, 0, frame.length) == size;
        } catch (ZstdException _) {
            return false;
        } finally {
            // This also drops the context's pointer to the dictionary, which may then be freed.
            context.reset();
            if (!idle.offer(context)) {
                context.close();
            }
        }
    }
}
