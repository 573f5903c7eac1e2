package dev.algsig.segment.write;

import dev.algsig.codec.Codec;
import dev.algsig.index.TextBlock;
import dev.algsig.io.OutputFile;
import dev.algsig.segment.Column;
import dev.algsig.segment.PackedText;
import dev.algsig.segment.Sections;
import dev.algsig.segment.UnpackedBlock;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Compresses a segment's blocks, and collects their frames and dictionaries. {@link PackedText} reads them.
 *
 * <p>A block is too small to compress well by itself, so a stretch of blocks shares a dictionary. That is simply an even sample of
 * the stretch's text, which compresses within a few percent of a trained dictionary and costs nothing to make.
 */
final class BlockPacker implements Closeable {
    /** A compressed block, with its tag. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Frame(byte[] bytes, int tag) {}

    /** A dictionary and its number, which is 0 for the empty one. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Dictionary(byte[] content, int number) {}

    private record Borrowed(PackedText lender, int number) {}

    private static final Dictionary NONE = new Dictionary(new byte[0], 0);
    private static final int SAMPLE_BYTES = 1 << 10;
    private static final int TEXT_PER_SAMPLE = 64 * SAMPLE_BYTES;
    private static final int MIN_SAMPLES = 4;
    private static final int TRIALS = 4;

    private final Codec codec;
    private final int shift;
    private final FrameWriter frames;
    private final FrameWriter dictionaries;

    /** The numbers that other segments' dictionaries have in this one. */
    private final Map<Borrowed, Integer> borrowed = new HashMap<>();

    BlockPacker(Workspace workspace, Codec codec, int shift) {
        this.codec = codec;
        this.shift = shift;
        frames = new FrameWriter(workspace);
        dictionaries = new FrameWriter(workspace);
    }

    /** Makes a dictionary for some blocks, or none if a trial shows that it would cost more than it saves. */
    Dictionary dictionaryFor(List<TextBlock> blocks) throws IOException {
        long bytes = blocks.stream().mapToLong(block -> block.text().length).sum();
        int samples = (int) Math.min(PackedText.MAX_DICTIONARY_BYTES / SAMPLE_BYTES - 1, bytes / TEXT_PER_SAMPLE);
        if (samples < MIN_SAMPLES) {
            return NONE;
        }
        ByteArrayOutputStream sampled = new ByteArrayOutputStream();
        // With this first byte, zstd cannot take the text for a dictionary in its own format.
        sampled.write(0);
        for (int i = 0; i < samples; i++) {
            TextBlock block = blocks.get(i * blocks.size() / samples);
            byte[] content = UnpackedBlock.content(block, shift, UnpackedBlock.suitsLines(block, shift));
            sampled.write(content, 0, Math.min(SAMPLE_BYTES, content.length));
        }
        Dictionary candidate = new Dictionary(sampled.toByteArray(), 0);
        List<TextBlock> trial = IntStream.range(0, TRIALS)
                .mapToObj(i -> blocks.get((2 * i + 1) * blocks.size() / (2 * TRIALS)))
                .toList();
        long saved = (size(compress(trial, NONE)) - size(compress(trial, candidate))) * blocks.size() / TRIALS;
        try (Codec.Compressor compressor = codec.compressor(NONE.content())) {
            byte[] frame = compressor.compress(candidate.content());
            return saved > frame.length
                    ? new Dictionary(candidate.content(), dictionaries.add(frame, candidate.content().length))
                    : NONE;
        }
    }

    private static long size(List<Frame> some) {
        return some.stream().mapToLong(frame -> frame.bytes().length).sum();
    }

    /** Compresses blocks. Any thread may call it. */
    List<Frame> compress(List<TextBlock> blocks, Dictionary dictionary) {
        List<Frame> compressed = new ArrayList<>();
        try (Codec.Compressor compressor = codec.compressor(dictionary.content())) {
            for (TextBlock block : blocks) {
                boolean asLines = UnpackedBlock.suitsLines(block, shift);
                compressed.add(new Frame(
                        compressor.compress(UnpackedBlock.content(block, shift, asLines)),
                        PackedText.tag(dictionary.number(), asLines)));
            }
        }
        return compressed;
    }

    /** Returns another segment's frame as it is, and takes over its dictionary. */
    Frame borrow(PackedText lender, int block) throws IOException {
        int tag = lender.frames().tag(block);
        Borrowed key = new Borrowed(lender, PackedText.dictionaryOf(tag));
        if (key.number() > 0 && !borrowed.containsKey(key)) {
            borrowed.put(
                    key,
                    dictionaries.add(
                            lender.dictionaries().read(key.number() - 1),
                            lender.dictionaries().tag(key.number() - 1)));
        }
        return new Frame(
                lender.frames().read(block), PackedText.tag(borrowed.getOrDefault(key, 0), PackedText.holdsLines(tag)));
    }

    /** Takes the next block's frame. */
    void append(Frame frame) throws IOException {
        frames.add(frame.bytes(), frame.tag());
    }

    void writeTo(OutputFile file, Sections sections, Column column) throws IOException {
        frames.writeTo(file, sections, column.frames(), column.frameTable());
        dictionaries.writeTo(file, sections, column.dictionaries(), column.dictionaryTable());
    }

    @Override
    public void close() throws IOException {
        try (frames) {
            dictionaries.close();
        }
    }
}
