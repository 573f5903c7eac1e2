package dev.algsig.segment;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;

/**
 * Numbered zstd frames that lie end to end in one section, and their table in another. A row of the table has where its frame
 * ends, the frame's checksum, and a tag whose meaning depends on what the frames hold.
 */
public final class Frames {
    public static final int ROW_BYTES = 16;

    private final PagedFile file;
    private final Sections.Range frames;
    private final long table;
    private final int size;
    private final int maxBytes;

    Frames(PagedFile file, Sections sections, Section content, Section rows, int maxContentBytes) {
        // Content that does not compress grows only a little.
        maxBytes = 2 * maxContentBytes;
        this.file = file;
        frames = sections.get(content);
        table = sections.get(rows).start();
        size = sections.rows(rows, ROW_BYTES);
    }

    public static int checksum(byte[] frame) {
        CRC32C crc = new CRC32C();
        crc.update(frame);
        return (int) crc.getValue();
    }

    int size() {
        return size;
    }

    public int tag(int number) throws IOException {
        return (int) file.u32(table + (long) ROW_BYTES * number + 12);
    }

    /** Returns a copy of a frame. The copy is what is verified, every time, so damaged bytes never reach the decoder. */
    public byte[] read(int number) throws IOException {
        long row = table + (long) ROW_BYTES * number;
        long from = number == 0 ? 0 : file.i64(row - ROW_BYTES);
        long to = file.i64(row);
        if (from < 0 || to < from || to > frames.bytes() || to - from > maxBytes) {
            throw file.damaged("a frame lies outside its section");
        }
        byte[] frame = new byte[(int) (to - from)];
        file.fetch(frames.start() + from, frame.length);
        MemorySegment.copy(file.memory(), JAVA_BYTE, frames.start() + from, frame, 0, frame.length);
        if (checksum(frame) != (int) file.u32(row + 8)) {
            throw file.damaged("the block at byte " + (frames.start() + from) + " fails its checksum");
        }
        return frame;
    }
}
