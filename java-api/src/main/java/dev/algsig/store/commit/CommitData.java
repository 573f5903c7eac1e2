package dev.algsig.store.commit;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.io.Failures;
import dev.algsig.io.Uninterrupted;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.Shared;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/**
 * The file of a commit's data. It is mapped like a segment, so that a reader pays only if it asks for the data, and can still do so
 * when a later commit has removed the file.
 */
final class CommitData extends Shared {
    private final FileId id;
    private final Arena arena;
    private final PagedFile file;

    private CommitData(FileId id, Arena arena, PagedFile file) {
        this.id = id;
        this.arena = arena;
        this.file = file;
    }

    @SuppressWarnings("MustBeClosedChecker") // free() closes the arena.
    static CommitData open(Path path, FileId id, Failures failures) throws IOException {
        Arena arena = Arena.ofShared();
        try {
            return new CommitData(
                    id,
                    arena,
                    PagedFile.open(path, FileKind.COMMIT_DATA, Uninterrupted.map(path, arena), failures)
                            .expect(id.checksum()));
        } catch (IOException | RuntimeException | Error e) {
            arena.close();
            throw e;
        }
    }

    FileId id() {
        return id;
    }

    PagedFile file() {
        return file;
    }

    /** Returns the data, verified anew. */
    byte[] read() throws IOException {
        file.distrust();
        return MemorySegment.ofBuffer(file.body()).toArray(JAVA_BYTE);
    }

    @Override
    protected void free() {
        arena.close();
    }
}
