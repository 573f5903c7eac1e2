package dev.algsig.segment;

import dev.algsig.match.RecordKind;
import dev.algsig.source.Blocks;
import dev.algsig.template.RunWriter;
import dev.algsig.template.TemplateText;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The sections that hold a segment's runs of templates. A run's templates are one frame. Its blocks have their frames among those of the
 * {@link PackedText}. The tag of either kind of frame is the size of its content.
 */
public final class TemplateRuns implements TemplateText.Storage {
    /** A row has a run's first block, the block after its last, and its number of templates. */
    public static final int ROW_BYTES = 12;

    private final PagedFile file;
    private final PackedText packed;
    private final Frames templates;

    private TemplateRuns(PagedFile file, Sections sections, PackedText packed) {
        this.file = file;
        this.packed = packed;
        templates = new Frames(file, sections, Section.TEMPLATES, Section.TEMPLATE_TABLE, RunWriter.MAX_TEMPLATE_BYTES);
    }

    /** Opens the text of a segment that has runs. */
    static TemplateText open(PagedFile file, Sections sections, Parameters parameters, Blocks blocks, PackedText packed)
            throws IOException {
        try {
            TemplateRuns storage = new TemplateRuns(file, sections, packed);
            List<TemplateText.Run> runs = new ArrayList<>();
            boolean sound = parameters.field().shift() == 0 && parameters.kind() == RecordKind.TEXT;
            for (ByteBuffer in = file.bytes(sections.get(Section.TEMPLATE_RUNS)); in.hasRemaining(); ) {
                TemplateText.Run run = new TemplateText.Run(in.getInt(), in.getInt(), in.getInt());
                sound &=
                        run.firstBlock() >= (runs.isEmpty() ? 0 : runs.getLast().endBlock())
                                && run.firstBlock() < run.endBlock()
                                && run.endBlock() <= blocks.size();
                runs.add(run);
            }
            if (!sound || runs.size() != storage.templates.size()) {
                throw file.damaged("its table of template runs makes no sense");
            }
            return new TemplateText(runs, blocks, storage, packed);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw file.failures().nonsense(file.path(), e);
        }
    }

    @Override
    public byte[] templates(int run) throws IOException {
        byte[] content = new byte[size(templates.tag(run), RunWriter.MAX_TEMPLATE_BYTES)];
        packed.decompress(templates.read(run), content, content.length);
        return content;
    }

    @Override
    public void unpack(int block, IntFunction<byte[]> buffers) throws IOException {
        int size = size(packed.frames().tag(block), RunWriter.MAX_CONTENT_BYTES);
        packed.decompress(packed.frames().read(block), buffers.apply(size), size);
    }

    private int size(int tag, int max) throws IOException {
        if (tag < 1 || tag > max) {
            throw damaged("a frame of templates has a size that cannot be");
        }
        return tag;
    }

    @Override
    public IOException damaged(String symptom) {
        return file.damaged(symptom);
    }
}
