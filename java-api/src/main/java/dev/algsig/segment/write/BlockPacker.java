package dev.algsig.segment.write;

import dev.algsig.codec.Codec;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.segment.Column;
import dev.algsig.segment.PackedText;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the frames of a segment's blocks, with their dictionaries and templates. {@link PackedText} and {@link TemplateRuns} read them. */
final class BlockPacker implements Closeable {
    private record Borrowed(PackedText lender, int number) {}

    private final Codec codec;
    private final int shift;
    private final boolean triesTemplates;
    private final FrameWriter frames;
    private final FrameWriter dictionaries;
    private final FrameWriter templates;
    private final Spool runs;

    /** The numbers that other segments' dictionaries have in this one. */
    private final Map<Borrowed, Integer> borrowed = new HashMap<>();

    private int blocks;

    BlockPacker(Workspace workspace, Codec codec, int shift, boolean triesTemplates) {
        this.codec = codec;
        this.shift = shift;
        this.triesTemplates = triesTemplates;
        frames = new FrameWriter(workspace);
        dictionaries = new FrameWriter(workspace);
        templates = new FrameWriter(workspace);
        runs = workspace.newSpool();
    }

    /** Compresses a stretch of blocks. Any thread may call it. */
    StretchCompressor.Outcome compress(List<StretchCompressor.Input> stretch) {
        return StretchCompressor.compress(stretch, codec, shift, triesTemplates);
    }

    /** Takes the next stretch. */
    void append(StretchCompressor.Outcome stretch) throws IOException {
        for (StretchCompressor.Run run : stretch.runs()) {
            add(run.templates(), templates);
            runs.appendInt(blocks + run.blocks().firstBlock());
            runs.appendInt(blocks + run.blocks().endBlock());
            runs.appendInt(run.blocks().templates());
        }
        int dictionary = stretch.dictionary() == null ? 0 : add(stretch.dictionary(), dictionaries);
        for (StretchCompressor.Output block : stretch.blocks()) {
            blocks = switch (block) {
                case StretchCompressor.Zstd zstd ->
                    frames.add(zstd.frame().bytes(), PackedText.tag(dictionary, zstd.holdsLines()));
                case StretchCompressor.Templated templated -> add(templated.frame(), frames);
                case StretchCompressor.Kept kept ->
                    borrow(kept.original().lender(), kept.original().block());
            };
        }
    }

    private static int add(StretchCompressor.Frame frame, FrameWriter to) throws IOException {
        return to.add(frame.bytes(), frame.contentBytes());
    }

    /** Adds another segment's frame as it is, and takes over its dictionary. */
    private int borrow(PackedText lender, int block) throws IOException {
        int tag = lender.frames().tag(block);
        Borrowed key = new Borrowed(lender, PackedText.dictionaryOf(tag));
        if (key.number() > 0 && !borrowed.containsKey(key)) {
            borrowed.put(
                    key,
                    dictionaries.add(
                            lender.dictionaries().read(key.number() - 1),
                            lender.dictionaries().tag(key.number() - 1)));
        }
        return frames.add(
                lender.frames().read(block), PackedText.tag(borrowed.getOrDefault(key, 0), PackedText.holdsLines(tag)));
    }

    void writeTo(OutputFile file, Sections sections, Column column) throws IOException {
        frames.writeTo(file, sections, column.frames(), column.frameTable());
        dictionaries.writeTo(file, sections, column.dictionaries(), column.dictionaryTable());
        if (runs.size() > 0) {
            templates.writeTo(file, sections, Section.TEMPLATES, Section.TEMPLATE_TABLE);
        }
        if (triesTemplates) {
            sections.write(Section.TEMPLATE_RUNS, runs, file);
        }
    }

    @Override
    public void close() throws IOException {
        try (frames;
                templates;
                runs) {
            dictionaries.close();
        }
    }
}
