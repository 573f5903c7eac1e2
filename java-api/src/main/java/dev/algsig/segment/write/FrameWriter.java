package dev.algsig.segment.write;

import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.segment.Frames;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Collects frames and their table. {@link Frames} reads them. */
final class FrameWriter implements Closeable {
    private final Spool frames;
    private final Spool table;

    FrameWriter(Workspace workspace) {
        frames = workspace.newSpool();
        table = workspace.newSpool();
    }

    /** Adds a frame, and returns how many there now are. */
    int add(byte[] frame, int tag) throws IOException {
        frames.append(MemorySegment.ofArray(frame));
        table.appendLong(frames.size());
        table.appendInt(Frames.checksum(frame));
        table.appendInt(tag);
        return (int) (table.size() / Frames.ROW_BYTES);
    }

    void writeTo(OutputFile file, Sections sections, Section content, Section rows) throws IOException {
        sections.write(content, frames, file);
        sections.write(rows, table, file);
    }

    @Override
    public void close() throws IOException {
        try (frames) {
            table.close();
        }
    }
}
