package dev.algsig.store.commit;

import dev.algsig.match.RecordKind;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.Segment;
import dev.algsig.segment.write.SegmentWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/** Spreads records, whose ids ascend, over new segments: one open for each kind, and another when that is full. */
final class SegmentSink implements Closeable {
    private final StoreWorkspace workspace;
    private final Consumer<Segment> finished;
    private final Map<RecordKind, SegmentWriter> open = new EnumMap<>(RecordKind.class);

    /** The consumer takes over each finished segment. */
    SegmentSink(StoreWorkspace workspace, Consumer<Segment> finished) {
        this.workspace = workspace;
        this.finished = finished;
    }

    /** Returns the writer for the next record, which the caller then adds. */
    SegmentWriter writer(RecordKind kind) throws IOException {
        return writer(kind, Meter.NONE);
    }

    /** Does the same. If it must finish a segment first, it advances the meter by that one's symbols. */
    SegmentWriter writer(RecordKind kind, Meter perSymbol) throws IOException {
        SegmentWriter writer = open.get(kind);
        if (writer != null && !writer.isFull()) {
            return writer;
        }
        if (writer != null) {
            finished.accept(writer.finish(perSymbol.part((double) writer.symbols())));
        }
        writer = workspace.newSegment(kind);
        open.put(kind, writer);
        return writer;
    }

    /** Returns the number of symbols in the open segments. */
    long symbols() {
        return open.values().stream().mapToLong(SegmentWriter::symbols).sum();
    }

    /** Finishes the open segments, and advances the meter by their symbols. */
    void seal(Meter perSymbol) throws IOException {
        for (SegmentWriter writer : open.values()) {
            finished.accept(writer.finish(perSymbol.part((double) writer.symbols())));
        }
        open.clear();
    }

    /** Abandons the open segments. Their files are left for the sweep. */
    @Override
    public void close() throws IOException {
        try (SegmentWriter _ = open.remove(RecordKind.TEXT);
                SegmentWriter _ = open.remove(RecordKind.SEQUENCE)) {
            open.clear();
        }
    }
}
