package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.io.Disk;
import dev.algsig.match.Query;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.store.commit.Commit;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A byte that changes after its page was verified may give a wrong answer or an error, but the search ends. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LateDamageTest {
    private static final List<String> LINES = Stores.log(60);

    @TempDir
    Path folder;

    private Store store;
    private RandomAccessFile segment;

    @BeforeEach
    void build() throws IOException {
        Stores.create(folder, StoreSettings.builder().index(IndexKind.SPARSE).build(), LINES.toArray(String[]::new))
                .close();
        store = Store.open(folder, Execution.builder().threads(1).build());
        segment = new RandomAccessFile(folder.resolve("1.seg").toFile(), "rw");
    }

    @AfterEach
    void close() throws IOException {
        segment.close();
        store.close();
    }

    private Sections.Range rangeOf(Section section) throws IOException {
        Commit commit = Commit.latest(Store.directoryAt(folder, Disk.REAL), List.of());
        try {
            return commit.segments().getFirst().segment().sections().get(section);
        } finally {
            commit.release();
        }
    }

    private void flip(long position, int bits) throws IOException {
        segment.seek(position);
        int flipped = segment.read() ^ bits;
        segment.seek(position);
        segment.write(flipped);
    }

    @Test
    void aSearchWithEditsEndsThoughARecordsEndHasMovedBack() throws IOException {
        Query query = Query.builder().pattern("requesd").edits(1).build();
        long matches = store.countMatches(query);
        Sections.Range ends = rangeOf(Section.ENDS);
        // Record 40 then ends before those that precede it.
        long position = ends.start() + Integer.BYTES * 40 + 1;
        segment.seek(position);
        int bits = Integer.highestOneBit(segment.read());
        flip(position, bits);
        String message =
                assertThrows(IOException.class, () -> store.countMatches(query)).getMessage();
        assertTrue(message.contains("records are out of order"), message);
        flip(position, bits);
        assertEquals(matches, store.countMatches(query));
    }

    @Test
    void aLookupInAnIndexThatHasChangedGivesAnAnswerOrNamesTheDamage() throws IOException {
        Query query = Query.of(LINES);
        assertEquals(LINES.size(), store.countMatches(query));
        Sections.Range index = rangeOf(Section.AS_INDEX);
        int noticed = 0;
        for (long position = index.end() - 1; position >= index.start(); position -= 7) {
            flip(position, 1 << position % 8);
            try {
                assertTrue(store.countMatches(query) <= 2L * LINES.size());
            } catch (StoreException e) {
                assertEquals(StoreException.Reason.DAMAGED, e.reason());
                noticed++;
            }
            flip(position, 1 << position % 8);
        }
        assertTrue(noticed > 0);
    }
}
