package dev.algsig.segment;

import static java.util.Objects.requireNonNull;

import dev.algsig.codec.Codec;
import dev.algsig.engine.Text;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.source.Attachments;
import dev.algsig.source.Blocks;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/**
 * The attachments of a segment's records. They are stored as packed text is, in blocks of their own. So a search reads only the
 * blocks of the records whose attachments are asked for.
 */
public final class RecordAttachments implements Attachments {
    /** Attachments are bytes, whatever the symbols of the text are. */
    public static final LogTables BYTES =
            LogTables.of(Byte.SIZE, GaloisField.of(Byte.SIZE).alpha());

    private final PagedFile file;
    private final Blocks blocks;
    private final PackedText content;

    RecordAttachments(PagedFile file, Sections sections, int records, long bytes, Codec codec) throws IOException {
        this.file = file;
        try {
            blocks = BlockTable.read(file, sections, Section.ATTACHMENT_BLOCKS, 0, bytes, records);
            content = new PackedText(file, sections, Column.ATTACHMENTS, BYTES, blocks, codec);
        } catch (IllegalArgumentException e) {
            throw file.failures().nonsense(file.path(), e);
        }
    }

    @Override
    public MemorySegment at(int ordinal) throws IOException {
        Text text = content.textOf(ordinal);
        long start = text.start(ordinal);
        long end = text.end(ordinal);
        if (end - start > MAX_BYTES) {
            throw file.damaged("an attachment is longer than any can be");
        }
        return requireNonNull(text.plain(start, end));
    }

    PackedText content() {
        return content;
    }

    /** Reads every block. */
    void check() throws IOException {
        for (int block = 0; block < blocks.size(); block = blocks.endPiece(block)) {
            at(blocks.firstRecord(block));
        }
    }
}
