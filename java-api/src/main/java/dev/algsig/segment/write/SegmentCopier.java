package dev.algsig.segment.write;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Text;
import dev.algsig.index.TextBlock;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.parallel.Meter;
import dev.algsig.run.IdMerge;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PackedText;
import dev.algsig.segment.RecordNames;
import dev.algsig.segment.Segment;
import dev.algsig.source.Blocks;
import dev.algsig.template.TemplateText;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Steps through a segment's live records for a merge, and copies them to new segments as many at a time as it can. */
public final class SegmentCopier implements IdMerge.Member {
    private final LiveSegment source;
    private final Segment segment;
    private final Dispatcher dispatcher;
    private final Meter perRecord;
    private int ordinal;
    private long id;

    /** The last block that was read. Deletions, and other segments' ids in between, make a block go over in several parts. */
    private @Nullable TextBlock block;

    private int blockNumber = -1;

    public SegmentCopier(LiveSegment source, Dispatcher dispatcher, Meter meter) throws IOException {
        this.source = source;
        this.dispatcher = dispatcher;
        segment = source.segment();
        perRecord = meter.part(1, source.liveRecords());
        id = source.id(0);
    }

    /** Moves to the first live record that has not been copied. */
    @Override
    public boolean next() throws IOException {
        ordinal = source.deleted().nextClearBit(ordinal);
        if (ordinal >= source.records()) {
            block = null;
            return false;
        }
        id = source.id(ordinal);
        return true;
    }

    @Override
    public long id() {
        return id;
    }

    /** Copies the current record, and those after it in its block up to the first that is deleted or has at least this id. */
    public void copyTo(SegmentWriter target, long endId) throws IOException {
        Blocks blocks = source.blocks();
        int first = blocks.ofRecord(ordinal);
        int end = ordinal + 1;
        int limit = Math.min(blocks.endRecord(first), source.ordinalFrom(endId));
        while (end < limit && !source.deleted().get(end)) {
            end++;
        }
        end = target.attachments().add(segment.attachments(), ordinal, end);
        if (segment.encoding().isCas() && !target.needsPlainText()) {
            copyEncoded(target, end);
        } else if (blocks.isPiece(first)) {
            copyPieces(target, first, blocks.endPiece(first));
        } else if (ordinal == blocks.firstRecord(first)
                && end == blocks.endRecord(first)
                && isWorthKeeping(first, target)) {
            target.addCompressed(block(first), requireNonNull(segment.packed()), first);
        } else {
            target.addRecords(
                    MemorySegment.ofArray(block(first).text()),
                    block(first)::start,
                    ordinal - blocks.firstRecord(first),
                    end - blocks.firstRecord(first));
        }
        copyNames(target.names(), end);
        target.files().add(segment.files(), ordinal, end);
        target.times().add(segment.times(), ordinal, end);
        perRecord.advance(end - ordinal);
        ordinal = end;
    }

    /**
     * A small block, or one without a dictionary, is better compressed again together with its new neighbours. And a dictionary has
     * samples of the text, so one that may quote a deleted record must not outlive it. Templates are always made anew, so that runs from small commits grow to their full size.
     */
    private boolean isWorthKeeping(int number, SegmentWriter target) throws IOException {
        PackedText packed = segment.packed();
        TemplateText templates = segment.templates();
        return packed != null
                && (templates == null || templates.runOf(number) < 0)
                && target.compresses()
                && source.deleted().isEmpty()
                && block(number).text().length >= TextBlock.MAX_BYTES / 2
                && PackedText.dictionaryOf(packed.frames().tag(number)) > 0;
    }

    private void copyEncoded(SegmentWriter target, int end) throws IOException {
        Text text = segment.encoding().textOf(ordinal);
        for (int record = ordinal; record < end; record++) {
            target.append(
                    requireNonNull(text.cas(text.start(record), text.end(record))),
                    text.start(record),
                    source.letters());
            target.endRecord();
        }
    }

    private void copyPieces(SegmentWriter target, int first, int end) throws IOException {
        boolean compressed = isWorthKeeping(first, target);
        for (int piece = first; piece < end; piece++) {
            if (compressed) {
                target.addCompressed(block(piece), requireNonNull(segment.packed()), piece);
            } else {
                target.append(MemorySegment.ofArray(block(piece).text()));
            }
        }
        if (!compressed) {
            target.endRecord();
        }
    }

    private void copyNames(RecordNamesWriter target, int end) throws IOException {
        RecordNames names = segment.names();
        for (int from = ordinal, to; from < end; from = to) {
            RecordNames.NameRun run = names.nameRun(from);
            to = Math.min(end, Math.min(run.end(), names.endOfIdRun(from)));
            target.add(names.id(from), run.name(), from - run.first(), to - from);
        }
    }

    private TextBlock block(int number) throws IOException {
        if (block == null || number != blockNumber) {
            block = segment.block(number, dispatcher);
            blockNumber = number;
        }
        return block;
    }
}
