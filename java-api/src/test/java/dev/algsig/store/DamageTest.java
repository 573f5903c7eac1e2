package dev.algsig.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.store.StoreException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage gives an error that names the file, or the right answer. */
class DamageTest {
    private static final String TEXT = Stores.words(1, 3000);
    private static final List<Query> QUERIES =
            List.of(Query.of(TEXT.substring(9000, 9040)), Query.of("ab"), Query.of("t ab"));

    @TempDir
    Path folder;

    private final List<Object> answers = new ArrayList<>();

    StoreSettings.Builder settings() {
        return StoreSettings.builder();
    }

    @BeforeEach
    void build() throws IOException {
        try (Store store = Stores.createAttached(folder, settings().build(), TEXT, "deleted ab", "last ab");
                StoreWriter writer = store.writer()) {
            writer.delete(1);
            writer.setCommitData(new byte[] {1, 2, 3});
            writer.commit();
        }
        for (int question = -1; question <= QUERIES.size(); question++) {
            answers.add(ask(question));
        }
    }

    private Object ask(int question) throws IOException {
        try (Store store = Store.open(folder)) {
            if (question < 0) {
                return Stores.attachments(store);
            }
            return question < QUERIES.size() ? store.search(QUERIES.get(question)) : Stores.contents(store);
        }
    }

    private void check() throws IOException {
        try (Store store = Store.open(folder);
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
        }
    }

    private void assertNoticed(Path file, String how) throws IOException {
        StoreException error = assertThrows(StoreException.class, this::check, how);
        assertEquals(Reason.DAMAGED, error.reason(), how);
        assertTrue(error.getMessage().startsWith(file + ": damaged"), error.getMessage());
        for (int question = 0; question < answers.size(); question++) {
            try {
                assertEquals(answers.get(question), ask(question - 1), how);
            } catch (StoreException e) {
                assertEquals(Reason.DAMAGED, e.reason(), how);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "1.seg", "2.src", "3.del"})
    void noticesAFlippedBitATruncationAndALoss(String name) throws IOException {
        Path file = folder.resolve(name);
        byte[] sound = Files.readAllBytes(file);
        for (int at = 0;
                at < sound.length;
                at += at < 100 || at > sound.length - 110 ? 1 : Math.min(389, sound.length - 109 - at)) {
            byte[] flipped = sound.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            Files.write(file, flipped);
            assertNoticed(file, "a flip at " + at);
        }
        for (int length : new int[] {0, 7, 16, 64, sound.length / 2, sound.length - 1, sound.length + 1}) {
            Files.write(file, Arrays.copyOf(sound, length));
            assertNoticed(file, "a length of " + length);
        }
        Files.delete(file);
        assertNoticed(file, "a loss");
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "1.seg", "2.src", "3.del"})
    void aCheckOfAnOpenSnapshotNoticesWhatTheNextOpeningWould(String name) throws IOException {
        Path file = folder.resolve(name);
        byte[] sound = Files.readAllBytes(file);
        try (Store store = Store.open(folder);
                Snapshot snapshot = store.snapshot()) {
            // The first round changes the file that is open, and the second a copy that has taken its name.
            for (int round = 0; round < 2; round++) {
                for (int at : new int[] {0, 64, sound.length / 2, sound.length - 1}) {
                    byte[] flipped = sound.clone();
                    flipped[at] ^= 1;
                    Files.write(file, flipped, StandardOpenOption.WRITE);
                    assertCheckNames(file, snapshot);
                }
                Files.write(file, sound, StandardOpenOption.WRITE);
                Files.delete(file);
                assertCheckNames(file, snapshot);
                Files.write(file, sound);
                snapshot.check();
            }
        }
    }

    private static void assertCheckNames(Path file, Snapshot snapshot) {
        String message = assertThrows(StoreException.class, snapshot::check).getMessage();
        assertTrue(message.startsWith(file + ": damaged"), message);
    }

    @Test
    void aSnapshotWhoseFilesAMergeHasRemovedPassesItsCheck() throws IOException {
        try (Store store = Store.open(folder);
                Snapshot old = store.snapshot();
                StoreWriter writer = store.writer()) {
            writer.compact();
            old.check();
            assertEquals(answers.getLast(), Stores.contents(old));
        }
    }

    @Test
    void noticesASoundFileFromAnotherStore(@TempDir Path other) throws IOException {
        Stores.create(other, "a", "b", "c").close();
        Files.copy(other.resolve("1.seg"), folder.resolve("1.seg"), StandardCopyOption.REPLACE_EXISTING);
        assertNoticed(folder.resolve("1.seg"), "a swap");
    }

    @Test
    void aMergeDoesNotGiveDamageANewChecksum() throws IOException {
        try (Store store = Store.open(folder);
                StoreWriter writer = store.writer();
                FileChannel segment = FileChannel.open(folder.resolve("1.seg"), StandardOpenOption.WRITE)) {
            assertEquals(answers.getLast(), Stores.contents(store));
            segment.write(ByteBuffer.allocate(16), 5000);
            assertEquals(
                    Reason.DAMAGED,
                    assertThrows(StoreException.class, writer::compact).reason());
        }
    }

    @Test
    void aTruncationAfterOpeningIsAnErrorAndNoCrash() throws IOException {
        try (Store store = Store.open(folder);
                FileChannel segment = FileChannel.open(folder.resolve("1.seg"), StandardOpenOption.WRITE)) {
            segment.truncate(100);
            assertEquals(
                    Reason.DAMAGED,
                    assertThrows(StoreException.class, () -> store.search("ab")).reason());
        }
    }

    @Test
    void anOldManifestDoesNotGetTheNewerFilesSwept() throws IOException {
        byte[] old = Files.readAllBytes(folder.resolve("manifest"));
        try (Store store = Store.open(folder)) {
            try (StoreWriter writer = store.writer()) {
                writer.compact();
            }
            assertEquals(answers.getLast(), Stores.contents(store));
            Files.write(folder.resolve("manifest"), old);
            List<Path> files = Stores.files(folder);
            assertEquals(
                    Reason.DAMAGED,
                    assertThrows(StoreException.class, store::writer).reason());
            assertEquals(files, Stores.files(folder));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, TOO_OLD", "3, TOO_NEW"})
    void tellsOtherVersionsFromDamage(int version, Reason reason) throws IOException {
        byte[] manifest = Files.readAllBytes(folder.resolve("manifest"));
        ByteBuffer header = ByteBuffer.wrap(manifest).order(LITTLE_ENDIAN).putInt(8, version);
        CRC32C crc = new CRC32C();
        crc.update(manifest, 0, 12);
        header.putInt(12, (int) crc.getValue());
        Files.write(folder.resolve("manifest"), manifest);
        assertEquals(reason, assertThrows(StoreException.class, this::check).reason());
    }

    @Test
    void aTruncationUnderVerifiedPagesIsDamageToo() throws IOException {
        Execution scalar =
                Execution.builder().backend(Backend.SCALAR).threads(1).build();
        try (Store store = Store.open(folder, scalar);
                FileChannel segment = FileChannel.open(folder.resolve("1.seg"), StandardOpenOption.WRITE)) {
            assertEquals(answers.get(2), store.search("ab"));
            segment.truncate(100);
            assertEquals(
                    Reason.DAMAGED,
                    assertThrows(StoreException.class, () -> store.search("ab")).reason());
        }
    }
}
