package dev.algsig.template;

import dev.algsig.index.TextBlock;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.match.Searchable;
import dev.algsig.run.Sources;
import dev.algsig.source.Blocks;
import dev.algsig.source.FileRun;
import dev.algsig.source.PlainSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Records as one run of templates in memory, without compression. */
final class Runs extends PlainSource implements TemplateText.Storage {
    final List<byte[]> contents = new ArrayList<>();
    byte[] templates;

    private final Blocks blocks;
    private final int templateCount;
    private TemplateText text;

    Runs(List<byte[]> records, int perBlock) {
        super(MemorySegment.NULL, records.size(), PlainRecords.FIELD, false);
        int count = Math.ceilDiv(records.size(), perBlock);
        long[] starts = new long[count + 1];
        int[] firsts = new int[count + 1];
        RunWriter writer = new RunWriter();
        for (int block = 0; block < count; block++) {
            firsts[block + 1] = Math.min(records.size(), firsts[block] + perBlock);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            int[] ends = new int[firsts[block + 1] - firsts[block]];
            for (int i = 0; i < ends.length; i++) {
                bytes.writeBytes(records.get(firsts[block] + i));
                ends[i] = bytes.size();
            }
            starts[block + 1] = starts[block] + bytes.size();
            contents.add(writer.add(new TextBlock(bytes.toByteArray(), ends, false)));
        }
        blocks = new Blocks(starts, firsts);
        templates = writer.templates();
        templateCount = writer.templateCount();
    }

    @Override
    public TemplateText encoding() {
        if (text == null) {
            text = new TemplateText(List.of(new TemplateText.Run(0, blocks.size(), templateCount)), blocks, this, this);
        }
        return text;
    }

    Search find(Query query) {
        class Own extends Sources implements Searchable {
            Own() {
                super(List.of(Runs.this), Dispatcher.of("scalar"), 1, false);
            }

            @Override
            public Search find(Query same) {
                return Search.of(same, List.of(this));
            }
        }
        return new Own().find(query);
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    @Override
    public byte[] templates(int run) {
        return templates;
    }

    @Override
    public void unpack(int block, IntFunction<byte[]> buffers) {
        byte[] content = contents.get(block);
        System.arraycopy(content, 0, buffers.apply(content.length), 0, content.length);
    }

    @Override
    public IOException damaged(String symptom) {
        return new StreamCorruptedException(symptom);
    }

    @Override
    public String label() {
        return "runs";
    }

    @Override
    public String name(int ordinal) {
        return "";
    }

    @Override
    public FileRun fileRun(int ordinal) {
        return new FileRun(0, records(), "");
    }

    @Override
    public long start(int ordinal) {
        throw new AssertionError("no block is plain");
    }

    @Override
    public long end(int ordinal) {
        throw new AssertionError("no block is plain");
    }
}
