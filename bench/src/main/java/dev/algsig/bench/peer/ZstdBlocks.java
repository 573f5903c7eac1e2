package dev.algsig.bench.peer;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdDictCompress;
import com.github.luben.zstd.ZstdDictDecompress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Text that zstd-jni has packed as a store does: in blocks of 32 KB at level 3, with a dictionary that is trained on some of
 * them. The frames are in memory, and have neither checksums nor the lengths of records.
 */
public final class ZstdBlocks implements AutoCloseable {
    private static final int BLOCK = 32 << 10;
    private static final int LEVEL = 3;
    private static final int DICTIONARY_BYTES = 64 << 10;
    private static final int TRAINING_BLOCKS = 128;

    private final List<byte[]> frames = new ArrayList<>();
    private final ZstdDecompressCtx unpacker = new ZstdDecompressCtx();
    private final byte[] block = new byte[BLOCK];

    /** Packs files, end to end. */
    public ZstdBlocks(List<Path> files) throws IOException {
        List<byte[]> blocks = cut(files);
        byte[] dictionary = train(blocks);
        try (ZstdDictCompress tables = new ZstdDictCompress(dictionary, LEVEL);
                ZstdCompressCtx packer = new ZstdCompressCtx()) {
            packer.setLevel(LEVEL).loadDict(tables);
            blocks.forEach(plain -> frames.add(packer.compress(plain)));
        }
        unpacker.loadDict(new ZstdDictDecompress(dictionary));
    }

    private static List<byte[]> cut(List<Path> files) throws IOException {
        List<byte[]> blocks = new ArrayList<>();
        ByteArrayOutputStream open = new ByteArrayOutputStream();
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file)) {
                while (in.available() > 0) {
                    open.write(in.readNBytes(BLOCK - open.size()));
                    if (open.size() == BLOCK) {
                        blocks.add(open.toByteArray());
                        open.reset();
                    }
                }
            }
        }
        blocks.add(open.toByteArray());
        return blocks;
    }

    private static byte[] train(List<byte[]> blocks) throws IOException {
        int step = Math.ceilDiv(blocks.size(), TRAINING_BLOCKS);
        byte[][] samples = IntStream.iterate(0, i -> i < blocks.size(), i -> i + step)
                .mapToObj(blocks::get)
                .toArray(byte[][]::new);
        byte[] dictionary = new byte[DICTIONARY_BYTES];
        long size = Zstd.trainFromBuffer(samples, dictionary);
        if (Zstd.isError(size)) {
            throw new IOException("zstd could not train a dictionary: " + Zstd.getErrorName(size));
        }
        return Arrays.copyOf(dictionary, (int) size);
    }

    /** Unpacks every block into one array, and returns the bytes that they held. */
    public long unpack() {
        long bytes = 0;
        for (byte[] frame : frames) {
            bytes += unpacker.decompressByteArray(block, 0, block.length, frame, 0, frame.length);
        }
        return bytes;
    }

    @Override
    public void close() {
        unpacker.close();
    }
}
