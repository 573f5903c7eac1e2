package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The copy gets exactly the bytes that are asked for, among random ones, so a read without a fetch shows. */
class PartialCopyTest {
    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<String> texts = new ArrayList<>();
    private final BitSet fetched = new BitSet();
    private byte[] segment;
    private boolean unreachable;

    private Snapshot original(Layout layout) throws IOException {
        try (Store store = Store.create(
                        folder.resolve("original"),
                        StoreSettings.builder().layout(layout).build());
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < 30_000; i++) {
                texts.add(("request " + new UUID(random.nextLong(), random.nextLong())).repeat(i == 7 ? 2000 : 1));
                writer.add("name " + i % 5, Content.of(texts.getLast()).at(Instant.ofEpochSecond(i)));
            }
            writer.commit();
            segment = Files.readAllBytes(folder.resolve("original/1.seg"));
            return store.snapshot();
        }
    }

    private Snapshot freshCopy() throws IOException {
        Path copy = Files.createTempDirectory(folder, "copy");
        Files.copy(folder.resolve("original/manifest"), copy.resolve("manifest"));
        byte[] noise = new byte[segment.length];
        random.nextBytes(noise);
        Files.write(copy.resolve("1.seg"), noise);
        fetched.clear();
        return Snapshot.open(copy, Execution.defaults(), this::fetch);
    }

    private synchronized void fetch(Path file, long offset, long bytes) throws IOException {
        if (unreachable) {
            throw new IOException("unreachable");
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(offset);
            out.write(segment, (int) offset, (int) bytes);
        }
        fetched.set((int) offset, (int) (offset + bytes));
    }

    private static List<String> found(Snapshot snapshot, Query query) throws IOException {
        List<String> found = new ArrayList<>();
        for (Result result : snapshot.find(query).limit(300).results()) {
            found.add(Arrays.asList(result.id(), result.name(), result.time(), result.text(), result.spans())
                    .toString());
        }
        return found;
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void answersAsTheOriginalDoesFromWhatItFetches(Layout layout) throws IOException {
        try (Snapshot original = original(layout)) {
            String rare = texts.get(20_000).substring(8);
            for (Query query : List.of(
                    Query.of(texts.get(7).substring(20, 70)),
                    Query.of("ab"),
                    Query.of(rare.substring(0, 6)),
                    Query.of(texts.subList(100, 200)),
                    Query.builder()
                            .pattern(rare)
                            .ignoreCase(true)
                            .wholeWord(true)
                            .build(),
                    Query.builder().pattern(rare).useIndex(false).build(),
                    Query.builder().pattern(rare).edits(1).build(),
                    Query.not(Query.of("a")),
                    Query.of(rare))) {
                try (Snapshot copy = freshCopy()) {
                    assertEquals(found(original, query), found(copy, query), query::toString);
                }
            }
            assertTrue(fetched.cardinality() < segment.length / 4, "the last query is a lookup");
        }
    }

    @Test
    void templatesAreFetchedBeforeTheyDecide() throws IOException {
        String[] lines = TemplateStoreTest.log(20_000).toArray(String[]::new);
        StoreSettings packed = StoreSettings.builder().layout(Layout.PACKED).build();
        try (Store store = Stores.create(folder.resolve("original"), packed, lines);
                Snapshot original = store.snapshot()) {
            assertTrue(original.segments().getFirst().templatedBytes() > 0);
            segment = Files.readAllBytes(folder.resolve("original/1.seg"));
            for (Query query : List.of(Query.of("ERROR"), Query.of("[4121] INFO"), Query.of("request 101234"))) {
                try (Snapshot copy = freshCopy()) {
                    assertEquals(original.find(query).count(), copy.find(query).count());
                    assertEquals(found(original, query), found(copy, query));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void outlivesAFailedFetchAndGivesAWholeBackup(Layout layout) throws IOException {
        original(layout).close();
        try (Snapshot copy = freshCopy()) {
            Query query = Query.of(texts.get(100));
            unreachable = true;
            assertEquals(
                    "unreachable",
                    assertThrows(IOException.class, () -> copy.countMatches(query))
                            .getMessage());
            unreachable = false;
            assertEquals(1, copy.countMatches(query));
            copy.copyTo(folder.resolve("backup"));
        }
        assertEquals(-1, Files.mismatch(folder.resolve("original/1.seg"), folder.resolve("backup/1.seg")));
    }
}
