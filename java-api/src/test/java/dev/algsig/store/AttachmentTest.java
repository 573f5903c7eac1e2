package dev.algsig.store;

import static dev.algsig.match.RecordKind.TEXT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.cas.Batch;
import dev.algsig.io.Disk;
import dev.algsig.signature.SignatureMap;
import dev.algsig.store.commit.StoreDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the model test does not see of attachments: their room, and their limits. */
class AttachmentTest {
    @TempDir
    Path folder;

    private static Batch batch(int records, int bytes) {
        return Batch.copyOf(Collections.nCopies(records, new byte[bytes]));
    }

    @Test
    void emptyOnesTakeNoRoom() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            writer.addAll("a:1", batch(100, 10), TEXT);
            writer.commit();
            writer.addAll("a:1", batch(100, 10), TEXT, null, batch(100, 0));
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                List<SegmentInfo> segments = snapshot.segments();
                assertEquals(segments.get(0).fileBytes(), segments.get(1).fileBytes());
            }
        }
    }

    @Test
    void theyFillASegmentAndMergesStillEnd() throws IOException {
        StoreDirectory directory = Store.directoryAt(folder, Disk.REAL);
        directory.create(StoreSettings.defaults().values());
        try (Store store = new Store(directory, Execution.defaults(), 1000);
                StoreWriter writer = store.writer()) {
            writer.addAll("a:1", batch(50, 1), TEXT, null, batch(50, 100));
            writer.commit();
            writer.awaitMerges();
            writer.deleteIds(0, 1);
            writer.deleteIds(10, 11);
            writer.compact();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(5, snapshot.segmentCount());
                assertTrue(snapshot.segments().stream().allMatch(segment -> segment.attachmentBytes() < 1100));
            }
        }
    }

    @Test
    void aWrongNumberFailsThatCallAlone() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            assertEquals(
                    "there are 1 attachments for 2 records",
                    assertThrows(
                                    IllegalArgumentException.class,
                                    () -> writer.addAll("a", batch(2, 1), TEXT, null, batch(1, 1)))
                            .getMessage());
            assertEquals(0, writer.add("a", "text"));
        }
    }

    @Test
    void aChangedOneIsAChangeAndIsCopied() throws IOException {
        try (Store store = Stores.createAttached(folder, StoreSettings.defaults(), "a");
                Snapshot snapshot = store.snapshot();
                StoreWriter writer = store.writer()) {
            SignatureMap read = snapshot.get(0).orElseThrow().signature();
            byte[] bytes = {'A'};
            assertEquals(UpdateOutcome.UNCHANGED, writer.replaceIf(0, read, Content.of("a")));
            assertEquals(
                    UpdateOutcome.UNCHANGED,
                    writer.replaceIf(0, read, Content.of("a").attach(bytes)));
            bytes[0] = 'B';
            assertEquals(
                    UpdateOutcome.REPLACED,
                    writer.replaceIf(0, read, Content.of("a").attach(bytes)));
            bytes[0] = 'C';
            writer.commit();
            assertEquals(Map.of(0L, "B"), Stores.attachments(store));
        }
    }
}
