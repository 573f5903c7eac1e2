package dev.algsig.ingest.decode;

import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.jspecify.annotations.Nullable;

/** Reads a tar archive as the files in it. */
public final class TarArchive {
    /** Receives a member's bytes. */
    public interface MemberHandler {
        void read(ByteSource member) throws IOException;
    }

    private static final int HEADER_BYTES = 512;
    private static final int NAME_BYTES = 100;
    private static final int CHECKSUM = 148;
    private static final int CHECKSUM_BYTES = 8;

    /** Reproducible builds give all members a time in 1970 or 1980, which says nothing. */
    private static final Instant EARLIEST = Instant.ofEpochSecond(11 * 365 * 86_400L);

    /** When the member that this thread is reading was last written. */
    private static final ScopedValue<Instant> MEMBER_MODIFIED = ScopedValue.newInstance();

    private TarArchive() {}

    /** Returns when a file that is being read was last written, which for a member is what its archive says. For a pipe it is null. */
    public static @Nullable Instant modified(InputFile file) throws IOException {
        return MEMBER_MODIFIED.isBound() ? MEMBER_MODIFIED.get() : file.modified();
    }

    /** Tests the first header's checksum, since old archives have no magic. Text gets no further than its first line. */
    public static boolean recognizes(ByteSource source) throws IOException {
        int sum = 0;
        int stated = 0;
        boolean hasZero = false;
        for (int at = 0; at < HEADER_BYTES; at++) {
            int next = source.peek(at);
            if (next < 0 || (next == '\n' && (at < NAME_BYTES || !hasZero))) {
                return false;
            }
            boolean inChecksum = at >= CHECKSUM && at < CHECKSUM + CHECKSUM_BYTES;
            sum += inChecksum ? ' ' : next;
            stated = inChecksum && next >= '0' && next <= '7' ? 8 * stated + next - '0' : stated;
            hasZero |= next == 0;
        }
        return hasZero && sum == stated;
    }

    /** Passes on each regular file, under the name {@code ARCHIVE/MEMBER}. */
    public static void read(ByteSource archive, MemberHandler handler) throws IOException {
        new Members(archive).forEach(handler);
    }

    /** The current member's bytes. It is a class of its own so that the library loads only for an archive. */
    private static final class Members extends BlockStream {
        private final ByteSource archive;
        private final TarStream tar;

        Members(ByteSource archive) {
            this.archive = archive;
            tar = new TarStream(archive);
        }

        void forEach(MemberHandler handler) throws IOException {
            for (TarArchiveEntry entry; (entry = next()) != null; ) {
                InputFile member = archive.file().member(entry.getName());
                if (entry.isLink()) {
                    member.warn("it is a hard link to " + entry.getLinkName() + ", and is read only under that name");
                } else if (entry.isFile() && !entry.isDirectory() && !entry.isSymbolicLink()) {
                    ByteSource bytes = new ByteSource(member, this, entry.getRealSize());
                    ScopedValue.where(MEMBER_MODIFIED, modified(entry)).call(() -> {
                        handler.read(bytes);
                        return bytes;
                    });
                }
            }
            // Reading to the end also verifies the checksum of a compressed archive.
            for (int next; (next = archive.read()) >= 0; ) {
                if (next != 0) {
                    archive.file()
                            .warn(
                                    "more follows the end of the tar archive, and is not read; unpack it with tar --ignore-zeros");
                    return;
                }
            }
        }

        private Instant modified(TarArchiveEntry entry) throws IOException {
            Instant stated = entry.getLastModifiedTime().toInstant();
            return stated.isAfter(EARLIEST)
                    ? stated
                    : Objects.requireNonNullElseGet(TarArchive.modified(archive.file()), Instant::now);
        }

        private @Nullable TarArchiveEntry next() throws IOException {
            try {
                TarArchiveEntry entry = tar.getNextEntry();
                if (entry == null ? !tar.isAtRecordEnd() : !entry.isCheckSumOK()) {
                    throw new IOException("a header is wrong");
                }
                return entry;
            } catch (IOException e) {
                throw damaged(e);
            }
        }

        @Override
        protected int readSome(byte[] target, int offset, int wanted) throws IOException {
            try {
                return tar.read(target, offset, wanted);
            } catch (IOException e) {
                throw damaged(e);
            }
        }

        private IOException damaged(IOException cause) {
            return cause instanceof InputException
                    ? cause
                    : new InputException(
                            archive.name(), "the tar archive is cut off or damaged (" + cause.getMessage() + ")");
        }
    }
}
