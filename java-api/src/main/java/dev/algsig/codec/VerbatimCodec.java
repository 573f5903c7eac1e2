package dev.algsig.codec;

/** Makes frames that are their content as it is, for a store that is not packed and so may have no zstd. */
public final class VerbatimCodec implements Codec, Codec.Compressor, Codec.Decompressor {
    public static final Codec INSTANCE = new VerbatimCodec();

    private VerbatimCodec() {}

    @Override
    public Compressor compressor(byte[] dictionary) {
        return this;
    }

    @Override
    public Decompressor decompressor(byte[] dictionary) {
        return this;
    }

    @Override
    public byte[] compress(byte[] plain) {
        return plain;
    }

    @Override
    public boolean decompress(byte[] frame, byte[] plain, int size) {
        System.arraycopy(frame, 0, plain, 0, Math.min(frame.length, size));
        return frame.length == size;
    }

    @Override
    public void close() {}
}
