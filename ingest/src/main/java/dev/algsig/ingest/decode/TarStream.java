package dev.algsig.ingest.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The tar reader of Commons Compress, mended where release 1.28 misreads the sparse and incremental archives of GNU tar. */
final class TarStream extends TarArchiveInputStream {
    static final int RECORD_BYTES = 512;

    /** The type of a folder in an incremental archive, which has a list of its files as content. */
    private static final byte LISTED_FOLDER = 'D';

    private final Archive archive;

    /** How deep the calls of {@link #getNextEntry} are. The library calls it again for the header that follows a long name. */
    private int depth;

    private boolean rereadsSparseMap;

    TarStream(InputStream archive) {
        this(new Archive(archive));
    }

    private TarStream(Archive archive) {
        // The library pads to a block by a count of bytes that includes holes. A block of one byte needs no padding.
        super(archive, /* blockSize= */ 1, RECORD_BYTES, UTF_8.name());
        this.archive = archive;
    }

    /** Tells whether the archive has been read up to the end of a record. */
    boolean isAtRecordEnd() {
        return archive.position % RECORD_BYTES == 0;
    }

    @Override
    public @Nullable TarArchiveEntry getNextEntry() throws IOException {
        depth++;
        TarArchiveEntry entry = super.getNextEntry();
        depth--;
        archive.fills = entry != null && entry.isSparse();
        rereadsSparseMap = depth > 0 && entry != null && entry.isOldGNUSparse() && entry.isExtended();
        if (depth == 0 && entry != null && entry.getLinkFlag() == LISTED_FOLDER) {
            // The library skips no folder's content.
            archive.skipNBytes(Math.ceilDiv(entry.getSize(), RECORD_BYTES) * RECORD_BYTES);
        }
        return entry;
    }

    /** After a long name, the library reads the rest of a sparse file's map twice. The second time it gets an empty one. */
    @Override
    protected byte @Nullable [] readRecord() throws IOException {
        if (!rereadsSparseMap) {
            return super.readRecord();
        }
        rereadsSparseMap = false;
        byte[] emptyMap = new byte[RECORD_BYTES];
        // Only zeros would be the archive's end.
        emptyMap[RECORD_BYTES - 1] = 1;
        return emptyMap;
    }

    private static final class Archive extends BlockStream {
        private final InputStream bytes;
        long position;

        /** Whether a read waits for all that is wanted. The library takes a short read for the end of a sparse file's chunk. */
        boolean fills;

        Archive(InputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        protected int readSome(byte[] target, int offset, int wanted) throws IOException {
            int count = fills ? bytes.readNBytes(target, offset, wanted) : bytes.read(target, offset, wanted);
            position += Math.max(0, count);
            return count > 0 ? count : -1;
        }
    }
}
