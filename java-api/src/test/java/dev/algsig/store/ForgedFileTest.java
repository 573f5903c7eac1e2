package dev.algsig.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that pass every checksum and are still not what this release wrote: nonsense, or the work of a later one. */
class ForgedFileTest {
    @TempDir
    Path folder;

    StoreSettings.Builder settings() {
        return StoreSettings.builder();
    }

    /** Changes a file's body and gives it new checksums, as if it had been written so. Returns the file's checksum. */
    private static int forge(Path file, byte[] sound, Consumer<ByteBuffer> change) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(sound.clone()).order(LITTLE_ENDIAN);
        int end = (int) bytes.getLong(sound.length - 12);
        change.accept(bytes.slice(0, end).order(LITTLE_ENDIAN));
        for (int page = 0; 4096 * page < end; page++) {
            bytes.putInt(end + 4 * page, crc(bytes, 4096 * page, Math.min(4096, end - 4096 * page)));
        }
        int checksum = crc(bytes, end, sound.length - 4 - end);
        Files.write(file, bytes.putInt(sound.length - 4, checksum).array());
        return checksum;
    }

    private static int crc(ByteBuffer bytes, int from, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.slice(from, length));
        return (int) crc.getValue();
    }

    private void forgeSegment(byte[] sound, Consumer<ByteBuffer> change) throws IOException {
        int checksum = forge(folder.resolve("1.seg"), sound, change);
        Path manifest = folder.resolve("manifest");
        forge(
                manifest,
                Files.readAllBytes(manifest),
                body -> body.putInt((int) body.getLong(row(body, 2) + 8) + 8, checksum));
    }

    /** Returns the offset of a section's row in the table, or -1. */
    private static int row(ByteBuffer body, int section) {
        for (int rows = (int) body.getLong(body.limit() - 8), at = body.limit() - 32; rows-- > 0; at -= 24) {
            if (body.getInt(at) == section) {
                return at;
            }
        }
        return -1;
    }

    @Test
    void aHugeNumberAnywhereInTheTablesAllocatesNothingHuge() throws IOException {
        List<String> records = new ArrayList<>(Stores.log(100));
        records.add("one long record ".repeat(2500));
        Stores.createAttached(folder, settings().build(), records.toArray(String[]::new))
                .close();
        byte[] sound = Files.readAllBytes(folder.resolve("1.seg"));
        ByteBuffer body = ByteBuffer.wrap(sound, 0, (int)
                        ByteBuffer.wrap(sound).order(LITTLE_ENDIAN).getLong(sound.length - 12))
                .order(LITTLE_ENDIAN);
        Set<Integer> places = new TreeSet<>(List.of(body.limit() - 8));
        for (int section = 16; section < 66; section++) {
            int row = row(body, section);
            for (int at = 0; row >= 0 && at < Math.min(body.getLong(row + 16) - 3, 32); at += 4) {
                places.addAll(List.of(row + 8, row + 16, (int) body.getLong(row + 8) + at));
            }
        }
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int refused = 0;
        for (int place : places) {
            for (int huge : new int[] {0x7FFF_FFF0, -16}) {
                forgeSegment(sound, forged -> forged.putInt(place, huge));
                long before = threads.getCurrentThreadAllocatedBytes();
                try (Store store = Store.open(
                                folder, Execution.builder().threads(1).build());
                        Snapshot snapshot = store.snapshot()) {
                    snapshot.find(Query.of(List.of("worker-3", records.get(5), "one long")))
                            .results();
                    Stores.contents(snapshot);
                    Stores.attachments(store);
                    snapshot.check();
                } catch (StoreException e) {
                    assertEquals(StoreException.Reason.DAMAGED, e.reason(), "at " + place);
                    refused++;
                }
                assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 100 << 20, "at " + place);
            }
        }
        assertTrue(refused > places.size(), refused + " of twice " + places.size());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3})
    void aSectionOfALaterReleaseIsIgnoredAsFarAsItsFlagsAllow(int flags) throws IOException {
        Stores.create(folder, settings().build(), "some text").close();
        forgeSegment(
                Files.readAllBytes(folder.resolve("1.seg")),
                body -> body.putInt(row(body, 65) + 4, flags).putInt(row(body, 65), 999));
        if (flags == 3) {
            assertEquals(
                    StoreException.Reason.TOO_NEW,
                    assertThrows(StoreException.class, () -> Store.open(folder)).reason());
            return;
        }
        try (Store store = Store.open(folder)) {
            assertEquals(1, store.search("text").size());
            if (flags == 2) {
                assertEquals(
                        StoreException.Reason.TOO_NEW,
                        assertThrows(StoreException.class, store::writer).reason());
            } else {
                Stores.add(store, "more text");
                assertEquals(2, store.search("text").size());
            }
        }
    }
}
