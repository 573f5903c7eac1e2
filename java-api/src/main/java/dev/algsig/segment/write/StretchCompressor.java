package dev.algsig.segment.write;

import static java.util.Objects.requireNonNull;

import dev.algsig.codec.Codec;
import dev.algsig.index.TextBlock;
import dev.algsig.segment.Frames;
import dev.algsig.segment.PackedText;
import dev.algsig.segment.TemplateRuns;
import dev.algsig.segment.UnpackedBlock;
import dev.algsig.template.RunWriter;
import dev.algsig.template.TemplateText;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compresses consecutive blocks, as runs of templates where those pay and as zstd frames elsewhere. It touches nothing but its blocks, so any
 * thread can do the work, and a {@link BlockPacker} then takes the outcome.
 *
 * <p>A block is too small to compress well by itself, so the zstd frames share a dictionary. That is simply an even sample of their text, which
 * compresses within a few percent of a trained dictionary and costs nothing to make.
 */
final class StretchCompressor {
    /** A block, and the frame that it has in another segment if that is worth keeping. */
    record Input(TextBlock block, @Nullable Original original) {}

    record Original(PackedText lender, int block) {}

    /** A compressed frame, and the size of its content. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Frame(byte[] bytes, int contentBytes) {}

    /** What has become of a block. */
    sealed interface Output {}

    record Zstd(Frame frame, boolean holdsLines) implements Output {}

    record Templated(Frame frame) implements Output {}

    record Kept(Original original) implements Output {}

    /** A run, with its blocks counted from the stretch's first, and the frame of its templates. */
    record Run(TemplateText.Run blocks, Frame templates) {}

    /** The outputs of all the blocks, and the dictionary of those that are {@link Zstd}, if they have one. */
    record Outcome(
            List<Output> blocks, List<Run> runs, @Nullable Frame dictionary) {}

    private static final byte[] NO_DICTIONARY = {};
    private static final int SAMPLE_BYTES = 1 << 10;
    private static final int TEXT_PER_SAMPLE = 64 * SAMPLE_BYTES;
    private static final int MIN_SAMPLES = 4;
    private static final int TRIALS = 4;

    /** So many blocks tell whether a stretch is a log, and what zstd would make of it. */
    private static final int PROBES = 16;

    /** An estimate of zstd's size is trusted only if templates take less than this share of it. */
    private static final double CLEAR_GAIN = 0.8;

    /** If a run's templates are more than this share of its text, they spare a search too little. */
    private static final double MAX_TEMPLATE_SHARE = 0.5;

    private final Codec codec;
    private final int shift;
    private final List<Input> inputs;
    private final @Nullable Output[] outputs;
    private final List<Run> runs = new ArrayList<>();

    private StretchCompressor(Codec codec, int shift, List<Input> inputs) {
        this.codec = codec;
        this.shift = shift;
        this.inputs = inputs;
        outputs = new Output[inputs.size()];
    }

    static Outcome compress(List<Input> inputs, Codec codec, int shift, boolean triesTemplates) {
        StretchCompressor stretch = new StretchCompressor(codec, shift, inputs);
        for (int first = triesTemplates && stretch.looksLikeALog() ? 0 : inputs.size(); first < inputs.size(); ) {
            first = stretch.tryRun(first);
        }
        return stretch.compressTheRest();
    }

    private boolean looksLikeALog() {
        List<TextBlock> probes = spread(
                inputs.stream()
                        .map(Input::block)
                        .filter(block -> !block.isPiece())
                        .toList(),
                PROBES);
        return 2 * probes.stream().filter(RunWriter::looksLikeALog).count() > probes.size();
    }

    /** Makes a run from a block on, keeps it if it pays, and returns the block after it. */
    private int tryRun(int first) {
        RunWriter writer = new RunWriter();
        List<TextBlock> blocks = new ArrayList<>();
        long size = 0;
        int end = first;
        Frame templates;
        try (Codec.Compressor compressor = codec.compressor(NO_DICTIONARY)) {
            for (; end < inputs.size() && !writer.isFull(); end++) {
                TextBlock block = inputs.get(end).block();
                if (!block.isPiece()) {
                    Frame frame = frame(compressor, writer.add(block));
                    outputs[end] = new Templated(frame);
                    blocks.add(block);
                    size += frame.bytes().length;
                }
            }
            templates = frame(compressor, writer.templates());
        }
        size += templates.bytes().length + Frames.ROW_BYTES + TemplateRuns.ROW_BYTES;
        if (!blocks.isEmpty()
                && templates.contentBytes() <= MAX_TEMPLATE_SHARE * textBytes(blocks)
                && beatsZstd(size, blocks)) {
            runs.add(new Run(new TemplateText.Run(first, end, writer.templateCount()), templates));
        } else {
            Arrays.fill(outputs, first, end, null);
        }
        return end;
    }

    private boolean beatsZstd(long size, List<TextBlock> blocks) {
        byte[] dictionary = dictionaryFor(blocks);
        long overhead = dictionary.length == 0 ? 0 : compress(dictionary).bytes().length;
        List<TextBlock> probes = spread(blocks, PROBES);
        double estimate = overhead + (double) size(probes, dictionary) / textBytes(probes) * textBytes(blocks);
        return size < CLEAR_GAIN * estimate || size < overhead + size(blocks, dictionary);
    }

    private Outcome compressTheRest() {
        List<TextBlock> fresh = IntStream.range(0, outputs.length)
                .filter(i -> outputs[i] == null && inputs.get(i).original() == null)
                .mapToObj(i -> inputs.get(i).block())
                .toList();
        byte[] dictionary = dictionaryFor(fresh);
        Iterator<Zstd> frames = compress(fresh, dictionary).iterator();
        List<Output> all = new ArrayList<>();
        for (int i = 0; i < outputs.length; i++) {
            Output output = outputs[i];
            Original original = inputs.get(i).original();
            all.add(output != null ? output : original != null ? new Kept(original) : frames.next());
        }
        return new Outcome(all, runs, dictionary.length == 0 ? null : compress(dictionary));
    }

    /** Makes a dictionary for some blocks, or an empty one if a trial shows that it would cost more than it saves. */
    private byte[] dictionaryFor(List<TextBlock> blocks) {
        int samples =
                (int) Math.min(PackedText.MAX_DICTIONARY_BYTES / SAMPLE_BYTES - 1, textBytes(blocks) / TEXT_PER_SAMPLE);
        if (samples < MIN_SAMPLES) {
            return NO_DICTIONARY;
        }
        ByteArrayOutputStream sampled = new ByteArrayOutputStream();
        // With this first byte, zstd cannot take the text for a dictionary in its own format.
        sampled.write(0);
        for (int i = 0; i < samples; i++) {
            TextBlock block = blocks.get(i * blocks.size() / samples);
            byte[] content = UnpackedBlock.content(block, shift, UnpackedBlock.suitsLines(block, shift));
            sampled.write(content, 0, Math.min(SAMPLE_BYTES, content.length));
        }
        byte[] candidate = sampled.toByteArray();
        List<TextBlock> trial = spread(blocks, TRIALS);
        long saved = (size(trial, NO_DICTIONARY) - size(trial, candidate)) * blocks.size() / TRIALS;
        return saved > compress(candidate).bytes().length ? candidate : NO_DICTIONARY;
    }

    /** Returns up to so many blocks, evenly spread. */
    private static List<TextBlock> spread(List<TextBlock> blocks, int count) {
        return blocks.size() <= count
                ? blocks
                : IntStream.range(0, count)
                        .mapToObj(i -> blocks.get((2 * i + 1) * blocks.size() / (2 * count)))
                        .toList();
    }

    private static long textBytes(List<TextBlock> blocks) {
        return blocks.stream().mapToLong(block -> block.text().length).sum();
    }

    private long size(List<TextBlock> blocks, byte[] dictionary) {
        return compress(blocks, dictionary).stream()
                .mapToLong(block -> block.frame().bytes().length)
                .sum();
    }

    private List<Zstd> compress(List<TextBlock> blocks, byte[] dictionary) {
        List<Zstd> compressed = new ArrayList<>();
        try (Codec.Compressor compressor = blocks.isEmpty() ? null : codec.compressor(dictionary)) {
            for (TextBlock block : blocks) {
                boolean asLines = UnpackedBlock.suitsLines(block, shift);
                compressed.add(new Zstd(
                        frame(requireNonNull(compressor), UnpackedBlock.content(block, shift, asLines)), asLines));
            }
        }
        return compressed;
    }

    private Frame compress(byte[] content) {
        try (Codec.Compressor compressor = codec.compressor(NO_DICTIONARY)) {
            return frame(compressor, content);
        }
    }

    private static Frame frame(Codec.Compressor compressor, byte[] content) {
        return new Frame(compressor.compress(content), content.length);
    }
}
