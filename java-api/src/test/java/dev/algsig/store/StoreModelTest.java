package dev.algsig.store;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.cas.Batch;
import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.io.Disk;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.store.commit.StoreDirectory;
import dev.algsig.testing.Corpus;
import dev.algsig.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random operations on a store and on a plain map. Segments are tiny, so that records meet all their edges. */
class StoreModelTest {
    private record Entry(String name, RecordKind kind, ByteBuffer content) {}

    @TempDir
    Path folder;

    private SplittableRandom random;
    private int bits;
    private byte[] text;
    private NavigableMap<Long, Entry> committed = new TreeMap<>();
    private NavigableMap<Long, Entry> pending = new TreeMap<>();

    /** Returns one of the settings that a store starts with, or is converted to. */
    StoreSettings.Builder settings(int choice) {
        return StoreSettings.builder().index(List.of(IndexKind.values()).get(choice / 2 % 4));
    }

    static IntStream seeds() {
        return IntStream.range(0, 18);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithAMap(int seed) throws IOException {
        random = new SplittableRandom(seed);
        bits = seed % 2 == 0 ? 8 : 16;
        text = Samples.text(random, bits, 1500);
        StoreDirectory directory = new StoreDirectory(folder, Disk.REAL);
        directory.create(settings(seed).field(GaloisField.of(bits)).build());
        long nextId = 0;
        for (int session = 0; session < 4; session++) {
            try (Store store = new Store(directory, Execution.defaults(), 1000);
                    StoreWriter writer = store.writer()) {
                pending = new TreeMap<>(committed);
                long expectedId = nextId;
                for (int step = 0; step < 60; step++) {
                    int choice = random.nextInt(20);
                    long id = random.nextLong(-1, expectedId + 1);
                    if (choice == 0) {
                        List<byte[]> lines = Stream.generate(() -> bytes(entry("")))
                                .limit(random.nextInt(5))
                                .toList();
                        assertEquals(expectedId, writer.addAll("batch:8", Batch.copyOf(lines), RecordKind.TEXT));
                        for (int i = 0; i < lines.size(); i++) {
                            pending.put(
                                    expectedId++,
                                    new Entry("batch:" + (8 + i), RecordKind.TEXT, ByteBuffer.wrap(lines.get(i))));
                        }
                    } else if (choice < 9) {
                        Entry entry = entry(random.nextBoolean() ? "line:" + expectedId : "n" + random.nextInt(3));
                        assertEquals(expectedId, writer.add(entry.name(), content(entry)));
                        pending.put(expectedId++, entry);
                    } else if (choice < 13) {
                        Entry entry =
                                entry(pending.containsKey(id) ? pending.get(id).name() : "");
                        assertEquals(pending.replace(id, entry) != null, writer.replace(id, content(entry)));
                    } else if (choice < 17) {
                        assertEquals(pending.remove(id) != null, writer.delete(id));
                    } else {
                        commit(store, writer, choice == 19);
                        nextId = expectedId;
                    }
                }
            }
        }
    }

    private void commit(Store store, StoreWriter writer, boolean compact) throws IOException {
        try (Snapshot before = store.snapshot()) {
            if (compact && random.nextBoolean()) {
                StoreSettings other = settings(random.nextInt(100))
                        .field(GaloisField.of(bits))
                        .build();
                writer.compact(other);
                assertEquals(other, store.settings());
            } else if (compact) {
                writer.compact();
            } else {
                writer.commit();
            }
            assertHolds(committed, before);
        }
        committed = new TreeMap<>(pending);
        try (Snapshot after = store.snapshot()) {
            assertHolds(committed, after);
            after.check();
            assertTrue(!compact || after.segments().stream().allMatch(segment -> segment.deletedRecords() == 0));
        }
    }

    private Entry entry(String name) {
        byte[] content = random.nextInt(8) == 0 ? new byte[0] : Samples.pattern(random, text, bits, 1500);
        return new Entry(
                name, random.nextInt(3) == 0 ? RecordKind.SEQUENCE : RecordKind.TEXT, ByteBuffer.wrap(content));
    }

    private static byte[] bytes(Entry entry) {
        return MemorySegment.ofBuffer(entry.content()).toArray(JAVA_BYTE);
    }

    private Content content(Entry entry) {
        byte[] plain = bytes(entry);
        Content content = switch (random.nextInt(5)) {
            case 0 -> Content.of(new ByteArrayInputStream(plain));
            case 1 ->
                Content.encoded(MemorySegment.ofArray(
                        CasCodec.full(GaloisField.of(bits)).encode(plain)));
            default -> Content.of(plain);
        };
        return content.as(entry.kind());
    }

    private void assertHolds(NavigableMap<Long, Entry> model, Snapshot snapshot) throws IOException {
        List<Map.Entry<Long, Entry>> records = new ArrayList<>();
        snapshot.forEach(record -> records.add(
                Map.entry(record.id(), new Entry(record.name(), record.kind(), ByteBuffer.wrap(record.bytes())))));
        assertEquals(List.copyOf(model.entrySet()), records);
        assertEquals(model.size(), snapshot.size());
        for (long id = -1; id < 120; id++) {
            assertEquals(
                    Optional.ofNullable(model.get(id)).map(Entry::name),
                    snapshot.get(id).map(StoredRecord::name));
        }
        Query query = Query.builder()
                .pattern(Samples.pattern(random, text, bits, 100))
                .pattern(Samples.pattern(random, text, bits, 100))
                .build();
        List<Match> expected = new ArrayList<>();
        model.forEach((id, entry) -> expected.addAll(Corpus.matches(query, bits, id, entry.kind(), bytes(entry))));
        assertEquals(expected, snapshot.search(query));
    }
}
